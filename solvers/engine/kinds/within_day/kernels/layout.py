"""The arrays of a search within the day. Times are minutes on the timeline.

A cell is one record with its pieces inside, so that a function on it takes a single pointer. It
has the fields of a DAY too, which lets kernels/timed score a row of cells as it stands.
"""

from enum import IntEnum
from typing import NamedTuple

import numpy as np

from solvers.engine.kernels.layout import Array

MOST_PIECES = 96  # in one cell
FAR = 2**30
MARK_FACTOR, MARK_MASK = 1_000_003, 2**42 - 1

# What a piece is. Activities count from 0. IDLE and the activities are fillers: they give way to
# tasks and breaks, and fill the room that those leave.
TIMES = -4  # only in a pin: the shift's own times
UNPAID_BREAK = -3
PAID_BREAK = -2
IDLE = -1
FIRST_TASK = 2**24

SUBSTITUTE, LACKING = 1, 2  # in `Board.suits`
BREAKS, ACTIVITY_TIME, IDLE_TIME, SUBSTITUTE_TIME = range(4)  # kinds of RULE
EQUITY, POOL_SIZE = range(2)  # kinds of GROUP


def _record(integers: str, **others: object) -> np.dtype:
    fields = [(name, "i4") for name in integers.split()]
    return np.dtype([*fields, *others.items()], align=True)


_CURVE = {"constant": "c16", "linear": "c16", "quadratic": "c16"}

PIECE = _record("start end what")
CELL = _record(
    # `choice` to `minutes` are 0 on a day off. `lost` counts the pins that the cell lacks, and
    # `faults` its other breaches of the built-in rules.
    "person day first_pin stop_pin choice start end minutes count lost faults",
    locked="?",
    stale="?",  # may differ from the best roster's
    mark="i8",
    cost="c16",  # of all that judges the cell by itself
    pieces=(PIECE, MOST_PIECES),  # in order
)
BOUNDS = _record("first_start last_start first_end last_end shortest longest unpaid shift skill")
DAY_TIMES = _record("midnight tasks_from tasks_until reach")  # `reach`: the latest end of a shift
PIN = _record("start end what shift")
RULE = _record(
    # All but `kind` and `minutes` are for breaks; see rules/inside.py.
    "kind minutes count what shortest longest starts_before still_on_at earliest latest "
    "after_start before_end apart longest_stretch",
    **_CURVE,
)
TASK = _record(
    # Its pieces are the first `held` of `room` holdings from `first`.
    "day start end minutes people parts shortest_part first_assigned stop_assigned first room held",
    in_workload="?",
    dirty="?",
    **_CURVE,  # for missing people
    cost="c16",
    trial="c16",
    weight="f8",  # the price of severity
)
HOLDING = _record("person day start end")
PERSON = _record(
    "activities shifts excess",  # `excess`: minutes on tasks less the target
    pooled="?",
    dirty="?",
    unused_cost="c16",  # stands for the row's cost while a member of the pool has no shift
    cost="c16",  # of the row, by the catalogue
    trial="c16",
    weight="f8",
)
GROUP = _record("kind free centre", **_CURVE, cost="c16", trial="c16", pull="f8", trial_pull="f8")
SPOT = _record("person day task skill slot")  # -1 for any
STEP = _record("slot had since option", cost="f8")  # with the next, see repainting.py
OPENING = _record("since", cost="f8")
STATUS = _record(
    "slot skills edits dirty stale spots rises hired most_hired",
    has_activities="?",  # if not, cells have no fillers
    cursor="i8",  # of the sweep that trims shifts
    cost="c16",
    best="c16",
    weight="f8",  # the price of severity in rules that have none of their own
    gained="f8",  # the sum of all improvements
)


class Move(IntEnum):
    """Those of Kletzander and Musliu's section 4.4 come first, under their names."""

    ADD_OR_REMOVE_SHIFT = 0
    CHANGE_SHIFT = 1
    CHANGE_SHIFT_TYPE = 2
    CREATE_SEQUENCE = 3
    SWAP_SHIFTS_BETWEEN_EMPLOYEES = 4
    SWAP_SHIFTS_WITHIN_EMPLOYEE = 5
    SWAP_PERIOD_BETWEEN_EMPLOYEES = 6
    SWAP_PERIOD_WITHIN_EMPLOYEE = 7
    REDUCE_SHIFT_LENGTH = 8
    ADD_OR_REMOVE_TASK_ASSIGNMENT = 9
    CHANGE_TASK_ASSIGNMENT = 10
    SWAP_TASK_ASSIGNMENTS = 11
    SWAP_SHIFT_AND_TASKS_BETWEEN_EMPLOYEES = 12
    SCHEDULE_BREAKS = 13
    RETIME_TASK = 14
    CHANGE_ACTIVITY = 15
    MOVE_CHANGEOVER = 16
    SWAP_PERIOD_AND_TASKS = 17
    EXCHANGE_STRETCH = 18
    HAND_OVER = 19
    RESTORE_EARLIER = 20
    REPAINT = 21


class Board(NamedTuple):
    """What moves read and change. They edit cells in place, having saved them first."""

    status: Array  # STATUS [1]
    random: Array  # [1]
    cells: Array  # CELL [person, day]
    saved: Array  # CELL [edit]
    people: Array  # PERSON
    tasks: Array  # TASK
    holdings: Array  # HOLDING; as they were before the move
    # The rest never changes.
    earlier: Array  # CELL [person, day]; empty unless changes cost something
    days: Array  # DAY_TIMES [day]
    bounds: Array  # BOUNDS [day, choice]
    allowed: Array  # [person, day, choice]
    suits: Array  # [person, skill or skills + task]
    activities: Array  # [person, n]: the fillers that the person may be given
    rules: Array  # RULE [day, rule]
    judged: Array  # [person, choice, rule]
    pins: Array  # PIN
    assigned: Array  # people, for `TASK.first_assigned`


class Cover(NamedTuple):
    """All by [skill, slot]. Empty without a rule on the time demand."""

    people: Array
    table: Array  # the slot costs costs[table + people]
    weight: Array
    costs: Array


class Ledger(NamedTuple):
    """What adds up over cells, and what the walk keeps besides."""

    cover: Cover
    tally_total: Array  # with the next, as in kernels/timed
    pool_total: Array
    groups: Array  # GROUP
    members: Array  # [group, person]
    dirty: Array  # the tasks that the move touches
    signatures: Array  # scratch, as long as the roomiest task
    work: Array  # WORK, scratch
    steps: Array  # STEP [slot of a shift], scratch
    openings: Array  # OPENING [option], scratch
    option_sums: Array  # [option, slot of a shift], scratch
    best: Array  # CELL [person, day]
    stale: Array  # the cells that are, as person * days + day
    spots: Array  # SPOT: where the hard breaches are
    rises: Array  # in penalty, of the moves proposed while there is room for them


class Course(NamedTuple):
    """How to walk."""

    moves: Array  # a Move is drawn from these; without any, the walk trims shifts instead
    temperature: float
    focus: int  # the percentage of moves that aim at a hard breach
    balance: int  # the percentage that make up for a change in hours on another day
    trim: int  # the percentage of moves on tasks that also cut shifts down to their tasks
    repaint: int = 0  # the percentage of moves whose shifts then get their best activities
