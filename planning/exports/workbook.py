"""The roster as an Excel workbook: the grid, a list of the shifts, the hours and a legend."""

import io
import re
from collections import Counter
from collections.abc import Iterable, Sequence
from datetime import date
from typing import Any

from openpyxl import Workbook
from openpyxl.cell.cell import ILLEGAL_CHARACTERS_RE
from openpyxl.comments import Comment
from openpyxl.styles import Alignment, Border, Font, NamedStyle, PatternFill, Side
from openpyxl.utils import get_column_letter
from openpyxl.worksheet.page import PageMargins
from openpyxl.worksheet.worksheet import Worksheet

from planning.colours import shift_tints
from planning.exports.handout import Handout
from planning.exports.hours import hours, hours_rows
from solvers.engine.formats import grid_rows, list_rows
from solvers.engine.timeline import Person
from solvers.engine.wording import WEEKDAYS

HEADER_ROW, FIRST_DAY_COLUMN = 4, 3
WIDEST_DAY, WIDEST_DAY_WITH_TIMES = 10, 18  # characters; longer text shrinks
FREE_DAY, HOLIDAY, HEADING = "E2E5E8", "C8CDD2", "F1F3F5"
LINE = Side("thin", color="BFC5CA")

Value = str | float | date | None


def roster_xlsx(handout: Handout) -> bytes:
    book = _Book(handout)
    book.add_grid()
    if not handout.is_rota:
        book.add_table("Shifts", _named_list(handout))
    book.add_table("Hours", hours_rows(handout))
    book.add_legend()
    buffer = io.BytesIO()
    book.workbook.save(buffer)
    return buffer.getvalue()


def _named_list(handout: Handout) -> list[list[str]]:
    """The list layout has only ids, which a person cannot read."""
    header, *rows = list_rows(handout.scenario, handout.schedule)
    plan = handout.scenario.within_day
    tasks = {task.id: task.name for task in plan.tasks if task.name} if plan else {}
    named = [[*header, "name", "task"]]
    named += ([*row, handout.names[row[0]], tasks.get(row[-1], "")] for row in rows)
    return named if tasks else [row[:-1] for row in named]


def _clean(text: str) -> str:
    """Without what XML cannot hold, and with what Excel would read as an escape escaped."""
    return re.sub(r"_(?=x[0-9A-Fa-f]{4}_)", "_x005F_", ILLEGAL_CHARACTERS_RE.sub(" ", text))


def _width(texts: Iterable[object], least: int) -> int:
    return min(40, max(least, max((len(str(text)) for text in texts), default=0) + 2))


class _Book:
    def __init__(self, handout: Handout) -> None:
        self.handout, self.timeline = handout, handout.scenario.timeline
        self.tints = {c: t[1:] for c, t in shift_tints(handout.scenario.shift_types).items()}
        self.workbook = Workbook()
        self.workbook.remove(self.workbook.worksheets[0])
        self.workbook.properties.creator = "Shiftloom"
        self._styles: dict[tuple[Any, ...], str] = {}

    def _style(
        self,
        fill: str = "",
        bold: bool = False,
        centred: bool = False,
        hatched: bool = False,
        number: str = "General",
    ) -> str:
        """Named styles, as openpyxl takes far longer to set a cell's font, fill and border."""
        key = fill, bold, centred, hatched, number
        if key not in self._styles:
            style = NamedStyle(f"Roster {len(self._styles) + 1}", number_format=number, hidden=True)
            style.font = Font("Calibri", 11, bold=bold)
            style.border = Border(LINE, LINE, LINE, LINE)
            style.alignment = Alignment("center" if centred else None, shrink_to_fit=centred)
            if hatched:
                style.fill = PatternFill("lightUp", "8A949C", fill or "FFFFFF")
            elif fill:
                style.fill = PatternFill("solid", fill)
            self.workbook.add_named_style(style)
            self._styles[key] = style.name
        return self._styles[key]

    def _put(self, sheet: Worksheet, row: int, column: int, value: Value, **look: Any) -> Any:
        cell: Any = sheet.cell(row, column)
        if isinstance(value, str):
            look["number"] = "@"  # so that it stays text even when it is edited
            if value:
                cell.value = _clean(value)
                cell.data_type = "s"  # or "=1+1" would be a formula
        else:
            cell.value = value
        cell.style = self._style(**look)
        return cell

    def _sheet(self, title: str) -> Worksheet:
        """Every sheet says whose it is and whether it is approved."""
        sheet: Worksheet = self.workbook.create_sheet(title)
        lines = f"{self.handout.title}, {self.handout.period}", self.handout.status
        for row, (text, size) in enumerate(zip(lines, (14, 11), strict=True), 1):
            cell = sheet.cell(row, 1, _clean(text))
            cell.data_type, cell.font = "s", Font("Calibri", size, bold=True)
        sheet.page_setup.orientation = "landscape"
        sheet.page_margins = PageMargins(0.4, 0.4, 0.4, 0.4)
        sheet.page_setup.fitToHeight = 0
        sheet.sheet_properties.pageSetUpPr.fitToPage = True  # type: ignore[union-attr]
        sheet.print_title_rows = f"1:{HEADER_ROW}"
        return sheet

    def _day_fill(self, day: int) -> str:
        if not self.handout.is_rota and self.timeline.holiday(day):
            return HOLIDAY
        return FREE_DAY if self.timeline.weekday(day) >= 5 else ""

    def add_grid(self) -> None:
        sheet, timeline, is_rota = self._sheet("Roster"), self.timeline, self.handout.is_rota
        fills = [self._day_fill(day) for day in timeline.period]
        for column, heading in enumerate(("week" if is_rota else "employee", "name"), 1):
            self._put(sheet, HEADER_ROW, column, heading, fill=HEADING, bold=True)
        for day, fill in enumerate(fills):
            look = {"fill": fill or HEADING, "bold": True, "centred": True}
            column, weekday = FIRST_DAY_COLUMN + day, WEEKDAYS[timeline.weekday(day)][:3]
            self._put(sheet, HEADER_ROW - (not is_rota), column, weekday, **look)
            if not is_rota:
                self._put(sheet, HEADER_ROW, column, timeline.date(day), number="d mmm", **look)
        after = FIRST_DAY_COLUMN + timeline.days
        for column, heading in enumerate(("Shifts", "Hours", "Contract"), after):
            self._put(sheet, HEADER_ROW, column, heading, fill=HEADING, bold=True, centred=True)
        texts = self._cell_texts()
        for row, person in enumerate(timeline.people, HEADER_ROW + 1):
            self._add_person(sheet, row, person, texts[person.employee.id], fills)
        self._add_totals(sheet, HEADER_ROW + len(timeline.people) + 2)

        widest = WIDEST_DAY_WITH_TIMES if self.handout.scenario.kind == "within_day" else WIDEST_DAY
        day_width = min(_width(set[str]().union(*texts.values()), 7), widest)
        widths = [_width(self.handout.names, 10), _width(self.handout.names.values(), 12)]
        for column, width in enumerate(widths + [day_width] * timeline.days, 1):
            sheet.column_dimensions[get_column_letter(column)].width = width
        sheet.freeze_panes = f"{get_column_letter(FIRST_DAY_COLUMN)}{HEADER_ROW + 1}"

    def _cell_texts(self) -> dict[str, list[str]]:
        """By id, as in the grid layout, which gives a shift's own times."""
        scenario, schedule = self.handout.scenario, self.handout.schedule
        if self.handout.is_rota:
            return {id_: list(map(str, row)) for id_, row in schedule.rows.items()}
        return {id_: texts for id_, *texts in grid_rows(scenario, schedule)[1:]}

    def _add_person(
        self, sheet: Worksheet, row: int, person: Person, texts: list[str], fills: list[str]
    ) -> None:
        id_, handout = person.employee.id, self.handout
        self._put(sheet, row, 1, id_)
        self._put(sheet, row, 2, person.name)
        for day, cell in enumerate(handout.schedule.rows[id_]):
            look = {
                "fill": self.tints.get(cell.shift or "", fills[day]),
                "hatched": person.is_away(day),
            }
            placed = self._put(sheet, row, FIRST_DAY_COLUMN + day, texts[day], centred=True, **look)
            if note := handout.notes_by_cell.get((id_, day)):
                placed.comment = Comment(_clean(note), "Shiftloom")
        load = handout.evaluation.workload[id_]
        contract = None if load.contract_minutes is None else hours(load.contract_minutes)
        totals = load.shifts, hours(load.worked_minutes + load.leave_minutes), contract
        for column, total in enumerate(totals, FIRST_DAY_COLUMN + len(fills)):
            self._put(sheet, row, column, total)

    def _add_totals(self, sheet: Worksheet, first_row: int) -> None:
        rows = self.handout.schedule.rows.values()
        counts = Counter((cell.shift, day) for row in rows for day, cell in enumerate(row))
        used = {code for code, _ in counts}
        shifts = [shift for shift in self.handout.scenario.shift_types if shift.code in used]
        for row, shift in enumerate(shifts, first_row):
            look = {"fill": self.tints[shift.code], "bold": True}
            self._put(sheet, row, 1, "Total", **look)
            self._put(sheet, row, 2, shift.label, **look)
            by_day = [counts[shift.code, day] for day in self.timeline.period]
            for column, count in enumerate([*by_day, sum(by_day)], FIRST_DAY_COLUMN):
                self._put(
                    sheet, row, column, count, centred=column < FIRST_DAY_COLUMN + len(by_day)
                )

    def add_table(self, title: str, rows: Sequence[Sequence[Value]]) -> Worksheet:
        sheet = self._sheet(title)
        for row, values in enumerate(rows, HEADER_ROW):
            look = {"fill": HEADING, "bold": True} if row == HEADER_ROW else {}
            for column, value in enumerate(values, 1):
                self._put(sheet, row, column, value, **look)
        for column, values in enumerate(zip(*rows, strict=True), 1):
            sheet.column_dimensions[get_column_letter(column)].width = _width(values, 8)
        sheet.freeze_panes = f"A{HEADER_ROW + 1}"
        return sheet

    def add_legend(self) -> None:
        shifts = self.handout.scenario.shift_types
        rows = [(s.code, s.label, f"{s.start:%H:%M}", f"{s.end:%H:%M}") for s in shifts]
        absent = "", "Absent or not employed", "", ""
        sheet = self.add_table("Legend", [("code", "meaning", "from", "until"), *rows, absent])
        for row, shift in enumerate(shifts, HEADER_ROW + 1):
            self._put(sheet, row, 1, shift.code, fill=self.tints[shift.code], centred=True)
        self._put(sheet, HEADER_ROW + len(shifts) + 1, 1, "", hatched=True)
