"""What a printed roster says, apart from where on the page it goes."""

from collections import Counter
from dataclasses import dataclass
from datetime import date
from typing import Literal

from planning.cell_text import times_text
from planning.colours import shift_tints
from planning.exports.handout import Handout
from planning.exports.lettering import is_printable
from solvers.engine import Cell
from solvers.engine.evaluation import Workload
from solvers.engine.kinds import planning_kind
from solvers.engine.records import ShiftType
from solvers.engine.timeline import Person
from solvers.engine.wording import dated_text, day_text, number_text

SKILL_LETTERS, FEWER_LETTERS = 5, 3
NARROW_FROM = 36  # days; their columns have room for fewer letters

Away = Literal["", "absent", "not employed"]


@dataclass(frozen=True)
class Mark:
    """What is drawn in a cell, or before an entry of the legend."""

    code: str = ""
    below: str = ""  # the skill, or the times if they are its own
    colour: str = ""
    away: Away = ""
    note: int = 0  # its number, if there is one


@dataclass(frozen=True)
class Line:
    name: str
    marks: list[Mark]
    hours: str
    contract_hours: str


@dataclass(frozen=True)
class Day:
    date: date
    begins_week: bool
    weekend: bool
    holiday: str | None


@dataclass(frozen=True)
class Printout:
    is_rota: bool
    days: list[Day]
    lines: list[Line]
    legend: list[tuple[Mark | None, str]]
    notes: list[str]


def printout_of(handout: Handout) -> Printout:
    scenario, timeline = handout.scenario, handout.scenario.timeline
    cells = {cell for row in handout.schedule.rows.values() for cell in row}
    colours = shift_tints(scenario.shift_types)
    held = {cell.skill for cell in cells}
    skills = _short_skills([name for name in scenario.skills if name in held], scenario.days)
    numbers = {place: number for number, place in enumerate(handout.notes_by_cell, 1)}

    def mark(person: Person, day: int, cell: Cell) -> Mark:
        away: Away = "absent" if day in person.absences else ""
        return Mark(
            cell.duty or cell.shift or "",
            times_text(timeline, day, cell)
            if cell.has_detail
            else skills.get(cell.skill or "", ""),
            colours.get(cell.shift or "", ""),
            away if day in person.employed else "not employed",
            numbers.get((person.employee.id, day), 0),
        )

    lines = [
        Line(
            printed_name(handout, person),
            [mark(person, *item) for item in enumerate(handout.schedule.rows[person.employee.id])],
            *_hours(handout.evaluation.workload[person.employee.id]),
        )
        for person in timeline.people
    ]
    days = [
        Day(
            when,
            when.weekday() == scenario.first_weekday,
            when.weekday() >= 5,
            None if handout.is_rota else timeline.holiday(number),
        )
        for number, when in enumerate(scenario.dates)
    ]
    used = {cell.shift for cell in cells}
    legend: list[tuple[Mark | None, str]] = [
        (Mark(shift.code, colour=colours[shift.code]), _shift_text(shift, timeline.has_own_times))
        for shift in scenario.shift_types
        if shift.code in used
    ]
    legend.append((Mark(), "Day off"))
    away = {item.away for line in lines for item in line.marks if item.away}
    legend += [(Mark(away=kind), kind.capitalize()) for kind in sorted(away)]
    legend += [(None, f"{short} = {name}") for name, short in skills.items() if short != name]
    legend += [(None, f"* {dated_text(day.date)}: {day.holiday}") for day in days if day.holiday]
    return Printout(handout.is_rota, days, lines, legend, _notes(handout))


def printed_name(handout: Handout, person: Person) -> str:
    """With the id where the name alone would leave a doubt."""
    name, id_ = person.name, person.employee.id
    return handout.names[id_] if is_printable(name) else f"{name} ({id_})"


def _notes(handout: Handout) -> list[str]:
    scenario, notes = handout.scenario, []
    for number, ((employee, day), text) in enumerate(handout.notes_by_cell.items(), 1):
        when = day_text(scenario.timeline.date(day))[: 3 if handout.is_rota else None]
        notes.append(f"{number}. {handout.names[employee]}, {when}: {text}")
    if handout.is_rota:  # Who starts in which week belongs on the wall.
        notes += planning_kind(scenario.kind).summary(scenario, handout.schedule).lines
    return notes


def _hours(workload: Workload) -> tuple[str, str]:
    contract = workload.contract_minutes
    worked = _tenths(workload.worked_minutes + workload.leave_minutes)
    return worked, "" if contract is None else _tenths(contract)


def _tenths(minutes: int) -> str:
    """Hours, with a half rounded up as on the roster's page."""
    return number_text((minutes + 3) // 6 / 10)


def _shift_text(shift: ShiftType, times_vary: bool) -> str:
    name = "" if shift.name == shift.code else shift.name
    return name if times_vary else f"{name} {shift.start:%H:%M}\N{EN DASH}{shift.end:%H:%M}".strip()


def _short_skills(skills: list[str], days: int) -> dict[str, str]:
    """A few letters for each skill, with a number where those would be the same."""
    letters = SKILL_LETTERS if days < NARROW_FROM else FEWER_LETTERS
    starts = Counter(name[:letters] for name in skills)
    return {
        name: name[:letters] if starts[name[:letters]] == 1 else f"{name[:2]}#{number}"
        for number, name in enumerate(skills, 1)
    }
