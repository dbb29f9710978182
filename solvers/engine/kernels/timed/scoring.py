"""A roster's cost is `fixed_cost`, each row's `row_cost`, and what `exchange` has added up.

That holds only for choices that `model.allowed` permits.
"""

from typing import Any

import numpy as np

from solvers.engine.kernels.costs import curve_cost, limits_cost, priced
from solvers.engine.kernels.jit import inline, inner
from solvers.engine.kernels.layout import Array
from solvers.engine.kernels.row_functions import append_outside, function_cost
from solvers.engine.kernels.shared import exchange_tallies
from solvers.engine.kernels.timed import rest
from solvers.engine.kernels.timed.layout import TimedModel, Totals
from solvers.engine.pay import HALF_CENT
from solvers.engine.primitives import IF_PAST_MIDNIGHT, Measure, RowKind
from solvers.engine.timeline import DAYS_TOUCHED

MINUTES, SMALL_HOURS = int(Measure.MINUTES), int(Measure.SMALL_HOURS)
DAILY_REST, REST_AFTER_NIGHTS = int(RowKind.DAILY_REST), int(RowKind.REST_AFTER_NIGHTS)
RUN_WITH_NIGHTS, SHIFT_LENGTH = int(RowKind.RUN_WITH_NIGHTS), int(RowKind.SHIFT_LENGTH)


@inline
def _cells_cost(timed: TimedModel, person: int, row: Array) -> complex:
    cost = 0j
    for day in range(len(row)):
        cost += timed.model.cell_costs[person, day, row[day].choice]
    for day in range(timed.earlier.shape[1]):
        now, then = row[day], timed.earlier[person, day]
        differs = now.start != then.start or now.end != then.end or now.mark != then.mark
        if differs and now.choice == then.choice:
            cost += timed.change_costs[person, day]
    return cost


@inline
def _automata_cost(timed: TimedModel, person: int, row: Array) -> complex:
    automata = timed.model.automata
    cost = 0j
    for track in range(automata.first_track[person], automata.first_track[person + 1]):
        at = automata.start[track]
        for day in range(len(row)):
            step = automata.steps[automata.table[track, day] + at + row[day].choice]
            cost += automata.costs[step.cost]
            at = step.next
        cost += automata.costs[automata.steps[automata.table[track, len(row)] + at].cost]
    return cost


@inline
def _small_hours(timed: TimedModel, day: int, cell: Any) -> int:
    minutes = 0
    for on in range(day, day + DAYS_TOUCHED):
        minutes += max(0, min(cell.end, timed.dawn[on]) - max(cell.start, timed.midnight[on]))
    return minutes


@inline
def _count(timed: TimedModel, counter: Any, row: Array) -> int:
    counters = timed.model.counters
    total = 0
    for index in range(counter.first_span, counter.stop_span):
        span = counters.spans[index]
        for day in range(span.first, span.last + 1):
            hit = counters.values[span.row + day - span.first, row[day].choice]
            if hit and (hit != IF_PAST_MIDNIGHT or row[day].end > timed.midnight[day + 1]):
                total += 1
                break
    if counter.stop_span == counter.first_span:
        for day in range(counter.first, counter.last + 1):
            value = counters.values[counter.row + day * counter.stride, row[day].choice]
            if counter.measure == MINUTES:
                value *= row[day].minutes
            elif counter.measure == SMALL_HOURS:
                value *= _small_hours(timed, day, row[day])
            total += value
    return total


@inline
def _counters_cost(timed: TimedModel, person: int, row: Array) -> complex:
    counters = timed.model.counters
    cost, in_force = 0j, True
    for index in range(counters.first_counter[person], counters.first_counter[person + 1]):
        counter = counters.counters[index]
        total = _count(timed, counter, row)
        if in_force and not counter.is_gate:
            cost += limits_cost(counter, total)
        in_force = not counter.is_gate or not counter.low <= total <= counter.high
    return cost


@inline
def _each_shift(
    timed: TimedModel, function: Any, row: Array, work: Array, own: int, stop: int
) -> complex:
    cost = 0j
    for index in range(own, stop):
        item = work[index]
        if function.kind == SHIFT_LENGTH:
            size = (row[item.day].minutes - function.arguments[0]) / 60
        else:
            size = 1.0 if item.end > timed.midnight[item.day + 1] else 0.0
        if size > 0 and rest.is_judged(timed.model.functions, function, item):
            cost += curve_cost(function, size)
    return cost


@inline
def _functions_cost(timed: TimedModel, person: int, row: Array, work: Array) -> complex:
    table = timed.model.functions
    stop = own = append_outside(table, 2 * person, work, 0)
    for day in range(len(row)):
        # A day off is written too and then overwritten, which is quicker than a branch.
        item, cell = work[stop], row[day]
        item.day, item.shift = day, timed.shift_of[cell.choice]
        item.start, item.end = cell.start, cell.end
        stop += cell.choice != 0
    count = append_outside(table, 2 * person + 1, work, stop)
    cost = 0j
    for index in range(table.first_function[person], table.first_function[person + 1]):
        function = table.functions[index]
        if function.kind == DAILY_REST:
            cost += rest.daily_rest(table, function, work, count)
        elif function.kind == REST_AFTER_NIGHTS:
            cost += rest.rest_after_nights(table, function, work, count)
        elif function.kind == RUN_WITH_NIGHTS:
            cost += rest.run_with_nights(table, function, work, count)
        elif function.kind >= SHIFT_LENGTH:
            cost += _each_shift(timed, function, row, work, own, stop)
        else:
            cost += function_cost(table, function, work, count, own)
    return cost


@inner
def row_cost(
    timed: TimedModel, person: int, row: Array, work: Array, hard_weight: float, budget: float
) -> complex:
    """All that judges a row by itself. Gives up, with a cost above it, once over `budget`.

    `work` is scratch space.
    """
    cost = _counters_cost(timed, person, row)
    if priced(cost, hard_weight) > budget:
        return cost
    cost += _cells_cost(timed, person, row) + _automata_cost(timed, person, row)
    if priced(cost, hard_weight) > budget:
        return cost
    return cost + _functions_cost(timed, person, row, work)


@inline
def _pay(timed: TimedModel, person: int, cell: Any) -> int:
    minutes = float(cell.minutes)
    if len(timed.extra_pay) and cell.end > cell.start:
        extra = timed.extra_pay[cell.end] - timed.extra_pay[cell.start]
        minutes *= 1 + extra / (cell.end - cell.start)
    return int(np.floor(timed.hourly_pay[person] * minutes * 100 / 60 + HALF_CENT))


@inline
def exchange(
    timed: TimedModel, totals: Totals, person: int, day: int, old: Any, new: Any
) -> complex:
    """Takes one DAY out of the totals and puts another in. Returns the change in cost."""
    shared, counted = timed.model.shared, timed.model.counters.values
    change = exchange_tallies(shared, totals, person, day, old.choice, new.choice)
    for pool in range(shared.pools.shape[0]):
        row = shared.pool_row[pool, person] + day
        change -= limits_cost(shared.pools[pool], totals.pool_total[pool])
        totals.pool_total[pool] += counted[row, new.choice] * _pay(timed, person, new)
        totals.pool_total[pool] -= counted[row, old.choice] * _pay(timed, person, old)
        change += limits_cost(shared.pools[pool], totals.pool_total[pool])
    return change
