"""Approved revisions: each approval freezes the roster and its unit under the next number."""

from collections.abc import Iterator
from datetime import UTC, date, datetime
from functools import cache, lru_cache
from zoneinfo import ZoneInfo

import msgspec
from django.db.models import Exists, OuterRef, QuerySet
from django.dispatch import Signal
from django.utils import timezone

from planning.keys import Keys
from planning.models import ApprovedRevision, ApprovedRow, Roster, Unit
from planning.models.workbench import CellNote
from planning.prepared import Prepared
from solvers.engine import Cell, Scenario, Schedule
from solvers.engine.formats import write_scenario
from solvers.engine.formats.scenario_file import read_unlimited
from solvers.engine.formats.source import Source
from solvers.engine.timeline import Timeline

# Sent with `revision`, once an approval has been committed.
roster_approved = Signal()

Notes = dict[tuple[str, date], str]  # by the employee's id and the day


class ApprovedShift(msgspec.Struct, frozen=True):
    day: date
    cell: Cell
    name: str  # of the shift type
    start: datetime
    end: datetime
    minutes: int  # worked


class _Shifts(msgspec.Struct):
    time_zone: str
    shifts: list[ApprovedShift]


def approved_revision(roster: Roster, number: int | None = None) -> ApprovedRevision | None:
    """The one with that number, or else the latest."""
    revisions = roster.approvals.select_related("approved_by").defer("content")
    return (revisions if number is None else revisions.filter(number=number)).last()


def latest_revisions(unit: Unit) -> QuerySet[ApprovedRevision]:
    """One for each of the unit's rosters that was ever approved."""
    later = ApprovedRevision.objects.filter(
        roster=OuterRef("roster"), number__gt=OuterRef("number")
    )
    return ApprovedRevision.objects.filter(~Exists(later), roster__unit=unit).defer("content")


def contents(revision: ApprovedRevision) -> tuple[Scenario, Schedule]:
    return _read(revision.content)


@lru_cache(maxsize=4)
def _read(content: str) -> tuple[Scenario, Schedule]:
    scenario, schedule = read_unlimited(Source("revision.json", content))
    return scenario, schedule or Schedule.of(scenario)


def shifts_of(revision: ApprovedRevision, employee: int) -> list[ApprovedShift]:
    """One person's, by primary key. Times are in the time zone that the unit had then."""
    stored = revision.rows.filter(employee=employee).values_list("shifts", flat=True).first()
    if stored is None:
        return []
    row = msgspec.convert(stored, _Shifts)
    zone = ZoneInfo(row.time_zone)
    return [
        msgspec.structs.replace(it, start=it.start.astimezone(zone), end=it.end.astimezone(zone))
        for it in row.shifts
    ]


def notes_of(revision: ApprovedRevision) -> Notes:
    return {(employee, date.fromisoformat(day)): text for employee, day, text in revision.notes}


@Prepared
def _notes(roster: int) -> QuerySet[CellNote, tuple[str, date, str]]:
    notes = CellNote.objects.filter(roster=roster, employee__archived=False)
    return notes.values_list("employee__code", "day", "text")


def draft_notes(roster: Roster) -> Notes:
    return {(code, day): text for code, day, text in _notes(roster.pk)}


def add_revision(roster: Roster, scenario: Scenario, schedule: Schedule) -> ApprovedRevision:
    keys = Keys.of(roster)
    revision = roster.approvals.create(
        number=roster.approvals.count() + 1,
        approved_at=roster.approved_at or timezone.now(),
        approved_by_id=roster.approved_by_id,
        content=write_scenario(scenario, schedule).decode(),
        employee_ids={code: keys.ids["employee"][code] for code in schedule.rows},
        notes=[[code, day.isoformat(), text] for (code, day), text in draft_notes(roster).items()],
    )
    as_stored = cache(keys.store_cell)
    rows = (
        ApprovedRow(
            revision=revision,
            employee_id=revision.employee_ids[code],
            cells=[as_stored(cell) for cell in row],
            shifts=msgspec.to_builtins(
                _Shifts(scenario.time_zone, list(_shifts(scenario.timeline, row)))
            ),
        )
        for code, row in schedule.rows.items()
    )
    ApprovedRow.objects.bulk_create(rows, batch_size=500)
    roster.unit.touch()  # It is history to the rosters around it now.
    return revision


def _shifts(timeline: Timeline, row: tuple[Cell, ...]) -> Iterator[ApprovedShift]:
    for day, cell in enumerate(row):
        if cell.shift:
            start, end = (moment.astimezone(UTC) for moment in timeline.datetimes(day, cell))
            name, minutes = timeline.shift_types[cell.shift].label, timeline.work(day, cell).minutes
            yield ApprovedShift(timeline.date(day), cell, name, start, end, minutes)
