"""PEAST (Kyngäs, Kyngäs and Nurmi): a population of rosters, improved by ejection chains."""

from collections.abc import Iterable

import numpy as np

from solvers.engine.kernels.layout import Array
from solvers.engine.kinds.duties.kernels import peast as kernel
from solvers.engine.kinds.duties.kernels import population as shared
from solvers.engine.kinds.duties.kernels.layout import Prices, State
from solvers.engine.kinds.duties.kernels.population import Population
from solvers.engine.kinds.duties.search.walker import Scales, Walker
from solvers.engine.search.monitor import Monitor, Steps, rank

MEMBERS = 8
SLICE = 200_000  # rows weighed, for two weeks
HOT, COLD = 0.5, 0.1  # times the penalty's smallest step
ANNEALING_ENDS = 0.9  # of the run


def new_population(
    members: Iterable[Array],
    costs: Array,
    objects: int,
    weights: tuple[float, float],
    random: Array,
) -> Population:
    """`weights` are the least and the most that a unit of severity may cost."""
    course = np.zeros(1, shared.COURSE)
    course["least_weight"], course["most_weight"] = weights
    course["hard_weight"] = weights[0]
    tabu = np.zeros((len(costs), objects), shared.TABU)
    chain = np.zeros(shared.LONGEST_CHAIN, shared.LINK)
    memory = tuple(array.reshape(len(costs), -1).view(np.int64) for array in members)
    return Population(costs, course, tabu, chain, random, memory)


def set_course(population: Population, fraction: float, step: float) -> None:
    """Cools exponentially, and stops the annealing at a set temperature."""
    temperature = step * HOT * (COLD / HOT) ** (fraction / ANNEALING_ENDS)
    population.course["temperature"] = temperature if fraction < ANNEALING_ENDS else 0
    population.course["second_half"] = fraction >= 0.5


def best_member(population: Population) -> int:
    ranks = [rank(cost) for cost in population.costs.tolist()]
    return ranks.index(min(ranks))


def evolve(walker: Walker, monitor: Monitor, scales: Scales, start: Array) -> Steps:
    """Each member begins as `start`, with the duties that it leaves over dealt at random."""
    members = []
    for _ in range(MEMBERS):
        walker.load(start)
        walker.deal(1, Prices(scales.hard_price, 0.0))
        walker.offer(monitor)
        members.append(walker.state)
        yield 1
    states = State(*map(np.stack, zip(*members, strict=True)))
    del members
    weights = scales.hard_price / 8, scales.hard_price * 8
    objects, random = len(walker.problem.cells), walker.scratch.random
    population = new_population(states, states.cost.sum(axis=1), objects, weights, random)
    step = min(scales.rules.fine, scales.of_minutes(1) or scales.rules.fine)
    usual = SLICE * 14 // max(14, walker.compiled.scenario.days)
    began = monitor.fraction
    while True:
        set_course(population, (monitor.fraction - began) / max(1 - began, 1e-9), step)
        size = monitor.slice_size(usual)
        work = kernel.evolve(walker.problem, states, walker.scratch, population, size)
        best = best_member(population)
        monitor.keep(complex(population.costs[best]), states.rows[best]["mark"])
        yield work
