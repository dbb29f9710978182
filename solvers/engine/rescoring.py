"""`evaluate` for a roster that changes a few rows at a time."""

from collections.abc import Iterable, Mapping
from itertools import chain
from typing import NamedTuple, TypeGuard

from solvers.engine.cell import Cell
from solvers.engine.evaluation import Evaluation, Workload, sum_up, workload_of
from solvers.engine.finding import Finding
from solvers.engine.kinds import planning_kind
from solvers.engine.kinds.base import PlanningKind
from solvers.engine.roster_view import RosterView, Row, check_row_fit
from solvers.engine.rules import Rule, rules_of
from solvers.engine.rules.base import RowRule
from solvers.engine.scenario import Scenario
from solvers.engine.schedule import Schedule
from solvers.engine.timeline import Person, Timeline

FEW_ROWS = 10  # changed ones; with more, counting the cover afresh is as quick
ROWS_KEPT = 2  # for each person: as saved, and as proposed

Locks = dict[int, Cell]  # by day


class Checked(NamedTuple):
    cells: tuple[Cell, ...]
    locks: Locks
    row: Row
    findings: tuple[tuple[Finding, ...], ...]  # for each rule that judges rows
    workload: Workload


def can_rescore(scenario: Scenario) -> bool:
    """False for a kind of planning that evaluates in its own way."""
    return type(planning_kind(scenario.kind)).evaluate is PlanningKind.evaluate


def judges_rows(rule: Rule) -> TypeGuard[RowRule]:
    """Whether all its findings come from `check_row`."""
    return type(rule).check is RowRule.check


class Rescorer:
    """Runs the same checks as `evaluate`, but on a row only if it or its locks have changed.

    It sets the locks on a timeline of its own, so it serves one thread at a time.
    """

    def __init__(self, scenario: Scenario) -> None:
        self.timeline = Timeline(scenario)
        self._rules = rules_of(scenario)
        self._row_rules = list(filter(judges_rows, self._rules))
        self._known: dict[int, list[Checked]] = {}
        self._last: RosterView | None = None

    def evaluate(self, schedule: Schedule, locks: Mapping[str, Locks]) -> Evaluation:
        """As for the scenario with `locks`, by employee, in place of its own."""
        timeline = self.timeline
        planning_kind(timeline.scenario.kind).check_schedule(timeline.scenario, schedule)
        checked = [
            self._check(person, schedule.rows[person.employee.id], locks[person.employee.id])
            for person in timeline.people
        ]
        roster = RosterView.of_rows(timeline, schedule, [item.row for item in checked])
        if self._last is not None:
            changed = sum(a is not b for a, b in zip(self._last.rows, roster.rows, strict=True))
            if changed <= FEW_ROWS:
                roster.take_cover_from(self._last)
        self._last = roster
        by_rule = zip(*(item.findings for item in checked), strict=True)

        def found(rule: Rule) -> Iterable[Finding]:
            if judges_rows(rule):
                return chain.from_iterable(next(by_rule, ()))
            return rule.check(roster)

        findings = chain.from_iterable(map(found, self._rules))
        return sum_up(roster, self._rules, findings, (item.workload for item in checked))

    def _check(self, person: Person, cells: tuple[Cell, ...], locks: Locks) -> Checked:
        person.locks = locks
        known = self._known.setdefault(person.index, [])
        for position, item in enumerate(known):
            if item[:2] == (cells, locks):
                known.insert(0, known.pop(position))
                return item
        check_row_fit(self.timeline, person.employee.id, cells)
        row = Row(self.timeline, person, cells)
        findings = tuple(
            tuple(rule.check_row(row)) if rule.covers_person(person) else ()
            for rule in self._row_rules
        )
        known[:] = [Checked(cells, locks, row, findings, workload_of(row)), *known][:ROWS_KEPT]
        return known[0]
