"""The methods of Reid et al. A new pattern's shifts each get the skill that costs least."""

import numpy as np

from solvers.engine.kernels.chance import acceptable_rise, below
from solvers.engine.kernels.costs import priced
from solvers.engine.kernels.jit import inline, inner, kernel
from solvers.engine.kernels.layout import TOLERANCE
from solvers.engine.kinds.patterns.kernels import rows
from solvers.engine.kinds.patterns.kernels.layout import Problem, State

DRAWS = 30  # for an option that the caps allow


@inline
def _uniform(state: State) -> float:
    return below(state.random, 1 << 30) / (1 << 30)


@inner
def _allowed_option(problem: Problem, state: State, person: int) -> int:
    """A random one that breaks no hard cap (HC2, HC3), for someone who was taken off."""
    for _ in range(DRAWS):
        option = rows.random_option(problem, state, person)
        if rows.cap_cost(problem, state, person, option).imag <= 0:
            return option
    return problem.steadiest[person]


@inner
def _try_pattern(problem: Problem, state: State, person: int, acceptable: float) -> None:
    rows.save(state, person)
    change = rows.take_off(problem, state, person)
    change += rows.put_on(problem, state, person, _allowed_option(problem, state, person))
    if change > acceptable:
        rows.restore(problem, state, person)


@kernel
def anneal(problem: Problem, state: State, until: int, temperature: float) -> None:
    while state.work[0] < until:
        person = below(state.random, len(state.option))
        _try_pattern(problem, state, person, acceptable_rise(state.random, temperature))


@kernel
def search_neighbourhoods(
    problem: Problem, state: State, until: int, rounds: int, tries: int
) -> int:
    """Listing 2: each round tries random patterns on one person. Returns the rounds left."""
    while rounds and state.work[0] < until:
        person = below(state.random, len(state.option))
        for _ in range(tries):
            _try_pattern(problem, state, person, TOLERANCE)
        rounds -= 1
    return rounds


@inner
def _decompose(problem: Problem, state: State) -> None:
    """Fitness is what a person's row saves for each shift, from 0 for the worst to 1."""
    people, days = state.grid.shape
    lowest, highest = np.inf, -np.inf
    for person in range(people):
        cost, shifts = priced(problem.option_cost[state.option[person]], state.hard_weight[0]), 0
        for day in range(days):
            choice = state.grid[person, day]
            cost += rows.cell_cost(problem, state, person, day, choice)
            cost += rows.cover_cost(problem, state, day, choice, 1)
            shifts += choice != 0
        state.fitness[person] = -cost / max(shifts, 1)
        lowest, highest = min(lowest, state.fitness[person]), max(highest, state.fitness[person])
    for person in range(people):
        saved = state.fitness[person] - lowest
        state.fitness[person] = saved / (highest - lowest) if highest > lowest else 1
    state.work[0] += people * days // 2


@inner
def _choose_ruined(state: State, selection: float, mutation: float) -> int:
    """Selection takes the unfit and mutation anyone. They are listed in a random order."""
    count = 0
    for person in range(len(state.option)):
        selected = _uniform(state) * selection > state.fitness[person]
        if selected or _uniform(state) * mutation > _uniform(state):
            place = below(state.random, count + 1)
            state.ruined[count] = state.ruined[place]
            state.ruined[place] = person
            count += 1
    state.work[0] += len(state.option)
    return count


@kernel
def ruin_and_recreate(
    problem: Problem,
    state: State,
    until: int,
    temperature: float,
    selection: float,
    mutation: float,
) -> bool:
    """Listing 1, up to the next roster that it accepts. False if the work ran out before."""
    _decompose(problem, state)
    while True:
        count, change = _choose_ruined(state, selection, mutation), 0.0
        for person in state.ruined[:count]:
            rows.save(state, person)
            change += rows.take_off(problem, state, person)
        for person in state.ruined[:count]:
            change += rows.put_on(problem, state, person, _allowed_option(problem, state, person))
        if change <= acceptable_rise(state.random, temperature):
            return True
        for person in state.ruined[:count]:
            rows.restore(problem, state, person)
        if state.work[0] >= until:
            return False
