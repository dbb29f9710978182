"""How a printout is divided over landscape A4 pages. Lengths are points, measured upwards."""

from dataclasses import dataclass
from math import ceil

from reportlab.lib.pagesizes import A4, landscape

from planning.exports.lettering import text_width
from planning.exports.printout import Mark, Printout

PAGE_WIDTH, PAGE_HEIGHT = landscape(A4)
MARGIN = 28
LEFT, RIGHT, TOP = MARGIN, PAGE_WIDTH - MARGIN, PAGE_HEIGHT - MARGIN
BOTTOM = MARGIN + 10  # above the footer
HEADER_TOP = TOP - 38
GRID_TOP = HEADER_TOP - 34
PADDING = 4
HOURS_WIDTH = 36
NAME_SIZE = 8.5
LEGEND_SIZE = 7.5
LEGEND_LINE_HEIGHT = 13
MAX_LEGEND_LINES = 6  # a longer legend gets pages of its own
MAX_DAYS_ACROSS = 37


@dataclass(frozen=True)
class LegendEntry:
    x: float
    mark: Mark | None
    mark_width: float
    text: str


@dataclass(frozen=True)
class PageLayout:
    name_width: float
    day_width: float
    row_height: float
    hours_headings: tuple[str, ...]
    grids: list[tuple[range, range]]  # the days and the lines on each page
    legend: list[list[LegendEntry]]  # under each grid
    legend_pages: list[list[list[LegendEntry]]]


def lay_out(printout: Printout) -> PageLayout:
    marks = {mark for line in printout.lines for mark in line.marks}
    widest_name = max((text_width(line.name, NAME_SIZE) for line in printout.lines), default=0)
    name_width = min(max(widest_name + 2 * PADDING, 60), 150)
    contracts = any(line.contract_hours for line in printout.lines)
    headings = ("Hours", "Contract") if contracts else ("Hours",)
    room = RIGHT - LEFT - name_width - HOURS_WIDTH * len(headings)
    widest_code = max((text_width(mark.code, 5.5, bold=True) for mark in marks), default=0)
    fitting = int(room // (widest_code + 3))
    spans = _spans(len(printout.days), max(7, min(MAX_DAYS_ACROSS, fitting)))

    legend, legend_pages = _flow(printout.legend), []
    if len(legend) > MAX_LEGEND_LINES:
        parts = _parts(len(legend), int((HEADER_TOP - BOTTOM) // LEGEND_LINE_HEIGHT))
        legend_pages = [legend[part.start : part.stop] for part in parts]
        legend = _flow([(None, "The legend follows the last page of the roster.")])

    height = GRID_TOP - BOTTOM - LEGEND_LINE_HEIGHT * len(legend) - 8
    lowest_row = 17 if any(mark.skill for mark in marks) else 12.5
    groups = _parts(len(printout.lines), int(height // lowest_row))
    return PageLayout(
        name_width=name_width,
        day_width=room / len(spans[0]),
        row_height=min(24, height / max(1, len(groups[0]))),
        hours_headings=headings,
        grids=[(span, group) for span in spans for group in groups],
        legend=legend,
        legend_pages=legend_pages,
    )


def _spans(days: int, most: int) -> list[range]:
    """All days on one page if they fit, and else the same number of whole weeks on each."""
    if days <= most:
        return [range(days)]
    weeks = _parts(ceil(days / 7), most // 7)
    return [range(part.start * 7, min(days, part.stop * 7)) for part in weeks]


def _parts(count: int, most: int) -> list[range]:
    """As few parts as possible, filled evenly."""
    if count == 0:
        return [range(0)]
    size = ceil(count / ceil(count / most))
    return [range(first, min(count, first + size)) for first in range(0, count, size)]


def _flow(legend: list[tuple[Mark | None, str]]) -> list[list[LegendEntry]]:
    lines: list[list[LegendEntry]] = [[]]
    x: float = LEFT
    for mark, text in legend:
        mark_width = max(16, text_width(mark.code, LEGEND_SIZE, bold=True) + 6) if mark else 0
        width = mark_width + PADDING + text_width(text, LEGEND_SIZE)
        if lines[-1] and x + width > RIGHT:
            lines.append([])
            x = LEFT
        lines[-1].append(LegendEntry(x, mark, mark_width, text))
        x += width + 12
    return lines
