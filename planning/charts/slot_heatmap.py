"""Cover against the time demand: for each skill, a block of times of day by days.

x is the day's number, for a click. A row shows its worst slot, if it holds several.
"""

from typing import NamedTuple

import numpy as np
from plotly import graph_objects as go

from planning.board import Board
from planning.charts import style
from planning.charts.heatmap import SHORT_TO_OVER
from solvers.engine.records import MINUTES_PER_DAY
from solvers.engine.roster_view import RosterView
from solvers.engine.slots import Counts, slots_of
from solvers.engine.timeline import Timeline
from solvers.engine.wording import count_text, day_text, number_text

ROW_HEIGHT = 17
SHORTEST_ROW = 15  # minutes
DEEPEST = 0.5  # the share short or over at which the colour is at its strongest
MINUS = "\N{MINUS SIGN}"


class Series(NamedTuple):
    name: str
    slot_minutes: int
    people: Counts  # [slot]
    wanted: Counts

    def span(self, timeline: Timeline, day: int, first: int, stop: int) -> slice:
        """The slots that begin between two minutes on a day's clock."""
        ends = (timeline.instant(day, minute) for minute in (first, stop))
        return slice(*(-(-instant // self.slot_minutes) for instant in ends))


class Patch(NamedTuple):
    shade: float | None = None  # from -1 for short to 1 for over
    text: str = ""
    hover: str = ""


def slot_heatmap(board: Board, days: range, *further: Series) -> go.Figure:
    scenario, timeline = board.scenario, board.timeline
    people, wanted = RosterView(timeline, board.schedule).on_activity, slots_of(timeline).preferred
    skills = (
        Series(skill, scenario.slot_minutes, people[number], wanted[number])
        for number, skill in enumerate(scenario.skills)
    )
    labels: list[str] = []
    table: list[list[Patch]] = []
    headings = []
    for series in (*skills, *further):
        if rows := _rows(timeline, days, series):
            headings.append(len(labels))
            labels += [series.name, *rows, ""]
            table += [[_day_total(timeline, day, series) for day in days], *rows.values()]
            table.append([Patch()] * len(days))
    cells = go.Heatmap(
        x=list(days),
        y=list(range(len(table))),
        z=[[patch.shade for patch in row] for row in table],
        text=[[patch.text for patch in row] for row in table],
        texttemplate="%{text}",
        textfont={"color": style.INK, "size": 11 if len(days) <= 14 else 10},
        hovertext=[[patch.hover for patch in row] for row in table],
        hoverinfo="text",
        colorscale=SHORT_TO_OVER,
        zmin=-1,
        zmax=1,
        showscale=False,
        xgap=2,
        ygap=1,
    )
    dates = [style.day_label(timeline, day, days) for day in days]
    axis = {
        "range": [days.start - 0.5, days.stop - 0.5],
        "tickvals": list(days),
        "ticktext": [text if "<br>" in text else text.replace(" ", "<br>", 1) for text in dates],
    }
    figure = style.figure([cells], labels, ROW_HEIGHT, axis)
    ticks = enumerate(figure.layout.yaxis.ticktext)
    figure.layout.yaxis.ticktext = [
        f"<b>{text}</b>" if n in headings else text for n, text in ticks
    ]
    return figure


def _day_total(timeline: Timeline, day: int, series: Series) -> Patch:
    span = series.span(timeline, day, 0, MINUTES_PER_DAY)
    slots = int(np.maximum(series.wanted[span] - series.people[span], 0).sum())
    hours = slots * series.slot_minutes / 60
    where = f"{series.name}, {day_text(timeline.date(day))}"
    text = f"<b>{number_text(round(hours, hours < 10))} h</b>" if hours else ""
    return Patch(None, text, style.hover_text(where, f"{count_text(hours, 'hour')} unmet"))


def _rows(timeline: Timeline, days: range, series: Series) -> dict[str, list[Patch]]:
    """By time of day, without the times at which nobody is wanted or at work on any of the days."""
    length = timeline.scenario.slot_minutes
    step = length * -(-SHORTEST_ROW // length)
    counts = list(zip(series.people.tolist(), series.wanted.tolist(), strict=True))
    dates = [day_text(timeline.date(day)) for day in days]
    rows = {}
    for minute in range(0, MINUTES_PER_DAY, step):
        clock, stop = f"{minute // 60:02}:{minute % 60:02}", min(minute + step, MINUTES_PER_DAY)
        patches = [
            _patch(
                counts[series.span(timeline, day, minute, stop)],
                f"{series.name}, {when} {clock}",
                len(days),
            )
            for day, when in zip(days, dates, strict=True)
        ]
        if any(patch.hover for patch in patches):
            rows[clock] = patches
    return rows


def _patch(counts: list[tuple[int, int]], where: str, days_shown: int) -> Patch:
    if not any(map(any, counts)):
        return Patch()
    people, wanted = max(counts, key=lambda c: (c[0] < c[1], abs(c[0] - c[1]), c[1]))
    gap = people - wanted
    depth = 1 / 3 + 2 / 3 * min(1, abs(gap) / max(wanted, 3) / DEEPEST)
    verdict = f"{-gap} short" if gap < 0 else f"{gap} over" if gap else "covered"
    text = f"{people}/{wanted}" if days_shown <= 14 else f"{gap:+}".replace("-", MINUS) * bool(gap)
    hover = style.hover_text(where, f"{people} of {wanted} wanted: {verdict}")
    return Patch(float(np.sign(gap)) * depth, text, hover)
