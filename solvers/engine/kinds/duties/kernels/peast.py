"""PEAST on a roster: the objects are duties, and the cells are people."""

import numpy as np

from solvers.engine.kernels.chance import below
from solvers.engine.kernels.costs import priced
from solvers.engine.kernels.jit import inline, inner, kernel
from solvers.engine.kinds.duties.kernels import population as peast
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
from solvers.engine.kinds.duties.kernels.moves import anyone_on
from solvers.engine.kinds.duties.kernels.population import (
    EMPTY_ONE_CELL,
    LONGEST_CHAIN,
    SWAP,
    Population,
)
from solvers.engine.kinds.duties.kernels.scoring import (
    attempt,
    free_items,
    may_hold,
    plan,
    put,
)


@inline
def _member(states: State, member: int) -> State:
    return State(
        states.rows[member],
        states.holder[member],
        states.minutes[member],
        states.row_cost[member],
        states.tally_total[member],
        states.pool_total[member],
        states.cost[member],
        states.troubled[member],
        states.faulty[member],
        states.waiting[member],
    )


@spliced
def _best_receiver(
    problem: Problem, state: State, move: Scratch, population: Population, member: int, item: int
) -> int:
    """The person for whom taking the duty, in place of any that they have, costs least."""
    day, prices = problem.day_of[item], Prices(population.course[0].hard_weight, 1.0)
    first, count = problem.first_open[day], problem.first_open[day + 1] - problem.first_open[day]
    best, least, offset = whole(NOBODY), np.inf, below(move.random, count)
    for step in range(count):
        person = problem.open_people[first + (offset + step) % count]
        barred = person == state.holder[item] or peast.is_tabu(population, member, item, person)
        if not barred and may_hold(problem, person, day, item):
            plan(move, person, day, item)
            price = attempt(problem, state, move, prices, least, -np.inf)
            if price < least:
                best, least = person, price
    return best


@spliced
def _best_to_remove(
    problem: Problem, state: State, move: Scratch, population: Population, length: int, person: int
) -> int:
    prices = Prices(population.course[0].hard_weight, 1.0)
    best, least = whole(0), np.inf
    for day in range(state.rows.shape[1]):
        item = state.rows[person, day].mark
        if (
            item
            and problem.is_open[person, day]
            and not peast.is_in_chain(population, length, item)
        ):
            plan(move, person, day, 0)
            price = attempt(problem, state, move, prices, least, -np.inf)
            if price < least:
                best, least = item, price
    return best


@inner
def _relocate(problem: Problem, state: State, move: Scratch, item: int, target: int) -> int:
    """Returns the duty that the target has to give up for it, or 0."""
    day, ejected = problem.day_of[item], 0
    if state.holder[item] != NOBODY:
        put(problem, state, move, state.holder[item], day, 0)
    if target != NOBODY:
        ejected = state.rows[target, day].mark
        put(problem, state, move, target, day, item)
    return ejected


@inline
def _first_object(problem: Problem, state: State, move: Scratch) -> int:
    """Of a random cell, with the unassigned duties as one that is drawn more often."""
    if sets.size(state.waiting) and below(move.random, 4) == 0:
        return sets.draw(state.waiting, move.random)
    return 1 + below(move.random, free_items(problem))


@spliced
def _climb(
    problem: Problem, state: State, move: Scratch, population: Population, member: int
) -> int:
    """One GHCM chain, cut back to its best point. Returns the number of rows weighed."""
    weight = population.course[0].hard_weight
    start = before = priced(state.cost[OTHER] + state.cost[BALANCE], weight)
    least, setback = np.inf, np.inf
    item, length, kept, work = _first_object(problem, state, move), whole(0), 0, 1
    while item and length < LONGEST_CHAIN:
        day, source = problem.day_of[item], state.holder[item]
        work += problem.first_open[day + 1] - problem.first_open[day] + state.rows.shape[1]
        target = _best_receiver(problem, state, move, population, member, item)
        if target == NOBODY:
            break
        ejected = _relocate(problem, state, move, item, target)
        peast.record(population, member, length, (item, source, target, ejected))
        length += 1
        now = priced(state.cost[OTHER] + state.cost[BALANCE], weight)
        if now < least:
            least, kept = now, length
        if peast.chain_ends(before, now, setback):
            break
        before, setback = now, now if now >= before else setback
        if ejected:
            tabu = population.tabu[member, ejected]
            tabu.cell, tabu.until = target, population.course[0].iteration + 1
        item = ejected or _best_to_remove(problem, state, move, population, length, target)
    if not peast.accepts(population, least - start):
        kept = 0
    for step in range(length - 1, kept - 1, -1):
        link = population.chain[step]
        _relocate(problem, state, move, link.object, link.source)
        if link.ejected:
            _relocate(problem, state, move, link.ejected, link.target)
    return work


@spliced
def _shuffle(problem: Problem, state: State, move: Scratch, size: int) -> None:
    operator = below(move.random, 3)
    chosen = problem.open_people[below(move.random, len(problem.open_people))]
    for _ in range(size):
        item = 1 + below(move.random, free_items(problem))
        if operator == EMPTY_ONE_CELL:
            day = below(move.random, state.rows.shape[1])
            item = state.rows[chosen, day].mark if problem.is_open[chosen, day] else whole(0)
        day, source = problem.day_of[item], state.holder[item]
        target = anyone_on(problem, day, move.random) if item else whole(NOBODY)
        if target != NOBODY and target != source and may_hold(problem, target, day, item):
            ejected = _relocate(problem, state, move, item, target)
            swaps = operator == SWAP and ejected and source != NOBODY
            if swaps and may_hold(problem, source, day, ejected):
                _relocate(problem, state, move, ejected, source)


@kernel
def evolve(
    problem: Problem, states: State, move: Scratch, population: Population, work: int
) -> int:
    """Runs generations until so many rows are weighed. Returns how many were."""
    costs, done = population.costs, 0
    while done < work:
        for _ in range(len(costs)):
            member = peast.marry(population)
            state = _member(states, member)
            done += _climb(problem, state, move, population, member)
            costs[member] = state.cost[OTHER] + state.cost[BALANCE]
        best, worst = peast.best_and_worst(population)
        if peast.is_time_to_clone(population):
            peast.clone(population, best, worst)
        size = peast.shuffle_size(population)
        if size:
            member = below(move.random, len(costs))
            state = _member(states, member)
            _shuffle(problem, state, move, size)
            costs[member] = state.cost[OTHER] + state.cost[BALANCE]
        peast.adapt_hard_weight(population, best)
    return done
