"""A lower bound on the penalty, from how many people are needed at the busiest moment."""

import numpy as np

from solvers.engine.kernels.layout import Array
from solvers.engine.kinds.within_day.kernels.layout import POOL_SIZE
from solvers.engine.kinds.within_day.search.walker import Tables
from solvers.engine.primitives import Curve, SlotLimit


def must_be_done(tasks: Array) -> Array:
    return tasks[(tasks["linear"].imag > 0) | (tasks["constant"].imag > 0)]


def most_at_once(starts: Array, ends: Array, people: Array) -> int:
    times, steps = np.concatenate([starts, ends]), np.concatenate([people, -people])
    return int(np.cumsum(steps[np.lexsort((steps, times))]).max(initial=0))


def peak(tables: Tables) -> int:
    """Of hard demand. A task that can move counts while it runs wherever it is put."""
    tasks = must_be_done(tables.board.tasks)
    tasks = tasks[(tasks["parts"] == 1) | (tasks["minutes"] == tasks["end"] - tasks["start"])]
    starts, ends = tasks["end"] - tasks["minutes"], tasks["start"] + tasks["minutes"]
    parts = [(starts[starts < ends], ends[starts < ends], tasks["people"][starts < ends])]
    limits = tables.problem.timed.compiled.primitives.extras_of(SlotLimit)
    hard = [limit.low for limit in limits if limit.curve(1).imag]
    if hard and tables.ledger.cover.people.size:
        needed = np.maximum(np.max(hard, axis=0) - tables.ledger.cover.people, 0).sum(axis=0)
        edges = np.arange(len(needed) + 1) * tables.problem.scenario.slot_minutes
        parts.append((edges[:-1], edges[1:], needed))
    return most_at_once(*(np.concatenate(column) for column in zip(*parts, strict=True)))


def lower_bound(tables: Tables) -> float:
    """Whoever a rule on the pool does not count is taken to be there at that moment."""
    groups, members = tables.ledger.groups, tables.ledger.members
    sized = np.flatnonzero(groups["kind"] == POOL_SIZE)
    needed = peak(tables) if sized.size else 0
    bound = 0.0
    for group, counted in zip(groups[sized], members[sized], strict=True):
        curve = Curve(group["constant"], group["linear"], group["quadratic"])
        bound += curve(min(needed, len(counted)) - int((~counted).sum()) - int(group["free"])).real
    return bound
