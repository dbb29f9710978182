import numpy as np

from solvers.engine.kernels.chance import below
from solvers.engine.kernels.jit import kernel
from solvers.engine.kernels.layout import Array
from solvers.engine.kinds.duties.kernels.layout import Prices, Problem, Scratch, State
from solvers.engine.kinds.duties.kernels.scoring import attempt, may_hold, plan, put

MOST_TRIES = 100


@kernel
def deal_day(
    problem: Problem,
    state: State,
    move: Scratch,
    day: int,
    items: Array,
    idle: Array,
    candidates: int,
    prices: Prices,
) -> None:
    """Gives each item to the cheapest of a few of the `idle` people, unless that costs more."""
    count = len(idle)
    for item in items:
        best, least, seen = 0, np.inf, 0
        first = below(move.random, count)
        for step in range(min(count, MOST_TRIES)):
            place = (first + step) % count
            if may_hold(problem, idle[place], day, item):
                plan(move, idle[place], day, item)
                price = attempt(problem, state, move, prices, least, -np.inf)
                if price < least:
                    best, least = place, price
                seen += least < 0
                if seen == candidates:
                    break
        if least < 0:
            put(problem, state, move, idle[best], day, item)
            count -= 1
            idle[best] = idle[count]
