"""The heatmap of the time demand, with a further block for the tasks."""

import numpy as np
from plotly import graph_objects as go

from planning.board import Board
from planning.charts.slot_heatmap import Series, slot_heatmap
from solvers.engine.kinds.within_day.agenda import agenda_of
from solvers.engine.roster_view import RosterView
from solvers.engine.timeline import DAYS_TOUCHED


def heatmap(board: Board, days: range) -> go.Figure:
    return slot_heatmap(board, days, *_task_series(board))


def _task_series(board: Board) -> list[Series]:
    """By the minute, as tasks ignore slots. One that nobody does counts from its earliest start."""
    timeline, agenda = board.timeline, agenda_of(board.timeline)
    if not agenda.tasks:
        return []
    people, wanted = np.zeros((2, timeline.instant(timeline.days + DAYS_TOUCHED)), np.int32)
    for id_, crew in agenda.crews(RosterView(timeline, board.schedule).rows).items():
        due = agenda.tasks[id_]
        spans = (
            crew.parts[crew.proper[0]] if crew.proper else [(due.start, due.start + due.minutes)]
        )
        for start, end in spans:
            people[start:end] += len(crew.proper)
            wanted[start:end] += due.task.people
    return [Series("Tasks", 1, people, wanted)]
