"""What changing a few cells would do to `evaluate`'s result, without judging every row again."""

from collections import Counter, defaultdict
from collections.abc import Hashable, Iterable, Iterator, Mapping
from dataclasses import dataclass
from datetime import date
from math import fsum

from msgspec.structs import replace

from solvers.engine.cell import Cell
from solvers.engine.evaluation import Evaluation, evaluate, tidy
from solvers.engine.finding import Finding
from solvers.engine.rescoring import can_rescore, judges_rows
from solvers.engine.roster_view import RosterView, Row, lines_of
from solvers.engine.rules import Rule, rules_of
from solvers.engine.rules.company import CompanyRule
from solvers.engine.rules.cover import CoverRule
from solvers.engine.rules.time_cover import TimeCoverRule
from solvers.engine.schedule import Schedule
from solvers.engine.slots import count_people, slots_of
from solvers.engine.timeline import DAYS_TOUCHED, Person, Timeline

Edits = Mapping[tuple[int, int], Cell]  # by the row's position and the day's
NOTICEABLE = 1e-6
FEW_SLOTS = 100_000  # The timeline keeps a table of that size for each day that is looked at.
# The reasons that a planner thinks of first.
PLAINEST = ("availability", "locks", "required_skills", "requests", "unasked_shifts")


@dataclass(frozen=True)
class Effect:
    """Each number is the value after the change less the value before."""

    hard: int
    severity: float
    penalty: float
    by_rule: Mapping[str, float]  # only the rules whose penalty moves
    breaches: tuple[Finding, ...]  # hard ones that it causes or makes worse, the plainest first
    shortage: complex  # the penalty and the severity of what is uncovered

    @property
    def is_legal(self) -> bool:
        """Breaches that the roster has anyway do not count against it."""
        return not self.breaches

    @property
    def order(self) -> tuple[bool, float, float]:
        return not self.is_legal, self.severity, self.penalty


class _WithExceptions(Person):
    """The person with each changed shift locked, as only then may it depart from a pattern.

    It equals the person, so that what the rules have remembered about them is found again.
    """

    def __init__(self, person: Person, old: tuple[Cell, ...], new: tuple[Cell, ...]) -> None:
        vars(self).update(vars(person))
        self._person = person
        changed = {day: cell for day, cell in enumerate(new) if cell.shift != old[day].shift}
        self.locks = changed | person.locks

    def __eq__(self, other: object) -> bool:
        return getattr(other, "_person", other) is self._person

    def __hash__(self) -> int:
        return hash(self._person)


class Trials:
    """Tries changes on one roster. It changes nothing, so threads can share the timeline."""

    def __init__(
        self, timeline: Timeline, schedule: Schedule, evaluation: Evaluation | None = None
    ) -> None:
        self.timeline, self.schedule = timeline, schedule
        self.scenario = scenario = timeline.scenario
        self.ids = [employee.id for employee in scenario.staff]
        self._by_rows = can_rescore(scenario)
        self._evaluation = evaluation
        rules = rules_of(scenario)
        self._row_rules = list(filter(judges_rows, rules))
        self._shared_rules = [rule for rule in rules if not judges_rows(rule)]
        self._view: RosterView | None = None
        self._of_row: dict[tuple[int, tuple[Cell, ...]], list[Finding]] = {}
        self._in_span: dict[tuple[int, int], list[tuple[Rule, list[Finding]]]] = {}
        self._of_cover: dict[Hashable, list[Finding]] = {}
        if evaluation and self._by_rows:
            self._take_rows_from(evaluation)

    def cell(self, row: int, day: int) -> Cell:
        return self.schedule.rows[self.ids[row]][day]

    def effect(self, edits: Edits) -> Effect:
        rows = self._edited_rows(edits)
        if not self._by_rows:
            self._evaluation = self._evaluation or evaluate(self.scenario, self.schedule)
            whole = evaluate(self.scenario, self.edited(edits)).findings
            return _compare([(self._evaluation.findings, whole)])
        return _compare([*self._in_rows(rows), *self._shared(edits, rows)])

    def effect_in_rows(self, edits: Edits) -> Effect:
        """By the rules that judge a row by itself, which is much quicker on a large roster."""
        return _compare(self._in_rows(self._edited_rows(edits)))

    def _in_rows(
        self, rows: Mapping[int, tuple[Cell, ...]]
    ) -> Iterator[tuple[list[Finding], list[Finding]]]:
        for row, cells in rows.items():
            yield self._row(row, self.schedule.rows[self.ids[row]]), self._row(row, cells)

    def edited(self, edits: Edits) -> Schedule:
        rows = {self.ids[row]: cells for row, cells in self._edited_rows(edits).items()}
        return Schedule(start=self.schedule.start, rows={**self.schedule.rows, **rows})

    def _edited_rows(self, edits: Edits) -> dict[int, tuple[Cell, ...]]:
        rows = {row: list(self.schedule.rows[self.ids[row]]) for row, _ in edits}
        for (row, day), cell in edits.items():
            rows[row][day] = cell
        return {row: tuple(cells) for row, cells in rows.items()}

    def _take_rows_from(self, evaluation: Evaluation) -> None:
        kinds = {rule.kind for rule in self._row_rules}
        by_id: dict[str, list[Finding]] = {id_: [] for id_ in self.ids}
        for found in evaluation.findings:
            if found.kind in kinds:
                by_id[found.employees[0]].append(found)
        for row, id_ in enumerate(self.ids):
            self._of_row[row, self.schedule.rows[id_]] = by_id[id_]

    def _row(self, index: int, cells: tuple[Cell, ...]) -> list[Finding]:
        if (index, cells) not in self._of_row:
            person = self.timeline.people[index]
            if self.scenario.kind == "patterns":
                person = _WithExceptions(person, self.schedule.rows[self.ids[index]], cells)
            row = Row(self.timeline, person, cells)
            rules = (rule for rule in self._row_rules if rule.covers_person(person))
            self._of_row[index, cells] = [found for rule in rules for found in rule.check_row(row)]
        return self._of_row[index, cells]

    def _shared(
        self, edits: Edits, rows: Mapping[int, tuple[Cell, ...]]
    ) -> Iterator[tuple[list[Finding], list[Finding]]]:
        """The findings before and after, of each rule that looks at several people."""
        before = self._view = self._view or RosterView(self.timeline, self.schedule)
        after = self._view_after(before, edits, rows)
        days = sorted(day for _, day in edits)
        span = days[0], days[-1]
        if span not in self._in_span:
            narrowed = (self._narrowed(rule, *span) for rule in self._shared_rules)
            self._in_span[span] = [(rule, list(rule.check(before))) for rule in narrowed if rule]
        # Cover goes by numbers alone, so it is the same whoever makes the change.
        moved = Counter(line for (_, day), cell in edits.items() for line in lines_of(day, cell))
        moved.subtract(line for row, day in edits for line in lines_of(day, self.cell(row, day)))
        numbers = span, frozenset(item for item in moved.items() if item[1])
        for number, (rule, findings) in enumerate(self._in_span[span]):
            if not isinstance(rule, CoverRule):
                yield findings, list(rule.check(after))
            elif any(moved.values()):
                if (number, numbers) not in self._of_cover:
                    self._of_cover[number, numbers] = list(rule.check(after))
                yield findings, self._of_cover[number, numbers]

    def _narrowed(self, rule: Rule, first: int, last: int) -> Rule | None:
        """A rule that judges each day by itself needs to look only at the days that change."""
        if isinstance(rule, TimeCoverRule) and slots_of(self.timeline).minimum.size <= FEW_SLOTS:
            last += DAYS_TOUCHED - 1
        elif not isinstance(rule, CoverRule | CompanyRule):
            return rule
        since = max(self.timeline.date(first), rule.since or self.scenario.start)
        until = min(self.timeline.date(last), rule.until or date.max)
        return replace(rule, since=since, until=until) if since <= until else None

    def _view_after(
        self, before: RosterView, edits: Edits, rows: Mapping[int, tuple[Cell, ...]]
    ) -> RosterView:
        people = self.timeline.people
        after = RosterView.of_rows(self.timeline, self.edited(edits), list(before.rows))
        for row, cells in rows.items():
            after.rows[row] = Row(self.timeline, people[row], cells)
        after.take_cover_from(before)
        if any(isinstance(rule, TimeCoverRule) for rule in self._shared_rules):
            old, new_counts = (
                count_people(self.timeline, (view.rows[row].cells for row in rows))
                for view in (before, after)
            )
            after.on_activity = before.on_activity - old + new_counts
        return after


def _compare(parts: Iterable[tuple[Iterable[Finding], Iterable[Finding]]]) -> Effect:
    hard, severities, shortage = 0, [], 0j
    penalties: dict[str, list[float]] = defaultdict(list)
    breaches: list[Finding] = []
    for before, after in parts:
        groups: dict[Hashable, tuple[list[Finding], list[Finding]]] = defaultdict(lambda: ([], []))
        for sign, findings in ((-1, before), (1, after)):
            for found in findings:
                if found.hard:
                    hard += sign
                    severities.append(sign * found.severity)
                    groups[found.rule, found.shift, found.skill][sign > 0].append(found)
                else:
                    penalties[found.rule].append(sign * found.penalty)
                if found.days and not found.employees:
                    shortage += sign * complex(found.penalty, found.severity)
        breaches += [found for old, new in groups.values() for found in _caused(old, new)]
    by_rule = {rule: tidy(fsum(values)) for rule, values in penalties.items()}
    breaches.sort(key=lambda f: PLAINEST.index(f.kind) if f.kind in PLAINEST else len(PLAINEST))
    return Effect(
        hard=hard,
        severity=tidy(fsum(severities)),
        penalty=tidy(fsum(value for values in penalties.values() for value in values)),
        by_rule={rule: value for rule, value in by_rule.items() if value},
        breaches=tuple(breaches),
        shortage=shortage,
    )


def _caused(old: list[Finding], new: list[Finding]) -> list[Finding]:
    """Of one rule's breaches, those that are not an old one that has stayed or eased."""
    messages = {(found.message, found.severity) for found in old}
    fresh = [found for found in new if (found.message, found.severity) not in messages]
    if fsum(f.severity for f in new) > fsum(f.severity for f in old) + NOTICEABLE:
        return fresh or new[:1]
    days = {day for found in old for day in found.days}
    return [found for found in fresh if found.days and days.isdisjoint(found.days)]
