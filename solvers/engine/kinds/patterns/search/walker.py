from typing import NamedTuple

import numpy as np

from solvers.engine.kernels.layout import TOLERANCE, Array
from solvers.engine.kinds.patterns.kernels import rows
from solvers.engine.kinds.patterns.kernels.layout import State
from solvers.engine.kinds.patterns.search.compiling import Compiled
from solvers.engine.search.monitor import Monitor, rank
from solvers.engine.search.scale import measure_scale
from solvers.engine.search.walker import WORST

SLICE = 600_000  # iterations, with shifts of eight slots; about 20 ms
BOOST_UP, BOOST_DOWN = 1.2, 0.98  # of the hard weight, each slice
PADDING = 32  # keeps the threads' counters off each other's cache lines


class Scale(NamedTuple):
    """The sizes of the steps in a scenario's penalty."""

    usual: float  # one person missing for an hour, if that costs anything
    fine: float
    largest: float

    @classmethod
    def of(cls, compiled: Compiled) -> "Scale":
        hourly, problem = compiled.cover.hourly_cost, compiled.problem
        others = measure_scale(compiled.catalogue.model)
        usual = hourly or others.coarse
        caps = np.diff(problem.cap_costs.real).max(initial=0)
        largest = max(24 * usual, others.largest, caps, problem.option_cost.real.max())
        return cls(usual, min(usual, others.fine), largest)


class Walker:
    """One thread's roster."""

    def __init__(
        self, compiled: Compiled, options: Array, grid: Array, seed: np.random.SeedSequence
    ) -> None:
        self.compiled, self.problem, self.cover = compiled, compiled.problem, compiled.cover
        problem, people = self.problem, len(options)
        self.state = State(
            grid=np.zeros_like(grid),
            option=problem.steadiest.copy(),
            level=self.cover.empty_levels.copy(),
            steps=np.zeros(self.cover.costs.size),
            cap_total=_private(len(problem.cap_costs), np.int64),
            tally_total=compiled.catalogue.empty_totals.copy(),
            pool_total=_private(len(problem.totals.shared.pools), np.int64),
            shared_cost=_private(1, np.complex128),
            hard_weight=np.zeros(1),
            work=_private(1, np.int64),
            random=_private(1, np.uint64),
            saved_grid=grid.copy(),
            saved_option=options.copy(),
            ruined=np.zeros(people, np.int64),
            fitness=np.zeros(people),
            values=np.zeros(problem.first_slot.shape),
        )
        self.state.random[:] = seed.generate_state(1, np.uint64)
        counted = problem.cap_change & problem.option_changes[problem.steadiest]
        self.state.cap_total[:] = np.count_nonzero(counted, axis=1)
        rows.load(problem, self.state)
        self._best = WORST, options, grid
        self._boost = 1.0
        longest = int((problem.stop_slot - problem.first_slot).max())
        self._slice = SLICE * 10 // max(longest, 10)

    @property
    def cost(self) -> complex:
        problem, state = self.problem, self.state
        cells = np.take_along_axis(problem.cell_costs, state.grid[:, :, None], axis=2)
        caps = np.take_along_axis(problem.cap_costs, state.cap_total[:, None], axis=1)
        cost = cells.sum() + caps.sum() + problem.option_cost[state.option].sum()
        cost += state.shared_cost[0] + self.compiled.catalogue.fixed_cost
        return complex(cost) + self.cover.cost(state.level)

    def begin_slice(self, monitor: Monitor, scale: Scale, blur: float = 0) -> int:
        """Sets the prices. Returns the iterations that the slice may take."""
        state = self.state
        # At its dearest, a breach outweighs all that a whole row can save.
        self._boost = min(self._boost, 100 * state.grid.shape[1] * scale.largest / scale.usual)
        state.hard_weight[0] = hard_weight = 20 * scale.usual * self._boost
        state.steps[:] = self.cover.steps(state.level, hard_weight, blur)
        state.work[0] = 0
        return monitor.slice_size(self._slice)

    def end_slice(self, monitor: Monitor) -> int:
        """Offers the roster. Returns the iterations done."""
        cost = self.cost
        if rank(cost) < rank(self._best[0]):
            self._best = cost, self.state.option.copy(), self.state.grid.copy()
            monitor.keep(cost, self.state.grid)
        self._boost = max(1, self._boost * (BOOST_UP if cost.imag > TOLERANCE else BOOST_DOWN))
        return int(self.state.work[0])

    def return_to_best(self) -> None:
        _, self.state.saved_option[:], self.state.saved_grid[:] = self._best
        rows.load(self.problem, self.state)


def _private(length: int, dtype: type[np.generic]) -> Array:
    return np.zeros(length + 2 * PADDING, dtype)[PADDING : PADDING + length]
