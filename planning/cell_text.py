"""A cell in words, the same in charts, on paper and in calendars."""

from datetime import datetime

from solvers.engine import Cell
from solvers.engine.kinds.within_day.agenda import agenda_of
from solvers.engine.timeline import Timeline


def clock_span(start: datetime, end: datetime) -> str:
    return f"{start:%H:%M}\N{EN DASH}{end:%H:%M}"


def times_text(timeline: Timeline, day: int, cell: Cell) -> str:
    return clock_span(*timeline.datetimes(day, cell))


def shift_text(timeline: Timeline, cell: Cell) -> str:
    """For example "Night (Senior)", or "Duty 104, Morning"."""
    label = timeline.shift_types[cell.shift or ""].label
    if cell.duty:
        return f"Duty {cell.duty}, {label}"
    return f"{label} ({cell.skill})" if cell.skill else label


def cell_words(timeline: Timeline, day: int, cell: Cell) -> str:
    return f"{shift_text(timeline, cell)} {times_text(timeline, day, cell)}"


def segment_texts(timeline: Timeline, day: int, cell: Cell) -> list[str]:
    """A line for each activity, task and break."""
    midnight, lines = timeline.instant(day), []
    for segment in cell.segments:
        times = clock_span(*(timeline.moment(midnight + at) for at in (segment.start, segment.end)))
        if segment.is_break:
            lines.append(f"{times} {'Break' if segment.paid else 'Unpaid break'}")
        else:
            lines.append(f"{times} {segment.activity or _task_text(timeline, segment.task or '')}")
    return lines


def _task_text(timeline: Timeline, id_: str) -> str:
    due = agenda_of(timeline).tasks.get(id_)
    return due.task.label if due and due.task.name else f"Task {id_}"
