"""What static/patterns/roster.js shows."""

from dataclasses import replace
from typing import Any

from planning.board import Board
from solvers.engine.kinds.patterns.library import Change, Reading, library_of
from solvers.engine.kinds.patterns.outcome import unmet_hours, unmet_hours_before, usual_skill
from solvers.engine.kinds.patterns.rules import ChangeCap
from solvers.engine.roster_view import RosterView
from solvers.engine.timeline import Person


def readings_of(board: Board) -> list[tuple[Person, Reading | None]]:
    """In the order of the rows."""
    library, found = library_of(board.timeline), []
    for person in board.timeline.people:
        id_ = person.employee.id
        with_locks = replace(person, locks=board.state.rows[id_].locks)
        shifts = [cell.shift for cell in board.schedule.rows[id_]]
        found.append((person, library.read(with_locks, shifts)))
    return found


def patterns_json(board: Board) -> dict[str, Any]:
    timeline = board.timeline
    people = RosterView(timeline, board.schedule).on_activity
    hours = unmet_hours(timeline, 0), unmet_hours_before(timeline), unmet_hours(timeline, people)
    return {
        **board.remember(patterns_json, lambda: _records(board)),
        "hours": [row for row in zip(timeline.scenario.skills, *hours, strict=True) if row[1]],
        "readings": [reading and _reading(reading) for _, reading in readings_of(board)],
    }


def _reading(reading: Reading) -> dict[str, Any]:
    return {
        "pattern": reading.pattern,
        "week": reading.start_week,
        "departures": len(reading.departures),
        "exceptions": len(reading.exceptions),
        "newPattern": Change.PATTERN in reading.changes,
        "newWeek": Change.START_WEEK in reading.changes,
    }


def _records(board: Board) -> dict[str, Any]:
    timeline = board.timeline
    library, pks = library_of(timeline), dict(board.roster.unit.patterns.values_list("name", "pk"))
    names = {person.employee.id: person.name for person in timeline.people}
    return {
        "library": [
            {
                "name": pattern.name,
                "id": pks.get(pattern.name),
                "days": [code for week in pattern.weeks for code in week],
                "firstDay": (timeline.weekday(0) - pattern.first_weekday) % 7,
            }
            for pattern in library.patterns
        ],
        "terms": [
            {
                "pattern": (terms := library.terms(person)).pattern,
                "week": terms.start_week,
                "accepts": terms.accepts,
                "prefers": terms.prefers,
                "skill": usual_skill(timeline, person),
                "lockedPattern": terms.locked_pattern,
                "lockedWeek": terms.locked_start_week,
            }
            for person in timeline.people
        ],
        "caps": [r.sentence(names) for r in timeline.scenario.rules if isinstance(r, ChangeCap)],
    }
