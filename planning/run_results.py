"""What the best schedule of a run would change in its roster as that stands now."""

from datetime import date, timedelta
from typing import Any, NamedTuple

from planning.keys import NO_WORK, Detail, Keys, Stored
from planning.models import RosterRun


class CellValue(NamedTuple):
    """A cell by primary keys, which outlast a rename. No shift is a day off."""

    employee: int
    day: date
    shift: int | None = None
    skill: int | None = None
    locked: bool = False
    detail: Detail = None
    pins: Any = None


def proposed_cells(link: RosterRun) -> list[CellValue]:
    """The cells that the run may change, and wants to.

    It may not change a cell that is locked or was touched after it began. People who were deleted
    or archived meanwhile are left out, and a shift that is gone becomes a day off.
    """
    best = link.run.best
    if best is None:
        return []
    unit, keys = link.roster.unit, Keys(link.keys)
    staff = set(link.roster.employees().filter(archived=False).values_list("pk", flat=True))
    shifts = set(unit.shift_types.filter(archived=False).values_list("pk", flat=True))
    skills = set(unit.skills.values_list("pk", flat=True))
    stored: dict[tuple[int, date], Stored] = {}
    pins = {}
    protected = set()
    for owner, day, shift, skill, detail, locked, pinned, revision in link.roster.cells.values_list(
        "employee", "day", "shift_type", "skill", "detail", "locked", "pins", "revision"
    ):
        stored[owner, day], pins[owner, day] = (shift, skill, detail), pinned
        if locked or revision > link.revision:
            protected.add((owner, day))

    dates = [best.start + timedelta(offset) for offset in range(link.roster.days)]
    proposed = []
    for code, row in best.rows.items():
        employee = keys.ids["employee"][code]
        if employee not in staff:
            continue
        for day, cell in zip(dates, row, strict=True):
            value = _still_there(keys.store_cell(cell), shifts, skills)
            place = employee, day
            if place not in protected and value != stored.get(place, NO_WORK):
                proposed.append(CellValue(*place, *value[:2], False, value[2], pins.get(place)))
    return proposed


def _still_there(value: Stored, shifts: set[int], skills: set[int]) -> Stored:
    shift, skill, detail = value
    return (shift, skill if skill in skills else None, detail) if shift in shifts else NO_WORK
