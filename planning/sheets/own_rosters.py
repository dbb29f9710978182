"""The layouts that only a kind of planning can read: a rota's weeks, and a list with segments."""

from planning.keys import Keys
from planning.models import Roster, Unit
from planning.sheets.job import ImportJob
from planning.sheets.roster_cells import EMPTY, Cells, Value
from solvers.engine import InputError, Scenario, Schedule
from solvers.engine.formats import csv_bytes, grid_rows, read_roster
from solvers.engine.formats.source import shown
from solvers.engine.sheets import Book, Row, Sheet
from solvers.engine.sheets.layouts.across import blocks_across
from solvers.engine.sheets.layouts.block import View
from solvers.engine.sheets.layouts.lists import is_own_list
from solvers.engine.sheets.layouts.marks import is_off
from solvers.engine.sheets.layouts.names import OWN_HEADINGS
from solvers.engine.sheets.layouts.sheet_roster import SHEET
from solvers.engine.sheets.vocabulary import is_total
from solvers.engine.wording import WEEKDAYS


def read_own_layout(job: ImportJob, roster: Roster, scenario: Scenario) -> Cells | None:
    """None if the file is to be read like any planner's sheet."""
    if roster.kind == Unit.Kind.ROTA:
        schedule: Schedule | None = _read_rota(job.book, scenario)
    else:
        schedule = _read_list(job.book, scenario)
    if schedule is None:
        return None
    if surplus := getattr(schedule, "surplus", ()):
        raise InputError(f"{surplus[0].employee} has more than one duty on {surplus[0].day}")
    keys, people = Keys.of(roster), {one.code: one for one in roster.employees()}
    cells = Cells(scenario.dates, is_weekly=roster.kind == Unit.Kind.ROTA)
    for code, row in schedule.rows.items():
        for day, cell in zip(cells.days, row, strict=True):
            value = Value(keys.store_cell(cell), str(cell), is_exact=True) if cell.shift else EMPTY
            cells.values[people[code], day] = value
    return cells


def _as_csv(rows: list[Row]) -> bytes:
    """Each row on the line of its number, so that a message names the right place."""
    lines: list[list[str]] = [[] for _ in range(rows[-1].number)]
    for number, cells in rows:
        lines[number - 1] = cells + [""] * (len(rows[0].cells) - len(cells))
    return csv_bytes(lines)


def _read_rota(book: Book, scenario: Scenario) -> Schedule:
    for sheet in book.sheets:
        blocks, _ = blocks_across(View(sheet, sheet.rows))
        if not blocks or blocks[0].headings[0].text or not blocks[0].side:
            continue
        block, codes = blocks[0], scenario.timeline.shift_types
        weekdays = [WEEKDAYS[min(day for _, day in one.weekdays)] for one in block.headings]
        rows = [Row(block.heads[0].number, ["week", *weekdays])]
        for row in block.body:
            label = next(filter(None, map(row.at, block.side)), "")
            if is_total(label) or not any(map(str.isdecimal, label)):
                book.skip(sheet.place(row.number), row.cells, "not a week")
                continue
            texts = [
                "" if is_off(text) and text not in codes else text for text in block.cells(row)
            ]
            rows.append(Row(row.number, ["".join(filter(str.isdecimal, label)), *texts]))
        return read_roster(book.name, _as_csv(rows), scenario)
    if schedule := _read_list(book, scenario):
        return schedule
    raise book.error("", "no rota found; it needs a row of weekdays, and a numbered row a week")


def _read_list(book: Book, scenario: Scenario) -> Schedule | None:
    lists = [
        (sheet, index)
        for sheet in book.sheets
        for index in range(min(len(sheet.rows), 5))
        if is_own_list(sheet, index)
    ]
    if len(lists) != 1:
        return None
    sheet, index = lists[0]
    try:
        schedule = read_roster(book.name, _as_csv(sheet.rows[index:]), scenario)
    except InputError:
        if (
            scenario.kind == Unit.Kind.WITHIN_DAY
            and book.answers.get(SHEET, sheet.name) == sheet.name
        ):
            raise  # any other way would lose its segments
        return None
    for other in book.sheets:
        if difference := _difference(other, scenario, schedule):
            text = f"{difference}, unlike sheet “{sheet.name}”. Which sheet is to be read?"
            if (
                book.ask(SHEET, text, [(one.name, one.name) for one in (other, sheet)])
                == other.name
            ):
                return None
    return schedule


def _difference(sheet: Sheet, scenario: Scenario, schedule: Schedule) -> str:
    """An exported workbook has the roster twice, and a planner may have edited its grid."""
    start = schedule.start.isoformat()
    header = next((r for r in sheet.rows[:5] if r.at(0) in OWN_HEADINGS and start in r.cells), None)
    if header is None:
        return ""
    first, seen = header.cells.index(start), set()
    listed = {code: texts for code, *texts in grid_rows(scenario, schedule)[1:]}
    for row in sheet.rows[sheet.rows.index(header) + 1 :]:
        code = row.cells[0]
        if code in seen or code not in listed:
            if not is_total(code):
                return f"Sheet “{sheet.name}” has {shown(code)}"
            continue
        seen.add(code)
        for column, text in enumerate(listed[code], first):
            if row.at(column) != text:
                return f"There is {shown(row.at(column))} in {sheet.place(row.number, column)}"
    return ""
