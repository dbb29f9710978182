"""A compiled rota and the state of a search on it.

A cell is `week * 7 + weekday`. A day is a place on the loop: some laps that cost nothing and only
bring the automata into their states, then the lap that counts, then a step that closes them.
"""

from typing import NamedTuple

import numpy as np

from solvers.engine.kernels.layout import Array, Automata, RowFunctions, Shared
from solvers.engine.kinds.rota.kernels.placing import Crews, Scratch

WEEK = 7
NONE = -1

WINDOW = np.dtype(
    [
        ("count", "i8"),
        ("first", "i8"),  # cell; these two may lie outside the cycle, which repeats
        ("last", "i8"),
        ("low", "i8"),
        ("high", "i8"),
        ("gate", "i8"),  # a count that must pass `gate_high` from `gate_first` to `last`, or NONE
        ("gate_first", "i8"),
        ("gate_high", "i8"),
        ("constant", "c16"),
        ("linear", "c16"),
        ("quadratic", "c16"),
    ],
    align=True,
)


class Counts(NamedTuple):
    """What a cell adds to a count is the largest value among a few days around it."""

    values: Array  # [count, weekday, n, choice]: for the choice `offset + n` days later
    offset: Array  # [count]
    span: Array  # [count]: how many days
    windows: Array  # WINDOW


class Model(NamedTuple):
    allowed: Array  # [cell, choice]
    cell_costs: Array  # [cell, choice]
    open: Array  # the cells that have more than one choice
    working: int  # the cells before the weeks of leave
    group: Array  # [choice]: every move keeps the number of cells in each group
    shared: Shared  # of the frame
    automata: Automata  # of the loop
    lap: int  # the day on which the lap that counts begins
    counts: Counts
    functions: RowFunctions  # of one week
    crew_of: Array  # [weekday, choice]: the shift to be supervised, or NONE
    unsupervised: complex  # the cost of one such shift; 0 if trainees are not checked


class State(NamedTuple):
    grid: Array  # [cell]
    trial: Array  # the grid with the move made
    edited: Array  # the cells that differ
    edits: Array  # [1]: how many
    track_state: Array  # [track, day]: before that day
    track_paid: Array  # [track, day]
    track_cost: Array  # [track]
    tally_total: Array  # [tally]
    cost: Array  # by the names below
    best: Array  # [cell]
    hard_weight: Array  # [1]
    effort: Array  # [1]: roughly the nanoseconds spent on the dear parts of the score
    random: Array  # [1]
    sums: Array  # [count, cell + 1]; this and the rest are scratch
    work: Array  # WORK
    crew_size: Array  # [crew]
    crews: Crews
    placing: Scratch


CURRENT = 0
BEST = 1
BY_CELL = 2  # cell costs and tallies
BY_CYCLE = 3  # counts, row functions and trainees
