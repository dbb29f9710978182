"""The Gantt chart, with lanes above the people for the duties that nobody has."""

from collections import Counter
from collections.abc import Iterator
from datetime import date, datetime, time, timedelta
from typing import TYPE_CHECKING

from plotly import graph_objects as go

from planning.cell_text import clock_span
from planning.charts import style
from planning.charts.gantt import ROW_HEIGHT, gantt
from planning.colours import shift_tints
from solvers.engine.kinds.duties.coverage import unassigned
from solvers.engine.kinds.duties.records import Duty
from solvers.engine.timeline import Timeline
from solvers.engine.wording import day_text, list_text

if TYPE_CHECKING:
    from planning.board import Board

MOST_LANES = 8  # The duties that find no room in these are counted in one more.


def gantt_with_unassigned(board: "Board", days: range) -> go.Figure:
    figure, timeline = gantt(board, days), board.timeline
    duties = unassigned(timeline, board.schedule)
    duties = [duty for duty in duties if timeline.day(duty.start.date()) in days]
    if not duties:
        return figure
    lanes = dict(_lanes(duties))
    hidden = Counter(duty.start.date() for duty in duties if duty not in lanes)
    count = max(lanes.values()) + 1 + bool(hidden)
    figure.add_trace(_bars(timeline, {duty: lane - count for duty, lane in lanes.items()}))
    if hidden:
        figure.add_trace(_counts(hidden))
    label, axis = f"Unassigned ({len(duties):,})", figure.layout.yaxis
    axis.update(
        range=[axis.range[0], -count - 0.5],
        tickvals=[-count, *axis.tickvals],
        ticktext=[f"<b>{label}</b>", *axis.ticktext],
    )
    figure.layout.height += count * ROW_HEIGHT
    figure.layout.margin.l = max(figure.layout.margin.l, 28 + 7 * len(label))
    line = {"color": style.MUTED, "width": 1}
    figure.add_shape(type="line", xref="paper", x0=0, x1=1, y0=-0.5, y1=-0.5, line=line)
    return figure


def _lanes(duties: list[Duty]) -> Iterator[tuple[Duty, int]]:
    """Each duty, in order of time, goes into the first lane that is free by then."""
    free_from = [datetime.min] * MOST_LANES
    for duty in duties:
        lane = next((lane for lane, at in enumerate(free_from) if at <= duty.start), None)
        if lane is not None:
            free_from[lane] = duty.end
            yield duty, lane


def _bars(timeline: Timeline, rows: dict[Duty, int]) -> go.Bar:
    tints = shift_tints(timeline.scenario.shift_types)
    return go.Bar(
        name="Unassigned",
        orientation="h",
        base=[duty.start.isoformat() for duty in rows],
        x=[(duty.end - duty.start) // timedelta(milliseconds=1) for duty in rows],
        y=list(rows.values()),
        width=0.74,
        text=[style.plain(duty.id) for duty in rows],
        textposition="inside",
        insidetextanchor="middle",
        textangle=0,
        textfont={"color": style.INK, "weight": 600},
        hovertext=[
            style.hover_text(
                f"Nobody has duty {duty.id}, {timeline.shift_types[duty.shift].label}",
                f"{day_text(duty.start.date())}, {clock_span(duty.start, duty.end)}",
                f"Needs {list_text(duty.skills)}" if duty.skills else "",
            )
            for duty in rows
        ],
        hoverinfo="text",
        marker={
            "color": [tints[duty.shift] for duty in rows],
            "cornerradius": 3,
            "line": {"color": style.ERROR, "width": 1},
        },
    )


def _counts(hidden: Counter[date]) -> go.Scatter:
    return go.Scatter(
        mode="text",
        x=[datetime.combine(day, time(12)).isoformat() for day in hidden],
        y=[-1] * len(hidden),
        text=[f"+{count:,}" for count in hidden.values()],
        textfont={"color": style.ERROR, "weight": 600},
        hovertext=[f"{count:,} more on {day_text(day)}" for day, count in hidden.items()],
        hoverinfo="text",
    )
