"""Simulated annealing that may pass through illegal rosters, with a walker per thread."""

from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass

import numpy as np

from solvers.engine.compiler import Compiled
from solvers.engine.kernels import annealing as kernel
from solvers.engine.kernels.layout import Array
from solvers.engine.search.monitor import Monitor
from solvers.engine.search.scale import Scale, measure_scale
from solvers.engine.search.walker import Walker, seeds

SLICE = 250_000  # proposals; 20 to 100 ms


@dataclass(frozen=True)
class AnnealingParams:
    """Temperatures and weights are multiples of the scenario's own steps; see `Scale`."""

    hot: float = 0.4  # times the coarse step
    warm: float = 0.04  # likewise
    cold: float = 0.15  # times the fine step
    warm_at: float = 0.8  # the share of the time from hot to warm
    first_hard_weight: float = 2  # times the coarse step
    last_hard_weight: float = 10
    mix: tuple[int, ...] = (40, 15, 15, 30)  # how often each kind of move is drawn

    def temperature(self, scale: Scale, fraction: float) -> float:
        hot, warm = self.hot * scale.coarse, self.warm * scale.coarse
        stages = np.log([hot, warm, min(self.cold * scale.fine, warm / 2)])
        return float(np.exp(np.interp(fraction, [0, self.warm_at, 1], stages)))

    def hard_weight(self, scale: Scale, fraction: float) -> float:
        growth = self.last_hard_weight / self.first_hard_weight
        return float(scale.coarse * self.first_hard_weight * growth**fraction)


def anneal(
    compiled: Compiled,
    grid: Array,
    monitor: Monitor,
    seed: int,
    threads: int,
    params: AnnealingParams = AnnealingParams(),
) -> None:
    scale = measure_scale(compiled.model)
    walkers = [Walker(compiled, grid, each) for each in seeds(seed, threads)]
    monitor.offer(walkers[0])
    mix = np.repeat(np.arange(len(params.mix)), params.mix).astype(np.uint8)
    with ThreadPoolExecutor(threads) as pool:
        while monitor.goes_on():
            temperature = params.temperature(scale, monitor.fraction)
            weight = params.hard_weight(scale, monitor.fraction)
            size = monitor.slice_size(SLICE, threads)
            for walker in walkers:
                walker.state.hard_weight[:] = weight
            for running in [
                pool.submit(kernel.anneal, w.model, w.state, size, temperature, mix)
                for w in walkers
            ]:
                running.result()
            monitor.iterations += size * threads
            for walker in walkers:
                monitor.offer(walker)
