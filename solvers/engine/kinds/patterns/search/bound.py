"""A lower bound by Lagrangian relaxation, raised by subgradient steps.

Each slot and cap buys its people at a price, and each person works the row that pays best. At any
prices, the sum of their costs is a bound. Unevenness, tallies and pools are left out, as none of
them is ever negative.
"""

from collections.abc import Generator

import numpy as np

from solvers.engine.kernels.layout import TOLERANCE, Array
from solvers.engine.kinds.patterns.kernels.pricing import Market, price_rows
from solvers.engine.kinds.patterns.search.compiling import Compiled
from solvers.engine.search.monitor import Monitor, Steps

DAYS_PRICED_AT_ONCE = 5_000_000
MOST_LEVELS, MOST_SLOTS = 100_000, 300_000  # beyond which a round takes too long
ROUNDS, FEWEST_ROUNDS, GRACE = 500, 80, 20
FIRST_STEP, LAST_STEP = 0.3, 0.01  # times the cost of a missing person
MEMORY = 0.93  # of the moving averages


class Buyers:
    """Slots or caps. Each has a table of costs by its total, and a total to begin with."""

    def __init__(self, costs: Array, table_of: Array, given: Array) -> None:
        self.given = given
        legal = np.where(costs.imag < TOLERANCE, costs.real, np.inf)
        corners = [_lower_hull(row) for row in legal]
        most = max(map(len, corners), default=1)
        totals = np.array([row + row[-1:] * (most - len(row)) for row in corners], int)
        totals = totals.reshape(len(costs), most)
        self.totals = totals[table_of]  # [buyer, corner]
        self.costs = np.take_along_axis(legal, totals, axis=1)[table_of]
        # Outside these prices a buyer wants nobody or everybody, and the bound only falls.
        with np.errstate(invalid="ignore"):
            slopes = np.diff(legal)
        slopes[np.isnan(slopes)] = 0
        self.lowest = slopes.min(axis=1, initial=0)[table_of]
        self.highest = slopes.max(axis=1, initial=0)[table_of]

    def buy(self, prices: Array) -> tuple[float, Array]:
        """The least cost at these prices, and the people that each buyer then takes."""
        people = self.totals - self.given[:, None]
        costs = self.costs - prices[:, None] * people
        best = np.arange(len(prices)), costs.argmin(axis=1)
        return float(costs[best].sum()), people[best]


def _lower_hull(costs: Array) -> list[int]:
    """The totals that can be the cheapest at some price."""
    values, hull = costs.tolist(), list[int]()
    for total in np.flatnonzero(np.isfinite(costs)).tolist():
        while len(hull) > 1:
            first, last = hull[-2:]
            rise = (values[total] - values[first]) * (last - first) / (total - first)
            if values[first] + rise > values[last] + 1e-12 * abs(values[last]):
                break
            hull.pop()
        hull.append(total)
    return hull or [0]


class Relaxation:
    def __init__(self, compiled: Compiled) -> None:
        self.problem = problem = compiled.problem
        cover, caps = compiled.cover, len(problem.cap_costs)
        self.shape = cover.table_of.shape
        self.slots = Buyers(cover.costs, cover.table_of.ravel(), cover.outside.ravel())
        self.caps = Buyers(problem.cap_costs, np.arange(caps), np.zeros(caps, int))
        shared, totals = problem.totals.shared, compiled.catalogue.empty_totals
        tallies = shared.costs[shared.tallies["costs"] + totals].sum()
        self.fixed_cost = (compiled.catalogue.fixed_cost - tallies).real
        self.first = problem.first_slot[:, problem.shift_of]  # [day, choice]
        self.stop = problem.stop_slot[:, problem.shift_of]

    def solve(self, prices: Array) -> Generator[int, None, tuple[float, Array]]:
        """The bound at these prices, for slots and then caps, and each buyer's surplus."""
        problem, (skills, slots) = self.problem, self.shape
        slot_prices, cap_prices = np.split(prices, [skills * slots])
        sums = np.pad(slot_prices.reshape(self.shape).cumsum(axis=1), ((0, 0), (1, 0)))
        market = Market(
            choice_price=np.ascontiguousarray(
                sums[problem.skill_of, self.stop] - sums[problem.skill_of, self.first]
            ),
            cap_price=cap_prices,
            taken=np.zeros(self.first.shape, np.int64),
            cap_total=np.zeros(len(cap_prices), np.int64),
            values=np.zeros(problem.first_slot.shape),
            choices=np.zeros(problem.first_slot.shape, np.int64),
        )
        people, days = problem.fixed.shape
        work = len(problem.option_line) * days
        batch, bound = max(1, people * DAYS_PRICED_AT_ONCE // work), self.fixed_cost
        for first in range(0, people, batch):
            stop = min(first + batch, people)
            bound += price_rows(problem, market, first, stop)
            yield 1 + work * (stop - first) // people // 8
        edges = np.zeros((skills, slots + 1))
        np.add.at(edges, (problem.skill_of, self.first), market.taken)
        np.subtract.at(edges, (problem.skill_of, self.stop), market.taken)
        slot_cost, for_slots = self.slots.buy(slot_prices)
        cap_cost, for_caps = self.caps.buy(cap_prices)
        surplus = np.append(
            edges.cumsum(axis=1)[:, :-1].ravel() - for_slots, market.cap_total - for_caps
        )
        return bound + slot_cost + cap_cost, surplus


def raise_bound(compiled: Compiled, monitor: Monitor, share: float) -> Steps:
    """Takes at most that share of the run. Steps are scaled for each price, as in Adam."""
    cover, started = compiled.cover, monitor.fraction
    if cover.costs.size > MOST_LEVELS or cover.table_of.size > MOST_SLOTS:
        return
    relaxation, slots = Relaxation(compiled), cover.table_of.size
    lowest = np.append(relaxation.slots.lowest, relaxation.caps.lowest)
    highest = np.append(relaxation.slots.highest, relaxation.caps.highest)
    stride = np.full(len(lowest), (cover.hourly_cost or 1) * cover.slots.minutes / 60)
    prices = np.clip(-stride / 2, lowest, highest)
    # A cap's price is that of a whole row.
    stride[slots:], prices[slots:] = (cover.hourly_cost or 1) * compiled.scenario.days, 0
    direction, spread, average = np.zeros(len(prices)), np.ones(len(prices)), prices
    for done in range(ROUNDS):
        spent = (monitor.fraction - started) / share
        if done < FEWEST_ROUNDS and spent > (done + GRACE) / (FEWEST_ROUNDS + GRACE):
            return  # In the time that there is, the bound would say next to nothing.
        if (fraction := max(done / ROUNDS, spent)) >= 1:
            break
        bound, surplus = yield from relaxation.solve(prices)
        if not np.isfinite(bound):
            return
        if done >= FEWEST_ROUNDS:
            monitor.raise_bound(bound)
        direction = MEMORY * direction + (1 - MEMORY) * surplus
        spread = MEMORY * spread + (1 - MEMORY) * surplus**2
        step = stride * FIRST_STEP * (LAST_STEP / FIRST_STEP) ** fraction
        prices = np.clip(prices + step * direction / np.sqrt(spread + 1e-9), lowest, highest)
        average = MEMORY * average + (1 - MEMORY) * prices
    bound, _ = yield from relaxation.solve(average)
    if np.isfinite(bound):
        monitor.raise_bound(bound)
