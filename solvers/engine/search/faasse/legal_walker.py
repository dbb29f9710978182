from dataclasses import replace

import numpy as np

from solvers.engine.compiler import Compiled
from solvers.engine.kernels import neighbourhoods as kernel
from solvers.engine.kernels.layout import Array
from solvers.engine.kernels.neighbourhoods import Neighbours
from solvers.engine.search.scale import Scale
from solvers.engine.search.walker import Walker

ANY_PENALTY = (-np.inf, np.inf)


class LegalWalker(Walker):
    """A walker that never makes hard breaches worse, and always takes a move that eases them."""

    def __init__(
        self, compiled: Compiled, grid: Array, seed: np.random.SeedSequence, scale: Scale
    ) -> None:
        super().__init__(compiled, grid, seed)
        self.random = np.random.default_rng(seed)
        self.any_rise = scale.largest * 1e3
        self.cooling = np.zeros(1, kernel.COOLING)
        # The mildest breach, a minute, then costs ten times `any_rise`.
        self.state.hard_weight[:] = self.any_rise * 1e4

    def try_neighbours(
        self,
        neighbours: Neighbours,
        acceptable: float = 0,
        most_kept: int = -1,
        penalties: tuple[float, float] = ANY_PENALTY,
    ) -> int:
        # Rounding must not turn a move that changes nothing into one that is worse.
        acceptable += self.any_rise * 1e-9
        return kernel.try_neighbours(
            self.model, self.state, neighbours, acceptable, self.cooling, most_kept, penalties
        )

    def draw(
        self, neighbourhoods: list[tuple[int, int]], count: int, weights: Array | None = None
    ) -> Neighbours:
        """Random neighbours from random neighbourhoods, each given as kind and block length."""
        kinds, lengths = np.array(neighbourhoods).T
        sizes = np.array([kernel.size_of(self.model, kind) for kind in kinds])
        which = self.random.choice(len(kinds), count, p=weights)
        numbers = (self.random.random(count) * sizes[which]).astype(np.int64)
        return Neighbours(kinds[which], lengths[which], numbers)


def listed(kind: int, length: int, numbers: Array) -> Neighbours:
    return Neighbours(np.full(len(numbers), kind), np.full(len(numbers), length), numbers)


def without_unasked_shifts(compiled: Compiled) -> Compiled:
    """The thesis never gives out a shift on a day on which none of its kind is required."""
    demand = compiled.scenario.timeline.demand
    asked = np.array(
        [
            [
                cell.shift is None
                or any(
                    (line := demand.get((day, cell.shift, skill))) and line.preferred
                    for skill in (None, cell.skill)
                )
                for cell in compiled.choices
            ]
            for day in compiled.scenario.timeline.period
        ]
    )
    allowed = compiled.model.allowed
    narrowed = allowed & asked
    narrowed = np.where(narrowed.any(axis=2, keepdims=True), narrowed, allowed)
    return replace(compiled, model=compiled.model._replace(allowed=narrowed))
