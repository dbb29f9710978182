"""What an edit of cells means where each duty can be in one place only."""

from collections import defaultdict
from collections.abc import Sequence
from datetime import date

from planning.journal import cell_values
from planning.kinds.duties.storage import Values, stored
from planning.models import Employee, Roster
from planning.refusal import Refused
from planning.run_results import CellValue
from solvers.engine.wording import day_text


def duty_of(cell: CellValue) -> str | None:
    return (cell.detail or {}).get("duty") if cell.shift else None


def _content(cell: CellValue) -> tuple[object, ...]:
    return cell.shift, cell.skill, cell.detail


class Day:
    """One day's duties, and its cells as they are stored."""

    def __init__(self, roster: Roster, day: date) -> None:
        self.roster, self.day = roster, day
        duties = stored(roster.unit.duties.filter(day=day)).values()
        self.duties = {duty.code: duty for duty in duties}
        rows = roster.cells.filter(day=day, employee__archived=False).values_list(
            "employee", "day", "shift_type", "skill", "locked", "detail", "pins"
        )
        self.before = {row[0]: CellValue(*row) for row in rows}

    def fit(self, edited: list[CellValue]) -> list[CellValue]:
        """The cells, and a free day for whoever loses a duty to one of them."""
        after = self.before | {cell.employee: cell for cell in edited}
        taken = {duty_of(cell) for cell in after.values()}
        cells = [self._with_duty(cell, taken) for cell in edited]
        given: dict[str | None, CellValue] = {}
        for cell in filter(duty_of, cells):
            twin = given.setdefault(duty_of(cell), cell)
            if twin is not cell and (self._is_new(cell) or self._is_new(twin)):
                raise Refused(f"{self._text(duty_of(cell))} can go to one person only.")
        touched = {cell.employee for cell in cells}
        for old in self.before.values():
            if old.employee in touched or not duty_of(old) or duty_of(old) not in given:
                continue
            if not old.locked:
                cells.append(CellValue(old.employee, self.day))
            elif self._is_new(given[duty_of(old)]):
                holder = Employee.objects.get(pk=old.employee)
                raise Refused(f"{self._text(duty_of(old))} is locked to {holder}. Unlock it first.")
        return cells

    def _text(self, code: str | None) -> str:
        return f"Duty {code} of {day_text(self.day)}"

    def _is_new(self, cell: CellValue) -> bool:
        old = self.before.get(cell.employee)
        return old is None or _content(old) != _content(cell)

    def _with_duty(self, cell: CellValue, taken: set[str | None]) -> CellValue:
        """A kind alone stands for one of its unassigned duties."""
        if cell.shift is None:
            return cell
        if (code := duty_of(cell)) is not None:
            if code not in self.duties:
                raise Refused(
                    f"There is no duty {code} on {day_text(self.day)}. "
                    "A duty can move to another person, but not to another day."
                )
            return cell._replace(shift=self.duties[code].shift_type_id)
        if not self._is_new(cell):
            return cell
        of_kind = [duty for duty in self.duties.values() if duty.shift_type_id == cell.shift]
        if cell.detail or not of_kind:
            # Other work, such as training, which the optimiser would otherwise take away.
            return cell._replace(locked=True)
        old = self.before.get(cell.employee)
        free = [duty for duty in of_kind if duty.code not in taken]
        if not free:
            kind = self.roster.unit.shift_types.get(pk=cell.shift)
            raise Refused(
                f"No {kind} duty is left on {day_text(self.day)}. "
                "Type a duty's number to take it from someone else."
            )
        chosen = self._most_fitting(cell.employee, free, old and duty_of(old))
        taken.add(chosen.code)
        return cell._replace(detail={"duty": chosen.code})

    def _most_fitting(self, employee: int, free: list[Values], held: str | None) -> Values:
        skills = Employee.skills.through.objects.filter(employee=employee)
        own = set(skills.values_list("skill", flat=True))
        return min(
            free,
            key=lambda duty: (
                duty.code != held,
                duty.employee_id != employee,
                duty.employee_id is not None,
                len(duty.skills - own),
            ),
        )


def fit(roster: Roster, cells: Sequence[CellValue]) -> list[CellValue]:
    by_day = defaultdict(list)
    for cell in cells:
        by_day[cell.day].append(cell)
    return [cell for day, edited in by_day.items() for cell in Day(roster, day).fit(edited)]


def free_to_give(roster: Roster, cells: Sequence[CellValue]) -> list[CellValue]:
    """The cells with a duty that goes against no lock and no pre-assignment, each duty once."""
    duties = roster.unit.duties.filter(day__range=(roster.start, roster.end)).exclude(employee=None)
    rows = duties.values_list("day", "code", "employee")
    due = {(employee, day): code for day, code, employee in rows}
    owners: dict[tuple[date, str | None], int | None] = {row[:2]: row[2] for row in rows}
    locked = cell_values(roster.cells.filter(locked=True, employee__archived=False))
    owners |= {(cell.day, duty_of(cell)): cell.employee for cell in locked}
    return [
        cell
        for cell in filter(duty_of, cells)
        if due.get(cell[:2]) in (None, duty_of(cell))
        and owners.setdefault((cell.day, duty_of(cell)), cell.employee) == cell.employee
    ]
