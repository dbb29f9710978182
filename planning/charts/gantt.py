"""Who works when, on the unit's clock. Each point carries its row and day, for a click."""

from collections import defaultdict
from datetime import datetime, time, timedelta
from typing import Any, NamedTuple

from plotly import graph_objects as go

from planning.board import Board
from planning.cell_text import segment_texts
from planning.charts import style
from planning.colours import shift_tints
from solvers.engine import Cell
from solvers.engine.timeline import Person, Timeline
from solvers.engine.wording import duration_text

ROW_HEIGHT = 28
Place = tuple[Person, int]


class Look(NamedTuple):
    """Cells that look the same make one trace."""

    cell: Cell
    locked: bool
    breach: bool
    away: bool


def gantt(board: Board, days: range) -> go.Figure:
    timeline = board.scenario.timeline
    groups: dict[Look, list[Place]] = defaultdict(list)
    for person in timeline.people:
        row = board.schedule.rows[person.employee.id]
        # The night before the first day shown runs into it.
        for day in range(max(0, days.start - 1), days.stop):
            breach = day in board.breached_days.get(person.employee.id, ())
            look = Look(row[day].plain, day in person.locks, breach, person.is_away(day))
            groups[look].append((person, day))
    tints = shift_tints(board.scenario.shift_types)
    traces = [
        _bars(board, look, places, look.cell.shift, tints[look.cell.shift])
        if look.cell.shift
        else _days_off(timeline, look, places)
        for look, places in groups.items()
    ]
    return style.figure(
        traces,
        [person.name for person in timeline.people],
        ROW_HEIGHT,
        _time_axis(timeline, days),
        barmode="overlay",
        hoverdistance=8,
        uniformtext={"minsize": 9, "mode": "hide"},
        shapes=[_day_band(timeline, day) for day in range(days.start, days.stop + 1)],
    )


def _at(timeline: Timeline, day: int, hour: int = 0) -> datetime:
    return datetime.combine(timeline.date(day), time()) + timedelta(hours=hour)


def _time_axis(timeline: Timeline, days: range) -> dict[str, Any]:
    """It runs on into the next morning, to show the end of the last night."""
    axis = {"type": "date", "range": [_at(timeline, days.start), _at(timeline, days.stop, 8)]}
    if len(days) == 1:
        return axis | {"dtick": 2 * 3600 * 1000, "tickformat": "%H:%M"}
    return axis | {
        "tickvals": [_at(timeline, day, 12) for day in days],
        "ticktext": [style.day_label(timeline, day, days) for day in days],
    }


def _day_band(timeline: Timeline, day: int) -> dict[str, Any]:
    return {
        "type": "rect",
        "layer": "below",
        "x0": _at(timeline, day),
        "x1": _at(timeline, day + 1),
        "yref": "paper",
        "y0": 0,
        "y1": 1,
        "fillcolor": style.day_tint(timeline, day) or "white",
        "line": {"color": style.LINE, "width": 1},
    }


def _marks(look: Look) -> str:
    marks = {"Locked": look.locked, "Breaks a rule": look.breach, "Absent": look.away}
    return " · ".join(mark for mark, applies in marks.items() if applies)


def _bars(board: Board, look: Look, places: list[Place], code: str, tint: str) -> go.Bar:
    timeline = board.scenario.timeline
    name = board.line_label(code, look.cell.skill)
    starts, lengths, texts, hovers = [], [], [], []
    for person, day in places:
        cell = board.schedule.rows[person.employee.id][day]
        # Plotly's date axis has no time zones, so it is given what the clock shows.
        start, end = (moment.replace(tzinfo=None) for moment in timeline.datetimes(day, cell))
        worked = duration_text(timeline.work(day, cell).minutes)
        when = f"{style.day_name(timeline, day)}, {start:%H:%M} to {end:%H:%M} ({worked})"
        starts.append(start.isoformat())
        lengths.append((end - start) // timedelta(milliseconds=1))
        texts.append(style.plain((cell.duty or code) + " !" * look.breach))
        what = f"Duty {cell.duty}, {name}" if cell.duty else name
        parts = segment_texts(timeline, day, cell)
        hovers.append(style.hover_text(person.name, what, when, *parts, _marks(look)))
    outline = style.ERROR if look.breach else style.INK if look.locked else "rgba(0,0,0,0.2)"
    return go.Bar(
        orientation="h",
        base=starts,
        x=lengths,
        y=[person.index for person, _ in places],
        width=0.74,
        customdata=[[person.index, day] for person, day in places],
        text=texts,
        textposition="inside",
        insidetextanchor="middle",
        textangle=0,
        textfont={"color": style.INK, "weight": 600},
        hovertext=hovers,
        hoverinfo="text",
        marker={
            "color": tint,
            "cornerradius": 3,
            "line": {"color": outline, "width": 2 if look.breach or look.locked else 1},
            "pattern": {
                "shape": "/" if look.locked else "",
                "fillmode": "overlay",
                "fgcolor": style.INK,
                "fgopacity": 0.25,
                "size": 6,
            },
        },
    )


def _days_off(timeline: Timeline, look: Look, places: list[Place]) -> go.Scatter:
    colour = style.ERROR if look.breach else style.INK if look.locked else style.STRONG_LINE
    symbol = "square" if look.locked else "x" if look.away else "circle"
    return go.Scatter(
        mode="markers+text",
        text="!" if look.breach else "",
        textposition="middle right",
        textfont={"color": style.ERROR, "weight": 600},
        x=[_at(timeline, day, 12).isoformat() for _, day in places],
        y=[person.index for person, _ in places],
        customdata=[[person.index, day] for person, day in places],
        hovertext=[
            style.hover_text(person.name, "Day off", style.day_name(timeline, day), _marks(look))
            for person, day in places
        ],
        hoverinfo="text",
        marker={"color": colour, "symbol": symbol, "size": 6 if symbol == "circle" else 9},
    )
