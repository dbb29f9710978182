"""The report's charts. Each has a row per person or rule, with its figure written beside it."""

from collections.abc import Mapping, Sequence
from typing import Any

from plotly import graph_objects as go

from planning.charts import style
from planning.report import Figures
from solvers.engine.wording import count_text, number_text

MAIN, SECOND, PALE = "#17615f", "#d08a2e", "#c3ccd3"
ROW_HEIGHT = 22
ABOVE, BELOW = 30, 28  # pixels for the legend, and for the axis
HATCHED = {"shape": "/", "size": 5, "solidity": 0.35, "fgcolor": "white", "fillmode": "overlay"}
LEGEND = {
    "orientation": "h",
    "x": -0.01,  # From left of the bars, Plotly gives it the whole width.
    "y": 1,
    "yanchor": "bottom",
    "traceorder": "normal",
}
MOST_BINS = 30


def _bars(name: str, values: Sequence[float], colour: str, hatched: bool = False) -> go.Bar:
    return go.Bar(
        name=name,
        x=[round(value, 2) for value in values],
        y=list(range(len(values))),
        orientation="h",
        marker={"color": colour, "pattern": HATCHED if hatched else None},
    )


def _chart(
    traces: list[Any], names: list[str], notes: list[str], most: float, barmode: str = "stack"
) -> go.Figure:
    """`notes` stand at the right of the rows."""
    for trace in traces:
        trace.update(hovertext=list(map(style.hover_text, names, notes)), hoverinfo="text")
    axis = {"showgrid": True, "gridcolor": style.LINE, "range": [0, 1.03 * most or 1]}
    chart = style.figure(traces, names, ROW_HEIGHT, axis | ({"dtick": 1} if 1 <= most < 8 else {}))
    beside = {"xref": "paper", "x": 1, "xanchor": "left", "xshift": 6, "showarrow": False}
    above = ABOVE if len(traces) > 1 else 4
    return chart.update_layout(
        barmode=barmode,
        bargap=0.3,
        height=len(names) * ROW_HEIGHT + above + BELOW,
        margin={"autoexpand": False, "t": above, "b": BELOW, "r": 14 + 7 * max(map(len, notes))},
        showlegend=len(traces) > 1,
        legend=LEGEND,
        annotations=[{"y": row, "text": note, **beside} for row, note in enumerate(notes)],
    )


def _names(people: Sequence[Figures]) -> list[str]:
    return [person.name for person in people]


def _hours_note(person: Figures) -> str:
    hours = number_text(round(person.worked_hours + person.leave_hours, 1))
    if person.hours_over is None:
        return f"{hours} h"
    over = round(person.hours_over, 1)
    sign = "\N{MINUS SIGN}" if over < 0 else "+"
    return f"{hours} h ({sign}{number_text(abs(over))})"


def hours(people: Sequence[Figures]) -> go.Figure:
    traces: list[Any] = [_bars("Worked", [person.worked_hours for person in people], MAIN)]
    if any(person.leave_hours for person in people):
        traces.append(_bars("Paid leave", [p.leave_hours for p in people], PALE, hatched=True))
    contracts = [person.contract_hours for person in people]
    if any(contract is not None for contract in contracts):
        marker = {"symbol": "line-ns", "size": 15, "line": {"width": 3, "color": SECOND}}
        rows = list(range(len(people)))
        traces.append(
            go.Scatter(name="Contract", x=contracts, y=rows, mode="markers", marker=marker)
        )
    most = max(max(p.worked_hours + p.leave_hours, p.contract_hours or 0) for p in people)
    return _chart(traces, _names(people), list(map(_hours_note, people)), most)


def nights_and_weekends(people: Sequence[Figures]) -> go.Figure:
    traces = [
        _bars("Nights", [person.nights for person in people], MAIN),
        _bars("Weekends", [person.weekends for person in people], SECOND, hatched=True),
    ]
    notes = [
        f"{count_text(p.nights, 'night')}, {count_text(p.weekends, 'weekend')}" for p in people
    ]
    most = max(max(person.nights, person.weekends) for person in people)
    return _chart(traces, _names(people), notes, most, barmode="group")


def requests(people: Sequence[Figures]) -> go.Figure:
    traces = [
        _bars("Granted", [person.granted for person in people], MAIN),
        _bars("Not granted", [p.requests - p.granted for p in people], style.ERROR, hatched=True),
    ]
    notes = [f"{p.granted} of {p.requests}" if p.requests else "none" for p in people]
    return _chart(traces, _names(people), notes, max(person.requests for person in people))


def cost(people: Sequence[Figures]) -> go.Figure:
    pay = [person.pay for person in people]
    return _chart([_bars("Cost", pay, MAIN)], _names(people), [f"{x:,.2f}" for x in pay], max(pay))


def penalty_by_rule(by_rule: Mapping[str, float]) -> go.Figure:
    rules = sorted(by_rule, key=lambda rule: -by_rule[rule])
    points = [by_rule[rule] for rule in rules]
    return _chart(
        [_bars("Penalty", points, MAIN)], rules, list(map(number_text, points)), points[0]
    )


def spread_of_hours(people: Sequence[Figures]) -> go.Figure:
    """For more people than a page has rows."""
    over = [round(person.hours_over, 1) for person in people if person.hours_over is not None]
    bars = go.Histogram(
        x=over,
        nbinsx=MOST_BINS,
        marker={"color": MAIN},
        hovertemplate="%{x} h: %{y} people<extra></extra>",
    )
    axis = {"fixedrange": True, "gridcolor": style.LINE}
    layout = {
        "template": "none",
        "font": {"family": style.FONT, "size": 12, "color": style.INK},
        "height": 230,
        "bargap": 0.08,
        "margin": {"l": 52, "r": 12, "t": 6, "b": 44},
        "xaxis": {**axis, "title": {"text": "Hours over (+) or under (-) the contract"}},
        "yaxis": {**axis, "title": {"text": "People"}},
    }
    return go.Figure([bars], layout)
