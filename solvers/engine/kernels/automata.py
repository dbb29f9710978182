"""Reruns an automaton from the first changed day until it meets its stored states again."""

from solvers.engine.kernels.costs import priced
from solvers.engine.kernels.jit import inline
from solvers.engine.kernels.layout import Automata, State


@inline
def rerun(
    automata: Automata, state: State, track: int, slot: int, budget: float, keep: bool
) -> complex:
    """The track's cost on the trial row. Gives up, with a cost above it, once over `budget`."""
    move = state.move
    person = move.person[slot]
    weight = state.hard_weight[person]
    added, removed = 0j, 0j
    day = -1
    for edit in range(move.edits[slot]):
        if move.days[slot, edit] < day:
            continue
        day = move.days[slot, edit]
        at = state.track_state[track, day]
        while True:
            step = automata.steps[automata.table[track, day] + at + state.trial[person, day]]
            if step.cost:
                added += automata.costs[step.cost]
                if priced(added, weight) > budget:
                    return added
            removed += automata.costs[state.track_paid[track, day]]
            if keep:
                state.track_paid[track, day] = step.cost
            at = step.next
            day += 1
            if day == state.trial.shape[1] or at == state.track_state[track, day]:
                break
            if keep:
                state.track_state[track, day] = at
    return state.track_cost[track] + added - removed


@inline
def run(automata: Automata, state: State, track: int, person: int) -> complex:
    """Runs the whole row and stores the result."""
    cost = 0j
    at = automata.start[track]
    for day in range(state.grid.shape[1]):
        step = automata.steps[automata.table[track, day] + at + state.grid[person, day]]
        state.track_state[track, day] = at
        state.track_paid[track, day] = step.cost
        cost += automata.costs[step.cost]
        at = step.next
    state.track_cost[track] = cost
    return cost
