"""The immutable records that a scenario is made of. Each checks its own fields when built."""

import re
from datetime import date, time

import msgspec

from solvers.engine.errors import InputError
from solvers.engine.limits import MAX_EMPLOYEES, MAX_WEIGHT

MINUTES_PER_DAY = 24 * 60

# The steps of a sequence rule that are not shift codes.
ANY_SHIFT = "*"
DAY_OFF = "-"
ANYTHING = "?"


class Record(
    msgspec.Struct, frozen=True, kw_only=True, omit_defaults=True, forbid_unknown_fields=True
):
    pass


def check_range(what: str, value: float | None, low: float, high: float) -> None:
    if value is not None and not low <= value <= high:
        raise InputError(f"{what} must be between {low:,} and {high:,}, not {value}")


def check_shift_code(code: str) -> None:
    if not re.fullmatch(r"[^\s:|,]+", code) or code in (ANY_SHIFT, DAY_OFF, ANYTHING):
        raise InputError(
            f"{code!r} cannot be a shift code: use letters or digits, without spaces or : | ,"
        )


def check_clock_time(what: str, value: time | None) -> None:
    if value is not None and (value.second or value.microsecond or value.tzinfo):
        raise InputError(f"{what} must be a local time in whole minutes, not {value}")


def minute_of_day(clock: time) -> int:
    return clock.hour * 60 + clock.minute


def minutes_between(start: time, end: time) -> int:
    """Minutes on the clock face. An end at or before the start is on the next day."""
    return (minute_of_day(end) - minute_of_day(start)) % MINUTES_PER_DAY or MINUTES_PER_DAY


class ShiftType(Record, frozen=True, kw_only=True):
    """A shift belongs to the day on which it starts, and may end on the next."""

    code: str
    start: time
    end: time
    name: str = ""
    unpaid_minutes: int = 0
    skills: tuple[str, ...] = ()  # everyone on the shift needs all of these
    priority: bool = False  # a shortage on it weighs more
    colour: str = ""  # "#rrggbb", or empty to have one chosen
    archived: bool = False  # still scored where it stands, but never given out or asked for

    def __post_init__(self) -> None:
        check_shift_code(self.code)
        check_clock_time(f"The start of {self.code}", self.start)
        check_clock_time(f"The end of {self.code}", self.end)
        check_range(f"The unpaid minutes of {self.code}", self.unpaid_minutes, 0, self.minutes)
        if not re.fullmatch(r"(#[0-9a-fA-F]{6})?", self.colour):
            raise InputError(f"The colour of {self.code} must look like #1f77b4")

    @property
    def label(self) -> str:
        return self.name or self.code

    @property
    def minutes(self) -> int:
        """The length on a day without a clock change."""
        return minutes_between(self.start, self.end)


class Contract(Record, frozen=True, kw_only=True):
    name: str
    weekly_hours: float | None = None
    hourly_pay: float = 0
    archived: bool = False  # no longer offered; has no effect on scores

    def __post_init__(self) -> None:
        check_range(f"The weekly hours of {self.name}", self.weekly_hours, 0, 168)
        check_range(f"The hourly pay of {self.name}", self.hourly_pay, 0, MAX_WEIGHT)


class Employee(Record, frozen=True, kw_only=True):
    id: str  # unique in the unit; the `employee` column of a roster file
    name: str = ""
    contract: str | None = None
    weekly_hours: float | None = None  # replaces the contract's
    hourly_pay: float | None = None  # replaces the contract's
    skills: tuple[str, ...] = ()
    substitute_skills: tuple[str, ...] = ()  # can stand in with these
    team: str = ""
    joins: date | None = None  # first day
    leaves: date | None = None  # last day
    preferred_run: int | None = None  # shifts in a row
    preferred_days_off: int | None = None  # days off in a row
    archived: bool = False  # has no row; records that name this person are ignored

    def __post_init__(self) -> None:
        if not self.id.strip():
            raise InputError("An employee needs an id")
        check_range(f"The weekly hours of {self.label}", self.weekly_hours, 0, 168)
        check_range(f"The hourly pay of {self.label}", self.hourly_pay, 0, MAX_WEIGHT)
        check_range(f"The preferred run of {self.label}", self.preferred_run, 1, 31)
        check_range(f"The preferred days off of {self.label}", self.preferred_days_off, 1, 31)
        if self.joins and self.leaves and self.leaves < self.joins:
            raise InputError(f"{self.label} leaves on {self.leaves}, before joining")

    @property
    def label(self) -> str:
        return self.name or self.id


class Demand(Record, frozen=True, kw_only=True):
    """People wanted on a shift, either every `weekday` (0 is Monday) or on one `day`.

    A line for a day replaces the weekday's line for the same shift and skill. A line without a
    skill counts everyone on the shift; one with a skill counts those who work in that skill.
    """

    shift: str
    preferred: int
    skill: str | None = None
    weekday: int | None = None
    day: date | None = None
    minimum: int = 0
    maximum: int | None = None
    under_weight: float | None = None  # replaces the weight of the rules on too few people
    over_weight: float | None = None  # likewise, on too many

    def __post_init__(self) -> None:
        what = f"demand for {self.shift}"
        _check_demand(what, self)
        for weight in (self.under_weight, self.over_weight):
            check_range(f"A weight of the {what}", weight, 0, MAX_WEIGHT)


class TimeDemand(Record, frozen=True, kw_only=True):
    """People wanted on an activity, which is a skill, between two times of a `weekday` or a `day`.

    An end at or before the start is on the next day. A line for a day replaces the weekday's
    lines for as long as it lasts.
    """

    skill: str
    start: time
    end: time
    preferred: int
    weekday: int | None = None
    day: date | None = None
    minimum: int = 0
    maximum: int | None = None

    def __post_init__(self) -> None:
        what = f"demand for {self.skill} from {self.start:%H:%M}"
        check_clock_time(f"The start of the {what}", self.start)
        check_clock_time(f"The end of the {what}", self.end)
        _check_demand(what, self)


def _check_demand(what: str, line: Demand | TimeDemand) -> None:
    if (line.weekday is None) == (line.day is None):
        raise InputError(f"The {what} needs either a weekday or a day")
    check_range(f"The weekday of the {what}", line.weekday, 0, 6)
    check_range(f"The preferred {what}", line.preferred, 0, MAX_EMPLOYEES)
    check_range(f"The minimum {what}", line.minimum, 0, line.preferred)
    check_range(f"The maximum {what}", line.maximum, line.preferred, MAX_EMPLOYEES)


class Request(Record, frozen=True, kw_only=True):
    """A wish to work (`on`) or not to work a shift, or any shift if none is named."""

    employee: str
    day: date
    on: bool
    shift: str | None = None
    weight: float = 1
    hard: bool = False

    def __post_init__(self) -> None:
        check_range(f"The weight of a request of {self.employee}", self.weight, 0, MAX_WEIGHT)


class Absence(Record, frozen=True, kw_only=True):
    """A day on which no shift may start. With paid minutes it counts towards hours and shifts."""

    employee: str
    day: date
    paid_minutes: int = 0
    reason: str = ""

    def __post_init__(self) -> None:
        what = f"The paid minutes of an absence of {self.employee}"
        check_range(what, self.paid_minutes, 0, MINUTES_PER_DAY)


class Supplement(Record, frozen=True, kw_only=True):
    """Extra pay for time between `start` and `end` on the given days. Supplements add up.

    Each minute is judged on its own calendar day. No weekdays and no holidays means every day.
    """

    name: str
    percent: float
    start: time = time(0)
    end: time = time(0)
    weekdays: tuple[int, ...] = ()
    holidays: bool = False

    def __post_init__(self) -> None:
        check_range(f"The percentage of {self.name}", self.percent, 0, 1000)
        check_clock_time(f"The start of {self.name}", self.start)
        check_clock_time(f"The end of {self.name}", self.end)
        for weekday in self.weekdays:
            check_range(f"A weekday of {self.name}", weekday, 0, 6)


class Holiday(Record, frozen=True, kw_only=True):
    day: date
    name: str = ""
