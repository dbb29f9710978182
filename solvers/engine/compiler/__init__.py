"""Compiles a scenario's rules to the arrays that the kernels work on."""

from dataclasses import dataclass

import numpy as np

from solvers.engine.cell import Cell
from solvers.engine.compiler import rows
from solvers.engine.compiler.packing import Shelf
from solvers.engine.compiler.shared import empty_totals, pack_shared
from solvers.engine.errors import InputError
from solvers.engine.kernels.layout import CHOICE, INDEX, TOLERANCE, Array, Model
from solvers.engine.limits import MAX_CELL_CHOICES, MAX_CHOICES, MAX_RULE_CHOICES
from solvers.engine.primitives import Primitives
from solvers.engine.roster_view import check_fit
from solvers.engine.rules import rules_of
from solvers.engine.scenario import Scenario
from solvers.engine.schedule import Schedule


@dataclass(frozen=True)
class Compiled:
    scenario: Scenario
    choices: tuple[Cell, ...]
    model: Model
    empty_totals: Array  # of the tallies, while nobody works
    fixed_cost: complex  # of those totals, and of all that no choice can change
    primitives: Primitives

    def grid(self, schedule: Schedule | None) -> Array:
        """The nearest allowed grid: locks are put in, and a cell that is ruled out is mended."""
        allowed = self.model.allowed
        people, days, _ = allowed.shape
        grid = np.zeros((people, days + 1), CHOICE)
        grid[:, :days] = allowed.argmax(axis=2)
        if schedule is None:
            return grid
        check_fit(self.scenario.timeline, schedule)
        nearest: dict[Cell, list[int]] = {}
        for person, employee in enumerate(self.scenario.staff):
            for day, cell in enumerate(schedule.rows[employee.id]):
                cell = cell.plain
                if cell not in nearest:
                    same = [n for n, c in enumerate(self.choices) if c.shift == cell.shift]
                    nearest[cell] = sorted(same, key=lambda n: self.choices[n] != cell)
                fitting = (choice for choice in nearest[cell] if allowed[person, day, choice])
                grid[person, day] = next(fitting, grid[person, day])
        return grid

    def schedule(self, grid: Array) -> Schedule:
        cells = [tuple(self.choices[choice] for choice in row[:-1]) for row in grid.tolist()]
        ids = (employee.id for employee in self.scenario.staff)
        return Schedule(start=self.scenario.start, rows=dict(zip(ids, cells, strict=True)))


def compile_scenario(scenario: Scenario, *, any_choice: bool = False) -> Compiled:
    """With `any_choice`, the costs are also right for rows that `model.allowed` rules out."""
    _check_size(scenario)
    primitives = Primitives(scenario.timeline)
    for rule in rules_of(scenario):
        rule.compile(primitives)
    fixed_cost = rows.move_linear_counters_to_cells(primitives)
    allowed = _allowed(primitives)
    ever = np.asarray(allowed.any(axis=1))
    ever[:, 0] = True
    values = Shelf(np.zeros((1, len(primitives.choices)), np.int64))
    shared = pack_shared(primitives, values)
    model = Model(
        allowed=allowed,
        cell_costs=primitives.cell_costs,
        options=np.argsort(~ever, axis=1, kind="stable").astype(CHOICE),
        option_count=ever.sum(axis=1).astype(INDEX),
        automata=rows.pack_automata(primitives),
        counters=rows.pack_counters(primitives, allowed | any_choice, values),
        shared=shared,
        functions=rows.pack_row_functions(primitives),
    )
    totals = empty_totals(shared)
    fixed_cost += shared.costs[shared.tallies["costs"] + totals].sum()
    return Compiled(scenario, primitives.choices, model, totals, complex(fixed_cost), primitives)


def _check_size(scenario: Scenario) -> None:
    timeline = scenario.timeline
    choices = len({*timeline.choices, *(lock.cell.plain for lock in scenario.locks)})
    if choices > MAX_CHOICES:
        raise InputError(f"There are more than {MAX_CHOICES:,} pairs of a shift and a skill")
    for what, count, most in (
        ("People", len(timeline.people), MAX_CELL_CHOICES),
        ("Rules", len(scenario.rules), MAX_RULE_CHOICES),
    ):
        if count * timeline.days * choices > most:
            raise InputError(
                f"{what} times days times shifts comes to more than {most:,}; "
                "optimise a shorter period"
            )


def _allowed(primitives: Primitives) -> Array:
    """A locked cell has one choice; any other, those that breach the least by themselves."""
    timeline = primitives.timeline
    severity = primitives.cell_costs.imag.copy()
    severity[:, :, len(timeline.choices) :] = np.inf  # These occur only in locks.
    for person in timeline.people:
        # No wish, however firm, outweighs an absence.
        severity[person.index, list(filter(person.is_away, timeline.period)), 1:] = np.inf
    allowed: Array = severity <= severity.min(axis=2, keepdims=True) + TOLERANCE
    for person in timeline.people:
        for day, cell in person.locks.items():
            allowed[person.index, day] = False
            allowed[person.index, day, primitives.choices.index(cell.plain)] = True
    return allowed
