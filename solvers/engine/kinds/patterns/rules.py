"""The rules of pattern assignment. HC1 to HC4 and SC2 to SC4 are those of Reid et al."""

from collections.abc import Hashable, Iterator
from dataclasses import replace
from typing import Annotated, ClassVar, NamedTuple

import numpy as np
from numpy.typing import NDArray

from solvers.engine import wording
from solvers.engine.finding import Finding
from solvers.engine.kinds.patterns.library import Change, Reading, library_of
from solvers.engine.limits import MAX_EMPLOYEES
from solvers.engine.primitives import Costs, Primitives
from solvers.engine.roster_view import RosterView, Row
from solvers.engine.rules.base import DAY_FIELDS, PEOPLE_FIELDS, SHIFT_FIELDS, Names, RowRule, Rule
from solvers.engine.rules.cells import Placed, ShiftRule
from solvers.engine.rules.parameters import Parameter
from solvers.engine.slots import Counts, slots_of
from solvers.engine.timeline import Person, Timeline

GROUP = "Patterns"
ONLY_FOR = ("patterns",)


class LineCosts(NamedTuple):
    """This and the next two are what the rules leave in a compilation's extras."""

    person: int
    sizes: NDArray[np.int64]  # [line]
    cost: complex  # for each unit of size
    rules_out: bool = False


class Cap(NamedTuple):
    change: Change
    people: list[int]
    costs: Costs  # by the number of them who change


class Unevenness(NamedTuple):
    cost: complex  # for each person-hour


def _reading(row: Row) -> Reading | None:
    return library_of(row.timeline).read(row.person, row.shifts)


def _whole_row(timeline: Timeline, cost: complex) -> complex:
    """No shortage that one row could mend is as severe as breaking an agreement on patterns."""
    return complex(cost.real, cost.imag * 24 * timeline.days)


class FollowPattern(RowRule, frozen=True, kw_only=True, tag="follow_pattern"):
    """In every scenario (HC1): a row is one pattern, but for absences and locked cells."""

    title = "One pattern each"
    measure = "shift"

    def check_row(self, row: Row) -> Iterator[Finding]:
        timeline, library, reading = row.timeline, library_of(row.timeline), _reading(row)
        if reading is None:
            yield self.row_finding(row, [], 1j * timeline.days, "has no pattern yet")
            return
        follows = f"{reading.pattern} from week {reading.start_week}"
        if days := reading.departures:
            code = library.codes[library.lines[reading.line, days[0]]]
            found, wanted = (shift or "a day off" for shift in (row.shifts[days[0]], code))
            others = f", and differs on {wording.count_text(len(days) - 1, 'more day')}"
            text = (
                f"has {found} on {wording.day_text(timeline.date(days[0]))}, where {follows} has "
                f"{wanted}{others * (len(days) > 1)}; lock a cell to keep it as an exception"
            )
            yield self.row_finding(row, days, 1j * len(days), text)
        elif not reading.keeps_locks:
            terms = library.terms(row.person)
            week = terms.locked_start_week and f"start week {terms.locked_start_week}"
            locked = wording.list_text(part for part in (terms.locked_pattern, week) if part)
            text = f"works {follows}, but is locked to {locked}"
            yield self.row_finding(row, [], 1j * timeline.days, text)

    def compile_row(self, into: Primitives, person: Person) -> None:
        """Nothing to cost: the search gives out only whole patterns that keep the locks."""


class PatternRowRule(RowRule, frozen=True, kw_only=True):
    group = GROUP
    unused = DAY_FIELDS | SHIFT_FIELDS | {"penalty"}
    only_for = ONLY_FOR


class AcceptedPatterns(PatternRowRule, frozen=True, kw_only=True, tag="accepted_patterns"):
    """People get only their current pattern or one that they accept."""

    title = "Accepted patterns"
    measure = "person"

    def clause(self, names: Names) -> str:
        return "work a pattern that they accept"

    def check_row(self, row: Row) -> Iterator[Finding]:
        if (reading := _reading(row)) and not reading.accepted and not reading.departures:
            text = f"works {reading.pattern}, which is not among the patterns that they accept"
            fit = library_of(row.timeline).fit(row.person)
            by_locks = not (fit.accepted & fit.keeps_locks).any()
            yield self.row_finding(row, [], _whole_row(row.timeline, self.curve(1)), text, by_locks)

    def compile_row(self, into: Primitives, person: Person) -> None:
        refused = ~library_of(into.timeline).fit(person).accepted
        cost = _whole_row(into.timeline, self.curve(1))
        into.extras.append(LineCosts(person.index, refused.astype(np.int64), cost, self.hard))


class PatternExceptions(PatternRowRule, frozen=True, kw_only=True, tag="pattern_exceptions"):
    """Locked cells that differ from the person's pattern."""

    title = "Exceptions to a pattern"
    measure = "shift"

    def clause(self, names: Names) -> str:
        return "work a pattern that agrees with their locked cells"

    def check_row(self, row: Row) -> Iterator[Finding]:
        if reading := _reading(row):
            for day in reading.exceptions:
                when = wording.day_text(row.timeline.date(day))
                locked = row.person.locks[day].shift or "a day off"
                text = f"has {locked} locked on {when}, as an exception to {reading.pattern}"
                found = self.row_finding(row, [day], self.curve(1), text)
                exceptions = library_of(row.timeline).fit(row.person).exceptions
                yield replace(found, by_locks=self.hard and bool(exceptions.all()))

    def compile_row(self, into: Primitives, person: Person) -> None:
        if person.locks:
            exceptions = library_of(into.timeline).fit(person).exceptions
            into.extras.append(LineCosts(person.index, exceptions, self.curve(1)))


class ChangeCap(Rule, frozen=True, kw_only=True):
    maximum: Annotated[int, Parameter("At most (people)", "integer", high=MAX_EMPLOYEES)] = 0

    group = GROUP
    measure = "person"
    unused = DAY_FIELDS | SHIFT_FIELDS
    only_for = ONLY_FOR
    change: ClassVar[Change]
    noun: ClassVar[str]

    def clause(self, names: Names) -> str:
        but = f", but for at most {wording.count_text(self.maximum, 'person', 'people')}"
        return f"keep their current {self.noun}{but * bool(self.maximum)}"

    def _cost(self, timeline: Timeline, changed: int) -> complex:
        return _whole_row(timeline, self.curve(changed - self.maximum))

    def check(self, roster: RosterView) -> Iterator[Finding]:
        changed = [
            row.person
            for row in roster.rows
            if self.covers_person(row.person)
            and (reading := _reading(row))
            and self.change in reading.changes
        ]
        if len(changed) > self.maximum:
            who = wording.count_text(len(changed), "person changes", "people change")
            message = f"{who} {self.noun}; the maximum is {self.maximum}"
            cost = self._cost(roster.timeline, len(changed))
            yield self.finding(roster.timeline, changed, [], cost, message)

    def compile(self, into: Primitives) -> None:
        timeline = into.timeline
        costs = [self._cost(timeline, count) for count in range(len(timeline.people) + 1)]
        people = [person.index for person in self.people(timeline)]
        into.extras.append(Cap(self.change, people, np.array(costs, np.complex128)))


class PatternChanges(ChangeCap, frozen=True, kw_only=True, tag="pattern_changes"):
    """How many people get another pattern than their current one."""

    title = "Changes of pattern"
    change = Change.PATTERN
    noun = "pattern"


class StartWeekChanges(ChangeCap, frozen=True, kw_only=True, tag="start_week_changes"):
    """How many people start in another week than the one that they have reached."""

    title = "Changes of start week"
    change = Change.START_WEEK
    noun = "start week"


class SkillPreferenceRule(ShiftRule, frozen=True, kw_only=True):
    """Judges the people who have preferred skills. A person's shifts make one finding."""

    group = GROUP
    unused = frozenset({"penalty"})
    only_for = ONLY_FOR

    def size_for(self, skill: str | None, prefers: tuple[str, ...]) -> int:
        raise NotImplementedError

    def complaint(self, prefers: tuple[str, ...]) -> str:
        raise NotImplementedError

    def size(self, at: Placed) -> float:
        prefers = library_of(at.timeline).terms(at.person).prefers
        return self.size_for(at.cell.skill, prefers) if prefers else 0

    def alike(self, timeline: Timeline, person: Person, day: int) -> Hashable:
        return person.index

    def check_row(self, row: Row) -> Iterator[Finding]:
        timeline, prefers = row.timeline, library_of(row.timeline).terms(row.person).prefers
        codes = self.codes(timeline)
        sizes = {
            day: size
            for day, shift in enumerate(row.shifts if prefers else ())
            if shift in codes
            and (size := self.size_for(row.cells[day].skill, prefers))
            and self.covers_day(timeline, day)
        }
        if sizes:
            text = f"works {wording.count_text(len(sizes), 'shift')} {self.complaint(prefers)}"
            yield self.row_finding(row, sizes, self.curve(sum(sizes.values())), text)


class PreferredSkills(SkillPreferenceRule, frozen=True, kw_only=True, tag="preferred_skills"):
    """Shifts in a skill that is not on the person's list of preferred skills."""

    title = "Preferred skills"
    measure = "shift"

    def clause(self, names: Names) -> str:
        return f"work {self.shift_noun()}s in skills that they prefer"

    def size_for(self, skill: str | None, prefers: tuple[str, ...]) -> int:
        return int(skill not in prefers)

    def complaint(self, prefers: tuple[str, ...]) -> str:
        return f"outside their preferred {wording.list_text(prefers)}"


class SkillOrder(SkillPreferenceRule, frozen=True, kw_only=True, tag="skill_order"):
    """How far down a person's list of preferred skills each of their shifts is."""

    title = "Order of preferred skills"
    measure = "place down the list"

    def clause(self, names: Names) -> str:
        return f"work {self.shift_noun()}s in the skill that they prefer most"

    def size_for(self, skill: str | None, prefers: tuple[str, ...]) -> int:
        return prefers.index(skill) if skill in prefers else len(prefers)

    def complaint(self, prefers: tuple[str, ...]) -> str:
        return f"outside their first choice, {prefers[0]}"


def share_met(wanted: Counts, people: Counts) -> NDArray[np.float64]:
    return np.minimum(people, wanted) / np.maximum(wanted, 1)


def mean_share_met(wanted: Counts, people: Counts) -> float:
    return float(np.minimum(people, wanted).sum() / max(wanted.sum(), 1))


def unevenness(timeline: Timeline, people: Counts) -> float:
    """The variance of the share met over all person-hours of demand, times their number."""
    slots = slots_of(timeline)
    apart = share_met(slots.preferred, people) - mean_share_met(slots.preferred, people)
    return round(float((slots.preferred * apart**2).sum()) * slots.minutes / 60, 9)


class EvenCover(Rule, frozen=True, kw_only=True, tag="even_cover"):
    """The same share of the demand is met in every hour, day and skill."""

    title = "Even cover"
    group = GROUP
    measure = "person and hour"
    unused = PEOPLE_FIELDS | DAY_FIELDS | SHIFT_FIELDS | {"penalty"}
    only_for = ONLY_FOR

    def clause(self, names: Names) -> str:
        return "meet the same share of the demand in every hour, day and skill"

    def check(self, roster: RosterView) -> Iterator[Finding]:
        timeline, people = roster.timeline, roster.on_activity
        if size := unevenness(timeline, people):
            wanted = slots_of(timeline).preferred
            shares = share_met(wanted, people)[wanted > 0]
            message = (
                f"The share of the demand that is met ranges from {shares.min():.0%} to "
                f"{shares.max():.0%}; on average it is {mean_share_met(wanted, people):.0%}"
            )
            yield self.finding(timeline, [], [], self.curve(size), message)

    def compile(self, into: Primitives) -> None:
        into.extras.append(Unevenness(self.curve(1)))


AnyRule = (
    AcceptedPatterns
    | PatternChanges
    | StartWeekChanges
    | PatternExceptions
    | PreferredSkills
    | SkillOrder
    | EvenCover
)
