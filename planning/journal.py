"""Writing to a draft: one writer at a time, and each change logged with what it replaced."""

from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from datetime import date
from typing import Any

from django.db import transaction
from django.db.models import QuerySet

from planning.keys import NO_WORK, Keys
from planning.kinds import site_kind
from planning.locking import lock_unit
from planning.models import Absence, Employee, Roster, RosterCell, RosterChange, Unit
from planning.models.workbench import CellNote
from planning.prepared import Prepared
from planning.refusal import Refused
from planning.run_results import CellValue
from solvers.engine import Assignment

Place = tuple[int, date]  # an employee's primary key and a day
CELL_COLUMNS = ("employee", "day", "shift_type", "skill", "locked", "detail", "pins")
MOST_LISTED = 500  # people named in one query; for more, all rows of the days are read
BATCH_SIZE = 2000
APPROVED = "This roster is approved. Press “Make changes” to start its next revision."

# What else a place can hold: the model, and the fields whose values the log keeps.
RECORDS: dict[str, tuple[Any, tuple[str, ...]]] = {
    "notes": (CellNote, ("text",)),
    "absences": (Absence, ("paid_minutes", "reason")),
}


@dataclass(frozen=True)
class Edit:
    cells: Sequence[CellValue] = ()
    # Someone's newer cells, which stay. Should `cells` give their duty or task away, they keep it.
    kept: Sequence[CellValue] = ()
    # By the names in `RECORDS`: the values for each place, or None to remove the record.
    records: Mapping[str, Mapping[Place, list[Any] | None]] = field(default_factory=dict)
    name: str | None = None


@Prepared
def _stored(roster: int) -> QuerySet[Roster]:
    return Roster.objects.filter(pk=roster)


@contextmanager
def holding(roster: Roster) -> Iterator[None]:
    """A transaction in which `roster` is up to date, and nobody else changes it or its unit."""
    with transaction.atomic():
        lock_unit(roster.unit_id)
        current = _stored.first(roster.pk)
        if current is None:
            raise Refused("This roster has been deleted.")
        roster.name, roster.revision = current.name, current.revision
        roster.approved_at, roster.approved_by_id = current.approved_at, current.approved_by_id
        yield


@contextmanager
def draft(roster: Roster) -> Iterator[None]:
    """Likewise, for a roster that is not approved."""
    with holding(roster):
        if roster.is_approved:
            raise Refused(APPROVED)
        yield


def write(
    roster: Roster, what: str, label: str, user_id: int | None, edit: Edit | None = None
) -> RosterChange:
    """Makes the roster's next revision. Call it while holding the roster."""
    edit = edit or Edit()
    roster.revision += 1
    taken = {_duty(cell) for cell in edit.kept} - {None}
    after = {it[:2]: CellValue(*it[:2]) if _duty(it) in taken else it for it in edit.cells}
    before = _replace_cells(roster, after)
    if edit.kept and after:
        mended = {cell[:2]: cell for cell in _giving_way(roster, edit.kept) if cell[:2] in after}
        _replace_cells(roster, mended)
        after |= mended
    besides: dict[str, list[Any]] = {
        name: list(_replace_records(roster, name, values))
        for name, values in edit.records.items()
        if values
    }
    if edit.name is not None:
        besides["name"], roster.name = [roster.name, edit.name], edit.name
    # Not `save`, which would renew the unit's stamp.
    fields = "name", "revision", "approved_at", "approved_by_id"
    Roster.objects.filter(pk=roster.pk).update(**{name: getattr(roster, name) for name in fields})
    return roster.changes.create(
        revision=roster.revision,
        user_id=user_id,
        what=what,
        label=label,
        before=as_json(before.values()),
        after=as_json(after.values()),
        besides=besides,
    )


def cell_values(cells: QuerySet[RosterCell]) -> list[CellValue]:
    return [CellValue(*row) for row in cells.values_list(*CELL_COLUMNS)]


def cells_at(roster: Roster, places: Collection[Place]) -> dict[Place, CellValue]:
    stored = {cell[:2]: cell for cell in cell_values(_around(roster.cells.all(), places))}
    return {place: stored.get(place) or CellValue(*place) for place in places}


def records_at(roster: Roster, name: str, places: Collection[Place]) -> dict[Place, list[Any]]:
    model, fields = RECORDS[name]
    rows = _around(model.objects.filter(**_owner(roster, name)), places)
    return {row[:2]: list(row[2:]) for row in rows.values_list("employee", "day", *fields)}


def as_json(cells: Iterable[CellValue]) -> list[list[Any]]:
    return [[cell.employee, cell.day.isoformat(), *cell[2:]] for cell in cells]


def from_json(rows: Iterable[list[Any]]) -> list[CellValue]:
    return [CellValue(employee, date.fromisoformat(day), *rest) for employee, day, *rest in rows]


@Prepared
def _staff(unit: int) -> QuerySet[Employee, int]:
    return Employee.objects.filter(unit=unit, archived=False).values_list("pk", flat=True)


def staff_of(roster: Roster) -> set[int]:
    if roster.kind == Unit.Kind.ROTA:
        return set(roster.employees().filter(archived=False).values_list("pk", flat=True))
    return set(_staff(roster.unit_id))


def as_of_today(roster: Roster, cells: Iterable[CellValue]) -> list[CellValue]:
    """Cells from earlier, without the people, shift types, skills, duties and tasks since gone."""
    keys, staff = Keys.of(roster), staff_of(roster)
    names = keys.names["employee"]
    cells = [cell for cell in cells if cell.employee in staff]
    worked = [
        Assignment.of(names[it.employee], it.day, keys.load_cell(it.shift, it.skill, it.detail))
        for it in cells
        if it.shift
    ]
    now = {
        (item.employee, item.day): keys.store_cell(item.cell)
        for item in site_kind(roster.kind).current(roster, worked)
    }
    values = (now.get((names[cell.employee], cell.day), NO_WORK) for cell in cells)
    return [
        cell._replace(shift=shift, skill=skill, detail=detail)
        for cell, (shift, skill, detail) in zip(cells, values, strict=True)
    ]


def _giving_way(roster: Roster, kept: Sequence[CellValue]) -> Sequence[CellValue]:
    """What the kind of planning would change to set these cells again."""
    try:
        return site_kind(roster.kind).fit(roster, kept)
    except Refused:
        return ()  # The clash shows as a breach, which is better than an undo that never works.


def _duty(cell: CellValue) -> tuple[date, str] | None:
    return (cell.day, cell.detail["duty"]) if cell.detail and "duty" in cell.detail else None


def _around(rows: QuerySet[Any], places: Collection[Place]) -> QuerySet[Any]:
    """The rows at these places, and maybe some more."""
    if not places:
        return rows.none()
    employees, days = {employee for employee, _ in places}, {day for _, day in places}
    rows = rows.filter(day__range=(min(days), max(days)))
    return rows.filter(employee__in=employees) if len(employees) <= MOST_LISTED else rows


def _replace_cells(roster: Roster, cells: Mapping[Place, CellValue]) -> dict[Place, CellValue]:
    """A day off keeps its row too, as its revision is what protects it from a run."""
    before = cells_at(roster, cells)
    RosterCell.objects.bulk_create(
        (
            RosterCell(
                roster_id=roster.pk,
                employee_id=cell.employee,
                day=cell.day,
                shift_type_id=cell.shift,
                skill_id=cell.skill,
                locked=cell.locked,
                detail=cell.detail if cell.shift else None,
                pins=cell.pins,
                revision=roster.revision,
            )
            for cell in cells.values()
        ),
        batch_size=BATCH_SIZE,
        update_conflicts=True,
        unique_fields=["roster", "employee", "day"],
        update_fields=["shift_type", "skill", "locked", "detail", "pins", "revision"],
    )
    return before


def _owner(roster: Roster, name: str) -> dict[str, Roster]:
    return {"roster": roster} if name == "notes" else {}


def _replace_records(
    roster: Roster, name: str, values: Mapping[Place, list[Any] | None]
) -> Iterator[list[Any]]:
    """Yields the employee, the day, and the values before and after."""
    model, fields = RECORDS[name]
    before = records_at(roster, name, values)
    for (employee, day), value in values.items():
        where = {"employee_id": employee, "day": day, **_owner(roster, name)}
        model.objects.filter(**where).delete()
        if value is not None:
            model.objects.create(**where, **dict(zip(fields, value, strict=True)))
        yield [employee, day.isoformat(), before.get((employee, day)), value]
