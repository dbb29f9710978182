"""Each person's cheapest legal row when slots and caps have prices in place of limits."""

from typing import NamedTuple

import numpy as np

from solvers.engine.kernels.jit import inline, kernel
from solvers.engine.kernels.layout import TOLERANCE, Array
from solvers.engine.kinds.patterns.kernels.layout import FREE, Problem


class Market(NamedTuple):
    choice_price: Array  # [day, choice]: for the slots that it covers
    cap_price: Array  # [cap]
    taken: Array  # [day, choice]: by how many of the cheapest rows
    cap_total: Array  # [cap], likewise
    values: Array  # scratch: [day, shift]
    choices: Array  # scratch: [day, shift]


@inline
def _legal_cost(cost: complex) -> float:
    return cost.real if cost.imag < TOLERANCE else np.inf


@inline
def _price_day(problem: Problem, market: Market, person: int, day: int, shift: int) -> None:
    fixed = problem.fixed[person, day]
    least, best = np.inf, 0
    for number in range(problem.offered_count[person] if shift and fixed == FREE else 1):
        choice = problem.choice_of[shift, problem.offered[person, number]]
        choice = choice if fixed == FREE else fixed
        cost = _legal_cost(problem.cell_costs[person, day, choice])
        cost += market.choice_price[day, choice]
        if cost < least:
            least, best = cost, choice
    market.values[day, shift], market.choices[day, shift] = least, best


@inline
def _counts(problem: Problem, cap: int, person: int, option: int) -> bool:
    return problem.cap_change[cap, person] & problem.option_changes[option] != 0


@kernel
def price_rows(problem: Problem, market: Market, first: int, stop: int) -> float:
    """The sum of those rows' costs, for some of the people. Infinite if one has no legal row."""
    total, days = 0.0, problem.lines.shape[1]
    for person in range(first, stop):
        for day in range(days):
            for shift in range(market.values.shape[1]):
                market.values[day, shift] = -np.inf
        least, best = np.inf, problem.first_option[person]
        for option in range(problem.first_option[person], problem.first_option[person + 1]):
            cost = _legal_cost(problem.option_cost[option])
            for cap in range(len(market.cap_price)):
                cost += market.cap_price[cap] * _counts(problem, cap, person, option)
            for day in range(days):
                shift = problem.lines[problem.option_line[option], day]
                if market.values[day, shift] == -np.inf:
                    _price_day(problem, market, person, day, shift)
                cost += market.values[day, shift]
            if cost < least:
                least, best = cost, option
        total += least
        for cap in range(len(market.cap_price)):
            market.cap_total[cap] += _counts(problem, cap, person, best)
        for day in range(days):
            shift = problem.lines[problem.option_line[best], day]
            market.taken[day, market.choices[day, shift]] += 1
    return total
