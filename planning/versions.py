"""Whole rosters put in a draft's place: named versions, approved revisions and earlier rosters."""

from collections.abc import Iterable
from datetime import date, timedelta

from django.db.models import Q

from planning import changes
from planning.journal import (
    Edit,
    Place,
    as_json,
    as_of_today,
    cell_values,
    draft,
    from_json,
    holding,
    records_at,
    staff_of,
    write,
)
from planning.kinds import site_kind
from planning.models import Absence, ApprovedRevision, Roster
from planning.models.workbench import RosterVersion
from planning.refusal import Refused
from planning.revisions import approved_revision, contents
from planning.run_results import CellValue
from planning.self_service.approval import draft_dropped

MOST_VERSIONS = 200
Source = RosterVersion | ApprovedRevision | None  # None is the roster as it is saved now


def save_version(roster: Roster, name: str, user_id: int | None) -> RosterVersion:
    with holding(roster):
        if roster.versions.filter(name=name).exists():
            raise Refused(f"There is a version “{name}” already. Choose another name.")
        if roster.versions.count() >= MOST_VERSIONS:
            raise Refused(f"A roster can have {MOST_VERSIONS} versions. Delete one first.")
        cells = as_json(cells_of(roster, None))
        write(roster, "version", f"Saved the version “{name}”", user_id)
        return roster.versions.create(name=name, user_id=user_id, cells=cells)


def delete_version(version: RosterVersion, user_id: int | None) -> None:
    with holding(version.roster):
        write(version.roster, "version", f"Deleted the version “{version}”", user_id)
        version.delete()


def cells_of(roster: Roster, source: Source) -> list[CellValue]:
    """All but the unlocked days off, as they were stored."""
    if source is None:
        filled = Q(shift_type__isnull=False) | Q(locked=True) | Q(pins__isnull=False)
        return cell_values(roster.cells.filter(filled))
    if isinstance(source, RosterVersion):
        return from_json(source.cells)
    pks = source.employee_ids
    locked = {(pks.get(lock.employee), lock.day) for lock in contents(source)[0].locks}
    dates = [roster.start + timedelta(offset) for offset in range(roster.days)]
    return [
        CellValue(employee, day, shift, skill, (employee, day) in locked, detail)
        for employee, row in source.rows.values_list("employee", "cells")
        for day, (shift, skill, detail) in zip(dates, row, strict=False)
        if shift or (employee, day) in locked
    ]


def restore(roster: Roster, source: RosterVersion | ApprovedRevision, user_id: int | None) -> int:
    """Returns the number of cells that changed. An approved roster is reopened for it."""
    with holding(roster):
        changes.check_at_rest(roster)
        if cells := _differences(roster, source):
            changes.reopen(roster, user_id)
            write(roster, "restore", f"Restored “{source}”", user_id, Edit(cells))
        return len(cells)


def drop_draft(roster: Roster, user_id: int | None) -> ApprovedRevision:
    """Gives up the draft of a next revision, so that the roster stands as last approved."""
    with draft(roster):
        changes.check_at_rest(roster)
        approved = approved_revision(roster)
        if approved is None:
            raise Refused("This roster has never been approved.")
        site_kind(roster.kind).go_back(roster, contents(approved)[0])
        staff, pks = staff_of(roster), approved.employee_ids
        notes: dict[Place, list[str] | None] = dict.fromkeys(
            roster.notes.values_list("employee", "day")
        )
        for code, day, text in approved.notes:
            if pks.get(code) in staff:
                notes[pks[code], date.fromisoformat(day)] = [text]
        now = records_at(roster, "notes", notes)
        notes = {place: text for place, text in notes.items() if now.get(place) != text}
        edit = Edit(_differences(roster, approved), records={"notes": notes})
        roster.approved_at, roster.approved_by_id = approved.approved_at, approved.approved_by_id
        write(roster, "drop", f"Went back to revision {approved.number}", user_id, edit)
        draft_dropped(roster)
        return approved


def _differences(roster: Roster, source: RosterVersion | ApprovedRevision) -> list[CellValue]:
    now, staff = _by_place(cells_of(roster, None)), staff_of(roster)
    wanted = _by_place(as_of_today(roster, cells_of(roster, source)))
    if isinstance(source, ApprovedRevision):  # which holds no pins
        wanted = {
            place: cell._replace(pins=now[place].pins) if _same(cell, now.get(place)) else cell
            for place, cell in wanted.items()
        }
        for code, pins in site_kind(roster.kind).row_pins(roster, contents(source)[0]).items():
            if (pk := source.employee_ids[code]) in staff:
                first = CellValue(pk, roster.start)
                wanted[first[:2]] = wanted.get(first[:2], first)._replace(pins=pins)
    # Archived people are cleared too, or a duty of theirs could be there twice on their return.
    blank = {place: CellValue(*place) for place in sorted(now.keys() | wanted.keys())}
    return [
        cell
        for place, cell in (blank | wanted).items()
        if cell != now.get(place, blank[place]) and (cell.employee in staff or now[place].detail)
    ]


def _same(cell: CellValue, other: CellValue | None) -> bool:
    return other is not None and cell == other._replace(pins=None)


def _by_place(cells: Iterable[CellValue]) -> dict[Place, CellValue]:
    return {cell[:2]: cell for cell in cells}


def start_from(roster: Roster, earlier: Roster, user_id: int | None) -> int:
    """Copies another roster's shifts weekday by weekday, and returns how many.

    Its whole weeks are repeated to fill the period. Locked cells stay, and nobody gets a shift on
    a day of absence or outside their employment.
    """
    with draft(roster):
        changes.check_at_rest(roster)
        cycle = max(7, earlier.days - earlier.days % 7)
        lead = (roster.start - earlier.start).days % 7
        dates = [roster.start + timedelta(offset) for offset in range(roster.days)]
        targets: dict[date, list[date]] = {}
        for offset, day in enumerate(dates):
            targets.setdefault(earlier.start + timedelta((lead + offset) % cycle), []).append(day)
        now = _by_place(cells_of(roster, None))
        fixed = {place for place, cell in now.items() if cell.locked or cell.pins}
        away = _days_away(roster, dates)
        kind, rows = site_kind(roster.kind), _same_rows(earlier, roster)
        staff = staff_of(roster) - kind.held_rows(roster)
        copies = [
            CellValue(row, day, cell.shift, cell.skill, detail=_without_tasks(cell))
            for cell in cells_of(earlier, None)
            if cell.shift and (row := rows.get(cell.employee, 0)) in staff
            for day in targets.get(cell.day, ())
            if (row, day) not in fixed and (row, day) not in away
        ]
        copied = _by_place(
            kind.repeatable(roster, [c for c in as_of_today(roster, copies) if c.shift])
        )
        if not copied:
            raise Refused(f"“{earlier}” has no shifts that fit this roster.")
        blank = {it: CellValue(*it) for it in now if it not in fixed and it[0] in staff}
        cells = kind.fit(roster, list((blank | copied).values()))
        write(roster, "restore", f"Started from “{earlier}”", user_id, Edit(cells))
        return len(copied)


def _same_rows(earlier: Roster, roster: Roster) -> dict[int, int]:
    """From one's primary keys to the other's, which differ for the weeks of two rotas."""
    pks = dict(roster.employees().values_list("code", "pk"))
    rows = earlier.employees().filter(archived=False).values_list("pk", "code")
    return {pk: pks[code] for pk, code in rows if code in pks}


def _without_tasks(cell: CellValue) -> dict[str, object] | None:
    """A task belongs to its date."""
    if not cell.detail or "segments" not in cell.detail:
        return cell.detail
    return cell.detail | {"segments": [it for it in cell.detail["segments"] if "task" not in it]}


def _days_away(roster: Roster, dates: list[date]) -> set[Place]:
    people = roster.employees()
    absences = Absence.objects.filter(employee__in=people, day__range=(dates[0], dates[-1]))
    away = set(absences.values_list("employee", "day"))
    for pk, joins, leaves in people.values_list("pk", "joins", "leaves"):
        away.update((pk, day) for day in dates if not (joins or day) <= day <= (leaves or day))
    return away
