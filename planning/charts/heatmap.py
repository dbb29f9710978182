"""Cover against demand. x is the day's number and y the line's, for a click."""

from collections import Counter

from plotly import graph_objects as go

from planning.board import Board
from planning.charts import style
from solvers.engine.evaluation import Cover
from solvers.engine.timeline import Line

ROW_HEIGHT = 44
DEEPEST = 3  # people short or over at which the colour is at its strongest
SHORT_TO_OVER = [
    (0, "#e8766a"),
    (1 / 3, "#f9c9c2"),
    (1 / 2, "#e9f4ec"),
    (2 / 3, "#c9def6"),
    (1, "#7fb0e8"),
]


def heatmap(board: Board, days: range) -> go.Figure:
    timeline = board.scenario.timeline
    table = [[covers.get(day) for day in days] for covers in board.cover.values()]
    locks = _locks(board, days)
    cells = go.Heatmap(
        x=list(days),
        y=list(range(len(table))),
        z=[[cover and cover.assigned - cover.preferred for cover in row] for row in table],
        text=[[f"{c.assigned}/{c.preferred}" if c else "" for c in row] for row in table],
        texttemplate="%{text}",
        textfont={"color": style.INK, "size": 12 if len(days) <= 14 else 10},
        hovertext=[[_hover(board, c, locks) if c else "" for c in row] for row in table],
        hoverinfo="text",
        hoverongaps=False,
        colorscale=SHORT_TO_OVER,
        zmin=-DEEPEST,
        zmax=DEEPEST,
        showscale=False,
        xgap=2,
        ygap=2,
    )
    locked = [
        (day, position, count == board.cover[line][day].assigned)
        for position, line in enumerate(board.cover)
        for day in days
        if (count := locks[day, *line]) and day in board.cover[line]
    ]
    marks = go.Scatter(
        mode="markers",
        x=[day for day, _, _ in locked],
        y=[position + 0.31 for _, position, _ in locked],
        marker={
            "symbol": ["square" if everyone else "square-open" for _, _, everyone in locked],
            "color": style.INK,
            "size": 7,
        },
        hoverinfo="skip",
    )
    axis = {
        "range": [days.start - 0.5, days.stop - 0.5],
        "tickvals": list(days),
        "ticktext": [style.day_label(timeline, day, days) for day in days],
    }
    labels = [board.line_label(*line) for line in board.cover]
    return style.figure([cells, marks], labels, ROW_HEIGHT, axis)


def _locks(board: Board, days: range) -> Counter[Line]:
    return Counter(
        (day, cell.shift, skill)
        for person in board.scenario.timeline.people
        for day, cell in person.locks.items()
        if cell.shift and day in days
        for skill in {None, cell.skill}
    )


def _hover(board: Board, cover: Cover, locks: Counter[Line]) -> str:
    timeline = board.scenario.timeline
    day = timeline.day(cover.day)
    locked = locks[day, cover.shift, cover.skill]
    gap = cover.assigned - cover.preferred
    verdict = f"{-gap} short" if gap < 0 else f"{gap} over" if gap else "covered"
    return style.hover_text(
        f"{board.line_label(cover.shift, cover.skill)}, {style.day_name(timeline, day)}",
        f"{cover.assigned} of {cover.preferred} wanted: {verdict}",
        f"{locked} locked" if locked else "",
    )
