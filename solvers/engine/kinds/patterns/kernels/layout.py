"""The compiled problem and the state of a search.

An option is one line of the library for one person. Shift 0 is a day off, and skill 0 is no skill.
The kernels work in priced costs: the penalty plus the severity times the hard weight.
"""

from typing import NamedTuple

from solvers.engine.kernels.layout import Array, Counters, Shared

FREE = -1


class Totals(NamedTuple):
    """As much of the catalogue's model as tallies and pools need; all of it is slow to pass."""

    shared: Shared
    counters: Counters


class Problem(NamedTuple):
    totals: Totals
    cell_costs: Array  # [person, day, choice]
    lines: Array  # [line, day]: the shift
    fixed: Array  # [person, day]: the choice of a locked cell or an absence, or else FREE
    first_option: Array  # [person + 1]
    steadiest: Array  # [person]: the option that changes least
    option_line: Array  # [option]
    option_changes: Array  # [option]: a Change
    option_cost: Array  # [option]: of all that judges the row's shifts together
    choice_of: Array  # [shift, skill]
    shift_of: Array  # [choice]
    skill_of: Array  # [choice]
    offered: Array  # [person, n]: skills, the preferred ones first
    offered_count: Array  # [person]
    first_slot: Array  # [day, shift]
    stop_slot: Array  # [day, shift]
    cap_change: Array  # [cap, person]: the Change that counts, or 0
    cap_costs: Array  # [cap, total]


class State(NamedTuple):
    grid: Array  # [person, day]: the choice
    option: Array  # [person]
    level: Array  # [skill, slot]: where the slot's steps begin, plus its people
    steps: Array  # [level]: the priced cost of one more person
    cap_total: Array  # [cap]
    tally_total: Array  # [tally]
    pool_total: Array  # [pool]
    shared_cost: Array  # [1]: of tallies and pools
    hard_weight: Array  # [1]
    work: Array  # [1]: cells weighed or changed, which is what counts as iterations
    random: Array  # [1]
    saved_grid: Array  # the rest is scratch: [person, day]
    saved_option: Array  # [person]
    ruined: Array  # [n]: people
    fitness: Array  # [person]
    values: Array  # [day, shift]


class RowState(NamedTuple):
    """As much of the shift search's state as it takes to cost a whole row."""

    grid: Array  # [person, day + 1]
    track_state: Array
    track_paid: Array
    track_cost: Array
    counter_total: Array
    work: Array
