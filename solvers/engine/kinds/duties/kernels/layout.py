"""A scenario of duties and the state of a search, as named tuples of arrays.

An item is what a cell can hold. Item 0 is a day off. The duties that a search may move come next,
in order of day, kind and length, and then the contents of the fixed cells.
"""

from typing import NamedTuple

from solvers.engine.kernels.layout import Array
from solvers.engine.kernels.timed.layout import TimedModel

NOBODY = -1
OTHER, BALANCE = 0, 1  # the two parts of a roster's cost


class Problem(NamedTuple):
    timed: TimedModel  # without the counters in `balance`
    cells: Array  # DAY [item]; the mark is the item's number
    day_of: Array  # [item]
    first_of: Array  # [day * choices + choice]: the first such item; one more ends the last
    need: Array  # [item]: alike for duties whose skills cost the same
    profile: Array  # [person]: likewise for people
    skill_costs: Array  # [profile, need]
    is_open: Array  # [person, day]: neither fixed nor away
    open_people: Array  # those for whom each day is open, day after day
    first_open: Array  # [day + 1]: where each day starts in `open_people`
    balance: Array  # COUNTER [person, n]: the limits on all minutes of the period
    aim: Array  # [person, 2]: the fewest and the most minutes at which those cost least
    unassigned: float  # the severity of a duty that nobody has


class State(NamedTuple):
    """One roster. A population has each of these arrays with one more axis in front."""

    rows: Array  # DAY [person, day]
    holder: Array  # [item]: who has it, or NOBODY
    minutes: Array  # [person]
    row_cost: Array  # [person], without the balance
    tally_total: Array
    pool_total: Array
    cost: Array  # [OTHER or BALANCE]
    troubled: Array  # a set: the people whose row or balance costs something
    faulty: Array  # a set: those whose row does
    waiting: Array  # a set: the items that nobody has


class Scratch(NamedTuple):
    """A move: on some days two sides trade items. The second side may be the unassigned duties."""

    people: Array  # [side]; the second may be NOBODY
    edits: Array  # [1]: how many days
    days: Array  # [edit]
    items: Array  # [side, edit]: what each side gets; `attempt` fills in the second
    row_cost: Array  # [side], once weighed
    work: Array  # WORK
    random: Array  # [1]


class Prices(NamedTuple):
    hard: float  # of a unit of severity
    balance: float  # the share of the balance's penalty that counts
