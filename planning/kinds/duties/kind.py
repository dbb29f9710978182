from collections.abc import Sequence
from datetime import date
from typing import TYPE_CHECKING, Any

import msgspec
from django.db.models import Model
from msgspec.structs import replace

from planning.charts import CHARTS
from planning.keys import Keys
from planning.kinds.base import Page, SiteKind
from planning.kinds.duties import moving, storage
from planning.kinds.duties.chart import gantt_with_unassigned
from planning.models import Employee, Roster, ShiftType, Skill
from planning.run_results import CellValue
from solvers.engine import Assignment, Scenario
from solvers.engine.timeline import Timeline
from solvers.engine.wording import count_text

if TYPE_CHECKING:
    from planning.board import Board

DUTIES = Page(
    "duties",
    "Duties",
    "The dated duties to give out, each with its own times.",
    lambda unit: unit.duties.count(),
    "duty",
    "duties",
)


class Duties(SiteKind):
    description = "A dated list of duties, each with its own times."
    first_preset = "duty-transit"
    pages = (DUTIES,)
    template = "duties/_roster.html"
    charts = CHARTS | {"gantt": gantt_with_unassigned}

    def complete(self, roster: Roster, fields: dict[str, Any], span: tuple[date, date]) -> None:
        """The period's duties, and those that people had before or have after it."""
        worked = {(item.day, item.duty) for item in fields["history"] + fields["future"]}
        days = [roster.start, roster.end, *(day for day, duty in worked if duty)]
        near = storage.stored(roster.unit.duties.filter(day__range=(min(days), max(days))))
        first, last = days[:2]
        wanted = (it for it in near.values() if first <= it.day <= last or it[:2] in worked)
        fields["duties"], fields["demand"] = storage.as_records(roster.unit, wanted), ()

    def current(self, roster: Roster, cells: Sequence[Assignment]) -> tuple[Assignment, ...]:
        """A deleted duty leaves a free day; outside the period, a shift of its kind."""
        days = [cell.day for cell in cells if cell.duty]
        if not days:
            return tuple(cells)
        rows = roster.unit.duties.filter(day__range=(min(days), max(days))).order_by()
        kinds = {row[:2]: row[2] for row in rows.values_list("day", "code", "shift_type__code")}
        first, last = roster.start, roster.end

        def now(cell: Assignment) -> Assignment:
            if not cell.duty or (kind := kinds.get((cell.day, cell.duty))) == cell.shift:
                return cell
            if kind:
                return replace(cell, shift=kind)
            gone = Assignment(employee=cell.employee, day=cell.day)
            return gone if first <= cell.day <= last else replace(cell, duty=None)

        return tuple(map(now, cells))

    def fit(self, roster: Roster, cells: Sequence[CellValue]) -> Sequence[CellValue]:
        return moving.fit(roster, cells)

    def repeatable(self, roster: Roster, cells: Sequence[CellValue]) -> Sequence[CellValue]:
        return moving.free_to_give(roster, cells)

    def import_records(self, roster: Roster, keys: Keys, scenario: Scenario) -> None:
        shifts, skills = keys.ids["shift"], keys.ids["skill"]
        duties = [
            storage.values_of(
                duty,
                shifts[duty.shift],
                keys.pk("employee", duty.employee),
                (skills[skill] for skill in duty.skills),
            )
            for duty in scenario.duties
        ]
        storage.add(roster.unit, duties)

    def dependents(self, record: Model) -> list[str]:
        if not isinstance(record, Skill | ShiftType | Employee):
            return []
        count = record.duties.count()
        how = {Skill: "needing it", ShiftType: "of this kind", Employee: "pre-assigned to them"}
        return [f"{count_text(count, 'duty', 'duties')} {how[type(record)]}"] if count else []

    def board_json(self, board: "Board") -> dict[str, Any]:
        return {"duties": board.remember("duties", lambda: _duties_json(board.timeline))}


def _duties_json(timeline: Timeline) -> msgspec.Raw:
    """For each day, in order of time: id, kind, start, end, skills and the pre-assigned row."""
    rows = {person.employee.id: person.index for person in timeline.people}
    days: list[list[tuple[Any, ...]]] = [[] for _ in timeline.period]
    for (day, _), duty in sorted(timeline.duties.items(), key=lambda item: item[1].start):
        if day in timeline.period:
            start, end = (at.time().isoformat("minutes") for at in (duty.start, duty.end))
            row = rows.get(duty.employee or "")
            days[day].append((duty.id, duty.shift, start, end, duty.skills, row))
    return msgspec.Raw(msgspec.json.encode(days))


KIND = Duties()
