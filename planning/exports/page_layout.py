"""How a printout is divided over landscape pages. Lengths are points, measured upwards."""

from dataclasses import dataclass
from math import ceil

from planning.exports.lettering import SMALLEST_SIZE, text_width, wrapped
from planning.exports.paper import Frame
from planning.exports.printout import Mark, Printout

HEADER_HEIGHT = 34
PADDING = 4
HOURS_WIDTH = 36
NAME_SIZE = 8.5
LEGEND_SIZE = 7.5
ONE_LINE_SIZE = 8
LEGEND_LINE_HEIGHT = 13
MAX_LEGEND_LINES = 6  # a longer legend gets pages of its own
NARROWEST_DAY = 11


@dataclass(frozen=True)
class LegendEntry:
    x: float
    mark: Mark | None
    mark_width: float
    text: str


Legend = list[list[LegendEntry]]  # in lines


@dataclass(frozen=True)
class PageLayout:
    name_width: float
    day_width: float
    is_wide: bool  # so that times or a skill fit beside the code, in larger type than under it
    row_height: float
    hours_headings: tuple[str, ...]
    grids: list[tuple[range, range]]  # the days and the lines on each page
    legend: Legend  # under each grid
    legend_pages: list[Legend]


def lay_out(printout: Printout, frame: Frame) -> PageLayout:
    marks = {mark for line in printout.lines for mark in line.marks}
    widest_name = max((text_width(line.name, NAME_SIZE) for line in printout.lines), default=0)
    name_width = min(max(widest_name + 2 * PADDING, 60), 150)
    contracts = any(line.contract_hours for line in printout.lines)
    headings = ("Hours", "Contract") if contracts else ("Hours",)
    room = frame.right - frame.left - name_width - HOURS_WIDTH * len(headings)
    widest = max((_least_width(mark) for mark in marks), default=0)
    spans = _spans(len(printout.days), max(7, int(room // max(widest + 3, NARROWEST_DAY))))

    legend, last_pages = _legend_and_notes(printout, frame)
    height = frame.top - HEADER_HEIGHT - frame.bottom - LEGEND_LINE_HEIGHT * len(legend) - 8
    day_width = room / len(spans[0])
    is_wide = all(one_line_width(mark, ONE_LINE_SIZE) + 5 <= day_width for mark in marks)
    lowest_row = 17 if any(mark.below for mark in marks) and not is_wide else 12.5
    groups = _parts(len(printout.lines), int(height // lowest_row))
    per_page = int((frame.top - frame.bottom) // LEGEND_LINE_HEIGHT)
    return PageLayout(
        name_width=name_width,
        day_width=day_width,
        is_wide=is_wide,
        row_height=min(24, height / max(1, len(groups[0]))),
        hours_headings=headings,
        grids=[(span, group) for span in spans for group in groups],
        legend=legend,
        legend_pages=[last_pages[at : at + per_page] for at in range(0, len(last_pages), per_page)],
    )


def one_line_width(mark: Mark, size: float) -> float:
    return text_width(mark.code, size, bold=True) + PADDING + text_width(mark.below, size)


def _least_width(mark: Mark) -> float:
    return max(text_width(mark.code, 5.5, bold=True), text_width(mark.below, SMALLEST_SIZE))


def _legend_and_notes(printout: Printout, frame: Frame) -> tuple[Legend, Legend]:
    """The lines under each grid, and those that follow the roster for want of room."""
    legend = _flow(printout.legend, frame)
    notes = [
        [LegendEntry(frame.left, None, 0, line)]
        for note in printout.notes
        for line in wrapped(note, LEGEND_SIZE, frame.right - frame.left)
    ]
    if len(legend) + len(notes) <= MAX_LEGEND_LINES:
        return legend + notes, []
    if len(legend) < MAX_LEGEND_LINES:
        return legend + _flow(
            [(None, "The notes follow the last page of the roster.")], frame
        ), notes
    return _flow([(None, "The legend follows the last page of the roster.")], frame), legend + notes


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


def _flow(legend: list[tuple[Mark | None, str]], frame: Frame) -> Legend:
    lines: Legend = [[]]
    x: float = frame.left
    for mark, text in legend:
        mark_width = max(16, text_width(mark.code, LEGEND_SIZE, bold=True) + 6) if mark else 0
        width = mark_width + PADDING + text_width(text, LEGEND_SIZE)
        if lines[-1] and x + width > frame.right:
            lines.append([])
            x = frame.left
        lines[-1].append(LegendEntry(x, mark, mark_width, text))
        x += width + 12
    return lines
