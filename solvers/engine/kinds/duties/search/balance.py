"""The limits on a person's minutes over the whole period, which the search treats apart.

A move's effect on them is known without scanning a row, and their sum gives a bound.
"""

import numpy as np

from solvers.engine.kernels.layout import COUNTER, INDEX, Array
from solvers.engine.kernels.timed.layout import TimedModel
from solvers.engine.kinds.duties.kernels.layout import Problem
from solvers.engine.primitives import UNLIMITED, Measure


def split_balance(timed: TimedModel) -> tuple[TimedModel, Array]:
    """The model without those counters, and a table of them by person."""
    table = timed.model.counters
    counters, (people, days, _) = table.counters, timed.model.allowed.shape
    counts_all = (table.values[:, 1:] == 1).all(axis=1)
    gated = counters["is_gate"] | np.roll(counters["is_gate"], 1)
    chosen = (counters["measure"] == Measure.MINUTES) & ~gated & (counters["stride"] == 0)
    chosen &= (counters["first"] == 0) & (counters["last"] == days - 1)
    chosen &= counts_all[counters["row"]]

    owner = np.repeat(np.arange(people), np.diff(table.first_counter))
    taken = np.append(0, np.bincount(owner[chosen], minlength=people).cumsum())
    balance = np.zeros((people, np.diff(taken).max()), COUNTER)
    balance["low"], balance["high"] = -UNLIMITED, UNLIMITED
    balance[owner[chosen], np.arange(taken[-1]) - taken[owner[chosen]]] = counters[chosen]
    rest = table._replace(
        first_counter=(table.first_counter - taken).astype(INDEX), counters=counters[~chosen]
    )
    return timed._replace(model=timed.model._replace(counters=rest)), balance


def aims(balance: Array) -> Array:
    """[person, 2]: where all of a person's limits are met, or else between those that clash."""
    low = balance["low"].max(axis=1, initial=0)
    high = balance["high"].min(axis=1, initial=UNLIMITED)
    return np.sort(np.column_stack([low, high]), axis=1)


def lower_bound(problem: Problem, fixed: Array) -> float:
    """No roster that gives out every duty has a lower penalty."""
    model = problem.timed.model
    costs, held = model.cell_costs.real, problem.cells["choice"][fixed]
    exists = (np.diff(problem.first_of) > 0).reshape(costs.shape[1:])
    exists[:, 0] = True
    cheapest = costs.min(axis=2, where=exists, initial=np.inf)
    settled = np.take_along_axis(costs, held[:, :, None], axis=2)[:, :, 0]
    of_cells = np.where(problem.is_open, cheapest, settled).sum()

    minutes = problem.cells["minutes"].astype(np.int64)
    longest = np.zeros(costs.shape[1], np.int64)
    free = slice(1, problem.first_of[-1])
    np.maximum.at(longest, problem.day_of[free], minutes[free])
    least = minutes[fixed].sum(axis=1)
    most, total = least + problem.is_open @ longest, int(least.sum() + minutes[free].sum())
    return float(of_cells + sum(_of_limits(each, least, most, total) for each in problem.balance.T))


def _of_limits(limits: Array, least: Array, most: Array, total: int) -> float:
    """People miss their limits by what they cannot reach, and together by what the total does."""
    rate = limits["linear"].real
    low, high = np.clip(limits["low"], least, most), np.clip(limits["high"], least, most)
    unreachable = np.maximum(np.maximum(limits["low"] - most, least - limits["high"]), 0)
    bound = float(rate @ unreachable)
    for missed, room in ((low.sum() - total, low - least), (total - high.sum(), most - high)):
        if missed > 0:
            # The minutes go to those for whom they cost least, as far as each can take them.
            order = np.argsort(rate)
            taken = np.diff(np.minimum(room[order].cumsum(), missed), prepend=0)
            bound += float(rate[order] @ taken)
    return bound
