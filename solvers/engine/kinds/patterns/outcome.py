"""A roster beside the one that would be worked if nobody changed."""

from collections.abc import Iterable

import numpy as np

from solvers.engine.cell import OFF, Cell
from solvers.engine.kinds.patterns.library import Change, Reading, library_of
from solvers.engine.roster_view import RosterView
from solvers.engine.scenario import Scenario
from solvers.engine.schedule import Schedule
from solvers.engine.slots import Counts, slots_of
from solvers.engine.timeline import Person, Timeline


def usual_skill(timeline: Timeline, person: Person) -> str | None:
    """The one preferred most, or else the person's first, or else the unit's."""
    prefers = library_of(timeline).terms(person).prefers
    return next(iter(prefers or person.employee.skills or timeline.scenario.skills), None)


def _current_row(timeline: Timeline, person: Person) -> tuple[Cell, ...]:
    library, skill = library_of(timeline), usual_skill(timeline, person)
    terms = library.terms(person)
    if terms.pattern is None:
        return (OFF,) * timeline.days
    cells = [Cell(shift=code, skill=skill) if code else OFF for code in library.codes]
    shifts = library.lines[library.line(terms.pattern, terms.start_week)].tolist()
    return tuple(OFF if person.is_away(day) else cells[shift] for day, shift in enumerate(shifts))


def unchanged_schedule(scenario: Scenario) -> Schedule:
    """Everyone carries on with their current pattern in their usual skill, whatever is locked."""
    timeline = scenario.timeline
    rows = {person.employee.id: _current_row(timeline, person) for person in timeline.people}
    return Schedule(start=scenario.start, rows=rows)


def unmet_hours(timeline: Timeline, people: Counts | int) -> list[float]:
    """By skill, in the scenario's order. With no people, that is all of the demand."""
    slots = slots_of(timeline)
    short = np.maximum(slots.preferred - people, 0).sum(axis=1)
    return [round(count * slots.minutes / 60, 2) for count in short.tolist()]


def unmet_hours_before(timeline: Timeline) -> list[float]:
    def work_out() -> list[float]:
        roster = RosterView(timeline, unchanged_schedule(timeline.scenario))
        return unmet_hours(timeline, roster.on_activity)

    return timeline.remember(unmet_hours_before, work_out)


def count_changes(readings: Iterable[Reading | None], change: Change) -> int:
    return sum(change in reading.changes for reading in readings if reading)
