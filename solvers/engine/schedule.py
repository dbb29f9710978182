from collections.abc import Iterable, Iterator, Mapping
from datetime import date, timedelta
from typing import TYPE_CHECKING, Self

from solvers.engine.cell import OFF, Assignment, Cell
from solvers.engine.records import Record

if TYPE_CHECKING:
    from solvers.engine.scenario import Scenario


class Schedule(Record, frozen=True, kw_only=True):
    """A cell for each employee (by id) and each day from `start` on."""

    start: date
    rows: Mapping[str, tuple[Cell, ...]]

    @classmethod
    def of(cls, scenario: "Scenario", assignments: Iterable[Assignment] = ()) -> Self:
        """The scenario's grid with these assignments, and days off elsewhere.

        Assignments that fall outside the grid are left out.
        """
        rows = {employee.id: [OFF] * scenario.days for employee in scenario.staff}
        for item in assignments:
            day = (item.day - scenario.start).days
            if item.employee in rows and 0 <= day < scenario.days:
                rows[item.employee][day] = item.cell
        return cls(start=scenario.start, rows={id_: tuple(row) for id_, row in rows.items()})

    def assignments(self) -> Iterator[Assignment]:
        """Every cell, days off included."""
        for employee, row in self.rows.items():
            for offset, cell in enumerate(row):
                yield Assignment.of(employee, self.start + timedelta(offset), cell)
