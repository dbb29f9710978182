"""What the timeline in static/within_day draws besides the cells. Times are on the timeline."""

from itertools import groupby
from typing import Any

import numpy as np

from planning.board import Board
from solvers.engine.kinds.within_day.agenda import agenda_of
from solvers.engine.kinds.within_day.records import LONGEST_SHIFT
from solvers.engine.kinds.within_day.rules import Breaks
from solvers.engine.records import MINUTES_PER_DAY, minute_of_day
from solvers.engine.slots import count_people, slots_of
from solvers.engine.timeline import DAYS_TOUCHED, Timeline

Json = dict[str, Any]


def day_plan_json(board: Board) -> Json:
    return board.remember(day_plan_json, lambda: _plan(board))


def _plan(board: Board) -> Json:
    timeline = board.timeline
    agenda, scenario = agenda_of(timeline), timeline.scenario
    days = range(timeline.days + DAYS_TOUCHED + 1)
    breaks = [(rule.minutes, rule.paid) for rule in scenario.rules if isinstance(rule, Breaks)]
    return {
        "slot": scenario.slot_minutes,
        "midnights": [timeline.instant(day) for day in days],
        "clockChanges": _clock_changes(timeline, days),
        "types": {shift.code: _shift_type(timeline, shift.code) for shift in scenario.shift_types},
        "activities": _activities(board),
        "breaks": list(dict.fromkeys(breaks)) or [(30, False)],
        "pool": [person.index for id_, person in agenda.people.items() if id_ in agenda.pool],
        "tasks": [
            {
                "id": task.id,
                "name": task.name,
                "day": day,
                "start": start,
                "end": end,
                "minutes": minutes,
                "people": task.people,
                "skills": task.skills,
                "qualified": task.qualified,
            }
            for task, day, start, end, minutes in agenda.tasks.values()
        ],
    }


def _clock_changes(timeline: Timeline, days: range) -> list[tuple[int, int]]:
    """From when, and by how many minutes, the clock is ahead of the timeline."""
    changes: list[tuple[int, int]] = []
    for day in days:
        first, stop = timeline.instant(day), timeline.instant(day + 1)
        if stop - first != MINUTES_PER_DAY:
            offset = timeline.moment(first - 1).utcoffset()
            changed = (
                t for t in range(first, stop + 1) if timeline.moment(t).utcoffset() != offset
            )
            changes.append((next(changed, stop), (day + 1) * MINUTES_PER_DAY - stop))
    return changes


def _shift_type(timeline: Timeline, code: str) -> Json:
    """In minutes on the clock from the day's start."""
    shift, window = timeline.shift_types[code], agenda_of(timeline).windows.get(code)
    start, end = minute_of_day(shift.start), minute_of_day(shift.start) + shift.minutes
    bounds = (start, start, end, end, 1, LONGEST_SHIFT)  # A change of the clock alters its length.
    if window:
        bounds = (*window.on_the_clock, window.shortest, window.longest)
    return {"start": start, "end": end, "bounds": bounds, "archived": shift.archived}


def _activities(board: Board) -> list[Json]:
    """Each with stretches of [start, end, people wanted, people from before the period]."""
    timeline = board.timeline
    asked = {line.skill for line in timeline.scenario.time_demand}
    if not asked:
        return []
    slots = slots_of(timeline)
    carried = count_people(timeline, (person.outside for person in timeline.people))
    activities = []
    for number, skill in enumerate(timeline.scenario.skills):
        stretches, reached = [], 0
        for level, same in groupby(
            np.stack([slots.preferred[number], carried[number]], 1).tolist()
        ):
            start, reached = reached, reached + slots.minutes * len(list(same))
            stretches += [(start, reached, *level)] * any(level)
        if skill in asked:
            pk = board.keys.ids["skill"].get(skill)
            activities.append({"id": pk, "name": skill, "demand": stretches})
    return activities
