"""Deals out one day after another at the lowest cost, given the other days."""

import numpy as np

from solvers.engine.kinds.duties.kernels.assignment import Matching, reassign_day
from solvers.engine.kinds.duties.kernels.layout import Prices
from solvers.engine.kinds.duties.search.walker import Scales, Walker
from solvers.engine.search.monitor import Monitor, Steps

MOST_PEOPLE = 250  # in one problem, which then takes about 30 ms


def reassign(walker: Walker, day: int, prices: Prices) -> int:
    """Exact, but for rules on several people together. Returns the number of rows weighed."""
    people = walker.random.permutation(walker.open_on(day))[:MOST_PEOPLE]
    waiting = walker.random.permutation(walker.waiting_on(day))[:MOST_PEOPLE]
    held = walker.grid[people, day]
    duties = walker.random.permutation(np.concatenate([held[held > 0], waiting]))
    items = np.concatenate([duties, np.zeros(len(people), np.int64)])
    columns = len(items) + 1
    matching = Matching(
        prices=np.zeros((len(people), len(items))),
        row_of=np.full(columns, -1),
        row_potential=np.zeros(len(people)),
        column_potential=np.zeros(columns),
        distance=np.zeros(columns),
        previous=np.zeros(columns, np.int64),
        reached=np.zeros(columns, bool),
    )
    reassign_day(walker.problem, walker.state, walker.scratch, day, people, items, matching, prices)
    return max(1, len(people) * len(duties))


def assign_days(walker: Walker, monitor: Monitor, scales: Scales) -> Steps:
    while True:
        for day in walker.random.permutation(walker.compiled.scenario.days).tolist():
            work = reassign(walker, day, Prices(scales.hard_price, 1.0))
            walker.offer(monitor)
            yield work
