"""Rules that judge each shift by itself: skills, lengths and availability."""

from collections.abc import Hashable, Iterable, Iterator
from typing import Annotated, NamedTuple

import numpy as np

from solvers.engine import wording
from solvers.engine.cell import OFF, Cell
from solvers.engine.finding import Finding
from solvers.engine.primitives import MARGIN, Costs, Primitives, RowFunction, RowKind
from solvers.engine.roster_view import Row
from solvers.engine.rules.base import DAY_FIELDS, PEOPLE_FIELDS, SHIFT_FIELDS, Names, RowRule
from solvers.engine.rules.fields import minutes
from solvers.engine.rules.parameters import Parameter
from solvers.engine.timeline import Person, Timeline, Work


class Placed(NamedTuple):
    """A shift on one person's day."""

    timeline: Timeline
    person: Person
    day: int
    cell: Cell
    shift: str

    @property
    def work(self) -> Work:
        return self.timeline.work(self.day, self.cell)


class ShiftRule(RowRule, frozen=True, kw_only=True):
    """A kind gives the size of the breach for one person, day and shift."""

    def size(self, at: Placed) -> float:
        raise NotImplementedError

    def reason(self, at: Placed) -> str:
        """What follows "works Night on Tue 9 Feb"."""
        raise NotImplementedError

    def alike(self, timeline: Timeline, person: Person, day: int) -> Hashable:
        """Equal for all people and days whose sizes are, so that they are worked out once."""
        return day

    def days_at_risk(self, timeline: Timeline, person: Person) -> Iterable[int]:
        return timeline.period

    def function(self, timeline: Timeline, person: Person) -> RowFunction | None:
        """For a kind that goes by a shift's times, where each cell has its own."""
        return None

    def _cost(self, timeline: Timeline, person: Person, day: int, cell: Cell) -> complex:
        if cell.shift is None or not (
            size := self.size(Placed(timeline, person, day, cell, cell.shift))
        ):
            return 0
        return self.curve(size) if cell.shift in self.codes(timeline) else 0

    def check_row(self, row: Row) -> Iterator[Finding]:
        timeline, person = row.timeline, row.person
        for day in self.days_at_risk(timeline, person):
            cell = row.cells[day]
            if not cell.shift or not (cost := self._cost(timeline, person, day, cell)):
                continue
            if self.covers_day(timeline, day):
                label = cell.duty or timeline.shift_types[cell.shift].label
                when = timeline.date(day)
                reason = self.reason(Placed(timeline, person, day, cell, cell.shift))
                text = f"works {label} on {wording.day_text(when)}{reason}"
                yield self.row_finding(row, [day], cost, text)

    def compile(self, into: Primitives) -> None:
        timeline = into.timeline
        covered = [self.covers_day(timeline, day) for day in timeline.period]
        known: dict[Hashable, Costs | None] = {}
        for person in self.people(timeline):
            if timeline.has_own_times and (function := self.function(timeline, person)):
                into.row_functions[person.index] += [function] * any(function.days)
                continue
            for day in self.days_at_risk(timeline, person):
                if not covered[day]:
                    continue
                key = self.alike(timeline, person, day)
                if key not in known:
                    found = [self._cost(timeline, person, day, cell) for cell in into.choices]
                    known[key] = np.array(found, np.complex128) if any(found) else None
                if (costs := known[key]) is not None:
                    into.cell_costs[person.index, day] += costs


class SkillRule(ShiftRule, frozen=True, kw_only=True):
    group = "Skills and cover"
    measure = "skill"

    def counted(self, person: Person, lacking: list[str]) -> list[str]:
        raise NotImplementedError

    def days_at_risk(self, timeline: Timeline, person: Person) -> Iterable[int]:
        return timeline.period if timeline.scenario.skills else ()

    def _skills(self, at: Placed) -> list[str]:
        of_duty = at.timeline.duties[at.day, at.cell.duty].skills if at.cell.duty else ()
        needed = dict.fromkeys((*at.timeline.shift_types[at.shift].skills, *of_duty, at.cell.skill))
        return self.counted(
            at.person, [s for s in needed if s and s not in at.person.employee.skills]
        )

    def size(self, at: Placed) -> float:
        return len(self._skills(at))

    def alike(self, timeline: Timeline, person: Person, day: int) -> Hashable:
        return person.employee.skills, person.employee.substitute_skills


class RequiredSkills(SkillRule, frozen=True, kw_only=True, tag="required_skills"):
    """People have the skills that their shifts need, as their own or as a substitute."""

    title = "Required skills"

    def clause(self, names: Names) -> str:
        return f"have the skills that their {self.shift_noun()}s need"

    def counted(self, person: Person, lacking: list[str]) -> list[str]:
        return [skill for skill in lacking if skill not in person.employee.substitute_skills]

    def reason(self, at: Placed) -> str:
        lacking = self._skills(at)
        return f" without {wording.list_text(lacking)}, which it needs"


class SubstituteSkills(SkillRule, frozen=True, kw_only=True, tag="substitute_skills"):
    """Standing in with a skill that a person has only as a substitute."""

    title = "Substitutes"

    def clause(self, names: Names) -> str:
        return f"work {self.shift_noun()}s in their own skills, not as a substitute"

    def counted(self, person: Person, lacking: list[str]) -> list[str]:
        return [skill for skill in lacking if skill in person.employee.substitute_skills]

    def reason(self, at: Placed) -> str:
        borrowed = wording.list_text(self._skills(at))
        return f" as a substitute in {borrowed}, not in a skill of their own"


class UnaskedShifts(ShiftRule, frozen=True, kw_only=True, tag="unasked_shifts"):
    """No shift on a day on which the demand has no place for it."""

    title = "Shifts that nobody asked for"
    group = "Skills and cover"
    measure = "shift"
    unused = frozenset({"penalty"})

    def clause(self, names: Names) -> str:
        return f"work only {self.shift_noun()}s that the demand asks for"

    def size(self, at: Placed) -> float:
        lines = (
            at.timeline.demand.get((at.day, at.shift, asked)) for asked in (None, at.cell.skill)
        )
        return not any(line and (line.preferred or line.maximum) for line in lines)

    def reason(self, at: Placed) -> str:
        return f"{f' as {at.cell.skill}' if at.cell.skill else ''}, when nobody is asked for"


class ShiftLength(ShiftRule, frozen=True, kw_only=True, tag="shift_length"):
    """The hours worked in one shift. A night can be an hour longer when the clocks go back."""

    maximum: Annotated[float, Parameter("At most (hours)", "number", high=25)] = 12

    title = "Length of a shift"
    group = "Hours and shifts"
    measure = "hour"

    def clause(self, names: Names) -> str:
        longest = wording.duration_text(minutes(self.maximum))
        return f"work at most {longest} in one {self.shift_noun()}"

    def size(self, at: Placed) -> float:
        return max(0, at.work.minutes - minutes(self.maximum)) / 60

    def reason(self, at: Placed) -> str:
        found, longest = at.work.minutes, minutes(self.maximum)
        return (
            f" for {wording.duration_text(found)}; the maximum is {wording.duration_text(longest)}"
        )

    def function(self, timeline: Timeline, person: Person) -> RowFunction:
        return self.row_function(timeline, RowKind.SHIFT_LENGTH, minutes(self.maximum))


class WholeDaysOff(ShiftRule, frozen=True, kw_only=True, tag="whole_days_off"):
    """No shift runs past midnight into a day of absence, or into a locked day off."""

    locked_days: Annotated[bool, Parameter("Locked days off too", "flag")] = False

    title = "No night into a fixed day off"
    group = "Rest"
    measure = "shift"
    unused = frozenset({"penalty"})

    def clause(self, names: Names) -> str:
        locked = " or a locked day off" if self.locked_days else ""
        return f"work no {self.shift_noun()} that runs into an absence{locked}"

    def days_at_risk(self, timeline: Timeline, person: Person) -> Iterable[int]:
        fixed = set(person.absences)
        if self.locked_days:
            fixed.update(day for day, cell in person.locks.items() if cell == OFF)
        return sorted(day - 1 for day in fixed if day - 1 in timeline.period)

    def size(self, at: Placed) -> float:
        return at.work.end > at.timeline.instant(at.day + 1)

    def reason(self, at: Placed) -> str:
        return (
            f", which runs into {wording.day_text(at.timeline.date(at.day + 1))}, a fixed day off"
        )

    def function(self, timeline: Timeline, person: Person) -> RowFunction:
        function = self.row_function(timeline, RowKind.PAST_MIDNIGHT)
        at_risk = set(self.days_at_risk(timeline, person))
        days = (on and day in at_risk for day, on in enumerate(function.days, -MARGIN))
        return function._replace(days=tuple(days))


class Availability(ShiftRule, frozen=True, kw_only=True, tag="availability"):
    """In every scenario: no shift during an absence or outside the employment."""

    title = "Availability"
    measure = "shift"
    unused = PEOPLE_FIELDS | DAY_FIELDS | SHIFT_FIELDS

    def days_at_risk(self, timeline: Timeline, person: Person) -> Iterable[int]:
        return filter(person.is_away, timeline.period)

    def alike(self, timeline: Timeline, person: Person, day: int) -> Hashable:
        return None

    def size(self, at: Placed) -> float:
        return 1

    def reason(self, at: Placed) -> str:
        if at.day in at.person.absences:
            return ", but is absent that day"
        if at.day < at.person.employed.start:
            return (
                f", but joins on {wording.dated_text(at.timeline.date(at.person.employed.start))}"
            )
        return (
            f", but leaves on {wording.dated_text(at.timeline.date(at.person.employed.stop - 1))}"
        )


class Locks(RowRule, frozen=True, kw_only=True, tag="locks"):
    """In every scenario: a locked cell holds what it is locked to."""

    title = "Locks"
    measure = "shift"

    def check_row(self, row: Row) -> Iterator[Finding]:
        for day, locked in row.person.locks.items():
            if row.cells[day] != locked:
                found, wanted = (str(cell) or "a day off" for cell in (row.cells[day], locked))
                when = wording.day_text(row.timeline.date(day))
                if found == wanted:
                    wanted = "one with other times or content"
                yield self.row_finding(row, [day], 1j, f"has {found} on {when}; {wanted} is locked")

    def compile_row(self, into: Primitives, person: Person) -> None:
        """Nothing to cost: the compiler permits no other choice in a locked cell."""
