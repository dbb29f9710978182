"""What a printed roster says, apart from where on the page it goes."""

from collections import Counter
from dataclasses import dataclass
from datetime import date
from typing import Literal

from planning.colours import shift_tints
from planning.exports.handout import DRAFT, Handout
from planning.exports.lettering import is_printable
from solvers.engine import Cell, evaluate
from solvers.engine.evaluation import Workload
from solvers.engine.records import ShiftType
from solvers.engine.timeline import Person
from solvers.engine.wording import count_text, dated_text, number_text

SKILL_LETTERS = 5

Away = Literal["", "absent", "not employed"]


@dataclass(frozen=True)
class Mark:
    """What is drawn in a cell, or before an entry of the legend."""

    code: str = ""
    skill: str = ""
    colour: str = ""
    away: Away = ""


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
    title: str
    period: str
    status: str
    remark: str
    is_draft: bool
    days: list[Day]
    lines: list[Line]
    legend: list[tuple[Mark | None, str]]


def printout_of(handout: Handout) -> Printout:
    scenario, timeline = handout.scenario, handout.scenario.timeline
    evaluation = evaluate(scenario, handout.schedule)
    cells = {cell for row in handout.schedule.rows.values() for cell in row}
    colours = shift_tints(scenario.shift_types)
    skills = _short_skills([name for name in scenario.skills if name in {c.skill for c in cells}])
    namesakes = Counter(person.name for person in timeline.people)

    def mark(person: Person, day: int, cell: Cell) -> Mark:
        away: Away = "absent" if day in person.absences else ""
        return Mark(
            cell.shift or "",
            skills.get(cell.skill or "", ""),
            colours.get(cell.shift or "", ""),
            away if day in person.employed else "not employed",
        )

    lines = [
        Line(
            _name(person, namesakes),
            [mark(person, *item) for item in enumerate(handout.schedule.rows[person.employee.id])],
            *_hours(evaluation.workload[person.employee.id]),
        )
        for person in timeline.people
    ]
    days = [
        Day(
            when, when.weekday() == scenario.first_weekday, when.weekday() >= 5, timeline.holiday(n)
        )
        for n, when in enumerate(scenario.dates)
    ]
    used = {cell.shift for cell in cells}
    legend: list[tuple[Mark | None, str]] = [
        (Mark(shift.code, colour=colours[shift.code]), _shift_text(shift))
        for shift in scenario.shift_types
        if shift.code in used
    ]
    legend.append((Mark(), "Day off"))
    away = {item.away for line in lines for item in line.marks if item.away}
    legend += [(Mark(away=kind), kind.capitalize()) for kind in sorted(away)]
    legend += [(None, f"{short} = {name}") for name, short in skills.items() if short != name]
    legend += [(None, f"* {dated_text(day.date)}: {day.holiday}") for day in days if day.holiday]
    breaches = count_text(evaluation.hard, "breach", "breaches")
    return Printout(
        title=" · ".join(filter(None, [scenario.name, handout.name])) or "Roster",
        period=f"{dated_text(scenario.start)} to {dated_text(scenario.end)}",
        status=_status(handout),
        remark=f"With {breaches} of hard rules" if evaluation.hard else "",
        is_draft=handout.is_draft,
        days=days,
        lines=lines,
        legend=legend,
    )


def _status(handout: Handout) -> str:
    if handout.approved_at is None:
        return f"{DRAFT}: not approved"
    when = handout.approved_at.astimezone(handout.scenario.timeline.zone)
    by = f" by {handout.approved_by}" if handout.approved_by else ""
    return f"Approved on {dated_text(when.date())}{by}"


def _name(person: Person, namesakes: Counter[str]) -> str:
    """With the id where the name alone would leave a doubt."""
    clear = namesakes[person.name] == 1 and is_printable(person.name)
    return person.name if clear else f"{person.name} ({person.employee.id})"


def _hours(workload: Workload) -> tuple[str, str]:
    contract = workload.contract_minutes
    return (
        number_text((workload.worked_minutes + workload.leave_minutes) / 60),
        "" if contract is None else number_text(round(contract / 60, 1)),
    )


def _shift_text(shift: ShiftType) -> str:
    name = "" if shift.name == shift.code else shift.name
    return f"{name} {shift.start:%H:%M}\N{EN DASH}{shift.end:%H:%M}".strip()


def _short_skills(skills: list[str]) -> dict[str, str]:
    """A few letters for each skill, with a number where those would be the same."""
    starts = Counter(name[:SKILL_LETTERS] for name in skills)
    return {
        name: name[:SKILL_LETTERS] if starts[name[:SKILL_LETTERS]] == 1 else f"{name[:2]}#{number}"
        for number, name in enumerate(skills, 1)
    }
