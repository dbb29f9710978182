"""One day's duties, dealt out again among some people as an assignment problem."""

from typing import NamedTuple

import numpy as np

from solvers.engine.kernels.jit import inline, kernel
from solvers.engine.kernels.layout import Array
from solvers.engine.kinds.duties.kernels.layout import Prices, Problem, Scratch, State
from solvers.engine.kinds.duties.kernels.scoring import attempt, may_hold, plan, put


class Matching(NamedTuple):
    """The Hungarian method's arrays. The extra last column is where each path starts."""

    prices: Array  # [row, column], with at least as many columns as rows
    row_of: Array  # [column + 1]; all -1 at first
    row_potential: Array  # [row]; 0 at first
    column_potential: Array  # [column + 1], likewise
    distance: Array  # [column + 1]
    previous: Array  # [column + 1]
    reached: Array  # [column + 1]


@inline
def _nearest_column(matching: Matching, column: int) -> int:
    """Extends the tree of shortest paths from the row that is matched to `column`."""
    row, nearest, least = matching.row_of[column], 0, np.inf
    for other in range(matching.prices.shape[1]):
        if not matching.reached[other]:
            potentials = matching.row_potential[row] + matching.column_potential[other]
            if matching.prices[row, other] - potentials < matching.distance[other]:
                matching.distance[other] = matching.prices[row, other] - potentials
                matching.previous[other] = column
            if matching.distance[other] < least:
                nearest, least = other, matching.distance[other]
    for other in range(len(matching.reached)):
        if matching.reached[other]:
            matching.row_potential[matching.row_of[other]] += least
            matching.column_potential[other] -= least
        else:
            matching.distance[other] -= least
    return nearest


@inline
def match(matching: Matching) -> None:
    """Gives each row a column at the lowest total price, which must be finite."""
    rows, start = matching.prices.shape
    for row in range(rows):
        for column in range(start + 1):
            matching.distance[column], matching.reached[column] = np.inf, False
        column, matching.row_of[start] = start, row
        while matching.row_of[column] >= 0:
            matching.reached[column] = True
            column = _nearest_column(matching, column)
        while column != start:
            matching.row_of[column] = matching.row_of[matching.previous[column]]
            column = matching.previous[column]


@kernel
def reassign_day(
    problem: Problem,
    state: State,
    move: Scratch,
    day: int,
    people: Array,
    items: Array,
    matching: Matching,
    prices: Prices,
) -> None:
    """`items` holds what the people have now, and may add unassigned duties and free days."""
    for person in people:
        put(problem, state, move, person, day, 0)
    for row, person in enumerate(people):
        for column, item in enumerate(items):
            price = np.inf if item else 0.0
            if item and may_hold(problem, person, day, item):
                plan(move, person, day, item)
                price = attempt(problem, state, move, prices, np.inf, -np.inf)
            matching.prices[row, column] = price
    match(matching)
    for column, item in enumerate(items):
        if item and matching.row_of[column] >= 0:
            put(problem, state, move, people[matching.row_of[column]], day, item)
