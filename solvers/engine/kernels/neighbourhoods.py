"""Faasse's neighbourhoods (section 5.2). Neighbours are numbers, to be listed or drawn."""

from typing import NamedTuple

import numpy as np

from solvers.engine.kernels.chance import acceptable_rise
from solvers.engine.kernels.costs import priced
from solvers.engine.kernels.jit import inline, kernel
from solvers.engine.kernels.layout import CURRENT, Array, Model, State
from solvers.engine.kernels.moves import copy_block, days_of, fill, trade
from solvers.engine.kernels.scoring import attempt, discard, put

VERTICAL, HORIZONTAL, CHANGE, UC1, UC2, UC3 = range(6)

COOLING = np.dtype(
    [
        ("temperature", "f8"),
        ("ratio", "f8"),
        ("sample_limit", "i8"),
        ("accept_limit", "i8"),
        ("sampled", "i8"),
        ("accepted", "i8"),
        ("sampled_in_all", "i8"),
    ],
    align=True,
)


class Neighbours(NamedTuple):
    kinds: Array  # [n]
    lengths: Array  # [n]: of the block
    numbers: Array  # [n]: below `size_of` the kind


def size_of(model: Model, kind: int) -> int:
    """A number is made of a person, a day and a third part that depends on the kind."""
    people, days, choices = model.allowed.shape
    third = {VERTICAL: people, HORIZONTAL: days, UC2: choices * days}.get(kind, choices)
    return int(people * days * third)


def number_of(model: Model, person: Array, day: Array, third: Array) -> Array:
    people, days, _ = model.allowed.shape
    return (third * days + day) * people + person


@inline
def _is_undercovered(model: Model, state: State, day: int, choice: int) -> bool:
    shared = model.shared
    for layer in range(shared.steps.shape[0]):
        index, step = shared.tally_of[layer, day, choice], shared.steps[layer, state.move.person[0]]
        if index and step:
            at = shared.tallies[index].costs + state.tally_total[index]
            if priced(shared.costs[at + step] - shared.costs[at], state.hard_weight[-1]) < 0:
                return True
    return False


@inline
def _vertical(model: Model, state: State, day: int, length: int, other: int) -> bool:
    one, grid, last = state.move.person[0], state.grid, day + length - 1
    state.move.person[1] = other
    # With equal ends it would be a swap of a shorter block.
    return (
        one < other
        and grid[one, day] != grid[other, day]
        and grid[one, last] != grid[other, last]
        and trade(model, state, day, last + 1)
    )


@inline
def _horizontal(model: Model, state: State, day: int, length: int, later: int) -> bool:
    person, grid = state.move.person[0], state.grid
    return (
        day + length <= later <= days_of(model) - length
        and grid[person, day] != grid[person, later]
        and grid[person, day + length - 1] != grid[person, later + length - 1]
        and copy_block(model, state, later, day, length, 0)
        and copy_block(model, state, day, later, length, 0)
    )


@inline
def _change(model: Model, state: State, day: int, length: int, choice: int) -> bool:
    person, grid = state.move.person[0], state.grid
    return (
        grid[person, day] != choice
        and grid[person, day + length - 1] != choice
        and fill(model, state, day, day + length, choice)
    )


@inline
def _cover(model: Model, state: State, kind: int, day: int, third: int) -> bool:
    """Gives out an undercovered shift: on a day off, for another day's shift, or for that day's."""
    person, grid = state.move.person[0], state.grid
    other_day, choice = divmod(third, model.allowed.shape[2])
    if (grid[person, day] != 0) != (kind == UC3) or grid[person, day] == choice:
        return False
    if kind == UC2 and not grid[person, other_day]:
        return False
    if not _is_undercovered(model, state, day, choice):
        return False
    if kind == UC2 and other_day < day and not put(model, state, 0, other_day, 0):
        return False
    if not put(model, state, 0, day, choice):
        return False
    return kind != UC2 or other_day < day or put(model, state, 0, other_day, 0)


@inline
def _make(model: Model, state: State, kind: int, length: int, number: int) -> bool:
    rest, person = divmod(number, model.allowed.shape[0])
    third, day = divmod(rest, days_of(model))
    state.move.person[0] = person
    if day + length > days_of(model):
        return False
    if kind == VERTICAL:
        return _vertical(model, state, day, length, third)
    if kind == HORIZONTAL:
        return _horizontal(model, state, day, length, third)
    if kind == CHANGE:
        return _change(model, state, day, length, third)
    return _cover(model, state, kind, day, third)


@kernel
def try_neighbours(
    model: Model,
    state: State,
    neighbours: Neighbours,
    acceptable: float,
    cooling: Array,
    most_kept: int,
    penalties: tuple[float, float],
) -> int:
    """Tries the neighbours in turn, at `cooling`'s temperature, and returns how many it kept.

    It stops once it has kept `most_kept`, or the penalty is no longer between `penalties`.
    """
    schedule = cooling[0]
    kept = 0
    for at in range(len(neighbours.numbers)):
        kind, length = neighbours.kinds[at], neighbours.lengths[at]
        if not _make(model, state, kind, length, neighbours.numbers[at]):
            discard(state)
            continue
        rise = acceptable + acceptable_rise(state.random, schedule.temperature)
        if attempt(model, state, rise, False):
            kept += 1
            schedule.accepted += 1
            if kept == most_kept or not penalties[0] < state.cost[CURRENT].real < penalties[1]:
                break
        schedule.sampled += 1
        schedule.sampled_in_all += 1
        if schedule.sampled >= schedule.sample_limit or schedule.accepted >= schedule.accept_limit:
            schedule.temperature *= schedule.ratio
            schedule.sampled = schedule.accepted = 0
    return kept
