"""Draws the roster for the wall. Colour only repeats what the codes and strokes say."""

from functools import partial
from itertools import groupby

from reportlab.lib.colors import HexColor, black
from reportlab.pdfgen.canvas import Canvas

from planning.exports.handout import Handout
from planning.exports.lettering import write
from planning.exports.listing import Listing
from planning.exports.page_layout import (
    HEADER_HEIGHT,
    HOURS_WIDTH,
    LEGEND_LINE_HEIGHT,
    LEGEND_SIZE,
    NAME_SIZE,
    ONE_LINE_SIZE,
    PADDING,
    Legend,
    lay_out,
    one_line_width,
)
from planning.exports.paper import (
    FINE_LINE,
    HOLIDAY,
    MUTED,
    WEEKEND,
    Frame,
    Page,
    breaches_remark,
    one_at_a_time,
    print_pages,
)
from planning.exports.printout import Day, Line, Mark, Printout, printout_of
from solvers.engine.wording import MONTHS, WEEKDAYS

MONTH_HEIGHT = 12
FOOTER = "Hours are for the whole period, with paid leave and without unpaid breaks."


def roster_pdf(handout: Handout, paper: str = "a4") -> bytes:
    """A grid has no room for activities, tasks and breaks, so those follow it day by day."""
    frame, remark = Frame.of(paper, landscape=True), breaches_remark(handout)
    with one_at_a_time:
        printer = _Printer(printout_of(handout), frame)
        drawings = [partial(printer.grid_page, *grid) for grid in printer.layout.grids]
        drawings += [partial(printer.legend_page, lines) for lines in printer.layout.legend_pages]
        pages = [Page(handout.title, handout.period, draw, FOOTER) for draw in drawings]
        if any(cell.segments for row in handout.schedule.rows.values() for cell in row):
            listing = Listing(handout, frame, "Employee", 140)
            pages += [p for day in range(handout.scenario.days) for p in listing.day_pages(day)]
        return print_pages(handout, frame, pages, remark)


class _Printer:
    canvas: Canvas

    def __init__(self, printout: Printout, frame: Frame) -> None:
        self.printout, self.frame = printout, frame
        self.layout = lay_out(printout, frame)
        self.grid_top = frame.top - HEADER_HEIGHT

    def grid_page(self, days: range, lines: range, canvas: Canvas) -> None:
        self.canvas = canvas
        bottom = self._grid(days, self.printout.lines[lines.start : lines.stop])
        self._legend(self.layout.legend, bottom - 8)

    def legend_page(self, lines: Legend, canvas: Canvas) -> None:
        self.canvas = canvas
        self._legend(lines, self.frame.top)

    def _grid(self, span: range, lines: list[Line]) -> float:
        """Returns where the grid ends."""
        layout, days = self.layout, self.printout.days[span.start : span.stop]
        bottom = self.grid_top - layout.row_height * len(lines)
        self._tints(days, bottom)
        self._column_headings(days)
        for row, line in enumerate(lines, 1):
            self._line(line, span, self.grid_top - row * layout.row_height)
        self._ruling(days, len(lines), bottom)
        return bottom

    def _x(self, column: float, hours_columns: int = 0) -> float:
        days = self.layout.day_width * column
        return self.frame.left + self.layout.name_width + days + HOURS_WIDTH * hours_columns

    def _tints(self, days: list[Day], bottom: float) -> None:
        height = self.frame.top - MONTH_HEIGHT - bottom
        for column, day in enumerate(days):
            if day.weekend or day.holiday:
                self.canvas.setFillColor(HOLIDAY if day.holiday else WEEKEND)
                self.canvas.rect(self._x(column), bottom, self.layout.day_width, height, 0, 1)
        self.canvas.setFillColor(black)

    def _column_headings(self, days: list[Day]) -> None:
        canvas, width, baseline = self.canvas, self.layout.day_width, self.grid_top + 4
        for number, heading in enumerate(self.layout.hours_headings, 1):
            x = self._x(len(days), number) - 3
            write(canvas, heading, x, baseline, 7, room=HOURS_WIDTH - 5, bold=True, align="right")
        if self.printout.is_rota:
            for column, day in enumerate(days):
                x, weekday = self._x(column + 0.5), WEEKDAYS[day.date.weekday()]
                write(canvas, weekday, x, baseline, 9, room=width, bold=True, align="centre")
        else:
            write(canvas, "Employee", self.frame.left + PADDING, baseline, 7, room=60, bold=True)
            self._dates(days, baseline)

    def _dates(self, days: list[Day], baseline: float) -> None:
        canvas, width = self.canvas, self.layout.day_width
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
            write(canvas, text, x, self.frame.top - 9, 7.5, room=count * width - 3, bold=True)
            column += count

    def _line(self, line: Line, span: range, y: float) -> None:
        canvas, layout = self.canvas, self.layout
        baseline = y + layout.row_height / 2 - 3
        room = layout.name_width - 2 * PADDING
        write(canvas, line.name, self.frame.left + PADDING, baseline, NAME_SIZE, room=room)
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
        size = min(9, height * (0.45 if mark.below else 0.65))
        baseline = y + height / 2 + (0.3 if mark.below else -size * 0.36)
        if mark.below and self.layout.is_wide:
            size, baseline = ONE_LINE_SIZE, y + height / 2 - ONE_LINE_SIZE * 0.36
            half = one_line_width(mark, size) / 2
            write(canvas, mark.code, middle - half, baseline, size, room=room, bold=True)
            write(canvas, mark.below, middle + half, baseline, size, room=room, align="right")
        elif mark.code:
            write(canvas, mark.code, middle, baseline, size, room=room, bold=True, align="centre")
            if mark.below:
                write(canvas, mark.below, middle, baseline - 6, 5.5, room=room, align="centre")
        if mark.note:
            write(
                canvas, str(mark.note), x + width - 1, y + height - 5, 5, room=room, align="right"
            )

    def _ruling(self, days: list[Day], rows: int, bottom: float) -> None:
        canvas, count = self.canvas, len(days)
        right = self._x(count, len(self.layout.hours_headings))
        canvas.setStrokeColor(FINE_LINE)
        canvas.setLineWidth(0.3)
        for y in (self.grid_top - row * self.layout.row_height for row in range(1, rows)):
            canvas.line(self.frame.left, y, right, y)
        for x in [*map(self._x, range(1, count)), self._x(count, 1)]:
            canvas.line(x, bottom, x, self.frame.top - MONTH_HEIGHT)
        canvas.setStrokeColor(black)
        canvas.setLineWidth(0.7)
        canvas.rect(self.frame.left, bottom, right - self.frame.left, self.frame.top - bottom)
        canvas.line(self.frame.left, self.grid_top, right, self.grid_top)
        for x in (self._x(0), self._x(count)):
            canvas.line(x, bottom, x, self.frame.top)
        for x in (self._x(column) for column, day in enumerate(days) if day.begins_week):
            canvas.line(x, bottom, x, self.frame.top - MONTH_HEIGHT)

    def _legend(self, lines: Legend, top: float) -> None:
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
                write(canvas, entry.text, x, y + 3, LEGEND_SIZE, room=self.frame.right - x)
