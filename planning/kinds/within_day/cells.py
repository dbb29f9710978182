"""Keeps cells in step with the task list."""

from collections.abc import Sequence
from datetime import date, datetime, time, timedelta

from msgspec.structs import replace

from planning.kinds.within_day.pins import fitting_pins
from planning.kinds.within_day.plan import tasks_of
from planning.models import Roster
from planning.models.within_day import Task
from planning.run_results import CellValue
from solvers.engine import Assignment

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
    """A shift that is copied to another day leaves that day's tasks behind."""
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
    return result


def _is_near(task: Task | None, day: date, segment: dict[str, int]) -> bool:
    if task is None:
        return False
    start, end = (
        datetime.combine(day, time()) + timedelta(minutes=segment[k]) for k in ("start", "end")
    )
    return task.span[0] - CLOCK_CHANGE < end and start < task.span[1] + CLOCK_CHANGE
