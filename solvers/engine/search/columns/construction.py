"""A first roster: each person in turn takes the row that best suits the others' rows."""

from collections.abc import Iterator
from threading import Lock

import numpy as np

from solvers.engine.kernels import first_order
from solvers.engine.kernels.layout import Array
from solvers.engine.search.columns.pricer import Pricer
from solvers.engine.search.columns.relaxation import Relaxation
from solvers.engine.search.monitor import Steps


class Rebuilder:
    """A grid whose rows several threads ruin and recreate by shortest path."""

    def __init__(self, relaxation: Relaxation, grid: Array) -> None:
        self.relaxation = relaxation
        self.grid = grid.copy()
        self._totals = relaxation.totals_of(grid)
        self._days = np.arange(grid.shape[1] - 1)
        self._lock = Lock()

    def rebuild(self, pricer: Pricer, people: Iterator[int]) -> Steps:
        market, scale = self.relaxation.market(), self.relaxation.scale
        for person in people:
            others = self._totals.copy()
            self._add(others, person, -1)
            first_order.prices_for_one_more(market, others, scale.coarse)
            if (yield from pricer.insist(person, market.prices, scale.fine / 2)):
                with self._lock:
                    self._add(self._totals, person, -1)
                    self.grid[person] = pricer.rows[person]
                    self._add(self._totals, person, 1)

    def _add(self, totals: Array, person: int, sign: int) -> None:
        shared = self.relaxation.model.shared
        hits = shared.tally_of[:, self._days, self.grid[person, :-1]]
        totals[hits] += sign * shared.steps[:, person, None]
