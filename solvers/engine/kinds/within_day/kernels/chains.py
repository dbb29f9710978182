"""Gives fixed tasks to a set number of people, by swapping chains of overlapping tasks.

No two jobs of a person ever overlap. What is searched for is that each job has someone who may do
it. A job that stays with the wrong person gains weight, which drives the search out of a dead end.
"""

from typing import NamedTuple

from solvers.engine.kernels.chance import below
from solvers.engine.kernels.jit import kernel
from solvers.engine.kernels.layout import Array
from solvers.engine.kinds.within_day.kernels.calls import inner

SIDE_STEPS = 12  # harmless swaps tried for each that mends


class Chains(NamedTuple):
    """A job is one person's place on a task."""

    start: Array  # [job]
    end: Array
    may: Array  # [person, job]
    pooled: Array  # [person]
    active: Array  # [person]: whether they may have jobs; the number of those stays the same
    rows: Array  # [person, n]: jobs in order
    sizes: Array  # [person]
    owner: Array  # [job]
    weight: Array  # [job]
    spare: Array  # [2, n], scratch
    random: Array


class Chain(NamedTuple):
    """The same stretch of time in two rows, as ranges of places."""

    first: int
    stop: int
    other_first: int
    other_stop: int


@inner
def _place(chains: Chains, person: int, at: int) -> int:
    """Of the first job that ends after a time."""
    place = 0
    while place < chains.sizes[person] and chains.end[chains.rows[person, place]] <= at:
        place += 1
    return place


@inner
def _chain(chains: Chains, job: int, other: int) -> Chain:
    """All that must go along if the job goes to `other`: the whole row, if they are not active."""
    person, start, end = chains.owner[job], chains.start[job], chains.end[job]
    if not chains.active[other]:
        return Chain(0, chains.sizes[person] + 0, 0, 0)
    own, theirs = chains.rows[person], chains.rows[other]
    first = stop = _place(chains, person, start)
    other_first = other_stop = _place(chains, other, start)
    while True:
        if stop < chains.sizes[person] and chains.start[own[stop]] < end:
            joined, stop = own[stop], stop + 1
        elif other_stop < chains.sizes[other] and chains.start[theirs[other_stop]] < end:
            joined, other_stop = theirs[other_stop], other_stop + 1
        elif first and chains.end[own[first - 1]] > start:
            joined, first = own[first - 1], first - 1
        elif other_first and chains.end[theirs[other_first - 1]] > start:
            joined, other_first = theirs[other_first - 1], other_first - 1
        else:
            return Chain(first, stop, other_first, other_stop)
        start, end = min(start, chains.start[joined]), max(end, chains.end[joined])


@inner
def _gain(chains: Chains, giver: int, taker: int, first: int, stop: int) -> int:
    gain = 0
    for place in range(first, stop):
        job = chains.rows[giver, place]
        gain += chains.weight[job] * (int(chains.may[taker, job]) - int(chains.may[giver, job]))
    return gain


@inner
def _swap_gain(chains: Chains, job: int, other: int) -> int:
    person, chain = chains.owner[job], _chain(chains, job, other)
    gain = _gain(chains, person, other, chain.first, chain.stop)
    return gain + _gain(chains, other, person, chain.other_first, chain.other_stop)


@inner
def _copy(source: Array, first: int, stop: int, target: Array, at: int) -> int:
    for place in range(first, stop):
        target[at + place - first] = source[place]
    return at + stop - first


@inner
def _swap(chains: Chains, job: int, other: int) -> None:
    person, chain = chains.owner[job] + 0, _chain(chains, job, other)
    sides = (person, chain.first, chain.stop), (other, chain.other_first, chain.other_stop)
    for side in range(2):
        (who, first, stop), (giver, given, given_stop) = sides[side], sides[1 - side]
        size = _copy(chains.rows[who], 0, first, chains.spare[side], 0)
        size = _copy(chains.rows[giver], given, given_stop, chains.spare[side], size)
        chains.sizes[who] = _copy(
            chains.rows[who], stop, chains.sizes[who], chains.spare[side], size
        )
    for side in range(2):
        who = sides[side][0]
        for place in range(_copy(chains.spare[side], 0, chains.sizes[who], chains.rows[who], 0)):
            chains.owner[chains.rows[who, place]] = who
    if not chains.active[other]:
        chains.active[person], chains.active[other] = False, True


@inner
def _may_take(chains: Chains, job: int, other: int) -> bool:
    person = chains.owner[job]
    available = chains.active[other] or chains.pooled[person]
    return other != person and chains.may[other, job] and available


@inner
def _misplaced(chains: Chains) -> int:
    """Any job that is with the wrong person; -1 if there is none."""
    found, count = -1, 0
    for job in range(len(chains.owner)):
        if not chains.may[chains.owner[job], job]:
            count += 1
            if below(chains.random, count) == 0:
                found = job
    return found


@inner
def _best_taker(chains: Chains, job: int) -> int:
    """-1 if no swap gains anything."""
    people = len(chains.sizes)
    first, best, most = below(chains.random, people), -1, 0
    for offset in range(people):
        other = (first + offset) % people
        if _may_take(chains, job, other):
            gain = _swap_gain(chains, job, other)
            if gain > most:
                best, most = other, gain
    return best


@kernel
def mend(chains: Chains, steps: int) -> bool:
    """Whether every job is now with someone who may do it."""
    for _ in range(steps):
        job = _misplaced(chains)
        if job < 0:
            return True
        other = _best_taker(chains, job)
        chains.weight[job] += other < 0
        for _ in range(SIDE_STEPS):
            if other >= 0:
                _swap(chains, job, other)
            job, other = (
                below(chains.random, len(chains.owner)),
                below(chains.random, len(chains.sizes)),
            )
            if not _may_take(chains, job, other) or _swap_gain(chains, job, other) < 0:
                other = -1
    return _misplaced(chains) < 0
