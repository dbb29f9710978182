"""A roster with one shift to a line."""

import re
from collections.abc import Iterator
from datetime import date, timedelta
from functools import lru_cache

from solvers.engine.errors import InputError
from solvers.engine.formats.roster_csv import LIST_HEADER
from solvers.engine.formats.source import folded, shown
from solvers.engine.limits import MAX_DAYS
from solvers.engine.sheets import dates
from solvers.engine.sheets.book import Book, Sheet
from solvers.engine.sheets.layouts.axis import has_day
from solvers.engine.sheets.layouts.block import View
from solvers.engine.sheets.layouts.dating import answered_date
from solvers.engine.sheets.layouts.list_columns import COLUMNS
from solvers.engine.sheets.layouts.marks import Legend, is_off, joined_times
from solvers.engine.sheets.layouts.names import OWN_HEADINGS
from solvers.engine.sheets.layouts.strip import Strip, Who
from solvers.engine.sheets.layouts.titles import read_hints
from solvers.engine.sheets.table import Line, Table, add_lines
from solvers.engine.sheets.values import time_span

BETWEEN_NAMES = re.compile(r" ?; ?| [/&+] ")


def who_in(line: Line) -> Who:
    """For a table with `WHO_COLUMNS`."""
    columns = line.columns
    parts = [key for key in ("first name", "last name", "name") if key in columns]
    if len(parts) == 3:
        parts = ["name"]
    name = " ".join(line[key] for key in sorted(parts, key=columns.__getitem__))
    code = line["id"] or (line["employee"] if parts else "")
    return Who(" ".join(name.split()) or " ".join(line["employee"].split()) or code, code)


def is_own_list(sheet: Sheet, index: int) -> bool:
    cells = sheet.rows[index].cells
    return cells[0] in OWN_HEADINGS and cells[1:5] == LIST_HEADER[1:]


def read_list(
    book: Book, sheet: Sheet, index: int, columns: dict[str, int], legend: Legend, keeps_times: bool
) -> Iterator[Strip]:
    table = Table(book)
    if index < 0:
        table.lines = [Line(table, sheet, row, columns) for row in sheet.rows]
    else:
        add_lines(table, sheet, index, columns, COLUMNS)
    titles = [cell for row in sheet.rows[: max(index, 0)] for cell in row.cells]
    days = _days(table, [*titles, sheet.name])
    until = "end date" if _has_periods(table, days) else "end"
    view, is_own = View(sheet, sheet.rows), index >= 0 and is_own_list(sheet, index)
    whole_shifts = _join_segments(table, days) if is_own else {}
    # In a list that is grouped by person or by day, that is only given on the first line.
    who, day = Who(""), None
    for line in table.lines:
        try:
            named, own_day = who_in(line), _day(line, days, table)
            text = whole_shifts.get(line.row.number) or _shift(line, legend, keeps_times)
            if not text and not (named.name and own_day):
                who, day = named if named.name else who, own_day or day
                book.skip(line.place, line.row.cells, "no shift")
                continue
            if not (named.name or own_day) or not (named.name or who.name) or not (own_day or day):
                raise InputError(f"{shown(text)} has no {'date' if named.name else 'name'}")
            if not (named.name and own_day):
                book.note("A line without a name or a date takes it from the line above.")
            who, day = named if named.name else who, own_day or day
            assert day is not None
            span = _span(day, line[until], days)
        except InputError:
            with line.here():
                raise
        for person in [Who(who.name, who.code or who.name)] if is_own else _each(who):
            yield Strip(person, span, [text] * len(span), view, line.row)


def _join_segments(table: Table, days: dict[str, date]) -> dict[int, str]:
    """Keeps the first line of each shift. If any has more, gives each as in the grid layout."""
    shifts: list[list[Line]] = []
    for line in table.lines:
        if shifts and _goes_on(shifts[-1], line, days):
            shifts[-1].append(line)
        else:
            shifts.append([line])
    if len(shifts) == len(table.lines):
        return {}
    table.lines = [lines[0] for lines in shifts]
    texts = {}
    for first, last in ((lines[0], lines[-1]) for lines in shifts):
        times = joined_times(_clock(first.text("start")), _clock(last.text("end")))
        texts[first.row.number] = f"{first.text('shift')} {times or ''}".strip()
    return texts


def _goes_on(shift: list[Line], line: Line, days: dict[str, date]) -> bool:
    """After midnight it must follow at once, and not be the next of two 24-hour shifts."""
    first, start = shift[0], line.text("start")
    if any(first.text(key) != line.text(key) for key in ("employee", "shift")):
        return False
    day, last_day = days.get(first.text("start")), days.get(line.text("end"))
    if day is None or last_day is None:
        return False
    is_in_time = (last_day, _clock(line.text("end"))) <= (
        day + timedelta(1),
        _clock(first.text("start")),
    )
    return days.get(start) == day or (start == shift[-1].text("end") and is_in_time)


@lru_cache(maxsize=10_000)
def _each(who: Who) -> list[Who]:
    """A line may name everyone who has that shift."""
    names = BETWEEN_NAMES.split(who.name)
    return [who] if who.code or len(names) == 1 else [Who(name) for name in names if name]


def _day(line: Line, days: dict[str, date], table: Table) -> date | None:
    text = line["date"]
    if text in days or not text:
        return days.get(text)
    if len(set(line.row.cells) - {""}) == 1:
        return None
    return dates.parse_date(text, dates.ORDERS[0])  # raises, and says why


def _has_periods(table: Table, days: dict[str, date]) -> bool:
    """Where no end date is later than the next day, it only says when a night ends."""
    if "end date" not in table.keys:
        return False
    ends = ((days.get(line.text("date")), days.get(line.text("end date"))) for line in table.lines)
    return any(first and last and (last - first).days > 1 for first, last in ends)


def _span(first: date, end: str, days: dict[str, date]) -> list[date]:
    """A line may run from one date to another."""
    if end not in days or dates.split_clock(end)[1] is not None:
        return [first]
    if not 0 <= (length := (days[end] - first).days) < MAX_DAYS:
        raise InputError(f"the end must be 0 to {MAX_DAYS} days after the start")
    return [first + timedelta(offset) for offset in range(length + 1)]


def _shift(line: Line, legend: Legend, keeps_times: bool) -> str:
    code, times = line["shift"], line["times"]
    if not code or keeps_times or folded(code) not in legend.times:
        start, end = (_clock(line[key]) for key in ("start", "end"))
        times = times or (joined_times(start, end) or "")
        if not code and not times and (start or end):
            if not is_off(start):
                raise InputError(f"{shown(start)} to {shown(end)} are not times like 07:30")
            times = start
        if code and not is_off(code) and (span := time_span(times)):
            legend.times.setdefault(folded(code), span)
    if not code:
        return times
    text = f"{code}:{line['activity']}" if line["activity"] else code
    return f"{text} {times}" if keeps_times and time_span(times) else text


def _clock(text: str) -> str:
    clock = dates.split_clock(text)[1]
    return text if clock is None else f"{clock:%H:%M}"


def _days(table: Table, titles: list[str]) -> dict[str, date]:
    """What each text that is a date stands for."""
    ends = [
        text for key in ("end", "end date") if key in table.keys for text in table.distinct(key)
    ]
    ends = [text for text in ends if len(text) > 5 and dates.is_whole_date(text)]
    texts = [text for text in (*table.distinct("date"), *ends) if has_day(text)]
    order = dates.choose_order(table.book, texts, shortest_run=4)
    found = {text: dates.readings(text)[order] for text in texts}
    partial = [text for text, parts in found.items() if not parts.whole]
    days = {text: one.whole for text, one in found.items() if one.whole and one.fits(one.whole)}
    if partial:
        first, length = _period(table.book, titles, [found[text] for text in partial])
        period = [first + timedelta(offset) for offset in range(length)]
        for text in partial:
            within = period if found[text].month else period[:31]
            if day := next(filter(found[text].fits, within), None):
                days[text] = day
    return days


def _period(book: Book, titles: list[str], partial: list[dates.Parts]) -> tuple[date, int]:
    """The first day and the length of the time in which dates without a year lie."""
    hints, months = read_hints(titles), {parts.month for parts in partial}
    if dates.START not in book.answers and len(hints.years) == 1:
        year = min(hints.years)
        if None not in months and not {1, 12} <= months:
            return date(year, 1, 1), 366
        if months == {None} and len(hints.months) == 1:
            first = date(year, hints.months[0].month or 1, 1)
            return first, ((first + timedelta(31)).replace(day=1) - first).days
    lack = "month and year" if None in months else "year"
    text = f"The sheet does not give the {lack}. On which date does the roster start?"
    return answered_date(book, dates.START, text), 366
