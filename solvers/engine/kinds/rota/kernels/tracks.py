"""The automata on the loop, where each cell occurs once in every lap."""

from solvers.engine.kernels.costs import priced
from solvers.engine.kernels.jit import inline
from solvers.engine.kinds.rota.kernels.layout import Model, State

HUGE = 1e7  # Taking more than this off a running total would leave rounding errors in it.


@inline
def paid(model: Model, state: State, track: int) -> complex:
    cost = 0j
    for day in range(model.lap, state.track_paid.shape[1]):
        cost += model.automata.costs[state.track_paid[track, day]]
    return cost


@inline
def run(model: Model, state: State, track: int) -> None:
    automata, cells = model.automata, len(state.grid)
    at = automata.start[track]
    for day in range(state.track_state.shape[1]):
        choice = state.grid[(day - model.lap) % cells]
        step = automata.steps[automata.table[track, day] + at + choice]
        state.track_state[track, day] = at
        state.track_paid[track, day] = step.cost
        at = step.next
    state.track_cost[track] = paid(model, state, track)


@inline
def rerun(model: Model, state: State, track: int, budget: float, keep: bool) -> complex:
    """The track's cost on the trial grid. Gives up, with a cost above it, once over `budget`."""
    automata, cells, days = model.automata, len(state.grid), state.track_state.shape[1]
    added, removed = 0j, 0j
    day = 0
    for origin in range(model.lap % cells - cells, model.lap + 1, cells):
        for edit in range(state.edits[0]):
            cell = state.edited[edit]
            if origin + cell < day:
                continue
            day = origin + cell
            at = state.track_state[track, day]
            while True:
                step = automata.steps[automata.table[track, day] + at + state.trial[cell]]
                if day >= model.lap:
                    removed += automata.costs[state.track_paid[track, day]]
                    if step.cost:
                        added += automata.costs[step.cost]
                        if priced(added, state.hard_weight[0]) > budget:
                            return added
                if keep:
                    state.track_paid[track, day] = step.cost
                at = step.next
                day += 1
                cell = cell + 1 if cell + 1 < cells else 0
                if day == days or at == state.track_state[track, day]:
                    break
                if keep:
                    state.track_state[track, day] = at
    if keep and removed.real > HUGE:
        return paid(model, state, track)
    return state.track_cost[track] - removed + added
