"""Tallies and pools: the totals that several people add to."""

from typing import Any

from solvers.engine.kernels.costs import limits_cost
from solvers.engine.kernels.jit import inline
from solvers.engine.kernels.layout import Model, Shared, State


@inline
def _add(shared: Shared, state: Any, index: int, step: int) -> complex:
    tally = shared.tallies[index]
    old = state.tally_total[index]
    state.tally_total[index] = old + step
    change = shared.costs[tally.costs + old + step] - shared.costs[tally.costs + old]
    if tally.parent:
        was_short = state.tally_total[tally.parent]
        short = was_short + max(tally.need - old - step, 0) - max(tally.need - old, 0)
        state.tally_total[tally.parent] = short
        costs = shared.tallies[tally.parent].costs
        change += shared.costs[costs + short] - shared.costs[costs + was_short]
    return change


@inline
def exchange_tallies(
    shared: Shared, state: Any, person: int, day: int, old: int, new: int
) -> complex:
    """`state` is any record with a `tally_total`."""
    change = 0j
    for layer in range(shared.steps.shape[0]):
        step = shared.steps[layer, person]
        left, joined = shared.tally_of[layer, day, old], shared.tally_of[layer, day, new]
        if step and left != joined:
            if left:
                change += _add(shared, state, left, -step)
            if joined:
                change += _add(shared, state, joined, step)
    return change


@inline
def exchange(model: Model, state: State, person: int, day: int, old: int, new: int) -> complex:
    """Takes one choice out of the totals and puts another in. Returns the change in cost."""
    shared, values = model.shared, model.counters.values
    change = exchange_tallies(shared, state, person, day, old, new)
    for pool in range(shared.pools.shape[0]):
        row = shared.pool_row[pool, person] + day
        change -= limits_cost(shared.pools[pool], state.pool_total[pool])
        state.pool_total[pool] += values[row, new] - values[row, old]
        change += limits_cost(shared.pools[pool], state.pool_total[pool])
    return change
