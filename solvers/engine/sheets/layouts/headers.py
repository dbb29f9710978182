"""Finds the rows that head a sheet's days, with their dates and weekdays."""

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
from solvers.engine.sheets.vocabulary import heading

CONVINCING = 5  # so many days in a run are no coincidence
WHO = words.NAME | words.PERSON | words.PERSON_ID | words.FIRST_NAME | words.LAST_NAME
CORNER = WHO | words.DATE | words.DAY | words.DAY_NUMBER | words.WEEK | words.MONTH | words.SHIFT
NOT_PEOPLE = words.FIGURES | words.REMARK


@dataclass
class Header:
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


def known_headers(rows: list[Row], numbers: Collection[int], first: int) -> list[Header]:
    """For rows whose `numbers` are known to have days, from column `first` on."""
    headers: list[Header] = []
    for index, row in enumerate(rows):
        if row.number not in numbers or (headers and index <= headers[-1].last):
            continue
        cells = [""] * first + row.cells[first:]
        if run := [mark for mark in marks(cells) if has_day(mark.text)]:
            header = Header(index, index, row, [run], has_dates=True)
            _add_neighbours(header, rows, headers[-1].last if headers else -1)
            headers.append(header)
        elif found := weekday_run(cells):
            weekdays = {mark.first: meanings for mark, meanings in found}
            headers.append(Header(index, index, row, [[m for m, _ in found]], False, weekdays))
    return headers


def find_headers(rows: list[Row]) -> list[Header]:
    texts = set[str]().union(*(row.cells for row in rows))
    dated = {text for text in texts if any(map(str.isdecimal, text[:70])) and has_day(text)}
    weekdays = {text for text in texts if len(text) < 20 and weekdays_of(text)}
    daily = dated | weekdays
    headers: list[Header] = []
    for index, row in enumerate(rows):
        above = headers[-1] if headers else None
        if above and index <= above.last:
            continue
        if not dated.isdisjoint(row.cells) and (runs := _dates_in(row, dated, above)):
            if _is_of_weeks(runs, rows[index + 1 : index + 5], daily):
                continue
            header = Header(index, index, row, runs, has_dates=True)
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
                    headers.append(Header(index, index, row, [[m for m, _ in run]], False, found))
    return headers


def _is_of_weeks(runs: list[Run], below: list[Row], daily: set[str]) -> bool:
    """Whether these are the numbers or first dates of weeks, which stand over a row of days."""
    starts = [mark.first for run in runs for mark in run]
    if len(starts) < 2 or max(b - a for a, b in pairwise(starts)) < CONVINCING:
        return False
    for row in below:
        cells = [cell if cell in daily else "" for cell in row.cells[starts[0] :]]
        if max([len(weekday_run(cells)), *map(len, date_runs(cells))]) > 2 * len(starts) + 1:
            return True
    return False


def _only_counts(header: Header, above: Header) -> bool:
    """Whether the row right under whole dates numbers the same days, as from 1 to 28."""
    first, dates = header.runs[0][0], above.runs[0]
    is_under = header.first == above.last + 1 and first.first == dates[0].first
    is_headed = all(map(is_corner, header.row.cells[: first.first]))
    return is_under and is_headed and is_whole_date(dates[0].text) and not is_whole_date(first.text)


def _is_just_above(header: Header, index: int, rows: list[Row]) -> bool:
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


def _dates_in(row: Row, dated: set[str], above: Header | None) -> list[Run]:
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


def _add_weekdays_between(header: Header) -> None:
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


def _add_neighbours(header: Header, rows: list[Row], taken: int) -> None:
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
