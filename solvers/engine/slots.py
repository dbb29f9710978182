"""The time demand, and the people who meet it, slot by slot.

Slot n begins n slot lengths after the midnight that begins the period, in real minutes.
"""

from collections.abc import Iterable, Iterator, Mapping
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from solvers.engine.cell import Cell
from solvers.engine.records import minute_of_day, minutes_between
from solvers.engine.timeline import DAYS_TOUCHED, Timeline

Counts = NDArray[np.int32]  # [skill, slot], with the skills in the scenario's order
NO_MAXIMUM = 2**30


class Slots(NamedTuple):
    """They reach to the end of the period, or of the last day's demand if that is later."""

    minutes: int
    days: NDArray[np.int32]  # [slot]: the day on which it begins
    minimum: Counts
    preferred: Counts
    maximum: Counts


def slots_of(timeline: Timeline) -> Slots:
    return timeline.remember(Slots, lambda: _lay_out(timeline))


def _lay_out(timeline: Timeline) -> Slots:
    """A slot takes the demand that holds when it begins."""
    scenario, length = timeline.scenario, timeline.scenario.slot_minutes

    def slot(day: int, minute: int = 0) -> int:
        return max(0, -(-timeline.instant(day, minute) // length))

    skills = {skill: index for index, skill in enumerate(scenario.skills)}
    days = range(-1, timeline.days)  # The eve's demand can run past midnight.
    levels = np.zeros((3, len(skills), slot(timeline.days + 1)), np.int32)
    levels[2] = NO_MAXIMUM
    count = slot(timeline.days)
    for line in sorted(scenario.time_demand, key=lambda line: line.day is not None):
        if line.day is not None:
            chosen = [day] if (day := timeline.day(line.day)) in days else []
        else:
            chosen = list(days[((line.weekday or 0) - timeline.weekday(-1)) % 7 :: 7])
        first = minute_of_day(line.start)
        last = first + minutes_between(line.start, line.end)
        most = NO_MAXIMUM if line.maximum is None else line.maximum
        for day in chosen:
            start, stop = slot(day, first), slot(day, last)
            levels[:, skills[line.skill], start:stop] = [[line.minimum], [line.preferred], [most]]
            count = max(count, stop)
    midnights = [slot(day) for day in range(1, timeline.days + 2)]
    slot_days = np.searchsorted(midnights, np.arange(count), side="right").astype(np.int32)
    return Slots(length, slot_days, *np.ascontiguousarray(levels[:, :, :count]))


def covered(timeline: Timeline, day: int, cell: Cell) -> Iterator[tuple[str, int, int]]:
    """The skill, first slot and stop of each stretch that a cell covers: whole slots only.

    Without segments, a shift covers its skill from start to end.
    """
    if cell.segments:
        midnight = timeline.instant(day)
        parts = [(p.activity, midnight + p.start, midnight + p.end) for p in cell.segments]
    else:
        parts = [(cell.skill, *timeline.work(day, cell)[2:4])] if cell.skill else []
    length = timeline.scenario.slot_minutes
    for skill, start, end in parts:
        if skill is not None and (first := max(0, -(-start // length))) < end // length:
            yield skill, first, end // length


def count_people(timeline: Timeline, rows: Iterable[Mapping[int, Cell]]) -> Counts:
    """`rows` holds cells by day. Those just outside the period count where they reach into it."""
    skills = {skill: index for index, skill in enumerate(timeline.scenario.skills)}
    counts = np.zeros_like(slots_of(timeline).preferred)
    for cells in rows:
        for day in range(1 - DAYS_TOUCHED, timeline.days + 1):
            if (cell := cells.get(day)) and cell.shift:
                for skill, first, stop in covered(timeline, day, cell):
                    counts[skills[skill], first:stop] += 1
    return counts
