"""Reads a roster of duties, in the grid layout or the list layout.

What breaks a rule is read, so that it can be scored. What names no duty of that day is refused.
"""

import re
from collections import defaultdict
from collections.abc import Iterator
from datetime import date, datetime
from functools import cache

from solvers.engine.cell import OFF, Assignment, Cell
from solvers.engine.errors import InputError
from solvers.engine.formats import roster_csv
from solvers.engine.formats.dates import choose_spelling, split_clock
from solvers.engine.formats.roster_csv import LIST_HEADER, TIME_FORMAT, Lookup
from solvers.engine.formats.source import Source, decode, folded, shown
from solvers.engine.formats.table import TableRow, read_table
from solvers.engine.kinds.duties.coverage import CrowdedSchedule
from solvers.engine.records import DAY_OFF
from solvers.engine.scenario import Scenario
from solvers.engine.schedule import Schedule

Entry = tuple[str, int, Cell]  # employee and day


class _Names:
    def __init__(self, scenario: Scenario) -> None:
        self.timeline = scenario.timeline
        self.employee = Lookup("employee", (employee.id for employee in scenario.staff))
        self.shift = Lookup("duty", self.timeline.shift_types)
        self.skill = Lookup("skill", scenario.skills)
        self._retyped = cache(self._duties_on)

    def _duties_on(self, day: int) -> Lookup:
        return Lookup("duty", (id_ for on, id_ in self.timeline.duties if on == day))

    def cells(self, day: int, text: str) -> list[Cell]:
        """A duty, several with a sign or a space between them, or a shift without a duty."""
        try:
            return [self.cell(day, text)]
        except InputError:
            parts = [part for part in re.split(r"[\s+&;,|/]+", text) if part]
            if len(parts) < 2:
                raise
            return [self.cell(day, part) for part in parts]

    def cell(self, day: int, text: str, skill: str = "") -> Cell:
        duties = self.timeline.duties
        if (day, text) not in duties:
            try:
                text = self._retyped(day)(text)
            except InputError:
                return self._without_duty(day, text, skill)
        role = self.skill(skill) if skill else None
        return Cell(shift=duties[day, text].shift, duty=text, skill=role)

    def _without_duty(self, day: int, text: str, skill: str) -> Cell:
        code, _, suffix = map(str.strip, text.partition(":"))
        try:
            role = self.skill(suffix or skill) if suffix or skill else None
            return Cell(shift=self.shift(code), skill=role)
        except InputError:
            date_of, duties = self.timeline.date, self.timeline.duties
            cause = f"there is no duty {shown(text)} on {date_of(day)}"
            other = next((on for on, id_ in duties if id_ == text), None)
            raise InputError(
                cause if other is None else f"{cause}; it is on {date_of(other)}"
            ) from None


def read_roster(name: str, data: bytes, scenario: Scenario) -> Schedule:
    """Someone whom the file leaves out has no duties."""
    names = _Names(scenario)
    source = decode(name, data, {*names.employee.names, *(duty.id for duty in scenario.duties)})
    table = read_table(source, roster_csv.is_header)
    if not table:
        headers = f"“employee,{scenario.start},...” or “{','.join(LIST_HEADER)}”"
        raise source.error(1, f"no header found; expected {headers}")
    header, *rows = table
    known = names.employee.names
    rows = [row for row in rows if not row.cells[0].startswith("#") or row.cells[0] in known]
    read = _read_list if "shift" in map(folded, header.cells) else _read_grid
    found: dict[str, dict[int, Cell]] = defaultdict(dict)
    surplus = []
    for employee, day, cell in read(source, header, rows, scenario, names):
        if day in found[employee]:
            surplus.append(Assignment.of(employee, scenario.timeline.date(day), cell))
        found[employee].setdefault(day, cell)
    cells = {
        employee.id: tuple(found[employee.id].get(day, OFF) for day in range(scenario.days))
        for employee in scenario.staff
    }
    if surplus:
        return CrowdedSchedule(start=scenario.start, rows=cells, surplus=tuple(surplus))
    return Schedule(start=scenario.start, rows=cells)


def _read_grid(
    source: Source, header: TableRow, rows: list[TableRow], scenario: Scenario, names: _Names
) -> Iterator[Entry]:
    days = [scenario.timeline.day(day) for day in roster_csv.grid_days(source, header, scenario)]
    for row in rows:
        with source.at(row.line):
            first, *texts = roster_csv.named_cells(header, row)
            employee = names.employee(first)
            for day, text in zip(days, texts, strict=True):
                if text not in ("", DAY_OFF):
                    yield from ((employee, day, cell) for cell in names.cells(day, text))


def _read_list(
    source: Source, header: TableRow, rows: list[TableRow], scenario: Scenario, names: _Names
) -> Iterator[Entry]:
    records = list(roster_csv.list_records(source, header, rows))
    starts = []
    for text, line in {record["start"]: line for line, record in reversed(records)}.items():
        with source.at(line):
            starts.append((line, split_clock(text)[0]))
    spelling = choose_spelling(source, sorted(starts), scenario)
    moment = cache(lambda text: roster_csv.moment(text, spelling))
    for line, record in records:
        with source.at(line):
            start, end = moment(record["start"]), moment(record["end"])
            day = scenario.timeline.day(start.date())
            cell = names.cell(day, record["shift"], record["activity"])
            _check_times(scenario, start.date(), cell, (start, end))
            yield names.employee(record["employee"]), day, cell


def _check_times(
    scenario: Scenario, on: date, cell: Cell, found: tuple[datetime, datetime]
) -> None:
    timeline = scenario.timeline
    duty = timeline.duties.get((timeline.day(on), cell.duty or ""))
    if duty and found == (duty.start, duty.end):
        return
    # A time in the hour that the clock skips is written an hour later.
    real = tuple(at.replace(tzinfo=None) for at in timeline.datetimes(timeline.day(on), cell))
    if found != real:
        right, wrong = (" to ".join(f"{at:{TIME_FORMAT}}" for at in span) for span in (real, found))
        raise InputError(f"{cell} runs from {right}, not from {wrong}")
