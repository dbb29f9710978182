"""A roster with one shift to a line."""

from collections.abc import Iterator
from datetime import date, timedelta
from statistics import mean

from solvers.engine.errors import InputError
from solvers.engine.formats.source import folded, shown
from solvers.engine.limits import MAX_DAYS
from solvers.engine.sheets import dates
from solvers.engine.sheets import vocabulary as words
from solvers.engine.sheets.book import Book, Row, Sheet
from solvers.engine.sheets.calendar_words import weekdays_of
from solvers.engine.sheets.layouts.axis import has_day
from solvers.engine.sheets.layouts.block import View
from solvers.engine.sheets.layouts.dating import answered_date
from solvers.engine.sheets.layouts.marks import Legend, is_clock, is_number, is_off, joined_times
from solvers.engine.sheets.layouts.names import OWN_HEADINGS
from solvers.engine.sheets.layouts.strip import Strip, Who
from solvers.engine.sheets.layouts.titles import read_hints
from solvers.engine.sheets.table import Column, Line, Table, add_lines, find_header
from solvers.engine.sheets.values import time_span
from solvers.engine.sheets.vocabulary import heading

WHO_COLUMNS = (
    Column("name", words.NAME),
    Column("employee", words.PERSON),
    Column("id", words.PERSON_ID),
    Column("first name", words.FIRST_NAME),
    Column("last name", words.LAST_NAME),
)
COLUMNS = (
    *WHO_COLUMNS,
    Column("date", words.DATE | {"start date"}),
    Column("day", words.DAY),
    Column("shift", words.SHIFT),
    Column("start", words.START),
    Column("end", words.END),
    Column("times", words.TIMES),
    Column("activity", words.SKILL),
)


def who_in(line: Line) -> Who:
    """For a table with `WHO_COLUMNS`."""
    columns = line.columns
    parts = [key for key in ("first name", "last name", "name") if key in columns]
    if len(parts) == 3:
        parts = ["name"]
    name = " ".join(line[key] for key in sorted(parts, key=columns.__getitem__))
    code = line["id"] or (line["employee"] if parts else "")
    return Who(" ".join(name.split()) or " ".join(line["employee"].split()) or code, code)


def find_list(sheet: Sheet) -> tuple[int, dict[str, int]] | None:
    """The index of the header, or -1 if there is none, and where the columns are."""
    if header := find_header(sheet, COLUMNS):
        index, found = header
        rows = sheet.rows[index + 1 : index + 30]
        has_who = any(column.key in found for column in WHO_COLUMNS)
        if has_who and "date" in found and not found.keys() & {"shift", "times", "start"}:
            found |= _only_other_column(sheet.rows[index], rows, found)
        has_what = "shift" in found or "times" in found or {"start", "end"} <= found.keys()
        is_grid = sum(map(has_day, sheet.rows[index].cells)) > 1
        for key in ("date", "day", "start") if has_who and has_what and not is_grid else ():
            texts = [row.at(found[key]) for row in rows] if key in found else []
            if any(has_day(text) and (key != "start" or len(text) > 5) for text in texts):
                return index, found | {"date": found[key]}
    return _list_by_content(sheet)


def _only_other_column(header: Row, rows: list[Row], found: dict[str, int]) -> dict[str, int]:
    """Beside a name and a date, it has the shift, whatever it is called."""
    others = [
        column
        for column, title in enumerate(header.cells)
        if column not in found.values()
        and heading(title) not in words.REMARK
        and not all(is_number(text) for row in rows if (text := row.at(column)))
    ]
    return {"shift": others[0]} if len(others) == 1 else {}


def _list_by_content(sheet: Sheet) -> tuple[int, dict[str, int]] | None:
    """Without known headings: a column of dates that come again, one of names, one of shifts."""
    rows = sheet.rows[:2000]
    for column in range(min(6, max(len(row.cells) for row in rows))):
        texts = [row.at(column) for row in rows]
        dated = [i for i, text in enumerate(texts) if len(text) > 5 and dates.is_whole_date(text)]
        if len(dated) < max(3, 0.7 * len(rows)):
            continue
        found = _columns_by_content([rows[index] for index in dated], column)
        above = rows[dated[0] - 1]
        if found and sum(map(has_day, above.cells)) < 2:
            has_header = dated[0] and all(map(above.at, found.values()))
            return dated[0] - 1 if has_header else -1, found
    return None


def _columns_by_content(rows: list[Row], day: int) -> dict[str, int] | None:
    clocks, worded = [], {}
    for column in range(max(len(row.cells) for row in rows)):
        texts = {row.at(column) for row in rows} - {""}
        is_weekday = len(texts) > 1 and all(len(text) > 1 and weekdays_of(text) for text in texts)
        if column == day or not texts or is_weekday:
            continue
        if all(is_clock(text) and not text.isdecimal() for text in texts):
            clocks.append(column)
        elif not all(map(is_number, texts)):
            worded[column] = mean(map(_name_likeness, texts))
    if not 0 < len(worded) <= 2 or (len(worded) == 1 and len(clocks) != 2):
        return None
    name, *shift = sorted(worded, key=lambda column: -worded[column])
    is_one_person = len({row.at(name) for row in rows}) == 1 and " " in rows[0].at(name)
    if worded[name] < 3 or not (is_one_person or len({r.at(day) for r in rows}) < len(rows)):
        return None
    found = {"name": name, "date": day} | dict(zip(["shift"], shift, strict=False))
    return found | dict(zip(("start", "end"), clocks, strict=False))


def _name_likeness(text: str) -> int:
    is_shift = is_off(text) or time_span(text) or heading(text) in words.SHIFT_NAMES
    return 0 if is_shift else len(text.encode())


def is_own_list(sheet: Sheet, index: int) -> bool:
    cells = sheet.rows[index].cells
    return cells[0] in OWN_HEADINGS and cells[1:] == ["start", "end", "shift", "activity"]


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
    view, is_own = View(sheet, sheet.rows), index >= 0 and is_own_list(sheet, index)
    # In a list that is grouped by person or by day, that is only given on the first line.
    who, day, last_end = Who(""), None, None
    for line in table.lines:
        try:
            named, text = who_in(line), _shift(line, legend, keeps_times)
            own_day = _day(line, days, table)
            if not text and not (named.name and own_day):
                who, day = named if named.name else who, own_day or day
                book.skip(line.place, line.row.cells, "no shift")
                continue
            if is_own and last_end == (named.name, line["start"], line["shift"]):
                last_end = named.name, line["end"], line["shift"]
                continue  # a further segment of the same shift
            if not (named.name or own_day) or not (named.name or who.name) or not (own_day or day):
                raise InputError(f"{shown(text)} has no {'date' if named.name else 'name'}")
            if not (named.name and own_day):
                book.note("A line without a name or a date takes it from the line above.")
            who, day = named if named.name else who, own_day or day
            last_end = named.name, line["end"], line["shift"]
            assert day is not None
            span = _span(line, day, days)
        except InputError:
            with line.here():
                raise
        person = Who(who.name, who.name) if is_own else who
        yield Strip(person, span, [text] * len(span), view, line.row)


def _day(line: Line, days: dict[str, date], table: Table) -> date | None:
    text = line["date"]
    if text in days or not text:
        return days.get(text)
    if len(set(line.row.cells) - {""}) == 1:
        return None
    return dates.parse_date(text, dates.ORDERS[0])  # raises, and says why


def _span(line: Line, first: date, days: dict[str, date]) -> list[date]:
    """A line may run from one date to another."""
    end = line["end"]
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
    ends = [text for text in table.distinct("end") if len(text) > 5 and dates.is_whole_date(text)]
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
