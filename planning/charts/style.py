"""What the charts share. The colours are those of static/site.css."""

import html
from typing import Any

from plotly import graph_objects as go

from solvers.engine.timeline import Timeline
from solvers.engine.wording import WEEKDAYS, day_text

INK, MUTED, LINE, STRONG_LINE, ERROR = "#1c2730", "#5b6975", "#e0e5e9", "#c3ccd3", "#b9261c"
WEEKEND, HOLIDAY = "#f0f3f6", "#fbf0dc"
FONT = '-apple-system, BlinkMacSystemFont, "Segoe UI", Roboto, "Liberation Sans", sans-serif'
LONGEST_LABEL = 26


def plain(text: str) -> str:
    """Plotly reads its texts as HTML, in which it knows no entity for quotes."""
    return html.escape(text, quote=False)


def hover_text(*lines: str) -> str:
    return "<br>".join(plain(line) for line in lines if line)


def day_tint(timeline: Timeline, day: int) -> str | None:
    if timeline.holiday(day):
        return HOLIDAY
    return WEEKEND if timeline.weekday(day) >= 5 else None


def figure(
    traces: list[Any], rows: list[str], row_height: int, xaxis: dict[str, Any], **layout: Any
) -> go.Figure:
    """A chart with a row per label, by number, as two rows may have the same label.

    The page draws the x axis apart, so that it stays in view while the rows scroll.
    """
    labels = [row if len(row) <= LONGEST_LABEL else f"{row[: LONGEST_LABEL - 1]}…" for row in rows]
    return go.Figure(
        traces,
        {
            "template": "none",
            "font": {"family": FONT, "size": 12, "color": INK},
            "height": max(1, len(rows)) * row_height + 8,
            "margin": {"l": 28 + 7 * max(map(len, labels), default=0), "r": 16, "t": 0, "b": 8},
            "showlegend": False,
            "dragmode": False,
            "hovermode": "closest",
            "hoverlabel": {"bgcolor": INK, "bordercolor": INK, "font": {"color": "white"}},
            "xaxis": {"fixedrange": True, "showgrid": False, "zeroline": False, **xaxis},
            "yaxis": {
                "fixedrange": True,
                "showgrid": False,
                "zeroline": False,
                "range": [len(rows) - 0.5, -0.5],
                "tickvals": list(range(len(rows))),
                "ticktext": [plain(label) for label in labels],
                "ticks": "",
                "ticklabelstandoff": 8,
            },
            **layout,
        },
    )


def day_name(timeline: Timeline, day: int) -> str:
    """A rota's days have no dates."""
    is_rota = timeline.scenario.kind == "rota"
    return WEEKDAYS[timeline.weekday(day)] if is_rota else day_text(timeline.date(day))


def day_label(timeline: Timeline, day: int, shown: range) -> str:
    if len(shown) <= 7:
        return day_name(timeline, day)
    weekday, number, month = day_text(timeline.date(day)).split()
    return f"{weekday}<br>{number} {month}" if len(shown) <= 14 else f"{weekday[:2]}<br>{number}"
