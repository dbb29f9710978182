"""The two ways in which the catalogue's rules see a rota.

The frame is one week with a person in each row, for the rules on cover, pay and single cells. The
loop is one person who goes round the cycle several times, for the rules on what follows what.
"""

from datetime import date
from functools import cached_property

from msgspec.structs import replace

from solvers.engine import rules
from solvers.engine.kinds.rota.counts import working_weeks
from solvers.engine.kinds.rota.records import WEEK
from solvers.engine.records import Absence, Employee
from solvers.engine.roster_view import Row
from solvers.engine.rules.base import RowRule
from solvers.engine.rules.cells import ShiftRule
from solvers.engine.scenario import Scenario
from solvers.engine.schedule import Schedule
from solvers.engine.timeline import Person, Timeline

LONGEST_SEQUENCE = 63  # days, in whole weeks
SLACK = 28  # days that a rule may look beyond a run


def week_rows(weeks: int) -> tuple[Employee, ...]:
    return tuple(Employee(id=str(week), name=f"Week {week}") for week in range(1, weeks + 1))


def _spans_days(rule: rules.Rule) -> bool:
    if isinstance(rule, ShiftRule):
        return isinstance(rule, rules.WholeDaysOff)
    return isinstance(rule, RowRule) and not isinstance(rule, rules.Changes)


def frame_of(scenario: Scenario) -> Scenario:
    """Without holidays, clock changes and the rules that need the loop."""
    return scenario.timeline.remember(
        "frame",
        lambda: replace(
            scenario,
            time_zone="UTC",
            country="",
            holidays=(),
            employees=tuple(replace(week, name=f"Week {week.id}") for week in scenario.employees),
            rules=tuple(rule for rule in scenario.rules if not _spans_days(rule)),
        ),
    )


def loop_rules(scenario: Scenario) -> list[RowRule]:
    anyone = scenario.timeline.people[:1]
    return [
        rule
        for rule in scenario.rules
        if isinstance(rule, RowRule) and _spans_days(rule) and any(map(rule.covers_person, anyone))
    ]


class Loop(Timeline):
    """A breach counts in the `lap` in which it ends. The days before it hold any run's start.

    The weeks of leave are absences without pay.
    """

    def __init__(self, frame: Scenario, before: int, after: int) -> None:
        super().__init__(frame)
        self.cycle = len(frame.staff) * WEEK
        self.lap = range(before, before + self.cycle)
        self.days = self.lap.stop + after
        self.period = range(self.days)
        self._rows = frame.timeline.people
        self._first_leave_day = working_weeks(frame) * WEEK

    @classmethod
    def around(cls, frame: Scenario, after: int | None = None) -> "Loop":
        reach = max(len(frame.staff) * WEEK + SLACK, LONGEST_SEQUENCE)
        after = reach if after is None else after
        return frame.timeline.remember(("loop", after), lambda: cls(frame, reach, after))

    def cell_of(self, day: int) -> int:
        """The day's place in the cycle."""
        return (day - self.lap.start) % self.cycle

    def is_leave(self, day: int) -> bool:
        return self.cell_of(day) >= self._first_leave_day

    def place_of(self, day: int) -> tuple[str, date]:
        """The day's row and column in the frame."""
        week, weekday = divmod(self.cell_of(day), WEEK)
        return self._rows[week].employee.id, self.date(weekday)

    @cached_property
    def people(self) -> list[Person]:
        person = self._person(0, replace(self._rows[0].employee, name="The rota"))
        for day in self.period:
            week, weekday = divmod(self.cell_of(day), WEEK)
            if weekday in self._rows[week].locks:
                person.locks[day] = self._rows[week].locks[weekday]
            if self.is_leave(day):
                person.absences[day] = Absence(employee=person.employee.id, day=self.date(day))
        return [person]

    def row(self, schedule: Schedule) -> Row:
        cells = [cell for week in self._rows for cell in schedule.rows[week.employee.id]]
        return Row(self, self.people[0], tuple(cells[self.cell_of(day)] for day in self.period))
