"""Algorithms 3 to 6. Each thread runs its own search from one constructed roster."""

from collections.abc import Callable
from math import gcd

import numpy as np

from solvers.engine.compiler import Compiled
from solvers.engine.kernels.layout import Array
from solvers.engine.kernels.neighbourhoods import CHANGE, HORIZONTAL, UC1, UC2, VERTICAL, size_of
from solvers.engine.search.faasse.construction import Construction
from solvers.engine.search.faasse.legal_walker import LegalWalker, listed, without_unasked_shifts
from solvers.engine.search.monitor import Monitor, Steps, rank
from solvers.engine.search.scale import Scale, measure_scale
from solvers.engine.search.walker import seeds

SLICE = 100_000


def _blocks(kind: int, shortest: int, longest: int) -> list[tuple[int, int]]:
    return [(kind, length) for length in range(shortest, longest + 1)]


# Table 7.4, the original ordering. UC3 was tried in the thesis, and not selected.
DESCENT = [
    (UC1, 1),
    (UC2, 1),
    *_blocks(HORIZONTAL, 1, 10),
    *_blocks(VERTICAL, 1, 19),
    *_blocks(CHANGE, 1, 7),
]
PERTURBATION = [*_blocks(HORIZONTAL, 2, 6), *_blocks(VERTICAL, 2, 6), (CHANGE, 1)]
PERTURBATION_SHARE = 0.05
PERTURBATION_MOVES = 10_000

# Table 7.5, by improving moves.
SAMPLED = [*_blocks(HORIZONTAL, 1, 4), *_blocks(VERTICAL, 1, 4), *_blocks(CHANGE, 1, 4)]
PROBABILITIES = np.array([154, 28, 16, 10, 158, 196, 140, 117, 133, 30, 12, 6]) / 1000
SAMPLE_LIMIT, ACCEPT_LIMIT = 100, 20
HOT, COLD = 50 / 100, 0.1 / 100  # the thesis's temperatures over its cost of a missing person


def construct_per_shift(
    compiled: Compiled, grid: Array, monitor: Monitor, seed: int, threads: int
) -> None:
    monitor.run([_construction(compiled, grid, monitor, seed).per_shift()])


def construct_per_employee(
    compiled: Compiled, grid: Array, monitor: Monitor, seed: int, threads: int
) -> None:
    monitor.run([_construction(compiled, grid, monitor, seed).per_employee()])


def anneal(compiled: Compiled, grid: Array, monitor: Monitor, seed: int, threads: int) -> None:
    _improve(_annealing, compiled, grid, monitor, seed, threads)


def search_neighbourhoods(
    compiled: Compiled, grid: Array, monitor: Monitor, seed: int, threads: int
) -> None:
    _improve(_variable_neighbourhoods, compiled, grid, monitor, seed, threads)


def _construction(compiled: Compiled, grid: Array, monitor: Monitor, seed: int) -> Construction:
    scale = measure_scale(compiled.model)
    walker = LegalWalker(without_unasked_shifts(compiled), grid, seeds(seed, 1)[0], scale)
    monitor.offer(walker)
    return Construction(walker, monitor)


def _improve(
    search: Callable[[LegalWalker, Scale, Monitor], Steps],
    compiled: Compiled,
    grid: Array,
    monitor: Monitor,
    seed: int,
    threads: int,
) -> None:
    construction = _construction(compiled, grid, monitor, seed)
    monitor.run([construction.per_shift()])
    compiled, scale = construction.walker.compiled, measure_scale(compiled.model)
    walkers = [
        LegalWalker(compiled, construction.grid, each, scale) for each in seeds(seed, threads)
    ]

    def offering(walker: LegalWalker) -> Steps:
        for iterations in search(walker, scale, monitor):
            monitor.offer(walker)
            yield iterations

    monitor.run([offering(walker) for walker in walkers])


def _annealing(walker: LegalWalker, scale: Scale, monitor: Monitor) -> Steps:
    cooling = walker.cooling[0]
    cooling["temperature"], cooling["ratio"] = HOT * scale.coarse, 1
    cooling["sample_limit"], cooling["accept_limit"] = SAMPLE_LIMIT, ACCEPT_LIMIT
    started = monitor.fraction
    while True:
        count = monitor.slice_size(SLICE)
        walker.try_neighbours(walker.draw(SAMPLED, count, PROBABILITIES))
        yield count
        if monitor.fraction > started:
            # The ratio that reaches the last temperature with the samples still to be expected.
            to_come = (
                cooling["sampled_in_all"] * (1 - monitor.fraction) / (monitor.fraction - started)
            )
            fall = min(COLD * scale.coarse / max(cooling["temperature"], 1e-300), 1)
            cooling["ratio"] = fall ** (SAMPLE_LIMIT / max(to_come, SAMPLE_LIMIT))


def _variable_neighbourhoods(walker: LegalWalker, scale: Scale, monitor: Monitor) -> Steps:
    while True:
        position = 0
        while position < len(DESCENT):
            before = rank(walker.cost)
            yield from _go_through(walker, *DESCENT[position], monitor.slice_size(SLICE))
            position = 0 if rank(walker.cost) < before else position + 1
        yield from _perturb(walker, monitor.slice_size(SLICE // 10))


def _go_through(walker: LegalWalker, kind: int, length: int, slice_size: int) -> Steps:
    """Every neighbour once, scrambled by a random stride, as a large one is too long to list."""
    size = size_of(walker.model, kind)
    start, stride = (int(number) for number in walker.random.integers(size, size=2))
    while gcd(stride, size) != 1:
        stride += 1
    for first in range(0, size, slice_size):
        count = min(slice_size, size - first)
        numbers = ((start + first * stride) % size + np.arange(count) * stride) % size
        walker.try_neighbours(listed(kind, length, numbers))
        yield count


def _perturb(walker: LegalWalker, slice_size: int) -> Steps:
    low, high = (walker.cost.real * (1 + side * PERTURBATION_SHARE) for side in (-1, 1))
    moves_left = PERTURBATION_MOVES
    while True:
        neighbours = walker.draw(PERTURBATION, slice_size)
        kept = walker.try_neighbours(neighbours, walker.any_rise, moves_left, (low, high))
        moves_left -= kept
        yield slice_size
        if not (kept and moves_left and low < walker.cost.real < high):
            return
