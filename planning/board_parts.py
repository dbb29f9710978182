"""The parts of a board's JSON document."""

from typing import Any

from planning.board import Board, CoverLine
from planning.log import shift_text, when_text
from planning.models import RosterRun
from solvers.engine import Cell
from solvers.engine.finding import Finding
from solvers.engine.gap import gap_text
from solvers.engine.records import Absence, Request
from solvers.engine.timeline import Person, Timeline
from solvers.engine.wording import MONTHS, WEEKDAYS, duration_text
from solvers.models import Run

Json = dict[str, Any]


def run_json(link: RosterRun | None) -> Json | None:
    if link is None:
        return None
    run = link.run
    return {
        "id": run.pk,
        "state": run.state,
        "label": "Stopping" if run.is_active and run.stop_requested else run.get_state_display(),
        "active": run.is_active,
        "message": run.message,
        "seconds": run.seconds,
        "progress": run.progress,
        "penalty": run.penalty,
        "legal": run.legal,
        "gap": _gap(run),
        "trace": run.trace if run.is_active else [],
        "version": run.best_version,
        "proposes": link.is_proposal,
        "discarded": link.discarded,
        "plain": bool(link.fingerprint),
    }


def _gap(run: Run) -> str:
    if run.legal and run.penalty is not None and run.bound is not None:
        return gap_text(run.penalty, run.bound)
    return ""


def proposal_json(board: Board) -> Json | None:
    """The board's own score is that of the proposal; this is what it would replace."""
    if not (board.preview and board.run) or board.run.run.is_active:
        return None
    before = board.saved_evaluation
    return {
        "run": board.run.run_id,
        "label": board.run.label,
        "hard": before.hard,
        "penalty": before.penalty,
        "byRule": list(before.by_rule.items()),
    }


def day_json(board: Board, day: int) -> Json:
    timeline = board.timeline
    when, dated = timeline.date(day), board.roster.kind != "rota"
    return {
        "date": when,
        "label": when_text(board.roster, when),
        "number": when.day if dated else None,
        "weekday": WEEKDAYS[when.weekday()][: 2 if dated else 3],
        "month": f"{MONTHS[when.month - 1]} {when.year}" if dated else "",
        "weekend": when.weekday() >= 5,
        "holiday": timeline.holiday(day) if dated else None,
        "startsWeek": when.weekday() == timeline.scenario.first_weekday,
    }


def choice_json(board: Board, cell: Cell, tints: dict[str, str]) -> Json:
    timeline = board.timeline
    choice: Json = {
        "code": cell.shift,
        "skill": cell.skill,
        "shiftId": board.keys.ids["shift"].get(cell.shift or ""),
        "skillId": board.keys.ids["skill"].get(cell.skill or ""),
        "offered": cell in timeline.choices,
        "name": "Day off",
    }
    if cell.shift:
        shift = timeline.shift_types[cell.shift]
        choice["name"] = board.line_label(cell.shift, cell.skill)
        choice["shiftName"] = shift.label
        choice["times"] = f"{shift.start:%H:%M} to {shift.end:%H:%M}"
        choice["minutes"] = shift.minutes - shift.unpaid_minutes
        choice["colour"] = tints[cell.shift]
    return choice


def person_json(
    board: Board,
    person: Person,
    choices: dict[tuple[str | None, str | None], int],
    notes: dict[int, str],
    is_proposal: bool,
) -> Json:
    """Dictionaries are by day."""
    employee, period = person.employee, board.timeline.period
    cells, saved = board.schedule.rows[employee.id], board.state.rows[employee.id]
    workload = board.evaluation.workload[employee.id]
    away = {day: "Not employed" for day in period if day not in person.employed}
    away |= {day: _absence(item) for day, item in person.absences.items() if day in period}
    replaced = enumerate(saved.cells) if is_proposal else ()
    return {
        "id": board.keys.ids["employee"].get(employee.id),
        "code": employee.id,
        "name": person.name,
        "team": employee.team,
        "contract": employee.contract,
        "skills": employee.skills,
        "substituteSkills": employee.substitute_skills,
        "shifts": workload.shifts,
        "workedMinutes": workload.worked_minutes,
        "leaveMinutes": workload.leave_minutes,
        "contractMinutes": workload.contract_minutes,
        "cells": [choices[cell.shift, cell.skill] for cell in cells],
        "details": {day: _detail(board, day, it) for day, it in enumerate(cells) if it.has_detail},
        "locks": sorted(saved.locks),
        "pins": saved.pins,
        "notes": notes,
        "was": {day: shift_text(cell) for day, cell in replaced if cell != cells[day]},
        "breachedDays": board.breached_days.get(employee.id),
        "away": away,
        "requests": {
            day: [_request(request) for request in requests]
            for day, requests in person.requests.items()
            if day in period
        },
    }


def _detail(board: Board, day: int, cell: Cell) -> tuple[Any, str, str, int]:
    """As stored, the start and the end on the clock, and the minutes worked."""
    timeline = board.timeline
    work = timeline.work(day, cell)
    start, end = (
        timeline.remember(("clock", at), lambda at=at: f"{timeline.moment(at):%H:%M}")  # type: ignore[misc]
        for at in (work.start, work.end)
    )
    # An approved revision may name activities that have been renamed or deleted since.
    known = all(it.activity in (None, *board.keys.ids["skill"]) for it in cell.segments)
    plain = Cell(shift=cell.shift, duty=cell.duty, start=cell.start, end=cell.end)
    stored = board.keys.store_detail(cell if known else plain)
    return stored, start, end, work.minutes


def _absence(absence: Absence) -> str:
    text = f"Absent: {absence.reason}" if absence.reason else "Absent"
    return f"{text} ({duration_text(absence.paid_minutes)} paid)" if absence.paid_minutes else text


def _request(request: Request) -> Json:
    return {"on": request.on, "code": request.shift, "hard": request.hard}


def asks_for_shifts(board: Board) -> bool:
    """Whether people per shift are all the demand that its kind of planning has."""
    return board.roster.kind in ("shifts", "rota")


def line_json(board: Board, line: CoverLine, tints: dict[str, str]) -> Json:
    shift, skill = line
    return {
        "code": shift,
        "skill": skill,
        "name": board.line_label(shift, skill),
        "colour": tints[shift],
        "asked": asks_for_shifts(board) or any(it.preferred for it in board.cover[line].values()),
        "cover": {
            day: (cover.assigned, cover.preferred, cover.minimum, cover.maximum)
            for day, cover in board.cover[line].items()
        },
    }


def finding_json(
    timeline: Timeline,
    found: Finding,
    rows: dict[str, int],
    lines: dict[CoverLine, int],
    group: str,
) -> Json:
    cells = [(rows[employee], timeline.day(day)) for employee, day in found.cells]
    return ({"cells": cells} if cells else {}) | {
        "group": group,
        "rule": found.rule,
        "kind": found.kind,
        "message": found.message,
        "hard": found.hard,
        "penalty": found.penalty,
        "byLocks": found.by_locks,
        "rows": [rows[employee] for employee in found.employees],
        "days": [timeline.day(day) for day in found.days],
        "line": lines.get((found.shift, found.skill)) if found.shift else None,
        "skill": found.skill,
    }
