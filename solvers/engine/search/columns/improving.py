"""Large steps on one roster: free a part of it, solve that part's relaxation, and dive."""

from collections.abc import Generator
from itertools import count

import numpy as np

from solvers.engine.kernels.layout import TOLERANCE, Array
from solvers.engine.search.columns.diving import dive
from solvers.engine.search.columns.first_order import FirstOrderMaster
from solvers.engine.search.columns.master import converge
from solvers.engine.search.columns.pricer import Pricer
from solvers.engine.search.columns.window import Window
from solvers.engine.search.monitor import Monitor, Steps, rank
from solvers.engine.search.walker import Walker

Outcome = Generator[int, None, bool]  # whether the roster is better for it


class Improver:
    """Improves a walker's roster as the relaxation sees it, but never adds to its breaches."""

    def __init__(
        self, pricer: Pricer, walker: Walker, monitor: Monitor, random: np.random.Generator
    ) -> None:
        self.pricer, self.walker, self.monitor, self.random = pricer, walker, monitor, random
        self.relaxation = pricer.relaxation
        self.people, self.days, _ = self.relaxation.model.allowed.shape
        self.prices = np.zeros(len(self.relaxation.lines))  # the latest, for the next part
        self.has_dived = False

    def standing(self) -> tuple[float, float]:
        grid = self.walker.state.grid
        value = self.relaxation.value(grid, self.pricer.costs(grid))
        return rank(complex(value, self.walker.cost.imag))

    def redo_any_part(self, likely: Array) -> Outcome:
        """Days gain the most for their time, so they are chosen most often."""
        chance = self.random.random()
        if chance < 0.6:
            return self.redo_some_days()
        return self.redo_some_people() if chance < 0.85 else self.redo_unlikely_cells(likely)

    def redo_some_days(self) -> Outcome:
        length = int(self.random.integers(7, 15))
        middles = self.random.integers(self.days, size=1 if self.days <= 28 else 2)
        return self._redo([self._stretch(middle, length) for middle in middles])

    def redo_some_people(self) -> Outcome:
        held = np.ones((self.people, self.days), bool)
        free = max(8, round(self.people * self.random.uniform(0.15, 0.4)))
        held[self.random.permutation(self.people)[:free]] = False
        return self._redo([range(self.days)], held)

    def redo_unlikely_cells(self, likely: Array) -> Outcome:
        """`likely` [person, day, shift] is the weight that the whole relaxation gives each."""
        shifts = self.relaxation.plan.shift_of[self.walker.state.grid[:, :-1, None]]
        support = np.take_along_axis(likely, shifts, axis=2)[:, :, 0]
        support *= self.random.uniform(0.85, 1.15, support.shape)
        held = support > np.quantile(support, self.random.uniform(0.5, 0.8))
        return self._redo([range(self.days)], held)

    def sweep_days(self, until: float) -> Steps:
        """Goes over the whole period again and again, two stretches of days at a time."""
        monitor, length = self.monitor, 10
        for sweep in count():
            started, first = monitor.fraction, self.random.integers(length) - length // 2
            middles = self.random.permutation(np.arange(first, self.days + length // 2, length))
            rounds, pace = length + 2 + 3 * min(sweep, 3), max(2.5 / length, 0.1)
            for pair in np.array_split(middles, -(-len(middles) // 2)):
                stretches = [self._stretch(middle, length) for middle in pair]
                yield from self._redo(stretches, None, rounds, pace)
                if monitor.fraction >= until:
                    return
            # Longer stretches find more, so they are taken as far as the time allows.
            if sweep >= 2 and monitor.fraction - started < 0.08:
                length = min(length + 2, self.days)

    def _stretch(self, middle: int, length: int) -> range:
        first = min(max(middle - length // 2, 0), max(self.days - length, 0))
        return range(first, min(first + length, self.days))

    def _redo(
        self, stretches: list[range], held: Array | None = None, rounds: int = 25, pace: float = 0.1
    ) -> Outcome:
        """Redoes these days, but for the cells `held` [person, day], and keeps what is no worse."""
        walker, scale = self.walker, self.relaxation.scale
        before, grid = self.standing(), walker.state.grid.copy()
        window = Window(self.relaxation, grid, stretches, walker.state.row_cost.imag > TOLERANCE)
        allowed, pricer = window.allowed(held), self.pricer.on(window.relaxation)
        costs, prices = pricer.costs(window.grid), self.prices[window.tallies]
        master = FirstOrderMaster(window.relaxation, allowed, window.grid, costs, prices)
        yield from converge(master, pricer, allowed, scale.fine / 2, lambda done: done < rounds)
        self.prices[window.tallies] = master.prices
        # The relaxation's value is only an estimate, so a dive gets some leeway.
        hopeless = window.relaxation.value(window.grid, costs) + scale.fine / 2 + scale.coarse / 5
        part = yield from dive(master, pricer, allowed, self.random, pace, 1, 0.05, hopeless)
        if part is None:
            return False
        walker.load(window.placed(part))
        self.monitor.offer(walker)
        after = self.standing()
        if after > before:
            walker.load(grid)
        return after < before
