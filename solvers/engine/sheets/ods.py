"""OpenDocument spreadsheets, as LibreOffice writes them."""

import re
from datetime import datetime

from solvers.engine.errors import InputError
from solvers.engine.formats import file_limits as limits
from solvers.engine.formats.file_limits import check_limit
from solvers.engine.sheets.archive import Archive, Attributes, new_parser
from solvers.engine.sheets.calendar_words import weekdays_of
from solvers.engine.sheets.cell_text import clock_cell, moment_cell, month_cell, number_cell
from solvers.engine.sheets.filling import Area, Filler, trimmed

CONTENT = "content.xml"
CELLS = ("table:table-cell", "table:covered-table-cell")
SPACES = ("text:s", "text:tab", "text:line-break")
DURATION = re.compile(r"(-?)P(?:(\d+)D)?T?(?:(\d+)H)?(?:(\d+)M)?(?:([\d.]+)S)?")


def read_ods(archive: Archive, filler: Filler) -> None:
    manifest = archive.elements("META-INF/manifest.xml")
    if any(tag == "encryption-data" for tag, _ in manifest):
        raise InputError("it is protected by a password; save a copy without one")
    archive.measure([CONTENT], b"</table:table-row>", (b"</table:table-cell>",))
    reader, parser = _Reader(filler), new_parser()
    parser.StartElementHandler, parser.EndElementHandler = reader.start, reader.end
    parser.CharacterDataHandler = reader.characters
    archive.feed(CONTENT, parser)


def _repeats(attributes: Attributes, name: str) -> int:
    return max(1, int(attributes[name])) if name in attributes else 1


class _Reader:
    def __init__(self, filler: Filler) -> None:
        self.filler = filler
        self.depth = 0
        self.ignored_from = 0  # the depth of the comment or drawing that is being passed over
        self.style, self.hidden_styles, self.is_hidden = "", set[str](), False
        self.row, self.row_repeats, self.column = 1, 1, 0
        self.cells: list[str] = []
        self.cell: Attributes = {}
        self.pieces: list[str] = []
        self.in_paragraph = False

    def start(self, tag: str, attributes: Attributes) -> None:
        self.depth += 1
        if self.depth > limits.MAX_NESTING:
            check_limit(self.depth, limits.MAX_NESTING, "levels of nesting")
        if self.ignored_from:
            return
        if tag in CELLS:
            self.cell, self.pieces = attributes, []
        elif tag == "text:p":
            self.in_paragraph = True
        elif tag == "table:table-row":
            self.row_repeats = _repeats(attributes, "table:number-rows-repeated")
            self.cells, self.column = [], 0
        elif tag in SPACES:
            self.pieces.append(" ")
        elif tag == "table:table":
            self.filler.begin_sheet(attributes.get("table:name") or "?")
            self.row, self.is_hidden = 1, attributes.get("table:style-name") in self.hidden_styles
        elif tag == "style:style":
            self.style = attributes.get("style:name", "")
        elif tag == "style:table-properties" and attributes.get("table:display") == "false":
            self.hidden_styles.add(self.style)
        elif tag.startswith(("office:annotation", "draw:", "text:ruby-text", "table:tracked")):
            self.ignored_from = self.depth

    def characters(self, text: str) -> None:
        if self.in_paragraph and not self.ignored_from:
            self.pieces.append(text)

    def end(self, tag: str) -> None:
        self.depth -= 1
        if self.ignored_from:
            if self.depth < self.ignored_from:
                self.ignored_from = 0
        elif tag == "text:p":
            self.in_paragraph = False
            self.pieces.append("\n")
        elif tag in CELLS:
            self._end_cell()
        elif tag == "table:table-row":
            self._end_row()
        elif tag == "table:table":
            self.filler.end_sheet(self.is_hidden)

    def _end_cell(self) -> None:
        cell, column = self.cell, self.column
        self.column += _repeats(cell, "table:number-columns-repeated")
        if not (text := _text(cell, trimmed("".join(self.pieces)))):
            return
        self.filler.put(self.cells, self.column - 1, text)
        if self.column - column > 1:
            self.cells[column:] = [text] * (self.column - column)
        if "table:number-rows-spanned" in cell or "table:number-columns-spanned" in cell:
            bottom = self.row + _repeats(cell, "table:number-rows-spanned") - 1
            right = column + _repeats(cell, "table:number-columns-spanned") - 1
            self.filler.merged.append(Area(self.row, column, bottom, right))

    def _end_row(self) -> None:
        if self.cells:
            filler, repeats = self.filler, self.row_repeats
            check_limit(filler.rows + repeats, limits.MAX_ROWS, "rows")
            check_limit(filler.cells + repeats * len(self.cells), limits.MAX_CELLS, "cells")
            for number in range(self.row, self.row + repeats):
                filler.add_row(number, list(self.cells))
        self.row += self.row_repeats


def _text(cell: Attributes, shown: str) -> str:
    kind = cell.get("office:value-type")
    if kind == "string" or cell.get("calcext:value-type") == "error":
        return shown or trimmed(cell.get("office:string-value", ""))
    if kind in ("float", "currency"):
        is_padded = shown.startswith("0") and shown.isdecimal()
        return shown if is_padded else number_cell(float(cell["office:value"]))
    if kind == "percentage":
        return f"{number_cell(100 * float(cell['office:value']))}%"
    if kind == "date":
        return _date_text(datetime.fromisoformat(cell["office:date-value"]), shown)
    if kind == "time" and (found := DURATION.fullmatch(cell["office:time-value"])):
        days, hours, minutes, seconds = (float(part or 0) for part in found.groups()[1:])
        return found[1] + clock_cell(days * 1440 + hours * 60 + minutes + seconds / 60)
    if kind == "boolean":
        return cell["office:boolean-value"].upper()
    return shown


def _date_text(moment: datetime, shown: str) -> str:
    if moment.year <= 1900:  # a small number that is only formatted as a date
        return shown
    numbers = [int(digits) for digits in re.findall(r"\d{1,4}", shown[:50])]
    if shown and moment.day not in numbers and ":" not in shown and not weekdays_of(shown):
        return month_cell(moment)
    return moment_cell(moment.replace(tzinfo=None), shows_time=":" in shown)
