"""A schedule laid on its scenario's timeline, as the rules' checks read it."""

from collections import defaultdict
from collections.abc import Callable
from functools import cached_property
from typing import Self

from solvers.engine.cell import Cell
from solvers.engine.errors import InputError
from solvers.engine.kinds import planning_kind
from solvers.engine.schedule import Schedule
from solvers.engine.slots import Counts, count_people
from solvers.engine.timeline import Line, Person, Timeline, Work


def lines_of(day: int, cell: Cell) -> tuple[Line, ...]:
    """The lines of demand that a cell counts towards."""
    if not cell.shift:
        return ()
    whole = day, cell.shift, None
    return (whole,) if cell.skill is None else (whole, (day, cell.shift, cell.skill))


class Row:
    """One person's days: the period's cells, and the known ones before and after it."""

    def __init__(self, timeline: Timeline, person: Person, cells: tuple[Cell, ...]) -> None:
        self.timeline = timeline
        self.person = person
        self.cells = person.outside | dict(enumerate(cells))
        self.shifts = [cell.shift for cell in cells]  # in the period
        # The code worked on a day; None if it is off or unknown. Checks ask this all the time.
        self.shift: Callable[[int], str | None] = {d: c.shift for d, c in self.cells.items()}.get
        self._work: dict[range, list[Work]] = {}
        self.lines = [line for day, cell in enumerate(cells) for line in lines_of(day, cell)]

    def work(self, days: range) -> list[Work]:
        if days not in self._work:
            work, cells = self.timeline.work, self.cells
            self._work[days] = [work(day, cells[day]) for day in filter(self.shift, days)]
        return self._work[days]


class RosterView:
    def __init__(self, timeline: Timeline, schedule: Schedule) -> None:
        check_fit(timeline, schedule)
        self.timeline = timeline
        self.schedule = schedule
        self.rows = [
            Row(timeline, person, schedule.rows[person.employee.id]) for person in timeline.people
        ]

    @classmethod
    def of_rows(cls, timeline: Timeline, schedule: Schedule, rows: list[Row]) -> Self:
        """From a row for each person, known to fit."""
        view = cls.__new__(cls)
        view.timeline, view.schedule, view.rows = timeline, schedule, rows
        return view

    @cached_property
    def on_duty(self) -> dict[Line, list[Person]]:
        """Who counts towards each line of demand."""
        people = defaultdict(list)
        for row in self.rows:
            for line in row.lines:
                people[line].append(row.person)
        return dict(people)

    def take_cover_from(self, earlier: "RosterView") -> None:
        """Works out `on_duty` from a view that shares most of its rows."""
        people = dict(earlier.on_duty)
        for old, new in zip(earlier.rows, self.rows, strict=True):
            if old is new:
                continue
            had, has = set(old.lines), set(new.lines)
            for line in had - has:
                if others := [one for one in people.pop(line) if one.index != old.person.index]:
                    people[line] = others
            for line in has - had:
                joined = [*people.get(line, ()), new.person]
                people[line] = sorted(joined, key=lambda person: person.index)
        self.on_duty = people

    @cached_property
    def on_activity(self) -> Counts:
        """How many people count towards the time demand, by skill and slot."""
        return count_people(self.timeline, (row.cells for row in self.rows))


def check_fit(timeline: Timeline, schedule: Schedule) -> None:
    scenario = timeline.scenario
    if schedule.start != scenario.start:
        raise InputError(f"The roster starts on {schedule.start}, not on {scenario.start}")
    if strangers := schedule.rows.keys() - {employee.id for employee in scenario.employees}:
        raise InputError(f"The roster names the unknown employee {min(strangers)!r}")
    for employee in scenario.staff:
        row = schedule.rows.get(employee.id)
        if row is None:
            raise InputError(f"The roster has no row for {employee.id}")
        check_row_fit(timeline, employee.id, row)
    planning_kind(scenario.kind).check_schedule(scenario, schedule)


def check_row_fit(timeline: Timeline, employee: str, row: tuple[Cell, ...]) -> None:
    scenario = timeline.scenario
    if len(row) != scenario.days:
        raise InputError(f"The row of {employee} has {len(row)} days, not {scenario.days}")
    for cell in set(row):
        if cell.shift is not None and cell.shift not in timeline.shift_types:
            raise InputError(f"The row of {employee} has the unknown shift {cell.shift!r}")
        if cell.skill is not None and cell.skill not in scenario.skills:
            raise InputError(f"The row of {employee} has the unknown skill {cell.skill!r}")
    for day, cell in enumerate(row):
        if cell.duty is not None or cell.start is not None:
            check_detail(timeline, employee, day, cell)


def check_detail(timeline: Timeline, employee: str, day: int, cell: Cell) -> None:
    """For a cell with a duty or times of its own."""
    fault = None
    if not timeline.has_own_times:
        fault = "a duty or times of its own, which this kind of planning does not have"
    elif cell.duty is not None and (day, cell.duty) not in timeline.duties:
        fault = f"{cell.duty!r}, which is no duty of that day"
    elif cell.duty is not None and timeline.duties[day, cell.duty].shift != cell.shift:
        fault = f"{cell.duty!r}, which is not of the kind {cell.shift}"
    for segment in cell.segments:
        if segment.activity is not None and segment.activity not in timeline.scenario.skills:
            fault = f"the unknown activity {segment.activity!r}"
    if fault:
        raise InputError(f"The cell of {employee} on {timeline.date(day)} has {fault}")
