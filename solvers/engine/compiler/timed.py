"""Compiles a scenario whose cells have times of their own, for the kernels in kernels/timed."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from solvers.engine.cell import Cell
from solvers.engine.compiler import Compiled, compile_scenario
from solvers.engine.kernels.layout import INDEX, WORK, Array
from solvers.engine.kernels.timed.layout import DAY, TimedModel, Totals
from solvers.engine.pay import supplements_on
from solvers.engine.primitives import MARGIN, NIGHT_ENDS
from solvers.engine.scenario import Scenario
from solvers.engine.timeline import DAYS_TOUCHED, Timeline

Mark = Callable[[int, Cell], int]  # from a day and a cell that is no day off
NO_CHOICE = 2**32 - 1


@dataclass(frozen=True)
class Timed:
    compiled: Compiled
    model: TimedModel

    def empty_totals(self) -> Totals:
        """While nobody works. `compiled.fixed_cost` includes what these cost."""
        pools = np.zeros(len(self.compiled.model.shared.pools), np.int64)
        return Totals(self.compiled.empty_totals.copy(), pools)

    def scratch(self) -> Array:
        return np.zeros(self.compiled.scenario.days + 2 * MARGIN + 1, WORK)


def as_day(compiled: Compiled, day: int, cell: Cell, mark: Mark) -> tuple[int, ...]:
    """A cell as a DAY record. A shift and skill that cannot be chosen gets NO_CHOICE."""
    if cell.shift is None:
        return 0, 0, 0, 0, 0
    plain, work = cell.plain, compiled.scenario.timeline.work(day, cell)
    choice = compiled.choices.index(plain) if plain in compiled.choices else NO_CHOICE
    return choice, work.start, work.end, work.minutes, mark(day, cell)


def compile_timed(scenario: Scenario, mark: Mark) -> Timed:
    compiled, timeline = compile_scenario(scenario), scenario.timeline
    codes, days = list(timeline.shift_types), range(timeline.days + DAYS_TOUCHED + 1)
    change_costs = compiled.primitives.change_costs
    if not change_costs.any():
        change_costs = change_costs[:, :0].copy()
    earlier = np.zeros(change_costs.shape, DAY)
    for person in timeline.people if earlier.size else ():
        for day, cell in person.earlier.items():
            earlier[person.index, day] = as_day(compiled, day, cell, mark)
    model = TimedModel(
        model=compiled.model,
        shift_of=np.array(
            [codes.index(c.shift) if c.shift else 0 for c in compiled.choices], INDEX
        ),
        midnight=np.array([timeline.instant(day) for day in days], np.int64),
        dawn=np.array([timeline.instant(day, NIGHT_ENDS) for day in days], np.int64),
        extra_pay=_extra_pay(timeline, days) if compiled.primitives.pools else np.zeros(0),
        hourly_pay=np.array([person.hourly_pay for person in timeline.people], float),
        earlier=earlier,
        change_costs=change_costs,
    )
    return Timed(compiled, model)


def _extra_pay(timeline: Timeline, days: range) -> Array:
    by_minute = np.zeros(timeline.instant(days.stop) + 1)
    for day in days:
        for start, end, share in supplements_on(timeline, day):
            by_minute[start + 1 : end + 1] += share
    return np.cumsum(by_minute.astype(np.longdouble)).astype(float)
