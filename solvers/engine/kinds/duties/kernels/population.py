"""What PEAST does with its population, whatever the problem (Kyngäs et al., section III)."""

from typing import NamedTuple

import numpy as np

from solvers.engine.kernels.chance import acceptable_rise, below
from solvers.engine.kernels.costs import priced
from solvers.engine.kernels.jit import inline
from solvers.engine.kernels.layout import TOLERANCE, Array

MARRIAGE_TRIES = 3  # the paper's k
PATIENCE = 5000  # its m, in iterations
LATE_ACCEPTANCE = 15  # its p, in ten thousand
LONGEST_CHAIN = 10
TABU_TENURE = 10  # iterations
MOVE, SWAP, EMPTY_ONE_CELL = range(3)  # the shuffling operators
WEIGHT_STEP = 1.002  # of the hard weight, each generation

# An iteration applies GHCM to one member.
COURSE = np.dtype(
    [
        ("iteration", "i8"),
        ("better_found", "i8"),
        ("no_change", "i8"),
        ("shuffled_at", "i8"),  # iteration
        ("second_half", "?"),
        ("temperature", "f8"),  # 0 once the annealing has stopped
        ("hard_weight", "f8"),
        ("least_weight", "f8"),
        ("most_weight", "f8"),
    ],
    align=True,
)
TABU = np.dtype([("cell", "i8"), ("until", "i8")], align=True)
LINK = np.dtype([("object", "i8"), ("source", "i8"), ("target", "i8"), ("ejected", "i8")])


class Population(NamedTuple):
    costs: Array  # [member]
    course: Array  # COURSE [1]
    tabu: Array  # TABU [member, object]: the cell that it may not return to
    chain: Array  # LINK [LONGEST_CHAIN]
    random: Array  # [1]
    memory: tuple[Array, ...]  # [member, word]: views of all that a member consists of


@inline
def value(population: Population, member: int) -> float:
    return priced(population.costs[member], population.course[0].hard_weight)


@inline
def marry(population: Population) -> int:
    """A random member, or the first better one in a few more draws."""
    first = below(population.random, len(population.costs))
    for _ in range(MARRIAGE_TRIES - 1):
        other = below(population.random, len(population.costs))
        if value(population, other) < value(population, first):
            return other
    return first


@inline
def is_tabu(population: Population, member: int, thing: int, cell: int) -> bool:
    entry = population.tabu[member, thing]
    return bool(entry.cell == cell and entry.until > population.course[0].iteration)


@inline
def record(population: Population, member: int, length: int, link: tuple[int, ...]) -> None:
    """Adds a move to the chain, and forbids its reverse for a while."""
    entry, tabu = population.chain[length], population.tabu[member, link[0]]
    entry.object, entry.source, entry.target, entry.ejected = link
    tabu.cell, tabu.until = link[1], population.course[0].iteration + TABU_TENURE


@inline
def is_in_chain(population: Population, length: int, thing: int) -> bool:
    found = False
    for step in range(length):
        found |= population.chain[step].object == thing
    return found


@inline
def chain_ends(before: float, now: float, last_setback: float) -> bool:
    """The last move made things worse, and worse than the previous one that did not improve."""
    return now > before + TOLERANCE and now > last_setback


@inline
def accepts(population: Population, rise: float) -> bool:
    """Whether the new schedule replaces the old. Counts the iteration."""
    course = population.course[0]
    course.iteration += 1
    if rise < -TOLERANCE:
        course.better_found += 1
        course.no_change = 0
        return True
    course.no_change += 1
    if course.temperature > 0:
        return rise <= acceptable_rise(population.random, course.temperature)
    is_stuck = course.no_change > PATIENCE // 2
    return rise <= TOLERANCE or (is_stuck and below(population.random, 10_000) < LATE_ACCEPTANCE)


@inline
def best_and_worst(population: Population) -> tuple[int, int]:
    best = worst = 0
    for member in range(len(population.costs)):
        if value(population, member) < value(population, best):
            best = member
        if value(population, member) > value(population, worst):
            worst = member
    return best, worst


@inline
def is_time_to_clone(population: Population) -> bool:
    course = population.course[0]
    is_time: bool = course.better_found > len(population.costs)
    if is_time:
        course.better_found = 0
    return is_time


@inline
def shuffle_size(population: Population) -> int:
    """How many objects to shuffle now; mostly none."""
    course = population.course[0]
    waited = course.no_change if course.second_half else course.iteration - course.shuffled_at
    if waited < PATIENCE:
        return 0
    course.no_change, course.shuffled_at = 0, course.iteration
    return 5 + below(population.random, 6) if course.second_half else 1


@inline
def adapt_hard_weight(population: Population, best: int) -> None:
    course = population.course[0]
    step = WEIGHT_STEP if population.costs[best].imag > TOLERANCE else 1 / WEIGHT_STEP
    weight = course.hard_weight * step
    course.hard_weight = min(max(weight, course.least_weight), course.most_weight)


@inline
def clone(population: Population, source: int, target: int) -> None:
    population.costs[target] = population.costs[source]
    for words in population.memory:
        for index in range(words.shape[1]):
            words[target, index] = words[source, index]
