"""Which columns of a list have the person, the date and the shift."""

from collections.abc import Callable, Collection, Sequence
from statistics import mean

from solvers.engine.sheets import vocabulary as words
from solvers.engine.sheets.book import Row, Sheet
from solvers.engine.sheets.calendar_words import weekdays_of
from solvers.engine.sheets.dates import is_whole_date
from solvers.engine.sheets.layouts.axis import has_day, is_bare
from solvers.engine.sheets.layouts.marks import is_clock, is_number, is_off
from solvers.engine.sheets.layouts.titles import read_hints
from solvers.engine.sheets.table import Column, find_header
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
    Column("month", words.MONTH),
    Column("year", words.YEAR),
    Column("shift", words.SHIFT),
    Column("start", words.START),
    Column("end", words.END),
    Column("end date"),
    Column("times", words.TIMES),
    Column("activity", words.SKILL),
)

Header = tuple[int, dict[str, int]]  # the index of its row, or -1, and where each column is


def find_list(sheet: Sheet) -> Header | None:
    if header := find_header(sheet, COLUMNS):
        index, found = header
        rows = sheet.rows[index + 1 : index + 30]
        if _has_who(found) and "date" in found and not found.keys() & {"shift", "times", "start"}:
            found |= _only_other_column(sheet.rows[index], rows, found)
        is_grid = sum(map(has_day, sheet.rows[index].cells)) > 1
        is_list = _has_who(found) and _has_shift(found) and not is_grid
        for key in ("date", "day", "start") if is_list else ():
            texts = [row.at(found[key]) for row in rows] if key in found else []
            if any(has_day(text) and (key != "start" or len(text) > 5) for text in texts):
                return index, found | {"date": found[key]}
    return _list_by_content(sheet)


def complete_lists(sheets: Sequence[Sheet]) -> None:
    """Gives a list a column of names and one of whole dates, if it has them in another form."""
    headers = [(sheet, *header) for sheet in sheets if (header := find_header(sheet, COLUMNS))]
    lists = [(sheet, index, found) for sheet, index, found in headers if _has_shift(found)]
    is_sheet_per_person = len(lists) == len(sheets) > 1 and not any(
        _has_who(found) or "date" not in found or _names_a_period(sheet.name)
        for sheet, _, found in lists
    )
    for sheet, index, found in lists:
        rows = sheet.rows[index + 1 :]
        if is_sheet_per_person:
            names = [sheet.name * has_day(row.at(found["date"])) for row in rows]
            _add_column(sheet, index, "name", names)
        elif _has_who(found) and "date" not in found:
            dates = _joined_dates(rows, found) if "day" in found else _headed_by(rows, _is_date)
            _add_column(sheet, index, "date", dates)
        elif not _has_who(found) and "date" in found:
            _add_column(sheet, index, "name", _headed_by(rows, _is_name))


def _has_who(keys: Collection[str]) -> bool:
    return any(column.key in keys for column in WHO_COLUMNS)


def _has_shift(keys: Collection[str]) -> bool:
    return "shift" in keys or "times" in keys or ("start" in keys and "end" in keys)


def _names_a_period(text: str) -> bool:
    hints = read_hints([text])
    return bool(hints.name_a_time or hints.week or hints.years)


def _joined_dates(rows: list[Row], found: dict[str, int]) -> list[str]:
    """From a column each for the day, the month and perhaps the year."""
    if "month" not in found:
        return []
    day, month = found["day"], found["month"]
    year = [found["year"]] if "year" in found else []
    return [
        ".".join(map(row.at, (day, month, *year))) if is_bare(row.at(day)) else row.at(day)
        for row in rows
    ]


def _headed_by(rows: list[Row], fits: Callable[[str], bool]) -> list[str]:
    """For each line, the date or the name that stands alone in a row over its group."""
    texts, current = [], ""
    for row in rows:
        text, *others = set(row.cells) - {""}
        if not others and fits(text):
            current = text
        if not current:
            return []
        texts.append(current if others else "")
    return texts


def _is_date(text: str) -> bool:
    return has_day(text) and not is_bare(text)


def _is_name(text: str) -> bool:
    return not (has_day(text) or _names_a_period(text) or words.is_total(text))


def _add_column(sheet: Sheet, index: int, title: str, texts: list[str]) -> None:
    if not any(texts):
        return
    rows = sheet.rows[index:]
    width = max(len(row.cells) for row in rows)
    for row, text in zip(rows, [title, *texts], strict=True):
        if text:
            row.cells.extend([*[""] * (width - len(row.cells)), text])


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


def _list_by_content(sheet: Sheet) -> Header | None:
    """Without known headings: a column of dates that come again, one of names, one of shifts."""
    rows = sheet.rows[:2000]
    for column in range(min(12, max(len(row.cells) for row in rows))):
        texts = [row.at(column) for row in rows]
        dated = [i for i, text in enumerate(texts) if len(text) > 5 and is_whole_date(text)]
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
        is_weekday = len(texts) > 1 and all(len(t.encode()) > 1 and weekdays_of(t) for t in texts)
        if column == day or not texts or is_weekday:
            continue
        if all(is_clock(text) and not text.isdecimal() for text in texts):
            clocks.append(column)
        elif not all(is_number(text) or is_whole_date(text) or "@" in text for text in texts):
            worded[column] = mean(map(_name_likeness, texts))
    if len(worded) > 2:
        worded = _without_traits(rows, day, worded)
    if not 0 < len(worded) <= 2 or (len(worded) == 1 and len(clocks) != 2):
        return None
    name, *shift = sorted(worded, key=lambda column: -worded[column])
    is_one_person = len({row.at(name) for row in rows}) == 1 and " " in rows[0].at(name)
    if worded[name] < 3 or not (is_one_person or len({r.at(day) for r in rows}) < len(rows)):
        return None
    found = {"name": name, "date": day} | dict(zip(["shift"], shift, strict=False))
    return found | dict(zip(("start", "end"), clocks, strict=False))


def _without_traits(rows: list[Row], day: int, worded: dict[int, float]) -> dict[int, float]:
    """Leaves out remarks, and columns like a department, which are the same for one person."""

    def kinds(*columns: int) -> int:
        return len({tuple(map(row.at, columns)) for row in rows})

    names = [column for column in worded if kinds(column, day) == len(rows) > 2 * kinds(column)]
    if len(names) != 1:
        return worded
    people = kinds(*names)
    filled = [c for c in worded if 2 * sum(bool(row.at(c)) for row in rows) > len(rows)]
    return {c: worded[c] for c in filled if c in names or kinds(c, *names) > people}


def _name_likeness(text: str) -> int:
    is_shift = is_off(text) or time_span(text) or heading(text) in words.SHIFT_NAMES
    return 0 if is_shift else len(text.encode())
