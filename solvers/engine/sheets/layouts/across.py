"""Finds the blocks of a sheet whose days run across: one, or several stacked or side by side."""

from collections.abc import Collection
from itertools import pairwise

from solvers.engine.sheets import vocabulary as words
from solvers.engine.sheets.book import Row
from solvers.engine.sheets.calendar_words import weekdays_of
from solvers.engine.sheets.dates import is_whole_date
from solvers.engine.sheets.layouts.axis import Run, has_day, marks
from solvers.engine.sheets.layouts.block import Block, Day, View
from solvers.engine.sheets.layouts.headers import (
    WHO,
    Header,
    find_headers,
    is_corner,
    is_month,
    known_headers,
)
from solvers.engine.sheets.layouts.titles import read_hints
from solvers.engine.sheets.values import time_span
from solvers.engine.sheets.vocabulary import heading
from solvers.engine.wording import MONTHS


def blocks_across(view: View) -> tuple[list[Block], list[Row]]:
    """Also gives the rows that are titles."""
    return _cut_into_blocks(view, find_headers(view.rows))


def blocks_under(view: View, numbers: Collection[int], first: int) -> list[Block]:
    return _cut_into_blocks(view, known_headers(view.rows, numbers, first))[0]


def _cut_into_blocks(view: View, headers: list[Header]) -> tuple[list[Block], list[Row]]:
    rows = view.rows
    starts = [0] + [_first_title(rows, above, header) for above, header in pairwise(headers)]
    blocks, title_rows = [], []
    for header, start, end in zip(headers, starts, [*starts[1:], len(rows)], strict=False):
        above, body = rows[start : header.first], rows[header.last + 1 : end]
        title_rows += above
        blocks += _blocks(view, header, above[-20:], body)
    return blocks, title_rows


def _first_title(rows: list[Row], above: Header, header: Header) -> int:
    """The rows before a header that name a month or a week are its titles, not the last people."""
    first = header.first
    for index in range(header.first - 1, max(above.last, header.first - 5), -1):
        texts = list(dict.fromkeys(filter(None, rows[index].cells)))
        hints = read_hints(texts[:20])
        is_dated = hints.week or hints.name_a_time
        is_plain = all(map(_is_of_calendar, texts)) or (
            not header.has_dates and _has_date_among_days(rows[index], above)
        )
        # May and April are also names.
        is_spaced = rows[index].number > rows[index - 1].number + 1 or index == above.last + 1
        has_digit = any(map(str.isdecimal, "".join(texts)))
        if is_dated and (is_plain or (len(texts) == 1 and (has_digit or is_spaced))):
            first = index
        elif len(texts) > 1 and not texts[0].endswith(":"):
            break
    return first


def _is_of_calendar(text: str) -> bool:
    return is_corner(text) or is_whole_date(text) or heading(text) in words.YEAR


def _has_date_among_days(row: Row, header: Header) -> bool:
    """As a form has in its box for the week, where a person has shifts."""
    texts = row.cells[header.runs[0][0].first : header.runs[-1][-1].last + 1]
    return any(is_whole_date(t) and not t.isdecimal() and not time_span(t) for t in texts)


def _blocks(view: View, header: Header, above: list[Row], body: list[Row]) -> list[Block]:
    rows = view.rows[header.first : header.last + 1]
    heads = [header.row, *(row for row in rows if row is not header.row)]
    runs = [part for run in header.runs for part in _cut_at_names(run, heads, body)]
    nearby = [_with_month_names(row) for row in (*above[-5:], *heads[1:])]
    blocks: list[Block] = []
    for index, run in enumerate(runs):
        left = runs[index - 1][-1].last + 1 if index else 0
        side = range(left, run[0].first)
        if blocks and not any(_has_names(column, heads, body, blocks[0].side) for column in side):
            side = blocks[-1].side
        right = runs[index + 1][0].first - len(side) if index + 1 < len(runs) else None
        block = Block(view, heads, _days(run, header, nearby), side, body)
        own = [cell for row in above for cell in row.cells[left:right] if cell]
        corner = [cell for row in heads for cell in row.cells[left : run[0].first] if cell]
        months = [day.month for day in block.headings if day.month]
        block.titles = [*own, *corner, *months]
        blocks.append(block)
    return blocks


def _with_month_names(row: Row) -> Row:
    """A row that is labelled "month" may have their numbers."""
    if heading(next(filter(None, row.cells))) not in words.MONTH:
        return row
    names = {text: name for n, name in enumerate(MONTHS, 1) for text in (f"{n}", f"{n:02}")}
    return Row(row.number, [names.get(cell, cell) for cell in row.cells])


def _cut_at_names(run: Run, heads: list[Row], body: list[Row]) -> list[Run]:
    """Where the names are given again, they may be in another order."""
    parts = [[run[0]]]
    for before, mark in pairwise(run):
        gap = range(before.last + 1, mark.first)
        if any(_has_names(column, heads, body, range(run[0].first)) for column in gap):
            parts.append([])
        parts[-1].append(mark)
    return parts


def _has_names(column: int, heads: list[Row], body: list[Row], side: range) -> bool:
    if any(heading(row.at(column)) in WHO for row in heads):
        return True
    texts = {text for row in body[:50] if len(text := row.at(column)) > 2 and not has_day(text)}
    labels = {row.at(other) for row in body[:50] for other in side}
    return 2 * len({text for text in texts & labels if text[0].isalpha()}) > len(texts)


def _days(run: Run, header: Header, nearby: list[Row]) -> list[Day]:
    # Saved as text, a heading that was merged over two columns stands in the first.
    width = min((later.first - mark.first for mark, later in pairwise(run)), default=1)
    days = []
    for mark in run:
        end = max(mark.last + 1, mark.first + width)
        end = next((c for c in range(mark.last + 1, end) if header.row.at(c)), end)
        text = mark.text if header.has_dates else ""
        days.append(Day(range(mark.first, end), text, header.weekdays.get(mark.first, frozenset())))
    by_column = {column: day for day in days for column in day.columns}
    for row in nearby:
        for mark in marks(row.cells):
            day = by_column.get(mark.first)
            if day and is_month(mark.text) and not day.weekdays & weekdays_of(mark.text):
                day.month = mark.text
    return days
