"""What the best schedule of a run would change in its roster as that stands now."""

from datetime import date, timedelta
from typing import NamedTuple

from planning.keys import Keys
from planning.models import RosterRun

Work = tuple[int | None, int | None]  # shift type, skill
OFF: Work = None, None


class CellValue(NamedTuple):
    """A cell by primary keys, which outlast a rename. No shift is a day off."""

    employee: int
    day: date
    shift: int | None = None
    skill: int | None = None
    locked: bool = False


def proposed_cells(link: RosterRun) -> list[CellValue]:
    """The cells that the run may change, and wants to.

    It may not change a cell that is locked or was touched after it began. People who were deleted
    or archived meanwhile are left out, and a shift that is gone becomes a day off.
    """
    best = link.run.best
    if best is None:
        return []
    unit, keys = link.roster.unit, Keys(link.keys)
    staff = set(unit.employees.filter(archived=False).values_list("pk", flat=True))
    shifts = set(unit.shift_types.filter(archived=False).values_list("pk", flat=True))
    skills = set(unit.skills.values_list("pk", flat=True))
    stored: dict[tuple[int, date], Work] = {}
    protected = set()
    for owner, day, shift, skill, locked, revision in link.roster.cells.values_list(
        "employee", "day", "shift_type", "skill", "locked", "revision"
    ):
        stored[owner, day] = shift, skill
        if locked or revision > link.revision:
            protected.add((owner, day))

    dates = [best.start + timedelta(offset) for offset in range(link.roster.days)]
    proposed = []
    for code, row in best.rows.items():
        employee = keys.ids["employee"][code]
        if employee not in staff:
            continue
        for day, cell in zip(dates, row, strict=True):
            value = _still_there(
                keys.pk("shift", cell.shift), keys.pk("skill", cell.skill), shifts, skills
            )
            place = employee, day
            if place not in protected and value != stored.get(place, OFF):
                proposed.append(CellValue(employee, day, *value))
    return proposed


def _still_there(shift: int | None, skill: int | None, shifts: set[int], skills: set[int]) -> Work:
    return (shift, skill if skill in skills else None) if shift in shifts else OFF
