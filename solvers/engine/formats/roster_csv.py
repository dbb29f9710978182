"""A roster as CSV, in the grid layout or the list layout."""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from datetime import date, datetime, timedelta

from solvers.engine.cell import Assignment, Cell
from solvers.engine.errors import InputError
from solvers.engine.formats.dates import choose_spelling, parse_date, split_clock
from solvers.engine.formats.source import Source, decode, folded, shown
from solvers.engine.formats.table import TableRow, read_table
from solvers.engine.records import DAY_OFF
from solvers.engine.scenario import Scenario
from solvers.engine.schedule import Schedule

LIST_HEADER = ["employee", "start", "end", "shift", "activity"]
TIME_FORMAT = "%Y-%m-%d %H:%M"


def grid_rows(scenario: Scenario, schedule: Schedule) -> list[list[str]]:
    header = ["employee", *(day.isoformat() for day in scenario.dates)]
    return [header, *([item.id, *map(str, schedule.rows[item.id])] for item in scenario.staff)]


def list_rows(scenario: Scenario, schedule: Schedule) -> list[list[str]]:
    rows = [list(LIST_HEADER)]
    for employee in scenario.staff:
        for day, cell in enumerate(schedule.rows[employee.id]):
            if cell.shift:
                times = [at.strftime(TIME_FORMAT) for at in scenario.timeline.datetimes(day, cell)]
                rows.append([employee.id, *times, cell.duty or cell.shift, cell.skill or ""])
    return rows


def read_roster(name: str, data: bytes, scenario: Scenario) -> Schedule:
    """Reads either layout; the header tells which it is."""
    names = Names(scenario)
    source = decode(name, data, names.all)
    table = read_table(source, is_header)
    if not table:
        headers = f"“employee,{scenario.start},...” or “{','.join(LIST_HEADER)}”"
        raise source.error(1, f"no header found; expected {headers}")
    header, *rows = table
    rows = [row for row in rows if not names.is_comment(row)]
    read = _read_list if "shift" in map(folded, header.cells) else _read_grid
    return Schedule.of(scenario, read(source, header, rows, scenario, names))


def bare_heading(cell: str) -> str:
    """Without a remark, such as the one that marks a draft."""
    return folded(cell).partition(" (")[0]


def is_header(cells: list[str]) -> bool:
    filled = [bare_heading(cell) for cell in cells if cell]
    if {"employee", "shift"} <= set(filled):
        return True
    return len(filled) > 1 and filled[0] == "employee"


def _loosely(name: str) -> str:
    """A spreadsheet saves the id 007 as 7."""
    return name.lstrip("0") or "0" if name.isdecimal() else folded(name)


class Lookup:
    """Finds a name as it is written or else, if that leaves no doubt, as it may be retyped."""

    def __init__(self, what: str, names: Iterable[str]) -> None:
        self.what = what
        self.names = set(names)
        counts = Counter(map(_loosely, self.names))
        self.retyped = {_loosely(name): name for name in self.names if counts[_loosely(name)] == 1}

    def __call__(self, text: str) -> str:
        found = text if text in self.names else self.retyped.get(_loosely(text))
        if found is None:
            raise InputError(f"unknown {self.what} {shown(text)}")
        return found


class Names:
    def __init__(self, scenario: Scenario) -> None:
        self.employee = Lookup("employee", (employee.id for employee in scenario.staff))
        self.shift = Lookup("shift", (shift.code for shift in scenario.shift_types))
        self.skill = Lookup("skill", scenario.skills)
        self.all = self.employee.names | self.shift.names | self.skill.names

    def is_comment(self, row: TableRow) -> bool:
        return row.cells[0].startswith("#") and row.cells[0] not in self.all

    def assignment(self, employee: str, day: date, shift: str, skill: str) -> Assignment:
        try:
            code, skill_name = self.shift(shift), self.skill(skill) if skill else None
        except InputError as error:
            raise InputError(f"{error} for {employee} on {day}") from None
        return Assignment(employee=employee, day=day, shift=code, skill=skill_name)


def named_cells(header: TableRow, row: TableRow) -> list[str]:
    """The cells of the columns that have a heading. The other columns must be empty."""
    width = max(column for column, heading in enumerate(header.cells, 1) if heading)
    if len(row.cells) < width:
        raise InputError(f"the line has only {len(row.cells)} of the header's {width} columns")
    named = []
    for column, cell in enumerate(row.cells):
        if column < width and header.cells[column]:
            named.append(cell)
        elif cell:
            raise InputError(f"{shown(cell)} stands in column {column + 1}, which has no heading")
    return named


def grid_days(source: Source, header: TableRow, scenario: Scenario) -> list[date]:
    with source.at(header.line):
        texts = [split_clock(cell)[0] for cell in header.cells if cell][1:]
    spelling = choose_spelling(source, [(header.line, text) for text in texts], scenario)
    days = [day for text in texts if (day := parse_date(text, spelling))]
    counts = Counter(days)
    for day in scenario.dates:
        if counts[day] != 1:
            columns = "more than one column" if counts[day] else "no column"
            raise source.error(header.line, f"there is {columns} for {day}")
    return days


def grid_entries(
    source: Source,
    header: TableRow,
    rows: list[TableRow],
    scenario: Scenario,
    find_employee: Lookup,
    read_cell: Callable[[str, date, str], Assignment],
) -> list[Assignment]:
    """The filled cells of a grid that must have one row for each person."""
    days = grid_days(source, header, scenario)
    assignments = []
    lines: dict[str, int] = {}
    for row in rows:
        with source.at(row.line):
            first, *cells = named_cells(header, row)
            employee = find_employee(first)
            if lines.setdefault(employee, row.line) != row.line:
                raise InputError(f"{employee} already has a row, on line {lines[employee]}")
            for day, cell in zip(days, cells, strict=True):
                if cell not in ("", DAY_OFF):
                    assignments.append(read_cell(employee, day, cell))
    for item in scenario.staff:
        if item.id not in lines:
            raise source.error(source.last_line, f"the file ends without a row for {item.id}")
    return assignments


def _read_grid(
    source: Source, header: TableRow, rows: list[TableRow], scenario: Scenario, names: Names
) -> list[Assignment]:
    def read_cell(employee: str, day: date, text: str) -> Assignment:
        shift, _, skill = map(str.strip, text.partition(":"))
        return names.assignment(employee, day, shift, skill)

    return grid_entries(source, header, rows, scenario, names.employee, read_cell)


def list_records(
    source: Source, header: TableRow, rows: list[TableRow]
) -> Iterator[tuple[int, dict[str, str]]]:
    headings = [bare_heading(cell) for cell in header.cells if cell]
    for heading in LIST_HEADER:
        if headings.count(heading) != 1:
            raise source.error(header.line, f"the header needs one column “{heading}”")
    for row in rows:
        with source.at(row.line):
            cells = named_cells(header, row)
        yield row.line, dict(zip(headings, cells, strict=True))


def _read_list(
    source: Source, header: TableRow, rows: list[TableRow], scenario: Scenario, names: Names
) -> list[Assignment]:
    records = list(list_records(source, header, rows))
    starts = []
    for line, record in records:
        with source.at(line):
            starts.append((line, split_clock(record["start"])[0]))
    spelling = choose_spelling(source, starts, scenario)
    assignments = []
    lines: dict[tuple[str, date], int] = {}
    for line, record in records:
        with source.at(line):
            start, end = (moment(record[column], spelling) for column in ("start", "end"))
            employee, day = names.employee(record["employee"]), start.date()
            if (earlier := lines.setdefault((employee, day), line)) != line:
                raise InputError(f"{employee} already has a shift on {day}, on line {earlier}")
            item = names.assignment(employee, day, record["shift"], record["activity"])
            _check_times(scenario, item.shift or "", start, end)
            assignments.append(item)
    return assignments


def moment(text: str, spelling: str) -> datetime:
    day_text, clock = split_clock(text)
    day = parse_date(day_text, spelling)
    if day is None or clock is None:
        raise InputError(f"{shown(text)} is not a date and time like 2024-01-01 05:00")
    return datetime.combine(day, clock)


def _check_times(scenario: Scenario, code: str, start: datetime, end: datetime) -> None:
    timeline = scenario.timeline
    shift = timeline.shift_types[code]
    usual = datetime.combine(start.date(), shift.start)
    # A shift that starts or ends in the hour that the clock skips is written an hour later.
    real = tuple(
        at.replace(tzinfo=None) for at in timeline.datetimes(timeline.day(usual), Cell(shift=code))
    )
    if (start, end) not in (real, (usual, usual + timedelta(minutes=shift.minutes))):
        expected, found = (
            " to ".join(f"{at:{TIME_FORMAT}}" for at in span) for span in (real, (start, end))
        )
        raise InputError(f"shift {code} runs from {expected}, not from {found}")
