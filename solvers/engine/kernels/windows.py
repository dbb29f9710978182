"""What the days that a window leaves out mean for pricing inside it."""

from typing import Any

import numpy as np

from solvers.engine.kernels.counters import recount
from solvers.engine.kernels.jit import inline, kernel
from solvers.engine.kernels.layout import Array, Automata, Counters

# Where the days from `first` up to `stop` take a person's automaton, and at what cost.
BRIDGE = np.dtype(
    [("person", "u4"), ("state", "u4"), ("first", "u4"), ("stop", "u4"), ("cost", "c16")],
    align=True,
)


@kernel
def cross(automata: Automata, table: Array, grid: Array, bridges: Array) -> None:
    """Advances each bridge's `state`, and adds to its cost."""
    for bridge in bridges:
        at, cost = bridge.state, 0j
        for day in range(bridge.first, bridge.stop):
            step = automata.steps[table[bridge.person, day] + at + grid[bridge.person, day]]
            at, cost = step.next, cost + automata.costs[step.cost]
        bridge.state, bridge.cost = at, cost


@inline
def _cut_span(whole: Counters, span: Any, row: Array, place: Array, cut: Any) -> bool:
    """False if the window has no say in whether the span is hit."""
    inside = False
    for day in range(span.first, span.last + 1):
        at = span.row + day - span.first
        if place[day] < 0 and whole.values[at, row[day]]:
            return False
        if place[day] >= 0:
            if not inside:
                cut.first, cut.row = place[day], at
            inside, cut.last = True, place[day]
    return inside


@kernel
def cut_counters(whole: Counters, part: Counters, grid: Array, window: Array, place: Array) -> None:
    """Gives each of `part`'s counters its own spans, and the limits that are left for it.

    `window` is the part of `grid`, in which `place` gives each day's position, or -1.
    """
    span_count = 0
    for person in range(len(grid)):
        for number in range(whole.first_counter[person], whole.first_counter[person + 1]):
            old, new = whole.counters[number], part.counters[number]
            new.first_span = span_count
            for span in whole.spans[old.first_span : old.stop_span]:
                span_count += _cut_span(whole, span, grid[person], place, part.spans[span_count])
            new.stop_span = span_count
            outside = recount(whole, old, grid, person) - recount(part, new, window, person)
            new.low, new.high = old.low - outside, old.high - outside
