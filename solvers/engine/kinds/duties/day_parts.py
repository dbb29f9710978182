"""Morning, noon, evening and night, so that a preset can speak of kinds without naming codes."""

from datetime import time
from typing import Literal, get_args

from solvers.engine.records import ShiftType
from solvers.engine.timeline import Timeline

DayPart = Literal["morning", "noon", "evening", "night"]
DAY_PARTS: tuple[DayPart, ...] = get_args(DayPart)
BEGINNINGS = (time(3), time(9), time(13), time(16))


def part_at(start: time) -> DayPart:
    return DAY_PARTS[sum(start >= begins for begins in BEGINNINGS) - 1]


def part_of(shift: ShiftType) -> DayPart:
    """The part that a shift type is named after, or else the one in which it starts."""
    names = shift.code.casefold(), shift.name.strip().casefold()
    return next((part for part in DAY_PARTS if part in names), part_at(shift.start))


def codes_in(timeline: Timeline, *parts: DayPart) -> tuple[str, ...]:
    return tuple(code for code, shift in timeline.shift_types.items() if part_of(shift) in parts)
