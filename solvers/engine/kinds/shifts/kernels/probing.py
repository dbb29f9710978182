"""Weighs, or makes, changes of one cell. A change is a row of person, day and choice."""

import numpy as np

from solvers.engine.kernels import automata, counters
from solvers.engine.kernels.costs import is_better
from solvers.engine.kernels.jit import inline, inner, kernel
from solvers.engine.kernels.layout import CURRENT, Array, Model, State
from solvers.engine.kernels.row_functions import row_functions_cost
from solvers.engine.kernels.scoring import discard
from solvers.engine.kernels.shared import exchange

# By how much a change moves the cost of its cell, of the tallies and pools, and of its row.
EFFECT = np.dtype([("cell", "c16"), ("shared", "c16"), ("row", "c16")], align=True)


@inline
def _keep_row(model: Model, state: State, person: int, day: int) -> None:
    first_counter = model.counters.first_counter
    for index in range(first_counter[person], first_counter[person + 1]):
        state.counter_total[index] = state.trial_total[index]
    state.grid[person, day] = state.trial[person, day]


@inner
def _row_cost(
    model: Model, state: State, person: int, day: int, choice: int, keep: bool
) -> complex:
    move, first_track = state.move, model.automata.first_track
    move.person[0], move.edits[0], move.days[0, 0] = person, 1, day
    state.trial[person, day] = choice
    cost = counters.trial_cost(model.counters, state, 0, np.inf)
    cost += row_functions_cost(model.functions, state.trial, person, state.work)
    for track in range(first_track[person], first_track[person + 1]):
        track_cost = automata.rerun(model.automata, state, track, 0, np.inf, keep)
        cost += track_cost
        if keep:
            state.track_cost[track] = track_cost
    if keep:
        _keep_row(model, state, person, day)
    discard(state)
    return cost


@kernel
def probe(
    model: Model, state: State, changes: Array, effects: Array, gainful: bool, keep: bool
) -> None:
    """Weighs each change by itself, or with `keep` makes them one after another.

    With `gainful`, the row is weighed only for changes that lower the shared cost.
    """
    for index in range(len(changes)):
        person, day, new = changes[index, 0], changes[index, 1], changes[index, 2]
        old, effect = state.grid[person, day], effects[index]
        effect.cell = model.cell_costs[person, day, new] - model.cell_costs[person, day, old]
        effect.shared = exchange(model, state, person, day, old, new)
        effect.row = 0j
        if not gainful or is_better(effect.shared, 0j):
            effect.row = _row_cost(model, state, person, day, new, keep) - state.row_cost[person]
        if keep:
            state.row_cost[person] += effect.row
            state.cost[CURRENT] += effect.cell + effect.shared + effect.row
        else:
            exchange(model, state, person, day, new, old)
