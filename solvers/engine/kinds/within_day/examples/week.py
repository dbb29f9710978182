"""What the examples have in common: a week, and shift types that have windows."""

from collections.abc import Iterable
from datetime import date, time, timedelta
from typing import NamedTuple

from solvers.engine.kinds.within_day.records import ShiftWindow
from solvers.engine.records import ShiftType

SHORTEST_SHIFT = 4 * 60


class Flexible(NamedTuple):
    """A shift type that usually lasts 8 hours."""

    code: str
    name: str
    usual_hour: int
    earliest_start: time
    latest_start: time

    @property
    def shift_type(self) -> ShiftType:
        start, end = time(self.usual_hour), time((self.usual_hour + 8) % 24)
        return ShiftType(code=self.code, name=self.name, start=start, end=end)


def windows_of(
    shifts: Iterable[Flexible], longest: int, latest_end: time | None = None
) -> tuple[ShiftWindow, ...]:
    return tuple(
        ShiftWindow(
            shift=shift.code,
            earliest_start=shift.earliest_start,
            latest_start=shift.latest_start,
            shortest=SHORTEST_SHIFT,
            longest=longest,
            latest_end=latest_end,
        )
        for shift in shifts
    )


def week_from(start: date) -> tuple[list[date], list[date]]:
    """Its seven days, and those from Monday to Friday."""
    dates = [start + timedelta(day) for day in range(7)]
    return dates, [day for day in dates if day.weekday() < 5]
