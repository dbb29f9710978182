"""What a scenario that is planned within the day has besides the common records."""

from datetime import date, datetime, time, timedelta

from solvers.engine.cell import LATEST_END, Segment
from solvers.engine.errors import InputError
from solvers.engine.limits import FIRST_YEAR, LAST_YEAR
from solvers.engine.records import MINUTES_PER_DAY, Record, check_clock_time, check_range

MAX_TASKS = 20_000
MAX_TASK_PEOPLE = 50
MAX_TASK_PARTS = 10
MAX_TASK_DAYS = 31  # from a task's earliest start to its latest end
LONGEST_SHIFT = 2 * MINUTES_PER_DAY


def _check_moment(what: str, moment: datetime | None) -> None:
    if moment is not None:
        check_clock_time(what, moment.timetz())
        if not FIRST_YEAR <= moment.year <= LAST_YEAR:
            raise InputError(f"{what} must lie between {FIRST_YEAR} and {LAST_YEAR}")


class Task(Record, frozen=True, kw_only=True):
    """Work from `start` to `end` on the unit's clock, or for `minutes` at any time between them.

    All of its people do all of it, at the same times.
    """

    id: str
    start: datetime
    end: datetime
    name: str = ""
    minutes: int | None = None
    skills: tuple[str, ...] = ()  # each of its people needs all of these
    people: int = 1
    parts: int = 1  # into how many it may be split
    shortest_part: int = 1  # in minutes
    assigned: tuple[str, ...] = ()  # employees who must do it
    qualified: tuple[str, ...] | None = None  # if given, nobody else may
    in_workload: bool = True  # whether it counts towards a person's target

    def __post_init__(self) -> None:
        if not self.id.strip() or self.id != self.id.strip():
            raise InputError("A task needs an id, without spaces around it")
        what = f"task {self.id}"
        _check_moment(f"The start of {what}", self.start)
        _check_moment(f"The end of {what}", self.end)
        if not self.start < self.end <= self.start + timedelta(MAX_TASK_DAYS):
            raise InputError(
                f"The end of {what} must be after its start, by at most {MAX_TASK_DAYS} days"
            )
        window = (self.end - self.start) // timedelta(minutes=1)
        check_range(f"The minutes of {what}", self.minutes, 1, window)
        check_range(f"The number of people for {what}", self.people, 1, MAX_TASK_PEOPLE)
        check_range(f"The number of parts of {what}", self.parts, 1, MAX_TASK_PARTS)
        check_range(f"The shortest part of {what}", self.shortest_part, 1, self.minutes or window)
        if len(set(self.assigned)) < len(self.assigned):
            raise InputError(f"Task {self.id} is assigned to the same person twice")
        if len(self.assigned) > self.people:
            raise InputError(f"Task {self.id} is assigned to more people than it needs")

    @property
    def label(self) -> str:
        return f"{self.name} ({self.id})" if self.name else f"task {self.id}"


class ShiftWindow(Record, frozen=True, kw_only=True):
    """The times that a shift type may be given. A type without a window keeps its own times.

    An end is the first such time after the earliest start, and the latest is not before the
    earliest.
    """

    shift: str
    earliest_start: time
    latest_start: time
    shortest: int  # in minutes, breaks included
    longest: int
    earliest_end: time | None = None
    latest_end: time | None = None

    def __post_init__(self) -> None:
        for clock in (self.earliest_start, self.latest_start, self.earliest_end, self.latest_end):
            check_clock_time(f"Each time in the window of {self.shift}", clock)
        if self.latest_start < self.earliest_start:
            raise InputError(
                f"The latest start of {self.shift} must not be before its earliest; "
                "a start after midnight needs a shift type of its own"
            )
        check_range(f"The minutes of the shortest {self.shift}", self.shortest, 1, LONGEST_SHIFT)
        what = f"The minutes of the longest {self.shift}"
        check_range(what, self.longest, self.shortest, LONGEST_SHIFT)
        first_start, last_start, first_end, last_end = self.on_the_clock
        if first_start + self.shortest > last_end or last_start + self.longest < first_end:
            raise InputError(f"No {self.shift} shift fits its starts, ends and lengths together")

    @property
    def on_the_clock(self) -> tuple[int, int, int, int]:
        """The earliest and latest start and end, in minutes on the clock from the day's start."""

        def next_time(clock: time, since: int) -> int:
            return since + (clock.hour * 60 + clock.minute - since) % MINUTES_PER_DAY

        first_start = next_time(self.earliest_start, 0)
        first_end = first_start + 1
        if self.earliest_end is not None:
            first_end = next_time(self.earliest_end, first_end)
        last_end = LATEST_END if self.latest_end is None else next_time(self.latest_end, first_end)
        return first_start, next_time(self.latest_start, 0), first_end, last_end


class TaskTarget(Record, frozen=True, kw_only=True):
    """How much of a person's week should go to tasks."""

    employee: str
    weekly_hours: float

    def __post_init__(self) -> None:
        check_range(f"The weekly task hours of {self.employee}", self.weekly_hours, 0, 168)


class Pin(Record, frozen=True, kw_only=True):
    """A lock on less than a cell: on its shift's type and times, on some segments, or on both."""

    employee: str
    day: date
    shift: str | None = None
    start: int | None = None  # as in a cell
    end: int | None = None
    segments: tuple[Segment, ...] = ()  # tasks and breaks

    def __post_init__(self) -> None:
        what = f"The pin of {self.employee} on {self.day}"
        if len({self.shift is None, self.start is None, self.end is None}) > 1:
            raise InputError(f"{what} needs a shift, a start and an end, or none of them")
        check_range(f"{what}: its start", self.start, 0, LATEST_END)
        check_range(f"{what}: its end", self.end, (self.start or 0) + 1, LATEST_END)
        if any(segment.activity is not None for segment in self.segments):
            raise InputError(f"{what} can hold tasks and breaks, but no activity")


class DayPlan(Record, frozen=True, kw_only=True):
    windows: tuple[ShiftWindow, ...] = ()
    tasks: tuple[Task, ...] = ()  # those of days outside the period are ignored
    targets: tuple[TaskTarget, ...] = ()
    pool: tuple[str, ...] = ()  # employees who are taken on only if they are needed
    pins: tuple[Pin, ...] = ()
    # If given, a task belongs to the working day that has begun, and to that day's shifts only.
    day_starts: time | None = None
    opens: datetime | None = None  # no shift starts before this
    closes: datetime | None = None  # or ends after this

    def __post_init__(self) -> None:
        check_range("The number of tasks", len(self.tasks), 0, MAX_TASKS)
        check_clock_time("The start of the working day", self.day_starts)
        _check_moment("The opening", self.opens)
        _check_moment("The closing", self.closes)
        if self.opens and self.closes and self.closes <= self.opens:
            raise InputError("The closing must be after the opening")
