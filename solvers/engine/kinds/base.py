from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any, ClassVar

from solvers.engine.cell import Cell
from solvers.engine.errors import InputError
from solvers.engine.evaluation import Evaluation, evaluate_rows
from solvers.engine.finding import Finding
from solvers.engine.job import Job
from solvers.engine.kinds import KindName
from solvers.engine.roster_view import RosterView
from solvers.engine.rules import Rule
from solvers.engine.scenario import Scenario
from solvers.engine.schedule import Schedule
from solvers.engine.timeline import Timeline

if TYPE_CHECKING:
    from solvers.engine.search.monitor import Monitor


@dataclass(frozen=True)
class Summary:
    """What there is to say about a roster besides its score, such as the trainees' start weeks."""

    fields: Mapping[str, Any] = field(default_factory=dict)  # for --json
    lines: tuple[str, ...] = ()


@dataclass(frozen=True)
class Division:
    """Groups that share nobody, so that each can be solved by itself, on any worker.

    Their rows together are the start of a last pass over the whole roster.
    """

    groups: tuple[Scenario, ...]
    group_algorithm: str
    last_algorithm: str
    last_share: float  # of the run's time


class PlanningKind:
    """What a kind of planning adds to the engine. Only `search` and `warm_up` may load numba."""

    name: ClassVar[KindName]
    title: ClassVar[str]
    algorithms: ClassVar[Mapping[str, str]]  # with a line on each; "auto" comes first
    has_own_times: ClassVar[bool] = False  # whether a cell's times can differ from its shift type's
    refused_rules: ClassVar[tuple[type[Rule], ...]] = ()  # those that mean nothing for it
    built_in_rules: ClassVar[tuple[Rule, ...]] = ()  # hold in every scenario of the kind

    def takes(self, rule: type[Rule]) -> bool:
        fits = not rule.only_for or self.name in rule.only_for
        return fits and not issubclass(rule, self.refused_rules)

    def check_algorithm(self, name: str) -> None:
        if name not in self.algorithms:
            known = ", ".join(self.algorithms)
            raise InputError(
                f"There is no algorithm {name!r} for “{self.title}”; choose from {known}"
            )

    def choices(self, timeline: Timeline) -> tuple[Cell, ...] | None:
        """What a cell can be given, a day off first; None if that follows from the demand."""
        return None

    def validate(self, scenario: Scenario) -> None:
        """Raises InputError if the kind's own records do not fit the rest."""

    def check_schedule(self, scenario: Scenario, schedule: Schedule) -> None:
        """Raises InputError if a cell names something that the kind's records lack."""

    def evaluate(self, scenario: Scenario, schedule: Schedule) -> Evaluation:
        return evaluate_rows(scenario, schedule)

    def standing(self, roster: RosterView, findings: list[Finding]) -> list[Finding]:
        """Those of the rules' findings that count."""
        return findings

    def summary(self, scenario: Scenario, schedule: Schedule) -> Summary:
        return Summary()

    def search(self, job: Job) -> "Monitor":
        """Searches until the job's stop, and returns the monitor that holds the best roster."""
        raise NotImplementedError

    def warm_up(self) -> None:
        """Makes numba compile, or load, each of the kind's kernels."""
        raise NotImplementedError

    def divide(self, job: Job) -> Division | None:
        """The groups, if the job's algorithm divides this scenario."""
        return None
