"""What can be seen not to work without optimising. Nothing here loads the kernels."""

from collections.abc import Iterator
from dataclasses import dataclass

from solvers.engine.evaluation import Evaluation, lock_conflicts
from solvers.engine.explain.conflict import Cause, Conflict, Deadline
from solvers.engine.explain.days import forced_company, too_few_people
from solvers.engine.explain.hours import too_few_hours, too_much_timed_work
from solvers.engine.explain.permissions import Permissions
from solvers.engine.explain.rows import cell_conflicts, row_conflicts
from solvers.engine.limits import MAX_CELL_CHOICES
from solvers.engine.scenario import Scenario
from solvers.engine.timeline import Person

SECONDS = 2.0
LARGEST = MAX_CELL_CHOICES // 4  # people x days x choices
_LOCKED_CELLS = Cause("lock", "The cells that it names are locked.", "Unlock one")


@dataclass(frozen=True)
class Obstacles:
    conflicts: tuple[Conflict, ...]  # the proven ones first
    is_complete: bool  # False if the time ran out

    @property
    def proven(self) -> bool:
        """Whether it is certain that no legal roster exists."""
        return any(conflict.proven for conflict in self.conflicts)


def find_obstacles(
    scenario: Scenario, seconds: float = SECONDS, evaluation: Evaluation | None = None
) -> Obstacles:
    """The evaluation of any roster saves time: a row that is legal there needs no search."""
    timeline, deadline = scenario.timeline, Deadline(seconds)
    if not timeline.people:
        return Obstacles((), True)
    if len(timeline.people) * timeline.days * len(timeline.choices) > LARGEST:
        return Obstacles((), False)
    conflicts = sorted(_conflicts(scenario, deadline, evaluation), key=lambda c: not c.proven)
    return Obstacles(tuple(conflicts), not deadline.was_reached)


def _conflicts(
    scenario: Scenario, deadline: Deadline, evaluation: Evaluation | None
) -> Iterator[Conflict]:
    permissions = Permissions(scenario.timeline, deadline)
    if scenario.kind != "rota":
        yield from cell_conflicts(permissions, deadline)
    if scenario.kind in ("shifts", "rota"):
        yield from too_few_people(permissions, deadline)
        yield from forced_company(permissions, deadline)
    else:
        yield from too_much_timed_work(scenario.timeline)
    if scenario.kind == "shifts":
        yield from too_few_hours(permissions, deadline)
        yield from row_conflicts(permissions, _suspects(scenario, evaluation), deadline)
    elif evaluation or not deadline.has_passed():
        for found in evaluation.findings if evaluation else lock_conflicts(scenario):
            if found.by_locks and found.kind not in ("availability", "requests"):
                yield Conflict(f"{found.message}.", (_LOCKED_CELLS,), proven=False)


def _suspects(scenario: Scenario, evaluation: Evaluation | None) -> list[Person]:
    """Those with locks and firm requests come first, in case the time runs out."""
    people = scenario.timeline.people
    if evaluation:
        named = {id_ for found in evaluation.findings if found.hard for id_ in found.employees}
        people = [person for person in people if person.employee.id in named]

    def is_free(person: Person) -> bool:
        is_firm = (request.hard for day in person.requests.values() for request in day)
        return not any(cell.shift for cell in person.locks.values()) and not any(is_firm)

    return sorted(people, key=is_free)
