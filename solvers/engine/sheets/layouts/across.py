"""Finds the blocks of a sheet whose days run across: one, or several stacked or side by side."""

import re
from collections.abc import Collection
from dataclasses import dataclass, field
from functools import lru_cache
from itertools import pairwise

from solvers.engine.sheets import vocabulary as words
from solvers.engine.sheets.book import Row
from solvers.engine.sheets.calendar_words import Weekdays, weekdays_of
from solvers.engine.sheets.dates import is_whole_date, readings
from solvers.engine.sheets.layouts.axis import Run, date_runs, has_day, marks, weekday_run
from solvers.engine.sheets.layouts.block import Block, Day, View
from solvers.engine.sheets.layouts.titles import read_hints
from solvers.engine.sheets.values import time_span
from solvers.engine.sheets.vocabulary import heading
from solvers.engine.wording import MONTHS

CONVINCING = 5  # so many days in a run are no coincidence
WHO = words.NAME | words.PERSON | words.PERSON_ID | words.FIRST_NAME | words.LAST_NAME
CORNER = WHO | words.DATE | words.DAY | words.DAY_NUMBER | words.WEEK | words.MONTH | words.SHIFT
NOT_PEOPLE = words.FIGURES | words.REMARK


@dataclass
class _Header:
    first: int  # the indexes of its rows
    last: int
    row: Row
    runs: list[Run]
    has_dates: bool
    weekdays: dict[int, Weekdays] = field(default_factory=dict)  # by column


def is_month(text: str) -> bool:
    ways = readings(text).values()
    return bool(ways) and all(parts.month and not parts.day for parts in ways)


@lru_cache(maxsize=10_000)
def is_corner(text: str) -> bool:
    """Whether it can stand beside a header's days, where other rows have a name."""
    parts = heading(re.sub(r"\d", "", text)).split()
    return heading(text) in CORNER or CORNER.issuperset(parts) or is_month(text)


def blocks_across(view: View) -> tuple[list[Block], list[Row]]:
    """Also gives the rows that are titles."""
    return _cut_into_blocks(view, _headers(view.rows))


def blocks_under(view: View, numbers: Collection[int], first: int) -> list[Block]:
    """For rows whose `numbers` are known to have days, from column `first` on."""
    headers: list[_Header] = []
    for index, row in enumerate(view.rows):
        if row.number not in numbers or (headers and index <= headers[-1].last):
            continue
        cells = [""] * first + row.cells[first:]
        if run := [mark for mark in marks(cells) if has_day(mark.text)]:
            header = _Header(index, index, row, [run], has_dates=True)
            _add_neighbours(header, view.rows, headers[-1].last if headers else -1)
            headers.append(header)
        elif found := weekday_run(cells):
            weekdays = {mark.first: meanings for mark, meanings in found}
            headers.append(_Header(index, index, row, [[m for m, _ in found]], False, weekdays))
    return _cut_into_blocks(view, headers)[0]


def _cut_into_blocks(view: View, headers: list[_Header]) -> tuple[list[Block], list[Row]]:
    rows = view.rows
    starts = [0] + [_first_title(rows, above, header) for above, header in pairwise(headers)]
    blocks, title_rows = [], []
    for header, start, end in zip(headers, starts, [*starts[1:], len(rows)], strict=False):
        above, body = rows[start : header.first], rows[header.last + 1 : end]
        title_rows += above
        blocks += _blocks(view, header, above[-20:], body)
    return blocks, title_rows


def _headers(rows: list[Row]) -> list[_Header]:
    texts = set[str]().union(*(row.cells for row in rows))
    dated = {text for text in texts if any(map(str.isdecimal, text[:70])) and has_day(text)}
    weekdays = {text for text in texts if len(text) < 20 and weekdays_of(text)}
    daily = dated | weekdays
    headers: list[_Header] = []
    for index, row in enumerate(rows):
        above = headers[-1] if headers else None
        if above and index <= above.last:
            continue
        if not dated.isdisjoint(row.cells) and (runs := _dates_in(row, dated, above)):
            if _is_of_weeks(runs, rows[index + 1 : index + 5], daily):
                continue
            header = _Header(index, index, row, runs, has_dates=True)
            if above and _only_counts(header, above):
                above.last = index
                continue
            _add_weekdays_between(header)
            if above and not above.has_dates and _is_just_above(above, index, rows):
                header.first, header.weekdays = above.first, headers.pop().weekdays
            _add_neighbours(header, rows, headers[-1].last if headers else -1)
            headers.append(header)
        elif len(weekdays.intersection(row.cells)) >= (4 if above else 2):
            run = weekday_run(row.cells)
            if _is_weekday_row(row, [mark for mark, _ in run]):
                found = {mark.first: meanings for mark, meanings in run}
                if above and above.has_dates and _is_just_above(above, index, rows):
                    above.last, above.weekdays = index, found
                else:
                    headers.append(_Header(index, index, row, [[m for m, _ in run]], False, found))
    return headers


def _is_of_weeks(runs: list[Run], below: list[Row], daily: set[str]) -> bool:
    """Whether these are the numbers or first dates of weeks, which stand over a row of days."""
    starts = [mark.first for run in runs for mark in run]
    if len(starts) < 2 or max(b - a for a, b in pairwise(starts)) < CONVINCING:
        return False
    for row in below:
        cells = [cell if cell in daily else "" for cell in row.cells[starts[0] :]]
        if max(map(len, [weekday_run(cells), *date_runs(cells)])) > 2 * len(starts) + 1:
            return True
    return False


def _only_counts(header: _Header, above: _Header) -> bool:
    """Whether the row right under whole dates numbers the same days, as from 1 to 28."""
    first, dates = header.runs[0][0], above.runs[0]
    is_under = header.first == above.last + 1 and first.first == dates[0].first
    is_headed = all(map(is_corner, header.row.cells[: first.first]))
    return is_under and is_headed and is_whole_date(dates[0].text) and not is_whole_date(first.text)


def _is_just_above(header: _Header, index: int, rows: list[Row]) -> bool:
    if index - header.last > 5:
        return False
    side = header.runs[0][0].first
    labels = [row.cells[:side] for row in rows[header.last + 1 : index]]
    others = [cells for cells in labels if heading(" ".join(cells)) not in NOT_PEOPLE]
    return len(others) < 2 and all(all(map(is_corner, cells)) for cells in others)


def _is_weekday_row(row: Row, run: Run) -> bool:
    if len(run) < 2:
        return False
    if all(len(mark.text) > 2 for mark in run):
        return len(run) > 2 or all(map(is_corner, row.cells[: run[0].first]))
    # A person's codes can also spell a few weekdays.
    is_labelled = not all(map(is_corner, row.cells[: run[0].first]))
    return len(run) >= (7 if is_labelled else CONVINCING)


def _dates_in(row: Row, dated: set[str], above: _Header | None) -> list[Run]:
    """The runs of dates that make this row a header."""
    first = next(index for index, cell in enumerate(row.cells) if cell in dated)
    side = [cell for cell in row.cells[:first] if cell]
    is_headed = all(map(is_corner, side))
    distinct = len(dated.intersection(row.cells))
    fewest = 3 if is_whole_date(row.cells[first]) else CONVINCING
    has_who = any(heading(cell) in WHO for cell in side)
    is_total = any(map(words.is_total, side)) and not (has_who and above is None)
    if is_total or (above and not is_headed and distinct < fewest):
        return []
    if distinct < CONVINCING and heading(" ".join(side)) in words.MONTH:
        return []
    runs = date_runs(row.cells)
    longest = max(map(len, runs), default=0)
    runs = [run for run in runs if len(run) >= min(longest, 3)]
    if not runs:
        return []
    count, is_whole = sum(map(len, runs)), is_whole_date(runs[0][0].text)
    others = [m for m in marks(row.cells) if m.first > runs[0][0].first and m.text in dated]
    if count < 0.7 * (len(others) + 1):
        return []
    if above and not is_headed and runs[0][0].text.isdecimal() and longest < 7:
        # Numbers of people can also rise by one for a few days.
        is_again = runs[0][0].text == above.runs[0][0].text
        if not is_again and not _goes_on(above.runs[-1], runs[0]):
            return []
    if longest >= CONVINCING or (is_whole and longest >= 3):
        return runs
    if len({re.sub(r"\d+", "0", re.sub(r"[^\W\d]+", "a", mark.text)) for mark in runs[0]}) > 1:
        return []  # a date and a code beside it
    if above is None:
        return runs if longest >= 3 or (is_headed and (longest == 2 or has_who)) else []
    # The last days of a month, under its whole weeks.
    offset = runs[0][0].first - above.runs[0][0].first
    is_aligned = offset == 0 or (offset > 0 and (is_whole or not above.has_dates))
    is_all = count == len(others) + 1 and runs[0][-1].last - runs[0][0].first < 3 * longest
    follows = bool(side) or is_whole or not above.has_dates or _goes_on(above.runs[-1], runs[0])
    return runs if is_headed and is_all and is_aligned and follows else []


def _goes_on(earlier: Run, later: Run) -> bool:
    return len(date_runs([earlier[-1].text, later[0].text])) == 1


def _add_weekdays_between(header: _Header) -> None:
    """A day of two columns may have its weekday over one of them and its date over the other."""
    days = [mark for run in header.runs for mark in run]
    if len(days) < CONVINCING:
        return
    for before, after in ((1, 0), (0, 1)):
        texts = [header.row.at(mark.first - 1 if before else mark.last + 1) for mark in days]
        if all(map(weekdays_of, texts)) and len(found := weekday_run(texts)) == len(days):
            header.runs = [
                [mark._replace(first=mark.first - before, last=mark.last + after) for mark in run]
                for run in header.runs
            ]
            header.weekdays = {days[at.first].first - before: meanings for at, meanings in found}
            return


def _add_neighbours(header: _Header, rows: list[Row], taken: int) -> None:
    """A row of weekdays or of the same dates again, above or below, belongs to the header."""
    days = [mark for run in header.runs for mark in run]
    for index in (header.first - 1, header.last + 1):
        if not taken < index < len(rows):
            continue
        row = rows[index]
        texts = [text for mark in days if (text := row.at(mark.first))]
        is_headed = all(map(is_corner, row.cells[: days[0].first]))
        if texts and is_headed and index > header.last and _are_months(texts):
            header.last = index
            continue
        if len(texts) < len(days) - 3 or not texts:
            continue
        if all(map(weekdays_of, texts)):
            run = weekday_run(texts)
            if len(run) < (min(len(days), 4) if is_headed else 7):
                continue
            narrowed = [meanings for _, meanings in run] if len(run) == len(texts) else None
            columns = [mark.first for mark in days if row.at(mark.first)]
            header.weekdays = dict(zip(columns, narrowed or map(weekdays_of, texts), strict=True))
        elif index < header.first or not is_headed or not _same_days(days, row):
            continue
        elif is_whole_date(texts[0]):
            header.row = row
            header.runs = [[m._replace(text=row.at(m.first)) for m in run] for run in header.runs]
        header.first, header.last = min(header.first, index), max(header.last, index)


def _are_months(texts: list[str]) -> bool:
    return all(map(is_month, texts)) and not all(map(weekdays_of, texts))


def _same_days(days: Run, row: Row) -> bool:
    def numbers(text: str) -> set[int | None]:
        return {parts.day for parts in readings(text).values()}

    return all(numbers(mark.text) & numbers(row.at(mark.first)) for mark in days)


def _first_title(rows: list[Row], above: _Header, header: _Header) -> int:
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


def _has_date_among_days(row: Row, header: _Header) -> bool:
    """As a form has in its box for the week, where a person has shifts."""
    texts = row.cells[header.runs[0][0].first : header.runs[-1][-1].last + 1]
    return any(is_whole_date(t) and not t.isdecimal() and not time_span(t) for t in texts)


def _blocks(view: View, header: _Header, above: list[Row], body: list[Row]) -> list[Block]:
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


def _days(run: Run, header: _Header, nearby: list[Row]) -> list[Day]:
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
