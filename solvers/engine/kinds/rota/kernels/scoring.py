"""Writes a move into the trial grid, weighs it, and keeps it or takes it back."""

import numpy as np

from solvers.engine.kernels.costs import is_better, priced
from solvers.engine.kernels.jit import inline, kernel
from solvers.engine.kernels.layout import TOLERANCE, Array
from solvers.engine.kernels.shared import exchange_tallies
from solvers.engine.kinds.rota.kernels import cycle, tracks
from solvers.engine.kinds.rota.kernels.layout import (
    BEST,
    BY_CELL,
    BY_CYCLE,
    CURRENT,
    WEEK,
    Model,
    State,
)


@inline
def put(state: State, cell: int, choice: int) -> None:
    """Adds a cell that is not yet in the move, keeping the cells in order."""
    if choice != state.grid[cell]:
        state.trial[cell] = choice
        at = state.edits[0]
        while at and state.edited[at - 1] > cell:
            state.edited[at] = state.edited[at - 1]
            at -= 1
        state.edited[at] = cell
        state.edits[0] += 1


@inline
def discard(state: State) -> None:
    for edit in range(state.edits[0]):
        state.trial[state.edited[edit]] = state.grid[state.edited[edit]]
    state.edits[0] = 0


@inline
def _exchange(model: Model, state: State, old: Array, new: Array) -> complex:
    change = 0j
    for edit in range(state.edits[0]):
        cell = state.edited[edit]
        change += model.cell_costs[cell, new[cell]] - model.cell_costs[cell, old[cell]]
        change += exchange_tallies(model.shared, state, 0, cell % WEEK, old[cell], new[cell])
    return change


@inline
def _cycle_cost(model: Model, state: State, budget: float) -> complex:
    """Of the trial grid. Gives up, with a cost above it, once over `budget`."""
    weight, cost = state.hard_weight[0], 0j
    if len(model.counts.windows):
        cost += cycle.counts_cost(model.counts, state.trial, state.sums)
        state.effort[0] += 5 * (state.sums.size + len(model.counts.windows))
    if len(model.functions.functions) and priced(cost, weight) <= budget:
        cost += cycle.functions_cost(model.functions, state.trial, state.work)
        state.effort[0] += 20 * len(state.trial) * len(model.functions.functions)
    left = budget - priced(cost, weight)
    if model.unsupervised != 0 and left >= 0:
        affordable = min(left / priced(model.unsupervised, weight), len(state.crew_size))
        shifts, effort = cycle.unsupervised_shifts(
            model.crew_of,
            state.trial,
            state.crew_size,
            state.crews,
            state.placing,
            int(affordable) + 1,
        )
        state.effort[0] += effort
        cost += shifts * model.unsupervised
    return cost


@inline
def _add_up(state: State) -> None:
    cost = state.cost[BY_CELL] + state.cost[BY_CYCLE]
    for track_cost in state.track_cost:
        cost += track_cost
    state.cost[CURRENT] = cost
    if is_better(cost, state.cost[BEST]):
        state.cost[BEST] = cost
        for cell in range(len(state.grid)):
            state.best[cell] = state.grid[cell]


@inline
def attempt(model: Model, state: State, acceptable: float, keep: bool, same_cover: bool) -> float:
    """How much the move raises the priced cost; infinite if by more than `acceptable`.

    It is made if it is acceptable and `keep` is set. `same_cover` promises unchanged tallies.
    """
    if not state.edits[0]:
        return np.inf
    weight, change = state.hard_weight[0], 0j
    if same_cover:
        for edit in range(state.edits[0]):
            cell = state.edited[edit]
            change += model.cell_costs[cell, state.trial[cell]]
            change -= model.cell_costs[cell, state.grid[cell]]
    else:
        change = _exchange(model, state, state.grid, state.trial)
    # No cost is negative, so at best the tracks and the cycle lose all of theirs.
    budget = acceptable + priced(state.cost[CURRENT] - state.cost[BY_CELL] - change, weight)
    budget += TOLERANCE
    for track in range(len(state.track_cost)):
        if budget >= 0:
            budget -= priced(tracks.rerun(model, state, track, budget, False), weight)
    by_cycle = _cycle_cost(model, state, budget) if budget >= 0 else 0j
    budget -= priced(by_cycle, weight)
    if budget >= 0 and keep:
        for track in range(len(state.track_cost)):
            state.track_cost[track] = tracks.rerun(model, state, track, np.inf, True)
        for edit in range(state.edits[0]):
            state.grid[state.edited[edit]] = state.trial[state.edited[edit]]
        state.cost[BY_CELL] += change
        state.cost[BY_CYCLE] = by_cycle
        _add_up(state)
    elif not same_cover:
        _exchange(model, state, state.trial, state.grid)
    discard(state)
    return acceptable + TOLERANCE - budget if budget >= 0 else np.inf


@kernel
def load(model: Model, state: State, fixed_cost: complex) -> None:
    """Works out everything else from `grid`, given the tallies' totals for no shifts."""
    cost = fixed_cost
    for cell in range(len(state.grid)):
        choice = state.trial[cell] = state.grid[cell]
        cost += model.cell_costs[cell, choice]
        cost += exchange_tallies(model.shared, state, 0, cell % WEEK, 0, choice)
    for track in range(len(state.track_cost)):
        tracks.run(model, state, track)
    state.cost[BY_CELL] = cost
    state.cost[BY_CYCLE] = _cycle_cost(model, state, np.inf)
    _add_up(state)
