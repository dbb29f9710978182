"""What one person does on one day."""

from datetime import date
from typing import Self

from solvers.engine.errors import InputError
from solvers.engine.records import MINUTES_PER_DAY, Record, check_range

LATEST_END = 3 * MINUTES_PER_DAY
BREAK = "break"


class Segment(Record, frozen=True, kw_only=True):
    """A stretch of a shift: an activity (a skill), a task, or a break if it is neither.

    Times are real minutes since the midnight that begins the cell's day.
    """

    start: int
    end: int
    activity: str | None = None
    task: str | None = None
    paid: bool = True  # only a break can be unpaid

    def __post_init__(self) -> None:
        check_range("The start of a segment", self.start, 0, LATEST_END)
        check_range("The end of a segment", self.end, self.start + 1, LATEST_END)
        if self.activity is not None and self.task is not None:
            raise InputError("A segment is an activity or a task, not both")
        if not self.paid and not self.is_break:
            raise InputError("Only a break can be unpaid")

    def __str__(self) -> str:
        return self.activity or self.task or BREAK

    @property
    def is_break(self) -> bool:
        return self.activity is None and self.task is None


class Cell(Record, frozen=True, kw_only=True):
    """A shift and the skill it is worked in, or a day off if there is no shift.

    Its times are those of its duty, or else its own, or else its shift type's.
    """

    shift: str | None = None
    skill: str | None = None
    duty: str | None = None  # the id of one of that day's duties, whose kind is the shift
    start: int | None = None  # as in a segment
    end: int | None = None
    segments: tuple[Segment, ...] = ()  # inside its own times; an overlap is a breach

    def __post_init__(self) -> None:
        if self.shift is None and (self.skill is not None or self.has_detail):
            raise InputError("A day off cannot have a skill, a duty or times")
        if self.start is None and self.end is None and not self.segments:
            return
        if self.start is None or self.end is None or self.duty is not None:
            raise InputError("A shift with times of its own needs a start, an end and no duty")
        check_range("The start of a shift", self.start, 0, LATEST_END)
        check_range("The end of a shift", self.end, self.start + 1, LATEST_END)
        starts = [self.start, *(segment.start for segment in self.segments)]
        if starts != sorted(starts) or any(segment.end > self.end for segment in self.segments):
            raise InputError("A shift's segments must lie inside it, in the order of their starts")

    def __str__(self) -> str:
        return self.duty or (f"{self.shift}:{self.skill}" if self.skill else self.shift or "")

    @property
    def has_detail(self) -> bool:
        """Whether there is more to it than a shift and a skill."""
        return self.duty is not None or self.start is not None or self.end is not None

    @property
    def plain(self) -> "Cell":
        return Cell(shift=self.shift, skill=self.skill) if self.has_detail else self


OFF = Cell()


class Assignment(Record, frozen=True, kw_only=True):
    """A cell, with whose it is and when."""

    employee: str
    day: date
    shift: str | None = None
    skill: str | None = None
    duty: str | None = None
    start: int | None = None
    end: int | None = None
    segments: tuple[Segment, ...] = ()

    def __post_init__(self) -> None:
        is_plain = self.duty is self.start is self.end is None and not self.segments
        if is_plain and (self.shift is not None or self.skill is None):
            return  # as nearly all of a long history are
        try:
            _ = self.cell
        except InputError as error:
            raise InputError(f"{self.employee} on {self.day}: {error}") from None

    @classmethod
    def of(cls, employee: str, day: date, cell: Cell) -> Self:
        return cls(
            employee=employee,
            day=day,
            shift=cell.shift,
            skill=cell.skill,
            duty=cell.duty,
            start=cell.start,
            end=cell.end,
            segments=cell.segments,
        )

    @property
    def cell(self) -> Cell:
        return Cell(
            shift=self.shift,
            skill=self.skill,
            duty=self.duty,
            start=self.start,
            end=self.end,
            segments=self.segments,
        )
