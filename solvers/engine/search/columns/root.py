"""The relaxation of the whole period: it gives the bound, and is where dives start."""

from collections.abc import Generator
from dataclasses import dataclass

import numpy as np

from solvers.engine.kernels.layout import Array
from solvers.engine.search.columns.diving import dive, shares
from solvers.engine.search.columns.first_order import FirstOrderMaster
from solvers.engine.search.columns.master import converge, generate
from solvers.engine.search.columns.pricer import Pricer
from solvers.engine.search.monitor import Monitor

USUAL_ROUNDS, MOST_ROUNDS = 70, 300  # of pricing everyone
MOST_OF_RUN = 0.35
EXACT_ROUNDS, EXACT_OF_RUN = 8, 0.05  # at most, for the bound
DIVE_ROUNDS = 2.2  # over the pace: what a dive takes, in the root's rounds


@dataclass(frozen=True)
class Root:
    master: FirstOrderMaster
    multipliers: Array
    round_share: float  # of the run, that pricing everyone once takes a single thread

    def likely(self) -> Array:
        """[person, day, shift]: the weight on each."""
        relaxation = self.master.relaxation
        return shares(self.master.mix(), relaxation.model.allowed.shape, relaxation.plan.shift_of)

    def dive_share(self, pace: float) -> float:
        return DIVE_ROUNDS * self.round_share / pace

    def pace_for(self, share: float, slowest: float) -> float:
        """The pace at which a dive takes at most about this share of the run."""
        return min(max(DIVE_ROUNDS * self.round_share / share, slowest), 0.4)

    def dive(
        self, pricer: Pricer, random: np.random.Generator, pace: float, noise: float
    ) -> Generator[int, None, Array]:
        pricer.multipliers[:] = self.multipliers
        allowed = self.master.relaxation.model.allowed
        grid = yield from dive(self.master.copy(), pricer, allowed, random, pace, 2, noise)
        assert grid is not None  # It was not told to give up.
        return grid


def solve_root(
    pricer: Pricer, grids: list[Array], monitor: Monitor
) -> Generator[int, None, Root | None]:
    """Starts from the rows of these grids. Gives up at once if there will not be time for it."""
    relaxation, allowed = pricer.relaxation, pricer.relaxation.model.allowed
    master = FirstOrderMaster(relaxation, allowed, grids[0], pricer.costs(grids[0]), None)
    for grid in grids[1:]:
        master.add(pricer.everyone, grid, pricer.costs(grid))
    started, round_share = monitor.fraction, 0.0

    def goes_on(rounds: int) -> bool:
        nonlocal round_share
        round_share = (monitor.fraction - started) / rounds
        hopeless = rounds >= 5 and round_share * USUAL_ROUNDS > MOST_OF_RUN
        return not hopeless and monitor.fraction < started + MOST_OF_RUN and rounds < MOST_ROUNDS

    yield from converge(master, pricer, allowed, relaxation.scale.fine / 20, goes_on)
    if round_share * USUAL_ROUNDS > MOST_OF_RUN:
        return None
    converged = monitor.fraction
    for _ in range(EXACT_ROUNDS):
        yield from master.solve()
        values = yield from generate(
            master, pricer, allowed, pricer.everyone, master.prices, pricer.exact
        )
        bound = relaxation.rounded(values.bound)
        monitor.raise_bound(bound)
        is_tight = bound >= relaxation.rounded(values.known)
        if is_tight or monitor.fraction > converged + EXACT_OF_RUN:
            break
    yield from master.solve()
    return Root(master, pricer.multipliers.copy(), round_share * pricer.threads)
