"""Collects the cells of a file into sheets, and refuses it as soon as it passes a limit."""

from bisect import bisect_left
from typing import NamedTuple

from solvers.engine.formats.file_limits import (
    MAX_CELL_LENGTH,
    MAX_CELLS,
    MAX_COLUMNS,
    MAX_ROWS,
    MAX_SHEETS,
    check_limit,
)
from solvers.engine.sheets.book import Book, Row, Sheet

INVISIBLE = dict.fromkeys(map(ord, "\u200b\u200e\u200f\u2060\ufeff\xad")) | {0xA0: " "}
NOT_CALCULATED = "#UNCALCULATED!"  # stands for a formula that was saved without its result


class Area(NamedTuple):
    """Merged cells. Rows count from 1 and columns from 0; both ends are included."""

    top: int
    left: int
    bottom: int
    right: int


def trimmed(text: str) -> str:
    check_limit(len(text), MAX_CELL_LENGTH, "characters in one cell")
    return (text if text.isascii() else text.translate(INVISIBLE)).strip()


class Filler:
    def __init__(self, book: Book) -> None:
        self.book = book
        self.sheet = Sheet("", [])
        self.merged: list[Area] = []
        self.sheets = self.rows = self.cells = self.spread = 0

    def begin_sheet(self, name: str) -> None:
        self.sheets += 1
        check_limit(self.sheets, MAX_SHEETS, "sheets")
        self.sheet, self.merged = Sheet(name[:100], []), []

    def add_row(self, number: int, cells: list[str]) -> None:
        self.rows += 1
        self.cells += len(cells)
        if self.rows > MAX_ROWS or self.cells > MAX_CELLS:
            check_limit(self.rows, MAX_ROWS, "rows")
            check_limit(self.cells, MAX_CELLS, "cells")
        self.sheet.rows.append(Row(number, cells))

    def put(self, cells: list[str], column: int, text: str) -> None:
        if column == len(cells) < MAX_COLUMNS:
            cells.append(text)
            return
        check_limit(column + 1, MAX_COLUMNS, "columns")
        cells.extend([""] * (column + 1 - len(cells)))
        cells[column] = text

    def end_sheet(self, is_hidden: bool = False) -> None:
        if self.sheet.rows and is_hidden:
            self.book.skip(f"sheet “{self.sheet.name}”", [], "the sheet is hidden")
        elif self.sheet.rows:
            self.sheet.rows.sort(key=lambda row: row.number)
            self._spread_merged()
            self.book.sheets.append(self.sheet)

    def _spread_merged(self) -> None:
        """Every cell of a merged area gets its text, unless that is a title alone in its row."""
        rows = self.sheet.rows
        numbers = [row.number for row in rows]
        for top, left, bottom, right in self.merged:
            first, last = bisect_left(numbers, top), bisect_left(numbers, bottom + 1)
            if first >= last or right < left or numbers[first] != top:
                continue
            if not (text := rows[first].at(left)):
                continue
            if len(rows[first].cells) == left + 1 and not any(rows[first].cells[:left]):
                right = left
            right = min(right, MAX_COLUMNS - 1)
            for row in rows[first:last]:
                self.spread += right + 1 - min(left, len(row.cells))
                check_limit(self.spread, MAX_CELLS, "merged cells")
                self.put(row.cells, right, text)
                row.cells[left:right] = [text] * (right - left)
