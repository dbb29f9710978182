"""The rules on rest, over a list of shifts. Their checks are in rules/rest.py."""

from typing import Any

from solvers.engine.kernels.costs import curve_cost
from solvers.engine.kernels.jit import inline
from solvers.engine.kernels.layout import Array, RowFunctions
from solvers.engine.primitives import MARGIN


@inline
def _begins(table: RowFunctions, function: Any, day: int) -> bool:
    return day < table.work.shape[0] and table.covers_day[function.filter, day + MARGIN]


@inline
def is_judged(table: RowFunctions, function: Any, item: Any) -> bool:
    return _begins(table, function, item.day) and table.covers_shift[function.filter, item.shift]


@inline
def daily_rest(table: RowFunctions, function: Any, work: Array, count: int) -> complex:
    need, reduced, every = function.arguments[0], function.arguments[1], function.arguments[2]
    reduced_on = -2 * MARGIN
    cost = 0j
    for index in range(1, count):
        before, then = work[index - 1], work[index]
        gap = then.start - before.end
        if gap >= need or not is_judged(table, function, before):
            continue
        if gap >= reduced and then.day - reduced_on >= every:
            reduced_on = then.day
        elif then.day >= 0:
            cost += curve_cost(function, (need - gap) / 60)
    return cost


@inline
def rest_after_nights(table: RowFunctions, function: Any, work: Array, count: int) -> complex:
    nights, need, apart = function.arguments[0], function.arguments[1], function.arguments[2]
    cost, length = 0j, 0
    for index in range(count - 1):
        last, then = work[index], work[index + 1]
        if not table.covers_shift[function.filter, last.shift]:
            continue
        length += 1
        gap = then.start - last.end
        if gap <= apart and table.covers_shift[function.filter, then.shift]:
            continue
        first_day = work[index + 1 - length].day
        if (
            length >= nights
            and gap < need
            and then.day >= 0
            and _begins(table, function, first_day)
        ):
            cost += curve_cost(function, (need - gap) / 60)
        length = 0
    return cost


@inline
def run_with_nights(table: RowFunctions, function: Any, work: Array, count: int) -> complex:
    most, apart = function.arguments[0], function.arguments[1]
    cost, has_night = 0j, False
    length, excess, old_excess = 0, 0, 0
    for index in range(count):
        item = work[index]
        length += 1
        has_night = has_night or table.covers_shift[function.filter, item.shift]
        if has_night and length > most:
            excess += 1
            old_excess += item.day < 0
        if index + 1 < count and work[index + 1].start - item.end <= apart:
            continue
        if excess and _begins(table, function, work[index + 1 - length].day):
            cost += curve_cost(function, excess)
            if old_excess:
                cost -= curve_cost(function, old_excess)
        length, excess, old_excess, has_night = 0, 0, 0, False
    return cost
