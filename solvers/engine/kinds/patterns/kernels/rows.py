"""Takes people off their patterns and puts them on others. Each step returns its priced cost."""

import numpy as np

from solvers.engine.kernels.chance import below
from solvers.engine.kernels.costs import priced
from solvers.engine.kernels.jit import inline, inner, kernel
from solvers.engine.kernels.layout import Array, Model
from solvers.engine.kernels.scoring import load_row
from solvers.engine.kernels.shared import exchange
from solvers.engine.kinds.patterns.kernels.layout import FREE, Problem, RowState, State


@inline
def cell_cost(problem: Problem, state: State, person: int, day: int, choice: int) -> float:
    return priced(problem.cell_costs[person, day, choice], state.hard_weight[0])


@inline
def cover_cost(problem: Problem, state: State, day: int, choice: int, own: int) -> float:
    """What a cell adds to the cost of its slots. `own` is 1 if it is counted there already."""
    shift, skill = problem.shift_of[choice], problem.skill_of[choice]
    cost = 0.0
    for slot in range(problem.first_slot[day, shift], problem.stop_slot[day, shift]):
        cost += state.steps[np.uint32(state.level[skill, np.uint32(slot)] - own)]
    return cost


@inline
def _count(problem: Problem, state: State, day: int, choice: int, people: int) -> None:
    shift, skill = problem.shift_of[choice], problem.skill_of[choice]
    for slot in range(problem.first_slot[day, shift], problem.stop_slot[day, shift]):
        state.level[skill, np.uint32(slot)] += people


@inline
def set_skill(problem: Problem, state: State, person: int, day: int, choice: int) -> None:
    """For a choice with the same shift, which is all that tallies and pools go by."""
    _count(problem, state, day, state.grid[person, day], -1)
    _count(problem, state, day, choice, 1)
    state.grid[person, day] = choice


@inner
def set_cell(problem: Problem, state: State, person: int, day: int, choice: int) -> float:
    old = state.grid[person, day]
    shared = exchange(problem.totals, state, person, day, old, choice)  # type: ignore[arg-type]
    state.shared_cost[0] += shared
    change = priced(shared, state.hard_weight[0]) - cover_cost(problem, state, day, old, 1)
    set_skill(problem, state, person, day, choice)
    change += cover_cost(problem, state, day, choice, 1)
    change += cell_cost(problem, state, person, day, choice)
    state.work[0] += 1
    return change - cell_cost(problem, state, person, day, old)


@inner
def best_choice(
    problem: Problem, state: State, person: int, day: int, shift: int
) -> tuple[int, float]:
    """The cheapest skill for a shift, and its cost, while the person's cell is empty."""
    best, least = 0, np.inf
    for number in range(problem.offered_count[person] if shift else 1):
        choice = problem.choice_of[shift, problem.offered[person, number]]
        cost = cell_cost(problem, state, person, day, choice)
        cost += cover_cost(problem, state, day, choice, 0)
        if cost < least:
            best, least = np.int64(choice), cost  # type: ignore[assignment]
    state.work[0] += problem.offered_count[person]
    return best, least


@inline
def cap_cost(problem: Problem, state: State, person: int, option: int) -> complex:
    """What an option adds to the caps, while the person has none."""
    cost = 0j
    for cap in range(len(state.cap_total)):
        if problem.cap_change[cap, person] & problem.option_changes[option]:
            total = state.cap_total[cap]
            cost += problem.cap_costs[cap, total + 1] - problem.cap_costs[cap, total]
    return cost


@inline
def option_cost(problem: Problem, state: State, person: int, option: int) -> float:
    cost = problem.option_cost[option] + cap_cost(problem, state, person, option)
    return priced(cost, state.hard_weight[0])


@inline
def _count_changes(problem: Problem, state: State, person: int, people: int) -> None:
    for cap in range(len(state.cap_total)):
        if problem.cap_change[cap, person] & problem.option_changes[state.option[person]]:
            state.cap_total[cap] += people


@inner
def take_off(problem: Problem, state: State, person: int) -> float:
    """Empties the person's free cells."""
    _count_changes(problem, state, person, -1)
    change = -option_cost(problem, state, person, state.option[person])
    for day in range(state.grid.shape[1]):
        if state.grid[person, day] and problem.fixed[person, day] == FREE:
            change += set_cell(problem, state, person, day, np.int64(0))  # type: ignore[arg-type]
    return change


@inner
def put_on(problem: Problem, state: State, person: int, option: int) -> float:
    """Gives someone who was taken off an option, with the cheapest skill for each shift."""
    change = option_cost(problem, state, person, option)
    state.option[person] = option
    _count_changes(problem, state, person, 1)
    for day in range(state.grid.shape[1]):
        shift = problem.lines[problem.option_line[option], day]
        if shift and problem.fixed[person, day] == FREE:
            choice, _ = best_choice(problem, state, person, day, np.int64(shift))  # type: ignore[arg-type]
            change += set_cell(problem, state, person, day, choice)
    return change


@inner
def save(state: State, person: int) -> None:
    state.saved_option[person] = state.option[person]
    for day in range(state.grid.shape[1]):
        state.saved_grid[person, day] = state.grid[person, day]
    state.work[0] += 1


@inner
def restore(problem: Problem, state: State, person: int) -> None:
    """For someone who has an option, back to what was saved."""
    _count_changes(problem, state, person, -1)
    state.option[person] = state.saved_option[person]
    _count_changes(problem, state, person, 1)
    for day in range(state.grid.shape[1]):
        if state.grid[person, day] != state.saved_grid[person, day]:
            set_cell(problem, state, person, day, np.int64(state.saved_grid[person, day]))  # type: ignore[arg-type]


@inline
def random_option(problem: Problem, state: State, person: int) -> int:
    first = problem.first_option[person]
    return first + below(state.random, problem.first_option[person + 1] - first)


@kernel
def load(problem: Problem, state: State) -> None:
    """Brings everyone to the saved roster."""
    for person in range(len(state.option)):
        restore(problem, state, person)


@kernel
def cost_options(
    problem: Problem, model: Model, row: RowState, options: Array, people: Array
) -> None:
    """Adds what the catalogue's rules charge for each option's row; none goes by its skills."""
    for number in range(len(options)):
        option, person = options[number], people[number]
        for day in range(problem.lines.shape[1]):
            choice = problem.fixed[person, day]
            if choice == FREE:
                choice = problem.choice_of[problem.lines[problem.option_line[option], day], 0]
            row.grid[person, day] = choice
        problem.option_cost[option] += load_row(model, row, person)  # type: ignore[arg-type]
