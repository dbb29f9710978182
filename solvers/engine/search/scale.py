"""How large the steps in a scenario's penalty are, which sets temperatures and hard weights."""

from typing import NamedTuple

import numpy as np

from solvers.engine.kernels.layout import TOLERANCE, Array, Model


class Scale(NamedTuple):
    coarse: float  # a typical large step, such as one missing person
    fine: float  # a typical small one, such as a request
    largest: float  # what a single shift can save at most


def measure_scale(model: Model) -> Scale:
    families = [_tally_steps(model), _cell_steps(model), model.automata.costs.real]
    families += [_counter_steps(model), _pool_steps(model), _curve(model.functions.functions, 0.25)]
    families = [steps[steps > TOLERANCE] for steps in families]
    families = [steps for steps in families if steps.size]
    if not families:
        return Scale(1.0, 1.0, 1.0)
    # The first family is cover, unless that is hard; it usually sets the scale.
    large = [float(np.quantile(steps, 0.75)) for steps in families]
    coarse = max(large[0], float(np.median(large)))
    fine = min(float(np.quantile(steps, 0.25)) for steps in families)
    largest = max(float(steps.max()) for steps in families)
    return Scale(coarse, min(max(fine, coarse / 1000), coarse), largest)


def _curve(records: Array, size: Array | float) -> Array:
    cost = records["constant"] + size * (records["linear"] + size * records["quadratic"])
    return cost.real


def _tally_steps(model: Model) -> Array:
    """For each tally, the dearer of the two steps away from its cheapest total."""
    shared = model.shared
    offsets, which = np.unique(shared.tallies["costs"], return_inverse=True)
    steps = []
    for costs in np.split(shared.costs.real, offsets[1:]):
        cheapest = np.flatnonzero(costs == costs.min())
        around = costs[max(cheapest[0] - 1, 0) : cheapest[-1] + 2]
        steps.append(around.max() - costs.min())
    return np.array(steps)[which]


def _cell_steps(model: Model) -> Array:
    costs = model.cell_costs.real
    dearest = costs.max(axis=2, where=model.allowed, initial=0)
    return (dearest - costs.min(axis=2, where=model.allowed, initial=np.inf)).ravel()


def _counter_steps(model: Model) -> Array:
    """The cost of one shift too many."""
    counters, values = model.counters.counters, model.counters.values
    counters = counters[~counters["is_gate"]]
    return _curve(counters, np.maximum(values.max(axis=1)[counters["row"]], 1))


def _pool_steps(model: Model) -> Array:
    shared, values = model.shared, model.counters.values
    return _curve(shared.pools, values.max(axis=1)[shared.pool_row].max(axis=1, initial=0))
