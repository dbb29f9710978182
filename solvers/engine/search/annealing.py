"""Simulated annealing that may pass through illegal rosters."""

from dataclasses import dataclass

import numpy as np

from solvers.engine.compiler import Compiled
from solvers.engine.kernels import annealing as kernel
from solvers.engine.kernels.layout import TOLERANCE, Array
from solvers.engine.search.monitor import Monitor, Steps
from solvers.engine.search.scale import Scale, measure_scale
from solvers.engine.search.walker import Walker, seeds

BOOST_UP, BOOST_DOWN = 1.3, 0.995  # of a hard weight, each slice
SLICE = 150_000  # proposals; 15 to 100 ms
MIX = np.repeat(np.arange(4, dtype=np.uint8), (40, 15, 15, 30))  # the kinds of move, to draw from


@dataclass(frozen=True)
class Cooling:
    """Temperatures and weights are multiples of the scenario's own steps; see `Scale`."""

    hot: float = 0.4  # times the coarse step
    warm: float = 0.04  # likewise
    cold: float = 0.15  # times the fine step
    warm_at: float = 0.8  # the share of the time from hot to warm
    first_hard_weight: float = 2  # times the coarse step
    last_hard_weight: float = 10

    def temperature(self, scale: Scale, fraction: float) -> float:
        hot, warm = self.hot * scale.coarse, self.warm * scale.coarse
        stages = np.log([hot, warm, min(self.cold * scale.fine, warm / 2)])
        return float(np.exp(np.interp(fraction, [0, self.warm_at, 1], stages)))

    def hard_weight(self, scale: Scale, fraction: float) -> float:
        growth = self.last_hard_weight / self.first_hard_weight
        return float(scale.coarse * self.first_hard_weight * growth**fraction)


FROM_SCRATCH = Cooling()
FROM_GOOD = Cooling(hot=0.05, warm=0.01, first_hard_weight=6)
POLISH = Cooling(hot=0.06, warm=0.02, warm_at=0.3, first_hard_weight=6)


def anneal(compiled: Compiled, grid: Array, monitor: Monitor, seed: int, threads: int) -> None:
    scale = measure_scale(compiled.model)
    walkers = [Walker(compiled, grid, each) for each in seeds(seed, threads)]
    monitor.offer(walkers[0])
    monitor.run([cool(walker, monitor, scale, FROM_SCRATCH) for walker in walkers])


def cool(
    walker: Walker, monitor: Monitor, scale: Scale, cooling: Cooling, until: float = 1
) -> Steps:
    """Cools from now until that fraction of the run."""
    started = monitor.fraction
    while monitor.fraction < until:
        fraction = (monitor.fraction - started) / (until - started)
        yield _slice(walker, monitor, scale, cooling, fraction, monitor.slice_size(SLICE))


def polish(walker: Walker, monitor: Monitor, scale: Scale, proposals: int) -> Steps:
    """A short, cold annealing."""
    slices = max(8, proposals // SLICE)
    for done in range(slices):
        yield _slice(walker, monitor, scale, POLISH, done / (slices - 1), proposals // slices + 1)


def _slice(
    walker: Walker, monitor: Monitor, scale: Scale, cooling: Cooling, fraction: float, size: int
) -> int:
    # Whoever is in breach pays more for it each time, so that the roster is often legal.
    state, boost = walker.state, walker.boost
    breaches = np.append(state.row_cost.imag, walker.cost.imag - state.row_cost.imag.sum())
    boost *= np.where(breaches > TOLERANCE, BOOST_UP, BOOST_DOWN)
    np.clip(boost, 1, 100 * scale.largest / scale.coarse, out=boost)
    state.hard_weight[:] = cooling.hard_weight(scale, fraction) * boost
    kernel.anneal(walker.model, walker.state, size, cooling.temperature(scale, fraction), MIX)
    monitor.offer(walker)
    return size
