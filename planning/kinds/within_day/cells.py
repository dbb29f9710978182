"""Keeps cells in step with the task list."""

from collections import defaultdict
from collections.abc import Sequence
from datetime import date, datetime, time, timedelta

from msgspec.structs import replace

from planning.journal import CELL_COLUMNS
from planning.kinds.within_day.pins import fitting_pins
from planning.kinds.within_day.plan import tasks_of
from planning.models import Roster
from planning.models.within_day import Task
from planning.run_results import CellValue
from solvers.engine import Assignment
from solvers.engine.timeline import DAYS_TOUCHED

CLOCK_CHANGE = timedelta(hours=2)  # at most, between real minutes and the clock


def without_lost_tasks(roster: Roster, cells: Sequence[Assignment]) -> tuple[Assignment, ...]:
    """A task that was deleted or moved to another period leaves idle time."""
    first, last = roster.start, roster.end
    if not any(part.task for cell in cells if first <= cell.day <= last for part in cell.segments):
        return tuple(cells)
    known = {None, *(task.code for task in tasks_of(roster))}
    return tuple(
        replace(cell, segments=tuple(part for part in cell.segments if part.task in known))
        if first <= cell.day <= last and any(part.task not in known for part in cell.segments)
        else cell
        for cell in cells
    )


def fitted(roster: Roster, cells: Sequence[CellValue]) -> list[CellValue]:
    """A copy on another day leaves its tasks behind; on the same day it takes them."""
    details = [cell.detail or {} for cell in cells]
    has_tasks = any("task" in part for detail in details for part in detail.get("segments", ()))
    tasks = {task.code: task for task in tasks_of(roster)} if has_tasks else {}
    result = []
    for cell, detail in zip(cells, details, strict=True):
        segments = [
            part
            for part in detail.get("segments", ())
            if "task" not in part or _is_near(tasks.get(part["task"]), cell.day, part)
        ]
        if segments != detail.get("segments", []):
            cell = cell._replace(detail=detail | {"segments": segments})
        result.append(cell._replace(pins=fitting_pins(cell)))
    return result + (_giving_up(roster, result, tasks) if tasks else [])


def _task_codes(cell: CellValue) -> set[str]:
    return {part["task"] for part in (cell.detail or {}).get("segments", ()) if "task" in part}


def _giving_up(roster: Roster, cells: list[CellValue], tasks: dict[str, Task]) -> list[CellValue]:
    """The unlocked cells that must lose a task, as it would now have too many people."""
    crews: dict[str, set[int]] = defaultdict(set)
    for cell in cells:
        for code in _task_codes(cell):
            crews[code].add(cell.employee)
    if not crews:
        return []
    first = min(tasks[code].day for code in crews) - timedelta(DAYS_TOUCHED)
    days = first, max(tasks[code].span[1].date() for code in crews)
    near = roster.cells.filter(day__range=days, detail__isnull=False, employee__archived=False)
    edited, changed = {cell[:2] for cell in cells}, []
    for row in near.order_by("-locked", "-revision", "pk").values_list(*CELL_COLUMNS):
        if (other := CellValue(*row))[:2] in edited:
            continue
        lost = set()
        for code in _task_codes(other) & crews.keys():
            has_place = other.employee in crews[code] or len(crews[code]) < tasks[code].people
            if has_place or other.locked:
                crews[code].add(other.employee)
            else:
                lost.add(code)
        if lost and other.detail:
            segments = [part for part in other.detail["segments"] if part.get("task") not in lost]
            other = other._replace(detail=other.detail | {"segments": segments})
            changed.append(other._replace(pins=fitting_pins(other)))
    return changed


def _is_near(task: Task | None, day: date, segment: dict[str, int]) -> bool:
    if task is None:
        return False
    start, end = (
        datetime.combine(day, time()) + timedelta(minutes=segment[k]) for k in ("start", "end")
    )
    return task.span[0] - CLOCK_CHANGE < end and start < task.span[1] + CLOCK_CHANGE
