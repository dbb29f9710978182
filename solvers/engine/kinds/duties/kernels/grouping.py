"""PEAST on a partition: the objects are people or duties, and the cells are groups.

Each object adds amounts to some features. A group pays for the distance between its load and its
target on each feature, and breaches a hard rule by as much as the load exceeds its capacity.
"""

from typing import NamedTuple

import numpy as np

from solvers.engine.kernels.chance import below
from solvers.engine.kernels.costs import priced
from solvers.engine.kernels.jit import inline, inner, kernel
from solvers.engine.kernels.layout import Array
from solvers.engine.kinds.duties.kernels import population as peast
from solvers.engine.kinds.duties.kernels.jit import whole
from solvers.engine.kinds.duties.kernels.population import (
    EMPTY_ONE_CELL,
    LONGEST_CHAIN,
    SWAP,
    Population,
)

NEIGHBOURS = 40  # of a group's objects, so many are considered for removal
OVERFULL = 1e9


class Partition(NamedTuple):
    first: Array  # [object + 1]: where its entries start in the next two
    feature: Array  # [entry]
    amount: Array  # [entry]
    weight: Array  # [feature]
    target: Array  # [group, feature]
    capacity: Array  # [group, feature]


class Groups(NamedTuple):
    group_of: Array  # [member, object]
    load: Array  # [member, group, feature]


@inner
def _change(partition: Partition, load: Array, thing: int, group: int, sign: float) -> complex:
    """The cost of adding an object to a group, or with a sign of -1 of removing it."""
    soft, hard = 0.0, 0.0
    for entry in range(partition.first[thing], partition.first[thing + 1]):
        feature = partition.feature[entry]
        old = load[group, feature]
        new = old + sign * partition.amount[entry]
        target, capacity = partition.target[group, feature], partition.capacity[group, feature]
        soft += partition.weight[feature] * (abs(new - target) - abs(old - target))
        hard += max(new - capacity, 0) - max(old - capacity, 0)
    return complex(soft, hard)


@inline
def _add(partition: Partition, load: Array, thing: int, group: int, sign: float) -> complex:
    change = _change(partition, load, thing, group, sign)
    for entry in range(partition.first[thing], partition.first[thing + 1]):
        load[group, partition.feature[entry]] += sign * partition.amount[entry]
    return change


@inner
def _relocate(partition: Partition, groups: Groups, member: int, thing: int, group: int) -> complex:
    load = groups.load[member]
    change = _add(partition, load, thing, groups.group_of[member, thing], -1.0)
    groups.group_of[member, thing] = group
    return change + _add(partition, load, thing, group, 1.0)


@kernel
def deal(partition: Partition, group_of: Array, load: Array, order: Array) -> None:
    """Gives each object to the group that is furthest from its targets and has room for it."""
    for thing in order:
        best, least = 0, np.inf
        for group in range(len(load)):
            fullness = OVERFULL * _change(partition, load, thing, group, 1.0).imag
            for entry in range(partition.first[thing], partition.first[thing + 1]):
                feature = partition.feature[entry]
                halfway = load[group, feature] + partition.amount[entry] / 2
                share = halfway / max(partition.target[group, feature], 0.01)
                fullness += partition.weight[feature] * share
            if fullness < least:
                best, least = group, fullness
        group_of[thing] = best
        _add(partition, load, thing, best, 1.0)


@inline
def _best_receiver(
    partition: Partition, groups: Groups, population: Population, member: int, thing: int
) -> int:
    count, source = groups.load.shape[1], groups.group_of[member, thing]
    best, least, offset = -1, np.inf, below(population.random, count)
    for step in range(count):
        group = (offset + step) % count
        if group != source and not peast.is_tabu(population, member, thing, group):
            change = _change(partition, groups.load[member], thing, group, 1.0)
            if priced(change, population.course[0].hard_weight) < least:
                best, least = group, priced(change, population.course[0].hard_weight)
    return best


@inline
def _best_to_remove(
    partition: Partition, groups: Groups, population: Population, member: int, length: int
) -> int:
    """Looks around the object that has just arrived: duties are numbered by day and kind."""
    arrived, count = population.chain[length - 1], groups.group_of.shape[1]
    reach = min(count, NEIGHBOURS * groups.load.shape[1])
    best, least = -1, np.inf
    for step in range(reach):
        thing = (arrived.object + count - reach // 2 + step) % count
        is_there = groups.group_of[member, thing] == arrived.target
        if is_there and not peast.is_in_chain(population, length, thing):
            change = _change(partition, groups.load[member], thing, arrived.target, -1.0)
            if priced(change, population.course[0].hard_weight) < least:
                best, least = thing, priced(change, population.course[0].hard_weight)
    return best


@inline
def _climb(partition: Partition, groups: Groups, population: Population, member: int) -> None:
    """One GHCM chain, cut back to its best point."""
    start = before = peast.value(population, member)
    least, setback = np.inf, np.inf
    thing, length, kept = below(population.random, groups.group_of.shape[1]), 0, 0
    while thing >= 0 and length < LONGEST_CHAIN:
        source = groups.group_of[member, thing]
        target = _best_receiver(partition, groups, population, member, thing)
        if target < 0:
            break
        population.costs[member] += _relocate(partition, groups, member, thing, target)
        peast.record(population, member, length, (thing, source, target, whole(0)))
        length += 1
        now = peast.value(population, member)
        if now < least:
            least, kept = now, length
        if peast.chain_ends(before, now, setback):
            break
        before, setback = now, now if now >= before else setback
        thing = _best_to_remove(partition, groups, population, member, length)
    if not peast.accepts(population, least - start):
        kept = 0
    for step in range(length - 1, kept - 1, -1):
        link = population.chain[step]
        population.costs[member] += _relocate(partition, groups, member, link.object, link.source)


@inline
def _shuffle(partition: Partition, groups: Groups, population: Population, size: int) -> None:
    random, count, cells = population.random, groups.group_of.shape[1], groups.load.shape[1]
    member, operator = below(random, len(population.costs)), below(random, 3)
    chosen, group_of = below(random, cells), groups.group_of[member]
    for _ in range(size * cells if operator == EMPTY_ONE_CELL else size):
        thing, other = below(random, count), below(random, count)
        source, target = group_of[thing], group_of[other]
        if size and (operator != EMPTY_ONE_CELL or source == chosen):
            size -= 1
            population.costs[member] += _relocate(partition, groups, member, thing, target)
            if operator == SWAP:
                population.costs[member] += _relocate(partition, groups, member, other, source)


@kernel
def evolve(partition: Partition, groups: Groups, population: Population, generations: int) -> None:
    for _ in range(generations):
        for _ in range(len(population.costs)):
            _climb(partition, groups, population, peast.marry(population))
        best, worst = peast.best_and_worst(population)
        if peast.is_time_to_clone(population):
            peast.clone(population, best, worst)
        size = peast.shuffle_size(population)
        if size:
            _shuffle(partition, groups, population, size)
        peast.adapt_hard_weight(population, best)
