"""The cheapest row with the side counters held exactly, by labels that `to_go` guides.

`to_go` sees a side counter only through its multiplier, which makes it a lower bound. A label is
a beginning of a row with its totals; each day only the most promising are kept.
"""

from typing import Any, NamedTuple

import numpy as np

from solvers.engine.kernels.costs import limits_cost
from solvers.engine.kernels.jit import inline, inner
from solvers.engine.kernels.layout import Array, Counters
from solvers.engine.kernels.row_graph import Graph, hard_priced, onward

SIDE = np.dtype(
    [("counter", "u4"), ("is_span", "?"), ("size", "f8"), ("multiplier", "f8")], align=True
)
LABEL = np.dtype(
    [
        ("node", "u4"),
        ("total", "i4"),
        ("parent", "u4"),  # its place among the day before's kept labels
        ("choice", "u4"),
        ("key", "u8"),  # a hash of all that matters from here on
        ("paid", "f8"),  # surcharges included
        ("slack", "f8"),  # the least that the side counters add to that
        ("estimate", "f8"),  # of the whole row's value
        ("promise", "f8"),  # that, plus a charge for straying from an even pace
    ],
    align=True,
)
_MIX = np.uint64(0x9E3779B97F4A7C15)


class Labels(NamedTuple):
    """Scratch space."""

    sides: Array  # SIDE
    values: Array  # [day + 1, choice, side]; a span's are its edges' hits instead
    to_come: Array  # [day + 2, side]: the most that this and later days can add
    labels: Array  # LABEL [day % 2, n]
    totals: Array  # [day % 2, n, side]
    kept: Array  # [day % 2, n]: indices of labels
    trail: Array  # [day + 1, n, 2]: each kept label's parent and choice
    slots: Array  # hash table of labels' indices; its length is a power of two
    estimates: Array  # [n]


@inline
def slack_of(counter: Any, multiplier: float, total: int, to_come: int, weight: float) -> float:
    """The least of cost minus surcharges over the totals at which a counter can still end."""
    end = min(max(counter.low if multiplier < 0 else counter.high, total), total + to_come)
    return hard_priced(limits_cost(counter, end), weight) - multiplier * end


@inline
def _straying(counter: Any, total: int, to_come: int, in_all: int, size: float) -> float:
    """The square of how many shifts a total is off an even pace towards its limits."""
    progress = 1 - to_come / in_all
    off = max(total - counter.high * progress, counter.low * progress - total, 0) / size
    return off * off


@inline
def _mixed(key: Any, number: int) -> Any:
    key = (key ^ np.uint64(number)) * _MIX
    return key ^ (key >> np.uint64(29))


@inline
def _smallest(values: Array, count: int, rank: int) -> float:
    """The value of that rank, by quickselect. Reorders the values."""
    first, last = 0, count - 1
    while first < last:
        pivot, left, right = values[rank], first, last
        while left <= right:
            while values[left] < pivot:
                left += 1
            while values[right] > pivot:
                right -= 1
            if left <= right:
                values[left], values[right] = values[right], values[left]
                left, right = left + 1, right - 1
        first, last = left if right < rank else first, right if rank < left else last
    return values[rank]


@inline
def _keep_best(space: Labels, day: int, count: int, width: int) -> tuple[int, float]:
    """Returns how many labels are kept, and the lowest estimate of those that are not."""
    labels, limit, dropped, ties = space.labels[(day + 1) & 1], np.inf, np.inf, width
    if count > width:
        for index in range(count):
            space.estimates[index] = labels[index].promise
        limit = _smallest(space.estimates, count, width)
        for index in range(count):
            ties -= labels[index].promise < limit
    kept = 0
    for index in range(count):
        label = labels[index]
        if label.promise > limit or (label.promise == limit and not ties):
            dropped = min(dropped, label.estimate)
        else:
            ties -= label.promise == limit
            space.kept[(day + 1) & 1, kept] = index
            space.trail[day, kept, 0], space.trail[day, kept, 1] = label.parent, label.choice
            kept += 1
    return kept, dropped


@inline
def _file(space: Labels, turn: int, count: int, sides: int, mask: int) -> int:
    """Files the label at `count` unless a better twin is there. Returns the new count."""
    labels = space.labels[turn]
    slot = np.int64(labels[count].key >> np.uint64(20)) & mask
    while space.slots[slot] >= 0:
        twin = space.slots[slot]
        if labels[twin].key == labels[count].key:
            if labels[count].estimate < labels[twin].estimate:
                labels[twin] = labels[count]
                for side in range(sides):
                    space.totals[turn, twin, side] = space.totals[turn, count, side]
            return count
        slot = (slot + 1) & mask
    space.slots[slot] = count
    return count + 1


@inner
def search(
    graph: Graph,
    space: Labels,
    counters: Counters,
    sides: int,
    hit_price: float,
    hard_weight: float,
    root_slack: float,
    cutoff: float,
    width: int,
    pacing: float,
    row: Array,
) -> tuple[float, float, int]:
    """Writes the best row found below `cutoff`. Returns its value, a lower bound and the work."""
    days = space.trail.shape[0] - 1
    root = space.labels[0, 0]
    root.node, root.total, root.paid, root.slack = 0, 0, 0, root_slack
    for side in range(sides):
        space.totals[0, 0, side] = 0
    space.kept[0, 0] = 0
    kept, bound, work = 1, cutoff, 0
    for day in range(days + 1):
        now, then = day & 1, (day + 1) & 1
        mask = 7
        while mask < 2 * kept * graph.days[day].options:
            mask = 2 * mask + 1
        for slot in range(mask + 1):
            space.slots[slot] = -1
        count = 0
        for place in range(kept):
            source = space.kept[now, place]
            old = space.labels[now, source]
            for index in range(
                graph.nodes[old.node].first_edge, graph.nodes[old.node + 1].first_edge
            ):
                cost, to_go = onward(graph, day, index, old.total, hit_price)
                if old.paid + cost + to_go + old.slack >= cutoff:
                    continue
                edge, new = graph.edges[index], space.labels[then, count]
                key = _mixed(_mixed(_MIX, edge.target), old.total + edge.step)
                slack, straying = 0.0, 0.0
                for side in range(sides):
                    held = space.sides[side]
                    counter, to_come = counters.counters[held.counter], space.to_come[day + 1, side]
                    total = space.totals[now, source, side]
                    total += edge.hit if held.is_span else space.values[day, edge.choice, side]
                    space.totals[then, count, side] = total
                    slack += slack_of(counter, held.multiplier, total, to_come, hard_weight)
                    settled = not to_come or counter.low <= total <= counter.high - to_come
                    key = _mixed(key, 0 if settled else total + 1)
                    if pacing and not settled:
                        straying += _straying(
                            counter, total, to_come, space.to_come[0, side], held.size
                        )
                work += 1 + sides
                new.node, new.total, new.key = edge.target, old.total + edge.step, key
                new.parent, new.choice = place, edge.choice
                new.paid, new.slack = old.paid + cost, slack
                new.estimate = new.paid + to_go + slack
                new.promise = new.estimate + pacing * straying
                if new.estimate < cutoff:
                    count = _file(space, then, count, sides, mask)
        if not count:
            return np.inf, bound, work
        kept, dropped = _keep_best(space, day, count, width if day < days else 1)
        bound = min(bound, dropped)
    value = space.labels[(days + 1) & 1, space.kept[(days + 1) & 1, 0]].estimate
    place = 0
    for day in range(days, -1, -1):
        row[day], place = space.trail[day, place, 1], space.trail[day, place, 0]
    return value, min(bound, value), work
