"""A problem as two CSV files, in either order: the duties and the staff."""

from collections.abc import Sequence
from contextlib import suppress
from datetime import date
from functools import cache

from msgspec.structs import replace

from solvers.engine.errors import InputError
from solvers.engine.formats.roster_csv import Lookup
from solvers.engine.formats.source import Source, fresh, shown
from solvers.engine.kinds.duties.duty_table import COLUMNS, DutyReader, listed
from solvers.engine.kinds.duties.kinds_of_duty import kind_key, shift_types_for
from solvers.engine.kinds.duties.records import Duty
from solvers.engine.limits import MAX_DAYS
from solvers.engine.records import MINUTES_PER_DAY, Absence, Employee, ShiftType
from solvers.engine.rules import RequiredSkills
from solvers.engine.scenario import Scenario
from solvers.engine.sheets import Book, Column, Line, Table, dates, find_table
from solvers.engine.sheets.delimited import read_delimited
from solvers.engine.sheets.filling import Filler
from solvers.engine.sheets.table import find_header

STAFF_COLUMNS = (
    Column("employee", ("employee id", "id", "driver"), required=True),
    Column("target_minutes"),
    Column("name"),
    Column("skills", ("skill",)),
    Column("days_off"),
)
HEAD = 20_000  # characters, within which a header stands


def _book(source: Source) -> Book:
    book = Book(source.name)
    with source.at():
        read_delimited(source, Filler(book))
    return book


def _header(source: Source, columns: Sequence[Column]) -> tuple[list[str], dict[str, int]]:
    """Its cells, and where the known columns are. Both are empty if there is no such header."""
    head = source.text[:HEAD].replace('"', "")  # A quote may be cut off from its mate.
    with suppress(InputError):
        for sheet in _book(Source(source.name, head)).sheets:
            if found := find_header(sheet, columns):
                return list(filter(None, sheet.rows[found[0]].cells)), found[1]
    return [], {}


def _has_duties(source: Source) -> bool:
    return bool(_header(source, COLUMNS)[1])


def recognises(source: Source) -> bool:
    """Without targets, only the lack of other columns tells the staff from a roster."""
    cells, found = _header(source, STAFF_COLUMNS)
    is_staff = "target_minutes" in found or ("employee" in found and len(found) == len(cells))
    return is_staff or _has_duties(source)


def _table(source: Source, columns: Sequence[Column]) -> Table:
    """Nobody sees a preview here, so a line that may have been cut short is not passed over."""
    table = find_table(_book(source), columns)
    for place, text, reason in table.book.skipped:
        if reason in ("a heading or remark", "outside the list's columns") and text[:1] != "#":
            raise table.book.error(place, f"{shown(text)} is not a whole line of the table")
    if not table.lines:
        raise source.error(source.last_line, "there is nothing under the header")
    return table


def read(sources: Sequence[Source]) -> Scenario:
    of_duties = [source for source in sources if _has_duties(source)]
    of_staff = [source for source in sources if source not in of_duties]
    for some, what in (
        (of_duties, "duties (duty,start,end,kind)"),
        (of_staff, "staff (employee,target_minutes)"),
    ):
        if not some:
            raise sources[0].error(None, f"the file with the {what} must be given too")
        if len(some) > 1:
            raise some[1].error(None, f"{some[0].name} has the {what} already")
    table = _table(of_duties[0], COLUMNS)
    reader, duties = DutyReader(table), []
    for line in table.lines:
        with line.here():
            duties.append(reader.read(line))
    start, days = _period(table, duties)
    employees, absences = _read_staff(_table(of_staff[0], STAFF_COLUMNS), start, days)
    with of_duties[0].at():
        shift_types = shift_types_for(duties)
    skills = dict.fromkeys(skill for item in employees for skill in item.skills)
    named = _named(table, duties, shift_types, employees, skills)
    return Scenario(
        kind="duties",
        start=start,
        days=days,
        shift_types=tuple(shift_types.values()),
        employees=employees,
        skills=tuple(skills),
        absences=absences,
        duties=named,
        rules=(RequiredSkills(hard=True),) if skills else (),
    )


def _period(table: Table, duties: list[Duty]) -> tuple[date, int]:
    first, last = (pick(duties, key=lambda duty: duty.start) for pick in (min, max))
    days = (last.start.date() - first.start.date()).days + 1
    if days > MAX_DAYS:
        span = f"{first.id} on {first.start.date()} to {last.id} on {last.start.date()}"
        place = table.lines[duties.index(last)].place
        raise table.book.error(place, f"the duties span more than {MAX_DAYS} days, from {span}")
    return first.start.date(), days


def _named(
    table: Table,
    duties: list[Duty],
    shift_types: dict[str, ShiftType],
    employees: Sequence[Employee],
    skills: dict[str, None],
) -> tuple[Duty, ...]:
    """The duties with names as the scenario has them. Adds the skills that nobody holds."""
    employee, held = Lookup("employee", (item.id for item in employees)), Lookup("skill", skills)
    code = cache(lambda kind: shift_types[kind_key(kind)].code)

    @cache
    def skill(text: str) -> str:
        with suppress(InputError):
            return held(text)
        skills[text] = None
        return text

    def named(line: Line, duty: Duty) -> Duty:
        if not duty.employee and not duty.skills and code(duty.shift) == duty.shift:
            return duty
        with line.here():
            return replace(
                duty,
                shift=code(duty.shift),
                skills=tuple(dict.fromkeys(map(skill, duty.skills))),
                employee=duty.employee and employee(duty.employee),
            )

    return tuple(map(named, table.lines, duties))


def _order_of_days_off(table: Table, start: date, days: int) -> str:
    """Whether the day or the month is first. The duties may have been written another way."""
    texts = [text for cell in table.distinct("days_off") for text in listed(cell)]

    def is_in_period(text: str, order: str) -> bool:
        parts = dates.readings(text).get(order)
        return bool(parts and parts.whole and 0 <= (parts.whole - start).days < days)

    fitting = [order for order in ("dmy", "mdy") if all(is_in_period(it, order) for it in texts)]
    return fitting[0] if len(fitting) == 1 else dates.choose_order(table.book, texts)


def _read_staff(
    table: Table, start: date, days: int
) -> tuple[tuple[Employee, ...], tuple[Absence, ...]]:
    """A target becomes the weekly hours that add up to it over the period."""
    employees: dict[str, Employee] = {}
    absences, order = [], _order_of_days_off(table, start, days)
    for line in table.lines:
        with line.here():
            code, hours = fresh(line["employee"], employees, "employee"), None
            if line["target_minutes"]:
                hours = line.count("target_minutes", 0, days * MINUTES_PER_DAY) * 7 / (60 * days)
            skills = listed(line["skills"])
            employees[code] = Employee(
                id=code, name=line["name"], weekly_hours=hours, skills=skills
            )
            for text in listed(line["days_off"]):
                day = dates.parse_date(text, order, "the day off")
                absences.append(Absence(employee=code, day=day, reason="Day off"))
    return tuple(employees.values()), tuple(dict.fromkeys(absences))
