"""Writes a move into the trial grid, weighs it, and keeps it or takes it back."""

import numpy as np

from solvers.engine.kernels import automata, counters
from solvers.engine.kernels.costs import is_better, priced
from solvers.engine.kernels.jit import inline, kernel
from solvers.engine.kernels.layout import BEST, CURRENT, MOVE_ROWS, Array, Model, State
from solvers.engine.kernels.row_functions import row_functions_cost
from solvers.engine.kernels.shared import exchange


@inline
def put(model: Model, state: State, slot: int, day: int, choice: int) -> bool:
    """Adds a cell to the move, after the slot's earlier days. False if it is not allowed."""
    move = state.move
    person = move.person[slot]
    if choice == state.grid[person, day]:
        return True
    if not model.allowed[person, day, choice]:
        return False
    state.trial[person, day] = choice
    move.days[slot, move.edits[slot]] = day
    move.edits[slot] += 1
    return True


@inline
def discard(state: State) -> None:
    move = state.move
    for slot in range(MOVE_ROWS):
        person = move.person[slot]
        for edit in range(move.edits[slot]):
            day = move.days[slot, edit]
            state.trial[person, day] = state.grid[person, day]
        move.edits[slot] = 0


@inline
def _exchange_all(model: Model, state: State, old: Array, new: Array) -> complex:
    move = state.move
    change = 0j
    for slot in range(MOVE_ROWS):
        person = move.person[slot]
        for edit in range(move.edits[slot]):
            day = move.days[slot, edit]
            change += exchange(model, state, person, day, old[person, day], new[person, day])
    return change


@inline
def _rows_fit(model: Model, state: State, budget: float) -> bool:
    """Whether the changed rows cost at most `budget` in all. The cheap primitives come first."""
    move, first_track, table = state.move, model.automata.first_track, model.functions
    for slot in range(MOVE_ROWS):
        if not move.edits[slot]:
            continue
        person = move.person[slot]
        weight = state.hard_weight[person]
        cost = 0j
        for track in range(first_track[person], first_track[person + 1]):
            left = budget - priced(cost, weight)
            cost += automata.rerun(model.automata, state, track, slot, left, False)
            if priced(cost, weight) > budget:
                return False
        move.row_cost[slot] = cost
        budget -= priced(cost, weight)
    for slot in range(MOVE_ROWS):
        if move.edits[slot]:
            cost = counters.trial_cost(model.counters, state, slot, budget)
            move.row_cost[slot] += cost
            budget -= priced(cost, state.hard_weight[move.person[slot]])
            if budget < 0:
                return False
    for slot in range(MOVE_ROWS):
        person = move.person[slot]
        if move.edits[slot] and table.first_function[person] < table.first_function[person + 1]:
            cost = row_functions_cost(table, state.trial, person, state.work)
            move.row_cost[slot] += cost
            budget -= priced(cost, state.hard_weight[person])
            if budget < 0:
                return False
    return True


@inline
def note_if_best(state: State) -> None:
    if is_better(state.cost[CURRENT], state.cost[BEST]):
        state.cost[BEST] = state.cost[CURRENT]
        for person in range(state.grid.shape[0]):
            if state.stale[person]:
                state.stale[person] = False
                for day in range(state.grid.shape[1]):
                    state.best[person, day] = state.grid[person, day]


@inline
def _keep(model: Model, state: State, change: complex) -> None:
    move, first_track = state.move, model.automata.first_track
    first_counter = model.counters.first_counter
    for slot in range(MOVE_ROWS):
        if not move.edits[slot]:
            continue
        person = move.person[slot]
        for track in range(first_track[person], first_track[person + 1]):
            state.track_cost[track] = automata.rerun(
                model.automata, state, track, slot, np.inf, True
            )
        for index in range(first_counter[person], first_counter[person + 1]):
            state.counter_total[index] = state.trial_total[index]
        for edit in range(move.edits[slot]):
            day = move.days[slot, edit]
            state.grid[person, day] = state.trial[person, day]
        change += move.row_cost[slot] - state.row_cost[person]
        state.row_cost[person] = move.row_cost[slot]
        state.stale[person] = True
        move.edits[slot] = 0
    state.cost[CURRENT] += change
    note_if_best(state)


@inline
def attempt(model: Model, state: State, acceptable: float, same_totals: bool) -> bool:
    """Keeps the move if it raises the priced cost by at most `acceptable`, else discards it.

    `same_totals` promises that it leaves all tallies and pools as they are.
    """
    move = state.move
    # No cost is negative, so at best the changed rows lose all of theirs.
    budget = acceptable
    change = 0j
    edits = 0
    for slot in range(MOVE_ROWS):
        if move.edits[slot]:
            person = move.person[slot]
            budget += priced(state.row_cost[person], state.hard_weight[person])
            for edit in range(move.edits[slot]):
                day = move.days[slot, edit]
                change += model.cell_costs[person, day, state.trial[person, day]]
                change -= model.cell_costs[person, day, state.grid[person, day]]
                edits += 1
    if not edits:
        return False
    if not same_totals:
        change += _exchange_all(model, state, state.grid, state.trial)
    budget -= priced(change, state.hard_weight[-1])
    if budget >= 0 and _rows_fit(model, state, budget):
        _keep(model, state, change)
        return True
    if not same_totals:
        _exchange_all(model, state, state.trial, state.grid)
    discard(state)
    return False


@inline
def load_row(model: Model, state: State, person: int) -> complex:
    cost = 0j
    first_track, table = model.automata.first_track, model.counters
    for track in range(first_track[person], first_track[person + 1]):
        cost += automata.run(model.automata, state, track, person)
    for index in range(table.first_counter[person], table.first_counter[person + 1]):
        state.counter_total[index] = counters.recount(
            table, table.counters[index], state.grid, person
        )
    cost += counters.stored_cost(table, state, person)
    return cost + row_functions_cost(model.functions, state.grid, person, state.work)


@kernel
def load(model: Model, state: State, fixed_cost: complex) -> None:
    """Works out everything else from `grid`, given totals of tallies and pools for no shifts."""
    cost = fixed_cost
    for person in range(state.grid.shape[0]):
        for day in range(state.grid.shape[1] - 1):
            choice = state.grid[person, day]
            state.trial[person, day] = choice
            cost += model.cell_costs[person, day, choice]
            cost += exchange(model, state, person, day, 0, choice)
        state.row_cost[person] = load_row(model, state, person)
        state.stale[person] = True
        cost += state.row_cost[person]
    state.cost[CURRENT] = cost
    note_if_best(state)
