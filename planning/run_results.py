"""What the best schedule of a run would change in its roster as that stands now."""

from datetime import date, timedelta
from functools import cache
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


class Scope(NamedTuple):
    """The block of cells that a run may change."""

    first: int  # days since the start of the roster
    last: int
    employees: list[int] | None = None  # None for everyone


def proposed_cells(link: RosterRun) -> list[CellValue]:
    """The cells that the run may change, and wants to.

    It may not change a cell that is locked, outside its scope or touched after it began. People
    who were deleted or archived meanwhile are left out, and a shift that is gone becomes a day off.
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

    scope = Scope(*link.scope) if link.scope else Scope(0, link.roster.days - 1)
    if scope.employees is not None:
        staff &= set(scope.employees)
    dates = [best.start + timedelta(offset) for offset in range(scope.first, scope.last + 1)]
    as_stored = cache(lambda cell: _still_there(keys.store_cell(cell), shifts, skills))
    proposed = []
    for code, row in best.rows.items():
        employee = keys.ids["employee"][code]
        if employee not in staff:
            continue
        for day, cell in zip(dates, row[scope.first :], strict=False):
            place, value = (employee, day), as_stored(cell)
            if place not in protected and value != stored.get(place, NO_WORK):
                proposed.append(
                    CellValue(*place, *value[:2], link.locks_result, value[2], pins.get(place))
                )
    return proposed


def _still_there(value: Stored, shifts: set[int], skills: set[int]) -> Stored:
    shift, skill, detail = value
    return (shift, skill if skill in skills else None, detail) if shift in shifts else NO_WORK
