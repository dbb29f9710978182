"""Distance from an earlier roster."""

from collections.abc import Iterator

import numpy as np

from solvers.engine import wording
from solvers.engine.finding import Finding
from solvers.engine.primitives import Primitives
from solvers.engine.roster_view import Row
from solvers.engine.rules.base import SHIFT_FIELDS, Names, RowRule
from solvers.engine.timeline import Person


class Changes(RowRule, frozen=True, kw_only=True, tag="changes"):
    """Each cell that differs from the scenario's earlier roster."""

    title = "Changed cells"
    group = "People"
    measure = "shift"
    unused = SHIFT_FIELDS | {"penalty"}

    def clause(self, names: Names) -> str:
        return "keep the days that they had in the earlier roster"

    def check_row(self, row: Row) -> Iterator[Finding]:
        for day, earlier in row.person.earlier.items():
            if row.cells[day] != earlier and self.covers_day(row.timeline, day):
                now, then = (str(cell) or "a day off" for cell in (row.cells[day], earlier))
                when = wording.day_text(row.timeline.date(day))
                text = f"has {now} on {when}, " + ("changed" if now == then else f"not {then}")
                yield self.row_finding(row, [day], self.curve(1), text)

    def compile_row(self, into: Primitives, person: Person) -> None:
        timeline, cost = into.timeline, self.curve(1)
        others = {}
        for day, earlier in person.earlier.items():
            if self.covers_day(timeline, day):
                if (plain := earlier.plain) not in others:
                    others[plain] = cost * np.array([choice != plain for choice in into.choices])
                into.cell_costs[person.index, day] += others[plain]
                into.change_costs[person.index, day] += cost
