from typing import Any

from solvers.engine.kernels.costs import limits_cost, priced
from solvers.engine.kernels.jit import inline
from solvers.engine.kernels.layout import Array, Counters, State


@inline
def is_hit(values: Array, span: Any, grid: Array, person: int) -> int:
    hit = 0
    for day in range(span.first, span.last + 1):
        hit |= values[span.row + day - span.first, grid[person, day]]
    return hit


@inline
def recount(counters: Counters, counter: Any, grid: Array, person: int) -> int:
    total = 0
    if counter.stop_span > counter.first_span:
        for index in range(counter.first_span, counter.stop_span):
            total += is_hit(counters.values, counters.spans[index], grid, person)
    else:
        for day in range(counter.first, counter.last + 1):
            total += counters.values[counter.row + day * counter.stride, grid[person, day]]
    return total


@inline
def _change(counters: Counters, counter: Any, state: State, slot: int) -> int:
    move, values = state.move, counters.values
    person, edits = move.person[slot], move.edits[slot]
    change = 0
    if counter.stop_span > counter.first_span:
        first, last = move.days[slot, 0], move.days[slot, edits - 1]
        for index in range(counter.first_span, counter.stop_span):
            span = counters.spans[index]
            if span.first > last:
                break
            if span.last >= first:
                change += is_hit(values, span, state.trial, person)
                change -= is_hit(values, span, state.grid, person)
    else:
        for edit in range(edits):
            day = move.days[slot, edit]
            if counter.first <= day <= counter.last:
                row = counter.row + day * counter.stride
                change += values[row, state.trial[person, day]]
                change -= values[row, state.grid[person, day]]
    return change


@inline
def trial_cost(counters: Counters, state: State, slot: int, budget: float) -> complex:
    """The cost of a person's counters on the trial row; gives up once over `budget`."""
    person = state.move.person[slot]
    cost = 0j
    in_force = True
    for index in range(counters.first_counter[person], counters.first_counter[person + 1]):
        counter = counters.counters[index]
        total = state.counter_total[index] + _change(counters, counter, state, slot)
        state.trial_total[index] = total
        breached = in_force and not counter.low <= total <= counter.high
        in_force = breached or not counter.is_gate
        if breached and not counter.is_gate:
            cost += limits_cost(counter, total)
            if priced(cost, state.hard_weight[person]) > budget:
                break
    return cost


@inline
def stored_cost(counters: Counters, state: State, person: int) -> complex:
    cost = 0j
    in_force = True
    for index in range(counters.first_counter[person], counters.first_counter[person + 1]):
        counter, total = counters.counters[index], state.counter_total[index]
        if in_force and not counter.is_gate:
            cost += limits_cost(counter, total)
        in_force = not counter.is_gate or not counter.low <= total <= counter.high
    return cost
