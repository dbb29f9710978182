"""Draws the roster for the wall. Colour only repeats what the codes and strokes say."""

import io
from itertools import groupby
from threading import Lock

from reportlab.lib.colors import HexColor, black, white
from reportlab.pdfgen.canvas import Canvas

from planning.exports.handout import DRAFT, Handout
from planning.exports.lettering import text_width, write
from planning.exports.page_layout import (
    GRID_TOP,
    HEADER_TOP,
    HOURS_WIDTH,
    LEFT,
    LEGEND_LINE_HEIGHT,
    LEGEND_SIZE,
    MARGIN,
    NAME_SIZE,
    PADDING,
    PAGE_HEIGHT,
    PAGE_WIDTH,
    RIGHT,
    TOP,
    LegendEntry,
    lay_out,
)
from planning.exports.printout import Day, Line, Mark, Printout, printout_of
from solvers.engine.wording import MONTHS, WEEKDAYS

WEEKEND, HOLIDAY = HexColor("#e2e5e8"), HexColor("#c8cdd2")
FINE_LINE, MUTED = HexColor("#a9b0b6"), HexColor("#4a545c")
MONTH_HEIGHT = 12

_one_at_a_time = Lock()  # ReportLab's fonts are shared, and not safe for threads


def roster_pdf(handout: Handout) -> bytes:
    with _one_at_a_time:
        return _Printer(printout_of(handout)).pages()


class _Printer:
    def __init__(self, printout: Printout) -> None:
        self.printout = printout
        self.layout = lay_out(printout)
        self.canvas = Canvas(io.BytesIO(), pagesize=(PAGE_WIDTH, PAGE_HEIGHT), lang="en")

    def pages(self) -> bytes:
        printout = self.printout
        self.canvas.setTitle(f"{printout.title}, {printout.period} ({printout.status})")
        self.canvas.setAuthor("")
        self.canvas.setSubject("Roster")
        self.canvas.setCreator("Shiftloom")
        for days, lines in self.layout.grids:
            self._heading()
            bottom = self._grid(days, printout.lines[lines.start : lines.stop])
            self._legend(self.layout.legend, bottom - 8)
            self._end_page((GRID_TOP + bottom) / 2)
        for legend in self.layout.legend_pages:
            self._heading()
            self._legend(legend, HEADER_TOP)
            self._end_page(PAGE_HEIGHT / 2)
        return self.canvas.getpdfdata()

    def _heading(self) -> None:
        canvas, printout = self.canvas, self.printout
        write(canvas, printout.title, LEFT, TOP - 13, 15, room=520, bold=True)
        write(canvas, printout.period, LEFT, TOP - 28, 10, room=520)
        if printout.is_draft:
            width = text_width(printout.status, 11, bold=True) + 16
            canvas.rect(RIGHT - width, TOP - 18, width, 18, stroke=0, fill=1)
            canvas.setFillColor(white)
            write(canvas, printout.status, RIGHT - width + 8, TOP - 13, 11, room=width, bold=True)
            canvas.setFillColor(black)
        else:
            write(canvas, printout.status, RIGHT, TOP - 13, 10, room=250, bold=True, align="right")
        write(canvas, printout.remark, RIGHT, TOP - 28, 8, room=250, align="right")

    def _grid(self, span: range, lines: list[Line]) -> float:
        """Returns where the grid ends."""
        layout, days = self.layout, self.printout.days[span.start : span.stop]
        bottom = GRID_TOP - layout.row_height * len(lines)
        self._tints(days, bottom)
        self._column_headings(days)
        for row, line in enumerate(lines, 1):
            self._line(line, span, GRID_TOP - row * layout.row_height)
        self._ruling(days, len(lines), bottom)
        return bottom

    def _x(self, column: float, hours_columns: int = 0) -> float:
        days = self.layout.day_width * column
        return LEFT + self.layout.name_width + days + HOURS_WIDTH * hours_columns

    def _tints(self, days: list[Day], bottom: float) -> None:
        height = HEADER_TOP - MONTH_HEIGHT - bottom
        for column, day in enumerate(days):
            if day.weekend or day.holiday:
                self.canvas.setFillColor(HOLIDAY if day.holiday else WEEKEND)
                self.canvas.rect(self._x(column), bottom, self.layout.day_width, height, 0, 1)
        self.canvas.setFillColor(black)

    def _column_headings(self, days: list[Day]) -> None:
        canvas, width, baseline = self.canvas, self.layout.day_width, GRID_TOP + 4
        write(canvas, "Employee", LEFT + PADDING, baseline, 7, room=60, bold=True)
        for column, day in enumerate(days):
            x, weekday = self._x(column + 0.5), WEEKDAYS[day.date.weekday()]
            label = f"{day.date.day}{'*' if day.holiday else ''}"
            write(canvas, weekday[:2], x, baseline + 9.5, 6.5, room=width, align="centre")
            write(canvas, label, x, baseline, 8, room=width - 1, bold=True, align="centre")
        column = 0
        for (year, month), group in groupby(days, lambda day: (day.date.year, day.date.month)):
            count = len(list(group))
            text = f"{MONTHS[month - 1]} {year}" if count * width > 40 else MONTHS[month - 1]
            x = self._x(column) + 2
            write(canvas, text, x, HEADER_TOP - 9, 7.5, room=count * width - 3, bold=True)
            column += count
        for number, heading in enumerate(self.layout.hours_headings, 1):
            x = self._x(len(days), number) - 3
            write(canvas, heading, x, baseline, 7, room=HOURS_WIDTH - 5, bold=True, align="right")

    def _line(self, line: Line, span: range, y: float) -> None:
        canvas, layout = self.canvas, self.layout
        baseline = y + layout.row_height / 2 - 3
        room = layout.name_width - 2 * PADDING
        write(canvas, line.name, LEFT + PADDING, baseline, NAME_SIZE, room=room)
        for column, day in enumerate(span):
            self._mark(line.marks[day], self._x(column), y, layout.day_width, layout.row_height)
        for number, hours in enumerate((line.hours, line.contract_hours), 1):
            x = self._x(len(span), number) - 3
            write(canvas, hours, x, baseline, 8, room=HOURS_WIDTH - 5, align="right")

    def _mark(self, mark: Mark, x: float, y: float, width: float, height: float) -> None:
        canvas = self.canvas
        if mark.code:
            canvas.setFillColor(HexColor(mark.colour))
            canvas.rect(x + 1.5, y + 1.2, width - 3, height - 2.4, stroke=0, fill=1)
            canvas.setFillColor(black)
        if mark.away:
            canvas.setStrokeColor(MUTED)
            canvas.setLineWidth(0.5)
            canvas.line(x, y, x + width, y + height)
            if mark.away == "not employed":
                canvas.line(x, y + height, x + width, y)
        middle, room = x + width / 2, width - 3
        size = min(9, height * (0.45 if mark.skill else 0.65))
        baseline = y + height / 2 + (0.3 if mark.skill else -size * 0.36)
        if mark.code:
            write(canvas, mark.code, middle, baseline, size, room=room, bold=True, align="centre")
        if mark.skill:
            write(canvas, mark.skill, middle, baseline - 6, 5.5, room=room, align="centre")

    def _ruling(self, days: list[Day], rows: int, bottom: float) -> None:
        canvas, count = self.canvas, len(days)
        right = self._x(count, len(self.layout.hours_headings))
        canvas.setStrokeColor(FINE_LINE)
        canvas.setLineWidth(0.3)
        for y in (GRID_TOP - row * self.layout.row_height for row in range(1, rows)):
            canvas.line(LEFT, y, right, y)
        for x in [*map(self._x, range(1, count)), self._x(count, 1)]:
            canvas.line(x, bottom, x, HEADER_TOP - MONTH_HEIGHT)
        canvas.setStrokeColor(black)
        canvas.setLineWidth(0.7)
        canvas.rect(LEFT, bottom, right - LEFT, HEADER_TOP - bottom)
        canvas.line(LEFT, GRID_TOP, right, GRID_TOP)
        for x in (self._x(0), self._x(count)):
            canvas.line(x, bottom, x, HEADER_TOP)
        for x in (self._x(column) for column, day in enumerate(days) if day.begins_week):
            canvas.line(x, bottom, x, HEADER_TOP - MONTH_HEIGHT)

    def _legend(self, lines: list[list[LegendEntry]], top: float) -> None:
        canvas, height = self.canvas, LEGEND_LINE_HEIGHT - 2
        for number, entries in enumerate(lines, 1):
            y = top - number * LEGEND_LINE_HEIGHT
            for entry in entries:
                x = entry.x
                if entry.mark:
                    self._mark(entry.mark, x, y, entry.mark_width, height)
                    canvas.setStrokeColor(FINE_LINE)
                    canvas.setLineWidth(0.3)
                    canvas.rect(x, y, entry.mark_width, height)
                    x += entry.mark_width + PADDING
                write(canvas, entry.text, x, y + 3, LEGEND_SIZE, room=RIGHT - x)

    def _end_page(self, middle: float) -> None:
        canvas, y = self.canvas, MARGIN - 2
        pages = len(self.layout.grids) + len(self.layout.legend_pages)
        canvas.setFillColor(MUTED)
        note = "Hours are for the whole period, with paid leave and without unpaid breaks."
        write(canvas, note, LEFT, y, 7, room=500)
        page = f"Page {canvas.getPageNumber()} of {pages}"
        write(canvas, page, RIGHT, y, 7, room=200, align="right")
        if self.printout.is_draft:
            canvas.setFillColor(black, alpha=0.08)
            canvas.translate(PAGE_WIDTH / 2, min(middle, TOP - 150))
            canvas.rotate(15)
            write(canvas, DRAFT, 0, -50, 140, room=PAGE_WIDTH, bold=True, align="centre")
        canvas.showPage()
