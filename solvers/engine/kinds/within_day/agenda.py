"""A day plan on its scenario's timeline: in day numbers and real minutes."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from datetime import date, datetime, time, timedelta
from functools import cached_property
from typing import NamedTuple
from weakref import WeakKeyDictionary

from solvers.engine.cell import LATEST_END, Cell, Segment
from solvers.engine.kinds.within_day.records import DayPlan, Pin, Task
from solvers.engine.records import MINUTES_PER_DAY, minute_of_day
from solvers.engine.roster_view import Row
from solvers.engine.timeline import Person, Timeline
from solvers.engine.wording import day_text

Span = tuple[int, int]
OWN, SUBSTITUTE, LACKING = range(3)  # how well a person suits an activity or a task
FAR = 2**30  # minutes; beyond any timeline


class Bounds(NamedTuple):
    """The times that a shift type may have on one day."""

    first_start: int
    last_start: int
    first_end: int
    last_end: int
    shortest: int
    longest: int

    def distance(self, start: int, end: int) -> int:
        """By how many minutes a shift misses them."""
        return (
            max(self.first_start - start, start - self.last_start, 0)
            + max(self.first_end - end, end - self.last_end, 0)
            + max(self.shortest - (end - start), end - start - self.longest, 0)
        )


class Due(NamedTuple):
    """A task of the period."""

    task: Task
    day: int
    start: int
    end: int
    minutes: int

    @property
    def is_fixed(self) -> bool:
        return self.minutes == self.end - self.start

    def is_done_by(self, parts: list[Span]) -> bool:
        shortest = min(self.task.shortest_part, self.minutes)
        return (
            len(parts) <= self.task.parts
            and sum(end - start for start, end in parts) == self.minutes
            and all(
                self.start <= start <= end - shortest and end <= self.end for start, end in parts
            )
        )


class Piece(NamedTuple):
    """A segment on the timeline."""

    start: int
    end: int
    segment: Segment


class Shift(NamedTuple):
    """A cell of the period that is no day off."""

    agenda: "Agenda"
    person: Person
    day: int
    cell: Cell
    start: int
    end: int
    pieces: list[Piece]

    @property
    def when(self) -> str:
        return day_text(self.agenda.timeline.date(self.day))


class Crew(NamedTuple):
    """Who has a task, and who of them do it properly: in full, together and not too many."""

    parts: dict[Person, list[Span]]
    days: dict[Person, list[int]]
    proper: list[Person]


def working_day(start: datetime, day_starts: time | None) -> date:
    return (start - timedelta(minutes=minute_of_day(day_starts or time()))).date()


def suitability(person: Person, skills: Iterable[str]) -> int:
    employee, worst = person.employee, OWN
    for skill in skills:
        if skill not in employee.skills:
            worst = max(worst, SUBSTITUTE if skill in employee.substitute_skills else LACKING)
    return worst


class Agenda:
    def __init__(self, timeline: Timeline) -> None:
        self.timeline = timeline
        self.plan = timeline.scenario.within_day or DayPlan()
        self.windows = {window.shift: window for window in self.plan.windows}
        self._bounds: dict[tuple[int, str], Bounds] = {}
        self._shifts: WeakKeyDictionary[Row, list[Shift]] = WeakKeyDictionary()
        self.pool = frozenset(self.plan.pool)
        self.opens = timeline.instant_of(self.plan.opens) if self.plan.opens else -FAR
        self.closes = timeline.instant_of(self.plan.closes) if self.plan.closes else FAR

    @cached_property
    def tasks(self) -> dict[str, Due]:
        timeline, found = self.timeline, {}
        for task in self.plan.tasks:
            day = timeline.day(working_day(task.start, self.plan.day_starts))
            if day in timeline.period:
                start = timeline.instant_of(task.start)
                end = max(start + 1, timeline.instant_of(task.end))  # The clock can skip its start.
                minutes = min(task.minutes or end - start, end - start)
                found[task.id] = Due(task, day, start, end, minutes)
        return found

    @cached_property
    def people(self) -> dict[str, Person]:
        return {person.employee.id: person for person in self.timeline.people}

    @cached_property
    def pins(self) -> dict[tuple[Person, int], Pin]:
        return {
            (self.people[pin.employee], self.timeline.day(pin.day)): pin
            for pin in self.plan.pins
            if pin.employee in self.people
        }

    @cached_property
    def targets(self) -> list[int]:
        """By person: minutes of tasks for the days of the period on which they are employed."""
        hours = {target.employee: target.weekly_hours for target in self.plan.targets}
        period = self.timeline.period
        return [
            round(hours.get(p.employee.id, 0) * 60 * sum(day in p.employed for day in period) / 7)
            for p in self.timeline.people
        ]

    def bounds(self, day: int, code: str) -> Bounds:
        """Leaves the plan's opening and closing aside."""
        if (day, code) not in self._bounds:
            self._bounds[day, code] = self._work_out_bounds(day, code)
        return self._bounds[day, code]

    def _work_out_bounds(self, day: int, code: str) -> Bounds:
        timeline = self.timeline
        if (window := self.windows.get(code)) is None:
            _, _, start, end, _ = timeline.usual(day, code)
            return Bounds(start, start, end, end, max(1, end - start), end - start)
        first_start, last_start, first_end, last_end = (
            timeline.instant(day, minute) for minute in window.on_the_clock
        )
        return Bounds(
            min(first_start, last_start),  # The clock can skip the earliest.
            last_start,
            first_end,
            min(last_end, timeline.instant(day) + LATEST_END),
            window.shortest,
            window.longest,
        )

    def nearest_type(self, day: int, start: int, end: int) -> str | None:
        """The code of the first shift type that such times fit, or else of the nearest."""
        types = sorted(self.timeline.shift_types.values(), key=lambda shift: shift.archived)
        codes = (shift.code for shift in types)
        return min(codes, key=lambda c: self.bounds(day, c).distance(start, end), default=None)

    def working_hours(self, day: int) -> Span:
        """When the tasks in a shift of this day may start."""
        if self.plan.day_starts is None:
            return -FAR, FAR
        minute = minute_of_day(self.plan.day_starts)
        return self.timeline.instant(day, minute), self.timeline.instant(day + 1, minute)

    def pieces(self, day: int, cell: Cell) -> list[Piece]:
        """Without segments, a shift spends all its time on its skill, if that is an activity."""
        midnight, segments = self.timeline.instant(day), cell.segments
        if not segments and cell.skill and self.timeline.scenario.time_demand:
            _, _, start, end, _ = self.timeline.work(day, cell)
            if start < end:
                segments = (
                    Segment(start=start - midnight, end=end - midnight, activity=cell.skill),
                )
        return [Piece(midnight + part.start, midnight + part.end, part) for part in segments]

    def shifts(self, row: Row) -> list[Shift]:
        """Made once for all the rules that read the row."""
        if (shifts := self._shifts.get(row)) is None:
            shifts = self._shifts[row] = [
                Shift(self, row.person, day, cell, start, end, self.pieces(day, cell))
                for day, _, start, end, _ in row.work(self.timeline.period)
                if (cell := row.cells[day])
            ]
        return shifts

    def suits(self, person: Person, segment: Segment) -> int:
        if segment.task is None:
            if segment.activity is None or segment.activity in person.employee.skills:
                return OWN
            return suitability(person, [segment.activity])
        task = self.tasks[segment.task].task
        if task.qualified is not None and person.employee.id not in task.qualified:
            return LACKING
        return suitability(person, task.skills)

    def crews(self, rows: Iterable[Row]) -> dict[str, Crew]:
        """For every task of the period."""
        crews = {id_: Crew(defaultdict(list), defaultdict(list), []) for id_ in self.tasks}
        for row in rows if crews else ():
            for day, (start, end, segment) in self.task_pieces(row):
                crew = crews[segment.task or ""]
                crew.parts[row.person].append((start, end))
                crew.days[row.person].append(day)
        for id_, crew in crews.items():
            due = self.tasks[id_]
            done = {
                p: tuple(sorted(spans)) for p, spans in crew.parts.items() if due.is_done_by(spans)
            }
            for commonest, _ in Counter(done.values()).most_common(1):
                together = [person for person, times in done.items() if times == commonest]
                crew.proper.extend(together[: due.task.people])
        return crews

    def task_pieces(self, row: Row) -> Iterator[tuple[int, Piece]]:
        for shift in self.shifts(row):
            yield from ((shift.day, p) for p in shift.pieces if p.segment.task is not None)

    def task_minutes(self, row: Row) -> int:
        """Of the tasks that count towards a target."""
        return sum(
            end - start
            for _, (start, end, segment) in self.task_pieces(row)
            if self.tasks[segment.task or ""].task.in_workload
        )

    def clock_text(self, instant: int) -> str:
        return f"{self.timeline.moment(instant):%H:%M}"

    def span_text(self, start: int, end: int) -> str:
        return f"{self.clock_text(start)} to {self.clock_text(end)}"

    def dated_text(self, start: int, end: int) -> str:
        """Names the day of the end too, unless that is the next such time."""
        first, last = (day_text(self.timeline.moment(at)) for at in (start, end))
        until = f"{last} " if end - start >= MINUTES_PER_DAY else ""
        return f"{first} {self.clock_text(start)} to {until}{self.clock_text(end)}"

    def segment_text(self, segment: Segment) -> str:
        return (
            self.tasks[segment.task].task.label if segment.task else segment.activity or "a break"
        )


def agenda_of(timeline: Timeline) -> Agenda:
    return timeline.remember(Agenda, lambda: Agenda(timeline))
