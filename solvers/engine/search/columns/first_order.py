"""The master problem for any size: approximate, but each step is cheap."""

from collections.abc import Generator
from copy import copy, deepcopy
from typing import Self

import numpy as np

from solvers.engine.kernels import first_order as kernel
from solvers.engine.kernels.layout import CHOICE, INDEX, Array
from solvers.engine.search.columns.master import Mix
from solvers.engine.search.columns.pricer import WORK_PER_ITERATION
from solvers.engine.search.columns.relaxation import Relaxation

SLOTS = 32  # columns a person
STIFFNESS = 0.1  # of the smoothing, in coarse steps per person
SWEEPS = 15  # between two rounds of pricing
TRADES = 3  # a person and sweep
RATE = 0.15  # at which multipliers follow prices; slow ones keep the new columns relevant


class FirstOrderMaster:
    def __init__(
        self,
        relaxation: Relaxation,
        allowed: Array,
        grid: Array,
        costs: Array,
        prices: Array | None,
    ) -> None:
        """Starts from a grid that `allowed` permits, with its rows' costs."""
        self.relaxation = relaxation
        self.stiffness = STIFFNESS * relaxation.scale.coarse
        self._parents = np.flatnonzero(relaxation.lines["children"])
        self.market = relaxation.market()
        people, days = len(grid), grid.shape[1] - 1
        self._free_days = allowed.sum(axis=2) > 1
        self.market.lines["total"] = relaxation.totals_of(grid, ~self._free_days)
        if prices is not None:
            self.market.lines["multiplier"] = self.market.prices[:] = prices
        most_hits = len(relaxation.model.shared.steps) * int(self._free_days.sum(axis=1).max())
        self.columns = kernel.Columns(
            rows=np.zeros((people, SLOTS, days + 1), CHOICE),
            costs=np.full((people, SLOTS), np.inf),
            weights=np.zeros((people, SLOTS)),
            values=np.zeros((people, SLOTS)),
            hits=np.zeros((people, SLOTS, most_hits), INDEX),
            hit_count=np.zeros((people, SLOTS), INDEX),
        )
        self.add(np.arange(people), grid, costs)
        kernel.set_weights(
            self.market, self.columns, (self.columns.costs < np.inf) * 1.0, self.stiffness
        )
        self._people = np.flatnonzero(self._free_days.any(axis=1))

    def copy(self) -> Self:
        twin = copy(self)
        twin.market, twin.columns = deepcopy((self.market, self.columns))
        return twin

    @property
    def prices(self) -> Array:
        return self.market.prices

    def add(self, people: Array, rows: Array, costs: Array) -> int:
        shared = self.relaxation.model.shared
        return kernel.add_columns(
            self.market, self.columns, shared, self._free_days, people, rows, costs, self.stiffness
        )

    def solve(self) -> Generator[int, None, None]:
        # Where shortages add up, prices are far above the coarse step and have further to go.
        level = self.prices[self._parents].mean() if len(self._parents) else 0
        haste = 1 + max(level, 0) / self.relaxation.scale.coarse
        sweeps, rate = round(SWEEPS * min(haste, 3)), float(min(RATE * haste, 1))
        work = kernel.sweep(
            self.market, self.columns, self._people, sweeps, self.stiffness, rate, TRADES
        )
        yield work // WORK_PER_ITERATION // 3 + 1

    def cutoffs(self, prices: Array) -> Array:
        columns = self.columns
        cheapest = np.where(columns.costs < np.inf, columns.values, np.inf).argmin(axis=1)
        at = np.arange(len(cheapest)), cheapest
        return columns.costs[at] + self.relaxation.charges(columns.rows[at], prices)

    def mix(self) -> Mix:
        columns = self.columns
        used = np.nonzero(columns.weights > 1e-6)
        return Mix(used[0], columns.rows[used], columns.costs[used], columns.weights[used])

    def restrict(self, allowed: Array) -> None:
        """Everyone must be left a column that has weight."""
        columns = self.columns
        people, days = np.ogrid[: len(allowed), : allowed.shape[1]]
        fits = allowed[people[:, None], days, columns.rows[:, :, :-1]].all(axis=2)
        weights = columns.weights * fits
        weights /= weights.sum(axis=1, keepdims=True)
        kernel.set_weights(self.market, columns, weights, self.stiffness)
        columns.costs[~fits] = np.inf
