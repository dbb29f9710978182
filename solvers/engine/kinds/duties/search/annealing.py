"""Annealing in rounds of growing length, in which the balance of minutes comes into force slowly.

At its full weight the balance would freeze the kinds of duty in people's rows long before these are
in order, as any swap that mends a row shifts minutes. So the two cool side by side, each on its
own scale, and the balance counts for only as much as makes one temperature fit both.
"""

from dataclasses import dataclass, replace
from math import inf

import numpy as np

from solvers.engine.kinds.duties.kernels import annealing as kernel
from solvers.engine.kinds.duties.kernels.layout import Prices
from solvers.engine.kinds.duties.search.walker import Scales, Walker
from solvers.engine.search.monitor import Monitor, Steps

SLICE = 60_000  # proposals for two weeks; 10 to 50 ms
FEWEST_SLICES = 40  # in a round
FIRST_ROUND = 100  # proposals per duty
GROWTH = 5
MENDING = 0.15  # the share of a round in which a roster that breaks rules is heated to mend them


@dataclass(frozen=True)
class Cooling:
    hot: float = 0.2  # times the rules' coarse step
    cold: float = 0.04  # times their fine step
    loose: float = 6  # the balance's first temperature, in spreads of the duties' lengths
    tight: float = 0.12  # its last, in minutes
    mends: bool = False

    def at(self, scales: Scales, fraction: float) -> tuple[float, float]:
        """The temperature, and the share of the balance's penalty that counts."""
        of_rules = _between(self.hot * scales.rules.coarse, self.cold * scales.rules.fine, fraction)
        minutes = _between(self.loose * scales.spread, self.tight, fraction)
        of_balance = scales.of_minutes(minutes) or of_rules
        # Towards the end the true weights take over, at the lower of the two temperatures.
        truth = float(np.interp(fraction, [0.85, 0.95], [0, 1]))
        temperature = _between(of_rules, min(of_rules, of_balance), truth)
        return temperature, _between(min(1, temperature / of_balance), 1, truth)


FROM_SCRATCH = Cooling()
POLISH = Cooling(hot=0.12, loose=0.5)


def _between(first: float, last: float, fraction: float) -> float:
    return float(first * (last / first) ** fraction)


def anneal(
    walker: Walker, monitor: Monitor, scales: Scales, cooling: Cooling, bound: float
) -> Steps:
    """Short rounds give a good roster early; the last takes all the time that is left."""
    proposals: float = FIRST_ROUND * max(walker.compiled.free, 20)
    while True:
        began = monitor.fraction
        yield from _round(walker, monitor, scales, cooling, bound, proposals)
        cooling = replace(cooling, mends=not monitor.legal)
        following = (monitor.fraction - began) * GROWTH
        proposals = inf if following * 4 > 1 - monitor.fraction else proposals * GROWTH
        walker.load(walker.grid.copy())  # Rounding errors do not add up from round to round.


def _round(
    walker: Walker,
    monitor: Monitor,
    scales: Scales,
    cooling: Cooling,
    bound: float,
    proposals: float,
) -> Steps:
    began, done = monitor.fraction, 0
    usual = SLICE * 14 // max(14, walker.compiled.scenario.days)
    while done < proposals:
        fraction = max(done / proposals, (monitor.fraction - began) / max(1 - began, 1e-9))
        temperature, share = cooling.at(scales, min(fraction / 0.98, 1))
        if cooling.mends and fraction < MENDING and not walker.is_legal:
            temperature = max(temperature, 0.02 * scales.hard_price * (1 - fraction / MENDING))
        size = monitor.slice_size(int(min(usual, proposals / FEWEST_SLICES)))
        prices = Prices(scales.hard_price, share)
        size = kernel.anneal(
            walker.problem, walker.state, walker.scratch, size, temperature, prices, bound
        )
        walker.offer(monitor)
        done += size
        yield size
