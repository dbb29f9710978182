from datetime import date, timedelta
from functools import cached_property

from solvers.engine.cell import Assignment
from solvers.engine.kinds import KindName
from solvers.engine.kinds.duties.records import Duty
from solvers.engine.kinds.patterns.records import PatternPlan
from solvers.engine.kinds.rota.records import Rota
from solvers.engine.kinds.within_day.records import DayPlan
from solvers.engine.records import (
    Absence,
    Contract,
    Demand,
    Employee,
    Holiday,
    Record,
    Request,
    ShiftType,
    Supplement,
    TimeDemand,
)
from solvers.engine.rules import AnyRule
from solvers.engine.timeline import Timeline
from solvers.engine.validation import validate


class Scenario(Record, frozen=True, kw_only=True, dict=True):
    """Everything that is known about one unit for one period. Building it validates it.

    Demand, requests and absences may be dated outside the period.
    """

    start: date
    days: int
    shift_types: tuple[ShiftType, ...]
    employees: tuple[Employee, ...]
    name: str = ""
    kind: KindName = "shifts"
    time_zone: str = "UTC"
    first_weekday: int = 0  # of a calendar week; 0 is Monday
    country: str = ""  # whose public holidays apply: "NL", or with a region "DE-BY"
    holidays: tuple[Holiday, ...] = ()  # besides the country's
    skills: tuple[str, ...] = ()
    archived_skills: tuple[str, ...] = ()  # those no longer offered; has no effect on scores
    contracts: tuple[Contract, ...] = ()
    supplements: tuple[Supplement, ...] = ()
    demand: tuple[Demand, ...] = ()
    time_demand: tuple[TimeDemand, ...] = ()
    slot_minutes: int = 60  # in which the time demand is counted
    requests: tuple[Request, ...] = ()
    absences: tuple[Absence, ...] = ()
    rules: tuple[AnyRule, ...] = ()
    locks: tuple[Assignment, ...] = ()  # in the period
    history: tuple[Assignment, ...] = ()  # before it; a day that is not listed is unknown
    future: tuple[Assignment, ...] = ()  # fixed days after it, likewise
    earlier: tuple[Assignment, ...] = ()  # the roster that the rule on changes compares with
    rota: Rota | None = None  # this and the next three: each for its own kind of planning
    patterns: PatternPlan | None = None
    duties: tuple[Duty, ...] = ()
    within_day: DayPlan | None = None

    def __post_init__(self) -> None:
        validate(self)

    @property
    def end(self) -> date:
        """The last day of the period."""
        return self.start + timedelta(self.days - 1)

    @property
    def dates(self) -> list[date]:
        return [self.start + timedelta(day) for day in range(self.days)]

    @property
    def staff(self) -> list[Employee]:
        """The employees who have a row."""
        return [employee for employee in self.employees if not employee.archived]

    @cached_property
    def timeline(self) -> Timeline:
        return Timeline(self)
