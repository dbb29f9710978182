"""The compiled scenario and the state of a search, as named tuples of arrays.

Choice 0 is a day off. Indices are unsigned where possible, which spares numba's test for negative
ones. Costs are complex numbers: the penalty, and the severity of hard breaches.
"""

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

Array = NDArray[Any]

CHOICE = np.uint16
INDEX = np.uint32
MOVE_ROWS = 3  # the most people that one move changes
TOLERANCE = 1e-6  # costs closer than this are equal

_CURVE = [("constant", "c16"), ("linear", "c16"), ("quadratic", "c16")]

STEP = np.dtype([("next", "u4"), ("cost", "u4")], align=True)
COUNTER = np.dtype(
    [
        ("first", "u4"),  # day
        ("last", "u4"),
        ("row", "u4"),  # a day's values are values[row + day * stride]
        ("stride", "u4"),
        ("first_span", "u4"),  # if there are spans, they count instead of the values
        ("stop_span", "u4"),
        ("is_gate", "?"),  # the next counter costs only while this one is outside its limits
        ("measure", "u1"),  # a Measure
        ("low", "i8"),
        ("high", "i8"),
        *_CURVE,
    ],
    align=True,
)
SPAN = np.dtype([("first", "u4"), ("last", "u4"), ("row", "u4")], align=True)
TALLY = np.dtype([("costs", "u4"), ("parent", "u4"), ("need", "i8")], align=True)
POOL = np.dtype([("low", "i8"), ("high", "i8"), *_CURVE], align=True)
FUNCTION = np.dtype([("kind", "u4"), ("filter", "u4"), ("arguments", "i8", 4), *_CURVE], align=True)
WORK = np.dtype([("day", "i4"), ("shift", "u4"), ("start", "i8"), ("end", "i8")], align=True)


class Automata(NamedTuple):
    """A track is one automaton on one person's row.

    A day's step is steps[table[track, day] + state + choice]. One more day, always off, charges
    for the state in which the period ends.
    """

    first_track: Array  # [person + 1]
    start: Array  # [track]; states are multiplied by the number of choices
    states: Array  # [track]: how many
    table: Array  # [track, day + 1]
    steps: Array  # STEP
    costs: Array  # by STEP's cost; the first is 0


class Counters(NamedTuple):
    first_counter: Array  # [person + 1]
    counters: Array  # COUNTER
    spans: Array  # SPAN, in order of days
    values: Array  # [row, choice]


class Shared(NamedTuple):
    """What adds up over several people."""

    tally_of: Array  # [layer, day, choice]; 0 for none
    steps: Array  # [layer, person]: what the person adds to a tally
    tallies: Array  # TALLY; a parent of 0 is none
    costs: Array  # [tally.costs + total]
    pools: Array  # POOL
    pool_row: Array  # [pool, person]: the row of day 0 in Counters.values
    profile: Array  # [person]; equal for people whose cells add the same to all of these


class RowFunctions(NamedTuple):
    first_function: Array  # [person + 1]
    functions: Array  # FUNCTION
    covers_day: Array  # [filter, day + MARGIN]
    covers_shift: Array  # [filter, shift]
    work: Array  # WORK [day, choice]
    outside: Array  # WORK: each person's shifts before the period, then those after it
    outside_from: Array  # [2 * person + 1]: where each of those stretches starts


class Model(NamedTuple):
    allowed: Array  # [person, day, choice]
    cell_costs: Array  # [person, day, choice]
    options: Array  # [person, n]: the choices allowed on any day, a day off first
    option_count: Array  # [person]
    automata: Automata
    counters: Counters
    shared: Shared
    functions: RowFunctions


class Move(NamedTuple):
    """The cells that differ between `State.grid` and `State.trial`, in up to MOVE_ROWS slots."""

    person: Array  # [slot]
    edits: Array  # [slot]: how many days
    days: Array  # [slot, n], ascending
    row_cost: Array  # [slot], once weighed


class State(NamedTuple):
    grid: Array  # [person, day + 1]
    trial: Array  # the grid with the move made
    move: Move
    track_state: Array  # [track, day + 1]: before that day
    track_paid: Array  # [track, day + 1]: the cost index of that day's step
    track_cost: Array  # [track]
    counter_total: Array  # [counter]
    trial_total: Array  # [counter]
    tally_total: Array  # [tally]
    pool_total: Array  # [pool]
    row_cost: Array  # [person]: automata, counters and row functions
    cost: Array  # [CURRENT or BEST]
    best: Array  # [person, day + 1]
    stale: Array  # [person]: whether the row may differ from the best grid's
    hard_weight: Array  # [person + 1]: the price of severity in a row; the last for shared rules
    work: Array  # WORK, scratch
    random: Array  # [1]


CURRENT = 0
BEST = 1
