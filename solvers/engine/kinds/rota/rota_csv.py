"""A rota as CSV: `week,Mon,...,Sun`, and a line for each week."""

from datetime import date

from solvers.engine.cell import OFF, Cell
from solvers.engine.errors import InputError
from solvers.engine.formats.roster_csv import Lookup, bare_heading, named_cells, read_roster
from solvers.engine.formats.source import decode, folded, whole_number
from solvers.engine.formats.table import TableRow, read_table
from solvers.engine.kinds.rota.undating import weekday_text
from solvers.engine.records import DAY_OFF
from solvers.engine.scenario import Scenario
from solvers.engine.schedule import Schedule
from solvers.engine.sheets.dates import parse_weekday
from solvers.engine.wording import WEEKDAYS


def _header(scenario: Scenario) -> list[str]:
    return ["week", *map(weekday_text, scenario.dates)]


def grid_rows(scenario: Scenario, schedule: Schedule) -> list[list[str]]:
    weeks = ([week.id, *map(str, schedule.rows[week.id])] for week in scenario.staff)
    return [_header(scenario), *weeks]


def read_rota(name: str, data: bytes, scenario: Scenario) -> Schedule:
    """Also reads the layouts of any other roster."""
    source = decode(name, data, [*scenario.timeline.shift_types, *scenario.skills])
    table = read_table(source, _is_header)
    if not table:
        if "employee" in source.text.lower():
            return read_roster(name, data, scenario)
        raise source.error(1, f"no header found; expected “{','.join(_header(scenario))}”")
    header, *lines = table
    with source.at(header.line):
        week_column, columns = _columns(header, scenario)
    shifts, skills = (
        Lookup("shift", scenario.timeline.shift_types),
        Lookup("skill", scenario.skills),
    )

    def cell(text: str, day: date, week: int) -> Cell:
        shift, _, skill = map(str.strip, text.partition(":"))
        if text in ("", DAY_OFF):
            return OFF
        try:
            return Cell(shift=shifts(shift), skill=skills(skill) if skill else None)
        except InputError as error:
            raise InputError(f"{error} on {weekday_text(day)} of week {week}") from None

    rows: dict[str, tuple[Cell, ...]] = {}
    for line in (line for line in lines if not line.cells[0].startswith("#")):
        with source.at(line.line):
            texts = named_cells(header, line)
            number = folded(texts[week_column]).removeprefix("week").strip()
            week = whole_number(number, "the week", 1, len(scenario.staff))
            if str(week) in rows:
                raise InputError(f"week {week} is given twice")
            rows[str(week)] = tuple(cell(texts[n], day, week) for day, n in columns.items())
    for missing in (week.id for week in scenario.staff if week.id not in rows):
        raise source.error(source.last_line, f"the file ends without a line for week {missing}")
    return Schedule(start=scenario.start, rows={week.id: rows[week.id] for week in scenario.staff})


def _is_header(cells: list[str]) -> bool:
    is_day = (parse_weekday(cell, cells) is not None for cell in cells)
    return "week" in map(bare_heading, cells) and any(is_day)


def _columns(header: TableRow, scenario: Scenario) -> tuple[int, dict[date, int]]:
    """Where the week's number is, and each day. Other columns, such as remarks, are ignored."""
    headings = [bare_heading(heading) for heading in header.cells if heading]
    weekdays = [parse_weekday(heading, headings) for heading in headings]
    if headings.count("week") != 1:
        raise InputError("the header needs one column “week”")
    for weekday, name in enumerate(WEEKDAYS):
        if weekdays.count(weekday) != 1:
            raise InputError(f"the header needs one column for {name}")
    return headings.index("week"), {day: weekdays.index(day.weekday()) for day in scenario.dates}
