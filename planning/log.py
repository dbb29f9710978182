"""A roster's log in a planner's words."""

from collections.abc import Iterator
from datetime import date
from itertools import islice
from typing import Any, NamedTuple

from planning.journal import from_json
from planning.keys import Keys
from planning.models import Roster, RosterChange, Unit
from planning.run_results import CellValue
from solvers.engine import Cell
from solvers.engine.wording import WEEKDAYS, day_text


class Line(NamedTuple):
    """One thing that a change touched."""

    where: str
    before: str
    after: str


def who_text(user: Any) -> str:
    return (user.get_full_name() or user.get_username()) if user else "someone"


def when_text(roster: Roster, day: date) -> str:
    """A rota's days have no dates."""
    return WEEKDAYS[day.weekday()] if roster.kind == Unit.Kind.ROTA else day_text(day)


def shift_text(cell: Cell) -> str:
    if cell.start is None or cell.end is None:
        return str(cell)
    start, end = (f"{minute // 60 % 24:02}:{minute % 60:02}" for minute in (cell.start, cell.end))
    return f"{cell} {start}-{end}"


def cell_text(keys: Keys, cell: CellValue) -> str:
    text = shift_text(keys.load_cell(cell.shift, cell.skill, cell.detail))
    text = text or ("a deleted shift type" if cell.shift else "off")
    return text + (" (locked)" if cell.locked else " (partly locked)" if cell.pins else "")


class Reader:
    def __init__(self, roster: Roster) -> None:
        self.roster, self.keys = roster, Keys.of(roster)
        self.names = {person.pk: str(person) for person in roster.employees()}

    def lines(self, change: RosterChange, most: int) -> tuple[list[Line], int]:
        """The first few lines, and the number of the rest."""
        count = len(change.after) + sum(
            1 if name == "name" else len(rows) for name, rows in change.besides.items()
        )
        return list(islice(self._lines(change, most), most)), max(0, count - most)

    def _where(self, employee: int, day: date) -> str:
        return f"{self.names.get(employee, 'A deleted person')}, {when_text(self.roster, day)}"

    def _lines(self, change: RosterChange, most: int) -> Iterator[Line]:
        if names := change.besides.get("name"):
            yield Line("Name", *(f"“{name}”" if name else "none" for name in names))
        for employee, day, *notes in change.besides.get("notes", ()):
            texts = (f"“{note[0]}”" if note else "no note" for note in notes)
            yield Line(self._where(employee, date.fromisoformat(day)), *texts)
        for employee, day, *absences in change.besides.get("absences", ()):
            texts = ("absent" if absence else "available" for absence in absences)
            yield Line(self._where(employee, date.fromisoformat(day)), *texts)
        before, after = from_json(change.before[:most]), from_json(change.after[:most])
        for old, new in zip(before, after, strict=True):
            yield Line(self._where(*old[:2]), cell_text(self.keys, old), cell_text(self.keys, new))
