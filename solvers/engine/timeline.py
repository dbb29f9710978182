"""A scenario indexed by day number, as the rules read it.

Day 0 is the first day of the period; history has negative numbers. Times are real minutes since
the midnight that begins day 0, so differences are right across clock changes.
"""

from collections import defaultdict
from collections.abc import Callable, Hashable
from dataclasses import dataclass, field
from datetime import UTC, datetime, time, timedelta
from datetime import date as Date
from functools import cached_property
from typing import TYPE_CHECKING, Any, NamedTuple, TypeVar
from zoneinfo import ZoneInfo

from solvers.engine.cell import OFF, Cell
from solvers.engine.kinds import planning_kind
from solvers.engine.public_holidays import public_holidays
from solvers.engine.records import (
    MINUTES_PER_DAY,
    Absence,
    Demand,
    Employee,
    Request,
    minute_of_day,
)

if TYPE_CHECKING:
    from solvers.engine.kinds.duties.records import Duty
    from solvers.engine.scenario import Scenario

T = TypeVar("T")
Line = tuple[int, str, str | None]  # day, shift, skill
DAYS_TOUCHED = 3  # by one cell, at most
_UNKNOWN = object()


class Work(NamedTuple):
    """A cell that is no day off, with its times."""

    day: int
    shift: str
    start: int
    end: int
    minutes: int  # worked: without unpaid breaks

    def minutes_within(self, start: int, end: int) -> int:
        return max(0, min(self.end, end) - max(self.start, start))


class Outside(NamedTuple):
    """A person's known days outside the period, in order, and the shift on each."""

    days: tuple[int, ...]
    shifts: tuple[str | None, ...]


@dataclass(eq=False)
class Person:
    """One employee with everything that is fixed about their row, by day number."""

    index: int
    employee: Employee
    weekly_hours: float | None
    hourly_pay: float
    employed: range
    known: range  # the period and the unbroken stretch of fixed days around it
    outside: dict[int, Cell] = field(default_factory=dict)  # history and future
    locks: dict[int, Cell] = field(default_factory=dict)
    earlier: dict[int, Cell] = field(default_factory=dict)
    absences: dict[int, Absence] = field(default_factory=dict)
    requests: dict[int, list[Request]] = field(default_factory=dict)

    @property
    def name(self) -> str:
        return self.employee.label

    def is_away(self, day: int) -> bool:
        return day in self.absences or day not in self.employed


class Timeline:
    def __init__(self, scenario: "Scenario") -> None:
        self.scenario = scenario
        self.days = scenario.days
        self.period = range(scenario.days)
        self.shift_types = {shift.code: shift for shift in scenario.shift_types}
        self.zone = ZoneInfo(scenario.time_zone)
        self._origin = datetime.combine(scenario.start, time(), self.zone).astimezone(UTC)
        self._first_ordinal = scenario.start.toordinal()
        self._own_holidays = {item.day: item.name or "Holiday" for item in scenario.holidays}
        self.has_own_times = planning_kind(scenario.kind).has_own_times
        self._usual: dict[tuple[int, str], Work] = {}
        self._outside: dict[Person, Outside] = {}
        self._of_duty: dict[tuple[int, str], Work] = {}
        self._instants: dict[int, int] = {}
        self._remembered: dict[Hashable, Any] = {}

    def remember(self, key: Hashable, work_out: Callable[[], T]) -> T:
        """Works out once what a rule needs again for every person."""
        value = self._remembered.get(key, _UNKNOWN)
        if value is _UNKNOWN:
            value = self._remembered[key] = work_out()
        return value

    def outside(self, person: Person) -> Outside:
        if person not in self._outside:
            days = tuple(sorted(person.outside))
            self._outside[person] = Outside(days, tuple([person.outside[d].shift for d in days]))
        return self._outside[person]

    def date(self, day: int) -> Date:
        return Date.fromordinal(self._first_ordinal + day)

    def day(self, when: Date) -> int:
        return when.toordinal() - self._first_ordinal

    def weekday(self, day: int) -> int:
        return (self._first_ordinal + day - 1) % 7

    def holiday(self, day: int) -> str | None:
        """The name of the day's holiday, if it is one."""
        when = self.date(day)
        national = public_holidays(self.scenario.country, when.year)
        return self._own_holidays.get(when) or national.get(when)

    def is_one_of(self, day: int, weekdays: tuple[int, ...], holidays: bool) -> bool:
        """Whether the day is among those chosen. Choosing none means every day."""
        if not weekdays and not holidays:
            return True
        return self.weekday(day) in weekdays or (holidays and self.holiday(day) is not None)

    def instant(self, day: int, minute: int = 0) -> int:
        """The time at which the clock shows `minute` on `day`; it may run into later days.

        A time that the clock skips is read as if it had not changed yet; one that it shows twice
        is the first.
        """
        on_clock = day * MINUTES_PER_DAY + minute
        if on_clock not in self._instants:
            local = datetime.combine(self.scenario.start, time(), self.zone)
            local += timedelta(minutes=on_clock)
            self._instants[on_clock] = round((local - self._origin).total_seconds() / 60)
        return self._instants[on_clock]

    def instant_of(self, local: datetime) -> int:
        """Likewise, for a date and time on the unit's clock."""
        return self.instant(self.day(local.date()), minute_of_day(local.time()))

    def moment(self, instant: int) -> datetime:
        """An instant in the unit's time zone."""
        return (self._origin + timedelta(minutes=instant)).astimezone(self.zone)

    def usual(self, day: int, code: str) -> Work:
        """A shift at the times of its type."""
        work = self._usual.get((day, code))
        if work is None:
            shift = self.shift_types[code]
            first = minute_of_day(shift.start)
            start = self.instant(day, first)
            end = max(start, self.instant(day, first + shift.minutes))
            work = self._usual[day, code] = _work(day, code, start, end, shift.unpaid_minutes)
        return work

    def work(self, day: int, cell: Cell) -> Work:
        """For a cell that is no day off."""
        code = cell.shift or ""
        if cell.duty is not None:
            return self._of_duty.get((day, cell.duty)) or self._duty_work(day, cell.duty)
        if cell.start is None or cell.end is None:
            return self.usual(day, code)
        unpaid = self.shift_types[code].unpaid_minutes
        unpaid += sum(part.end - part.start for part in cell.segments if not part.paid)
        midnight = self.instant(day)
        return _work(day, code, midnight + cell.start, midnight + cell.end, unpaid)

    def _duty_work(self, day: int, id_: str) -> Work:
        duty = self.duties[day, id_]
        first = minute_of_day(duty.start.time())
        start, end = self.instant(day, first), self.instant(day, first + duty.minutes)
        work = _work(day, duty.shift, start, max(start, end), duty.unpaid_minutes)
        return self._of_duty.setdefault((day, id_), work)

    def datetimes(self, day: int, cell: Cell) -> tuple[datetime, datetime]:
        """The start and the end of a cell that is no day off, in the unit's time zone."""
        work = self.work(day, cell)
        return self.moment(work.start), self.moment(work.end)

    @cached_property
    def duties(self) -> dict[tuple[int, str], "Duty"]:
        """By day and id."""
        return {(self.day(duty.start.date()), duty.id): duty for duty in self.scenario.duties}

    def contract_minutes(self, person: Person) -> int | None:
        """The contract's hours for the days of the period on which the person is employed."""
        if person.weekly_hours is None:
            return None
        employed = len(range(max(0, person.employed.start), min(self.days, person.employed.stop)))
        return round(person.weekly_hours * 60 * employed / 7)

    @cached_property
    def demand(self) -> dict[Line, Demand]:
        """The demand on each day of the period: the weekly template with its overrides."""
        lines: dict[Line, Demand] = {}
        for line in sorted(self.scenario.demand, key=lambda line: line.day is not None):
            if self.shift_types[line.shift].archived:
                continue
            if line.day is not None:
                days = range(self.day(line.day), self.day(line.day) + 1)
            else:
                days = self.period[((line.weekday or 0) - self.weekday(0)) % 7 :: 7]
            lines.update(
                {(day, line.shift, line.skill): line for day in days if day in self.period}
            )
        order = {code: position for position, code in enumerate(self.shift_types)}
        return {
            key: lines[key] for key in sorted(lines, key=lambda k: (k[0], order[k[1]], k[2] or ""))
        }

    @cached_property
    def choices(self) -> tuple[Cell, ...]:
        """What a cell can be given: a day off first, then each shift in each skill asked for."""
        if (own := planning_kind(self.scenario.kind).choices(self)) is not None:
            return own
        skills: dict[str, set[str | None]] = defaultdict(set)
        for _, code, skill in self.demand:
            skills[code].add(skill)
        return (
            OFF,
            *(
                Cell(shift=code, skill=skill)
                for code, shift in self.shift_types.items()
                if not shift.archived
                for skill in (None, *self.scenario.skills)
                if skill in skills.get(code, {None})
            ),
        )

    @cached_property
    def people(self) -> list[Person]:
        scenario = self.scenario
        people = {item.id: self._person(index, item) for index, item in enumerate(scenario.staff)}
        plain: dict[tuple[str | None, str | None], Cell] = {(None, None): OFF}
        for item in scenario.history + scenario.locks + scenario.future:
            if person := people.get(item.employee):
                day = item.day.toordinal() - self._first_ordinal
                if item.duty is not None or item.start is not None:
                    cell = item.cell
                else:
                    key = item.shift, item.skill
                    cell = plain[key] if key in plain else plain.setdefault(key, item.cell)
                (person.locks if 0 <= day < self.days else person.outside)[day] = cell
        for item in scenario.earlier:
            if person := people.get(item.employee):
                person.earlier[self.day(item.day)] = item.cell
        for absence in scenario.absences:
            if person := people.get(absence.employee):
                person.absences[self.day(absence.day)] = absence
        for request in scenario.requests:
            if person := people.get(request.employee):
                person.requests.setdefault(self.day(request.day), []).append(request)
        for person in people.values():
            first, stop = 0, self.days
            while first - 1 in person.outside:
                first -= 1
            while stop in person.outside:
                stop += 1
            person.known = range(first, stop)
        return list(people.values())

    def _person(self, index: int, employee: Employee) -> Person:
        hours, pay = employee.weekly_hours, employee.hourly_pay
        for contract in self.scenario.contracts:
            if contract.name == employee.contract:
                hours = contract.weekly_hours if hours is None else hours
                pay = contract.hourly_pay if pay is None else pay
        employed = range(
            self.day(employee.joins or Date.min), self.day(employee.leaves or Date.max) + 1
        )
        return Person(index, employee, hours, pay or 0, employed, known=self.period)


def _work(day: int, code: str, start: int, end: int, unpaid: int) -> Work:
    return Work(day, code, start, end, max(0, end - start - unpaid))
