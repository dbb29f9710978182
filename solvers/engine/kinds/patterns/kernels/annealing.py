"""The default method's moves."""

import numpy as np

from solvers.engine.kernels.chance import acceptable_rise, below
from solvers.engine.kernels.costs import priced
from solvers.engine.kernels.jit import inline, inner, kernel
from solvers.engine.kernels.shared import exchange
from solvers.engine.kinds.patterns.kernels import rows
from solvers.engine.kinds.patterns.kernels.layout import FREE, Problem, State

MOST_WEIGHED = 100  # options in one move


@inline
def _skill_rise(problem: Problem, state: State, person: int, day: int, new: int) -> float:
    """For another skill on the same shift."""
    old = state.grid[person, day]
    rise = rows.cell_cost(problem, state, person, day, new)
    rise -= rows.cell_cost(problem, state, person, day, old)
    rise += rows.cover_cost(problem, state, day, new, 0)
    return rise - rows.cover_cost(problem, state, day, old, 1)


@inline
def _is_open(problem: Problem, state: State, person: int, day: int) -> bool:
    return state.grid[person, day] != 0 and problem.fixed[person, day] == FREE


@inline
def _in_skill(problem: Problem, choice: int, skill: int) -> int:
    return problem.choice_of[problem.shift_of[choice], skill]


@inline
def _change_skill(problem: Problem, state: State, person: int, day: int, rise: float) -> None:
    skill = problem.offered[person, below(state.random, problem.offered_count[person])]
    new = _in_skill(problem, state.grid[person, day], skill)
    if new != state.grid[person, day] and _skill_rise(problem, state, person, day, new) <= rise:
        rows.set_skill(problem, state, person, day, new)


@inline
def _is_offered(problem: Problem, person: int, skill: int) -> bool:
    found = False
    for number in range(problem.offered_count[person]):
        found |= problem.offered[person, number] == skill
    return found


@inline
def _trade_skills(problem: Problem, state: State, one: int, day: int, rise: float) -> None:
    other = below(state.random, len(state.option))
    old, others = state.grid[one, day], state.grid[other, day]
    given, taken = problem.skill_of[old], problem.skill_of[others]
    if given == taken or not _is_open(problem, state, other, day):
        return
    if not (_is_offered(problem, one, taken) and _is_offered(problem, other, given)):
        return
    new, others_new = _in_skill(problem, old, taken), _in_skill(problem, others, given)
    rise -= _skill_rise(problem, state, one, day, new)
    rows.set_skill(problem, state, one, day, new)
    state.work[0] += 2
    if _skill_rise(problem, state, other, day, others_new) <= rise:
        rows.set_skill(problem, state, other, day, others_new)
    else:
        rows.set_skill(problem, state, one, day, old)


@kernel
def anneal_skills(problem: Problem, state: State, until: int, temperature: float) -> None:
    """A day at a time, as days hardly touch each other and one fits the processor's cache."""
    people, days = state.grid.shape
    while state.work[0] < until:
        day = below(state.random, days)
        state.work[0] += 1
        for person in range(people):
            if _is_open(problem, state, person, day):
                rise = acceptable_rise(state.random, temperature)
                _change_skill(problem, state, person, day, rise)
                rise = acceptable_rise(state.random, temperature)
                _trade_skills(problem, state, person, day, rise)
                state.work[0] += 2


@inner
def _shift_value(problem: Problem, state: State, person: int, day: int, shift: int) -> float:
    choice, cost = rows.best_choice(problem, state, person, day, shift)
    shared = exchange(problem.totals, state, person, day, 0, choice)  # type: ignore[arg-type]
    exchange(problem.totals, state, person, day, choice, 0)  # type: ignore[arg-type]
    return cost + priced(shared, state.hard_weight[0])


@inner
def _best_option(problem: Problem, state: State, person: int, count: int, noise: float) -> int:
    """Of `count` options in a row, for someone who was taken off. Each shift is weighed once."""
    for day in range(state.values.shape[0]):
        for shift in range(state.values.shape[1]):
            state.values[day, shift] = np.inf
    first, stop = problem.first_option[person], problem.first_option[person + 1]
    option = best = rows.random_option(problem, state, person)
    least = np.inf
    for _ in range(min(count, stop - first)):
        cost = rows.option_cost(problem, state, person, option)
        cost -= acceptable_rise(state.random, noise)
        for day in range(state.grid.shape[1]):
            if problem.fixed[person, day] == FREE:
                shift = np.int64(problem.lines[problem.option_line[option], day])  # type: ignore[assignment]
                if state.values[day, shift] == np.inf:
                    state.values[day, shift] = _shift_value(problem, state, person, day, shift)
                cost += state.values[day, shift]
        if cost < least:
            best, least = option, cost
        option = option + 1 if option + 1 < stop else first
        state.work[0] += 1 + state.grid.shape[1] // 8
    return best


@inline
def _someone_changed(problem: Problem, state: State) -> int:
    people = len(state.option)
    first = below(state.random, people)
    for offset in range(people):
        person = (first + offset) % people
        if state.option[person] != problem.steadiest[person]:
            return person
    return first


@inner
def _reassign(problem: Problem, state: State, one: int, other: int, temperature: float) -> None:
    """Takes one or two people off, and gives each in turn the best of some of their options."""
    count = MOST_WEIGHED if below(state.random, 8) else 1 + below(state.random, 4)
    people = 1 if one == other else 2
    change = 0.0
    for number in range(people):
        person = other if number else one
        rows.save(state, person)
        change += rows.take_off(problem, state, person)
    for number in range(people):
        person = other if number else one
        option = _best_option(problem, state, person, count, temperature)
        change += rows.put_on(problem, state, person, option)
    if change > acceptable_rise(state.random, temperature):
        for number in range(people):
            rows.restore(problem, state, other if number else one)


@kernel
def anneal_patterns(problem: Problem, state: State, until: int, temperature: float) -> None:
    """Under a cap, a move with someone who has changed lets another take their place."""
    while state.work[0] < until:
        one = other = below(state.random, len(state.option))
        if below(state.random, 2 if len(state.cap_total) else 8) == 0:
            other = _someone_changed(problem, state)
        _reassign(problem, state, one, other, temperature)
