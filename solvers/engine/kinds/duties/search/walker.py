"""One roster under search, and what its costs are measured in."""

from dataclasses import dataclass

import numpy as np

from solvers.engine.kernels.layout import TOLERANCE, Array
from solvers.engine.kernels.timed.layout import DAY
from solvers.engine.kinds.duties.kernels import construction, scoring
from solvers.engine.kinds.duties.kernels.layout import NOBODY, Prices, Problem, Scratch, State
from solvers.engine.kinds.duties.search.compiling import Compiled
from solvers.engine.search.monitor import Monitor
from solvers.engine.search.scale import Scale, measure_scale


@dataclass(frozen=True)
class Scales:
    """The sizes of the steps in a scenario's penalty, which set temperatures and prices."""

    rules: Scale  # of all but the balance
    spread: float  # of the duties' lengths, in minutes
    curve: tuple[float, float, float]  # a typical balance's constant, linear and quadratic cost
    hard_price: float  # at which no saving pays for leaving a duty unassigned

    def of_minutes(self, minutes: float) -> float:
        constant, linear, quadratic = self.curve
        return constant * minutes / self.spread + linear * minutes + quadratic * minutes**2


def measure(problem: Problem) -> Scales:
    minutes = problem.cells["minutes"][1:]
    longest, days = int(minutes.max(initial=1)), problem.is_open.shape[1]
    parts = [problem.balance[part].real.sum(axis=1) for part in ("constant", "linear", "quadratic")]
    constant, linear, quadratic = (float(np.median(p[p > 0])) if p.any() else 0.0 for p in parts)
    rules = measure_scale(problem.timed.model)
    # The shared scale takes a minute for a step of hours and of pay, where a duty is hundreds.
    model, dearest = problem.timed.model, rules.largest + problem.skill_costs.real.max()
    in_cents = longest * problem.timed.hourly_pay.max() * 100 / 60
    timed = model.counters.counters[model.counters.counters["measure"] > 0]
    for limits, step in (
        (problem.balance, longest),
        (timed, longest),
        (model.shared.pools, in_cents),
        (model.functions.functions, longest / 60),
    ):
        slope = limits["linear"].real + limits["quadratic"].real * step * 2 * days
        dearest += (limits["constant"].real + step * slope).max(initial=0)
    spread = max(float(minutes.std()) if len(minutes) else 0, 10)
    price = 4 * dearest / problem.unassigned
    return Scales(rules, spread, (constant, linear, quadratic), float(price))


class Walker:
    def __init__(self, compiled: Compiled, grid: Array, seed: np.random.SeedSequence) -> None:
        self.compiled, self.problem = compiled, compiled.problem
        self.random = np.random.default_rng(seed)
        days = compiled.scenario.days
        self.scratch = Scratch(
            people=np.zeros(2, np.int64),
            edits=np.zeros(1, np.int64),
            days=np.zeros(days, np.int64),
            items=np.zeros((2, days), np.int64),
            row_cost=np.zeros(2, np.complex128),
            work=compiled.timed.scratch(),
            random=seed.generate_state(1, np.uint64),
        )
        self.load(grid)

    def load(self, grid: Array) -> None:
        people, items = len(grid), len(self.problem.cells)
        self.state = State(
            np.zeros(grid.shape, DAY),
            np.full(items, NOBODY, np.int64),
            np.zeros(people, np.int64),
            np.zeros(people, np.complex128),
            *self.compiled.timed.empty_totals(),
            np.zeros(2, np.complex128),
            np.zeros((2, people + 1), np.int64),
            np.zeros((2, people + 1), np.int64),
            np.zeros((2, items + 1), np.int64),
        )
        scoring.load(self.problem, self.state, self.scratch, grid, self.compiled.fixed_cost)

    @property
    def cost(self) -> complex:
        return complex(self.state.cost.sum())

    @property
    def is_legal(self) -> bool:
        return self.cost.imag < TOLERANCE

    @property
    def grid(self) -> Array:
        """A view, which changes with the state."""
        return self.state.rows["mark"]

    def offer(self, monitor: Monitor) -> None:
        monitor.keep(self.cost, self.grid)

    def open_on(self, day: int) -> Array:
        first, stop = self.problem.first_open[day : day + 2]
        return self.problem.open_people[first:stop]

    def waiting_on(self, day: int) -> Array:
        choices = self.problem.timed.model.allowed.shape[2]
        first, stop = self.problem.first_of[[day * choices, (day + 1) * choices]]
        return first + np.flatnonzero(self.state.holder[first:stop] == NOBODY)

    def deal(self, candidates: int, prices: Prices) -> None:
        """Gives out the unassigned duties day by day, each to the best of a few who are free."""
        for day in range(self.compiled.scenario.days):
            people = self.open_on(day)
            idle = self.random.permutation(people[self.grid[people, day] == 0])
            items = self.random.permutation(self.waiting_on(day))
            construction.deal_day(
                self.problem, self.state, self.scratch, day, items, idle, candidates, prices
            )
