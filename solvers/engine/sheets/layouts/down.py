"""Finds the blocks of a sheet whose days run down the side, by turning it."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import groupby, pairwise, zip_longest
from typing import NamedTuple

from solvers.engine.formats.file_limits import MAX_CELLS
from solvers.engine.formats.source import shown
from solvers.engine.sheets.book import Book, Row, Sheet
from solvers.engine.sheets.calendar_words import weekdays_of
from solvers.engine.sheets.dates import is_whole_date
from solvers.engine.sheets.layouts.across import blocks_under
from solvers.engine.sheets.layouts.axis import Run, date_runs, has_day, is_bare, weekday_run
from solvers.engine.sheets.layouts.block import Block, View
from solvers.engine.sheets.layouts.headers import CONVINCING, is_corner, is_month
from solvers.engine.sheets.layouts.marks import is_number
from solvers.engine.sheets.layouts.titles import read_hints
from solvers.engine.sheets.vocabulary import DATE, DAY, FIGURES, REMARK, heading, is_total

SEARCHED_COLUMNS, SEARCHED_ROWS = 30, 150


class Evidence(NamedTuple):
    """How surely some headings are days."""

    is_dated: bool  # several, and more than numbers, which may also be the staff's
    days: int


def day_column(sheet: Sheet) -> tuple[int, Evidence] | None:
    rows = sheet.rows[:SEARCHED_ROWS]
    width = min(SEARCHED_COLUMNS, max(len(row.cells) for row in rows))
    columns = [[row.at(column) for row in rows] for column in range(width)]
    weekdays = [len(weekday_run(cells)) for cells in columns]
    found = []
    for column, cells in enumerate(columns):
        run = max(filter(_is_unbroken, date_runs(cells)), key=len, default=[])
        if len(run) >= CONVINCING or (len(run) > 1 and is_whole_date(run[0].text)):
            has_weekdays = max(weekdays[max(column - 1, 0) : column + 2]) >= CONVINCING
            is_dated = len(run) > 2 and (has_weekdays or not all(is_bare(m.text) for m in run))
            found.append((column, Evidence(is_dated, len(run))))
    if not any(evidence.is_dated for _, evidence in found) and max(weekdays) >= CONVINCING:
        column = weekdays.index(max(weekdays))
        if len(set(columns[column])) > 4:
            return column, Evidence(True, weekdays[column])
    return max(found, key=lambda one: one[1], default=None)


def _is_unbroken(run: Run) -> bool:
    """Unlike the first days of weeks that are stacked, with people between them."""
    return sum(b.first - a.last == 1 for a, b in pairwise(run)) >= 0.6 * (len(run) - 1)


def blocks_down(book: Book, sheet: Sheet, column: int) -> list[Block]:
    blocks: list[Block] = []
    header: list[Row] = []
    values: set[str] = set()
    for above, rows in _sections(book, sheet, column):
        used = {index for row in rows for index, cell in enumerate(row.cells) if cell}
        filled = {index for index in used if index > column} or used - {column}
        values.update(*(_beside(row, column) for row in rows))
        _check_no_days(book, sheet, above, column, values if header else set())
        wide = [row for row in above if _is_header(row, filled, column)]
        if header and not all(_is_figures(row, filled) for row in header):
            wide = [row for row in wide if not _is_figures(row, filled)]
        header = wide[-3:] or header or above[-1:]
        titles = [row for row in above if row not in header]
        for row in titles:
            book.skip(sheet.place(row.number), row.cells, "a title")
        view = _turned(book, sheet, [*header, *rows])
        further = {row.number for row in view.rows if _is_further_month(row)}
        view = view if further - {column + 1} else _days_first(view, column + 1, len(header))
        found = blocks_under(view, {column + 1, *further}, len(header))
        for block in found:
            own = [cell for row in titles[-20:] for cell in row.cells if cell]
            block.titles = [*own, *block.titles]
        blocks += found
    return blocks


def _sections(book: Book, sheet: Sheet, column: int) -> Iterator[tuple[list[Row], list[Row]]]:
    """Each stretch of rows that have a day, with the rows above it."""
    has_dates = sum(has_day(row.at(column)) for row in sheet.rows[:SEARCHED_ROWS]) >= 2

    def is_day(row: Row) -> bool:
        text = row.at(column)
        return has_day(text) if has_dates else bool(weekdays_of(text))

    rows = []
    for row in sheet.rows:
        if not is_day(row) and is_total(next(filter(None, row.cells))):
            book.skip(sheet.place(row.number), row.cells, "a total")
        else:
            rows.append(row)
    above: list[Row] = []
    values: set[str] = set()
    for are_days, group in groupby(rows, is_day):
        stretch = list(group)
        is_title = len(stretch) == 1 and not values and not any(_beside(stretch[0], column))
        if are_days and not is_title:
            yield above, stretch
            values.update(*(_beside(row, column) for row in stretch))
            above = []
        else:
            above += stretch
    _check_no_days(book, sheet, above, column, values)
    for row in above:
        book.skip(sheet.place(row.number), row.cells, "below the last day")


def _is_further_month(column: Row) -> bool:
    """Months may stand side by side, each with its own column of days."""
    run = max(date_runs(column.cells[:SEARCHED_ROWS]), key=len, default=[])
    return len(run) >= 14 or (len(run) >= CONVINCING and is_whole_date(run[0].text))


def _is_header(row: Row, columns: set[int], days: int) -> bool:
    texts = [text for column in columns if (text := row.at(column)) and not is_month(text)]
    hints = read_hints(texts) if len(set(texts)) == 1 else None
    if not texts or (hints and (hints.years or hints.week)):
        return False
    is_wide = len(texts) >= min(2, len(columns)) and 3 * len(texts) >= len(columns)
    return is_wide or heading(row.at(days)) in DATE | DAY


def _is_figures(row: Row, columns: set[int]) -> bool:
    """Such as a week's hours or notes, which must not pass for the names of the next."""
    is_labelled = heading(next(filter(None, row.cells))) in FIGURES | REMARK
    return is_labelled or all(map(is_number, filter(None, map(row.at, columns))))


def _check_no_days(book: Book, sheet: Sheet, rows: list[Row], column: int, codes: set[str]) -> None:
    """A row of shifts whose date is mistyped must not pass for a header or a remark."""
    for row in rows:
        texts = [text for text in _beside(row, column) if text and not text[0].isdecimal()]
        day = row.at(column)
        is_dated = any(map(str.isdecimal, day)) or not day or len(texts) > 2
        if (
            is_dated
            and len(texts) > 1
            and codes.issuperset(texts)
            and not (day and is_corner(day) and day[0].isalpha())
        ):
            cause = f"{shown(day)} is not a date" if day else "these shifts have no date"
            raise book.error(sheet.place(row.number, column), cause)


def _turned(book: Book, sheet: Sheet, rows: list[Row]) -> View:
    if len(rows) * max(len(row.cells) for row in rows) > MAX_CELLS:
        raise book.error("", f"it has more than {MAX_CELLS:,} cells, which is the limit")
    columns = enumerate(zip_longest(*(row.cells for row in rows), fillvalue=""), 1)
    turned = [Row(number, list(cells)) for number, cells in columns if any(cells)]
    return View(sheet, turned, [row.number for row in rows])


def _beside(row: Row, column: int) -> list[str]:
    return row.cells[:column] + row.cells[column + 1 :]


def _days_first(view: View, number: int, first: int) -> View:
    """People may also have their columns to the left of the days."""

    def is_person(row: Row) -> bool:
        texts = [text for text in row.cells[first:] if text]
        is_about_days = all(
            len(text) > 1 and (weekdays_of(text) or is_month(text)) for text in texts
        )
        return not is_about_days and not all(map(is_corner, row.cells[:first]))

    moved = [row for row in view.rows if row.number < number and is_person(row)]
    rest = [row for row in view.rows if row.number >= number or not is_person(row)]
    end = 1 + next(index for index, row in enumerate(rest) if row.number == number)
    end += end < len(rest) and not is_person(rest[end])
    return replace(view, rows=[*rest[:end], *moved, *rest[end:]])
