"""Weighs and makes changes to a roster of duties, and keeps its cost up to date."""

import numpy as np

from solvers.engine.kernels.costs import limits_cost, priced
from solvers.engine.kernels.jit import inline, inner, kernel
from solvers.engine.kernels.layout import TOLERANCE, Array
from solvers.engine.kernels.timed.layout import Totals
from solvers.engine.kernels.timed.scoring import exchange, row_cost
from solvers.engine.kinds.duties.kernels import sets
from solvers.engine.kinds.duties.kernels.jit import spliced, whole
from solvers.engine.kinds.duties.kernels.layout import (
    BALANCE,
    NOBODY,
    OTHER,
    Prices,
    Problem,
    Scratch,
    State,
)

SLACK = 1e-9  # A row that was given up on must not pass for acceptable through rounding.


@inline
def may_hold(problem: Problem, person: int, day: int, item: int) -> bool:
    """A free day is always possible, as there may be no duty to grant a firm wish with."""
    allowed = problem.timed.model.allowed[person, day, problem.cells[item].choice]
    return bool(problem.is_open[person, day] and (allowed or item == 0))


@inline
def balance_cost(problem: Problem, person: int, minutes: int) -> complex:
    cost = 0j
    for index in range(problem.balance.shape[1]):
        cost += limits_cost(problem.balance[person, index], minutes)
    return cost


@inline
def _balance_change(problem: Problem, state: State, person: int, gain: int) -> complex:
    minutes = state.minutes[person]
    return balance_cost(problem, person, minutes + gain) - balance_cost(problem, person, minutes)


@inline
def _skills_cost(problem: Problem, state: State, person: int) -> complex:
    cost = 0j
    for day in range(state.rows.shape[1] if problem.skill_costs.shape[1] > 1 else 0):
        need = problem.need[state.rows[person, day].mark]
        cost += problem.skill_costs[problem.profile[person], need]
    return cost


@inline
def _write(problem: Problem, state: State, person: int, day: int, item: int) -> complex:
    """Returns the change in what adds up over several people."""
    totals = Totals(state.tally_total, state.pool_total)
    cell = problem.cells[item]
    change = exchange(problem.timed, totals, person, day, state.rows[person, day], cell)
    state.rows[person, day] = cell
    return change


@inline
def _settle(problem: Problem, state: State, person: int, cost: complex, gain: int) -> None:
    state.row_cost[person] = cost
    state.minutes[person] += gain
    sets.include(state.faulty, person, cost.real + cost.imag > TOLERANCE)
    cost += balance_cost(problem, person, state.minutes[person])
    sets.include(state.troubled, person, cost.real + cost.imag > TOLERANCE)


@inline
def _hand(state: State, item: int, person: int) -> None:
    if item:
        state.holder[item] = person
        sets.include(state.waiting, item, person == NOBODY)


@inline
def _write_move(problem: Problem, state: State, move: Scratch, sides: int, back: int) -> complex:
    """Makes the move in the rows, or with a `back` of 1 takes it back."""
    change = 0j
    for side in range(sides):
        for edit in range(move.edits[0]):
            item = move.items[side ^ back, edit]
            change += _write(problem, state, move.people[side], move.days[edit], item)
    return change


@inner
def attempt(
    problem: Problem, state: State, move: Scratch, prices: Prices, limit: float, acceptable: float
) -> float:
    """By how much the move raises the price, or infinity if that is more than `limit`.

    Makes the move if the rise is `acceptable`.
    """
    one, other = move.people[0], move.people[1]
    sides, gain, dropped = 1 + int(other != NOBODY), 0, 0
    for edit in range(move.edits[0]):
        held, taken = state.rows[one, move.days[edit]], move.items[0, edit]
        move.items[1, edit] = held.mark
        gain += problem.cells[taken].minutes - held.minutes
        dropped += int(held.mark != 0) - int(taken != 0)
    change, balance = complex(0, dropped * problem.unassigned if other == NOBODY else 0), 0j
    for side in range(sides):
        balance += _balance_change(problem, state, move.people[side], -gain if side else gain)
        change -= state.row_cost[move.people[side]]
    of_balance = prices.balance * balance.real + prices.hard * balance.imag
    # At best the rows end up costing nothing, which rules out most moves before any is scanned.
    shares = len(state.tally_total) > 1 or len(state.pool_total) > 0
    if priced(change, prices.hard) + of_balance > limit and not shares:
        return np.inf

    change += _write_move(problem, state, move, sides, whole(0))
    for side in range(sides):
        person = move.people[side]
        cost = _skills_cost(problem, state, person)
        budget = limit - of_balance - priced(change + cost, prices.hard)
        if budget >= 0:
            row = state.rows[person]
            cost += row_cost(problem.timed, person, row, move.work, prices.hard, budget)
        move.row_cost[side] = cost
        change += cost
    rise = priced(change, prices.hard) + of_balance
    if rise > acceptable or rise > limit - SLACK:
        _write_move(problem, state, move, sides, whole(1))
        return rise if rise <= limit else np.inf

    state.cost[OTHER] += change
    state.cost[BALANCE] += balance
    for side in range(sides):
        _settle(problem, state, move.people[side], move.row_cost[side], -gain if side else gain)
    for edit in range(move.edits[0]):
        _hand(state, move.items[1, edit], other)
        _hand(state, move.items[0, edit], one)
    return rise


@inline
def plan(move: Scratch, person: int, day: int, item: int) -> None:
    """The person gets an unassigned duty or a free day, and what they had becomes unassigned."""
    move.people[0], move.people[1], move.edits[0] = person, NOBODY, 1
    move.days[0], move.items[0, 0] = day, item


@spliced
def put(problem: Problem, state: State, move: Scratch, person: int, day: int, item: int) -> None:
    plan(move, person, day, item)
    attempt(problem, state, move, Prices(1.0, 1.0), np.inf, np.inf)


@inline
def free_items(problem: Problem) -> int:
    """How many duties a search may move."""
    count: int = problem.first_of[len(problem.first_of) - 1] - 1
    return count


@kernel
def load(problem: Problem, state: State, move: Scratch, grid: Array, fixed_cost: complex) -> None:
    """Fills a new state, in which nobody works, from items by person and day."""
    for item in range(1, free_items(problem) + 1):
        sets.include(state.waiting, item, state.holder[item] == NOBODY)
    given = 0
    for person in range(grid.shape[0]):
        state.cost[BALANCE] += balance_cost(problem, person, state.minutes[person])
        move.people[0], move.people[1], move.edits[0] = person, NOBODY, grid.shape[1]
        for day in range(grid.shape[1]):
            move.days[day], move.items[0, day] = day, grid[person, day]
            given += grid[person, day] != 0
        attempt(problem, state, move, Prices(1.0, 1.0), np.inf, np.inf)
    # Those moves counted down for each cell that they filled.
    left_over = given + sets.size(state.waiting)
    state.cost[OTHER] += fixed_cost + complex(0, left_over * problem.unassigned)
