"""A board as the data from which the browser draws the page.

People, days, choices and lines of cover are referred to by their position in their lists.
"""

from itertools import chain
from typing import Any

from planning.board import Board
from planning.colours import shift_tints
from planning.kinds import site_kind
from planning.models import RosterRun
from solvers.engine import Cell
from solvers.engine.gap import gap_text
from solvers.engine.records import Absence, Request
from solvers.engine.timeline import Person
from solvers.engine.wording import MONTHS, WEEKDAYS, day_text, duration_text
from solvers.models import Run

Json = dict[str, Any]


def board_json(board: Board) -> Json:
    timeline, evaluation = board.scenario.timeline, board.evaluation
    in_use = dict.fromkeys(chain(timeline.choices, *board.schedule.rows.values()))
    choices = {cell: position for position, cell in enumerate(in_use)}
    tints = shift_tints(board.scenario.shift_types)
    return {
        "revision": board.roster.revision,
        "approved": board.roster.is_approved,
        "run": run_json(board.run),
        "hard": evaluation.hard,
        "penalty": evaluation.penalty,
        "gap": board.gap,
        "byRule": list(evaluation.by_rule.items()),
        "days": [_day(board, day) for day in timeline.period],
        "choices": [_choice(board, cell, tints) for cell in choices],
        "people": [_person(board, person, choices) for person in timeline.people],
        "lines": _lines(board, tints),
        "findings": _findings(board),
        "kind": site_kind(board.roster.kind).board_json(board),
    }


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
    }


def _gap(run: Run) -> str:
    if run.legal and run.penalty is not None and run.bound is not None:
        return gap_text(run.penalty, run.bound)
    return ""


def _day(board: Board, day: int) -> Json:
    timeline = board.scenario.timeline
    when = timeline.date(day)
    return {
        "date": when,
        "label": day_text(when),
        "number": when.day,
        "weekday": WEEKDAYS[when.weekday()][:2],
        "month": f"{MONTHS[when.month - 1]} {when.year}",
        "weekend": when.weekday() >= 5,
        "holiday": timeline.holiday(day),
        "startsWeek": when.weekday() == board.scenario.first_weekday,
    }


def _choice(board: Board, cell: Cell, tints: dict[str, str]) -> Json:
    timeline = board.scenario.timeline
    choice: Json = {
        "code": cell.shift,
        "skill": cell.skill,
        "shiftId": board.keys.ids["shift"].get(cell.shift or ""),
        "skillId": board.keys.ids["skill"].get(cell.skill or ""),
        "detail": board.keys.store_cell(cell)[2],
        "offered": cell in timeline.choices,
        "name": "Day off",
    }
    if cell.shift:
        shift = timeline.shift_types[cell.shift]
        choice["name"] = board.line_label(cell.shift, cell.skill)
        choice["shiftName"] = shift.label
        choice["times"] = f"{shift.start:%H:%M} to {shift.end:%H:%M}"
        choice["colour"] = tints[cell.shift]
    return choice


def _person(board: Board, person: Person, choices: dict[Cell, int]) -> Json:
    employee, period = person.employee, board.scenario.timeline.period
    workload = board.evaluation.workload[employee.id]
    away = {day: "Not employed" for day in period if day not in person.employed}
    away |= {day: _absence(item) for day, item in person.absences.items() if day in period}
    return {
        "id": board.keys.ids["employee"].get(employee.id),
        "name": person.name,
        "contract": employee.contract,
        "skills": employee.skills,
        "substituteSkills": employee.substitute_skills,
        "shifts": workload.shifts,
        "workedMinutes": workload.worked_minutes,
        "leaveMinutes": workload.leave_minutes,
        "contractMinutes": workload.contract_minutes,
        "cells": [choices[cell] for cell in board.schedule.rows[employee.id]],
        "locks": list(person.locks),
        "breachedDays": board.breached_days.get(employee.id),
        "away": away,
        "requests": {
            day: [_request(request) for request in requests]
            for day, requests in person.requests.items()
            if day in period
        },
    }


def _absence(absence: Absence) -> str:
    text = f"Absent: {absence.reason}" if absence.reason else "Absent"
    return f"{text} ({duration_text(absence.paid_minutes)} paid)" if absence.paid_minutes else text


def _request(request: Request) -> Json:
    return {"on": request.on, "code": request.shift, "hard": request.hard}


def _lines(board: Board, tints: dict[str, str]) -> list[Json]:
    return [
        {
            "code": shift,
            "skill": skill,
            "name": board.line_label(shift, skill),
            "colour": tints[shift],
            "cover": {
                day: (cover.assigned, cover.preferred, cover.minimum, cover.maximum)
                for day, cover in days.items()
            },
        }
        for (shift, skill), days in board.cover.items()
    ]


def _findings(board: Board) -> list[Json]:
    timeline = board.scenario.timeline
    rows = {person.employee.id: person.index for person in timeline.people}
    lines = {line: position for position, line in enumerate(board.cover)}
    return [
        {
            "rule": found.rule,
            "kind": found.kind,
            "message": found.message,
            "hard": found.hard,
            "penalty": found.penalty,
            "byLocks": found.by_locks,
            "rows": [rows[employee] for employee in found.employees],
            "days": [timeline.day(day) for day in found.days],
            "line": lines.get((found.shift, found.skill)) if found.shift else None,
        }
        for found in board.evaluation.findings
    ]
