"""Algorithm 2 of Kletzander and Musliu, with the settings of their section 5.3.1."""

from itertools import count

from solvers.engine.kinds.within_day.kernels.layout import Course
from solvers.engine.kinds.within_day.search.mixes import KLETZANDER_MUSLIU, mix
from solvers.engine.kinds.within_day.search.walker import SLICE, Walker
from solvers.engine.search.monitor import Monitor, Steps

START_TEMPERATURE = 1000.0
COOLING_RATE = 0.995
MAX_COUNT = 100
HARD_WEIGHT = 100.0
HELPERS_EVERY = 10  # temperatures
PLANNED = 1800  # temperatures that the run's limit must leave room for; the last is about 0.1


def anneal(walker: Walker, monitor: Monitor) -> Steps:
    """Ends by itself, once a hundred temperatures have gone by that improvements do not offset.

    The paper divides its inner iterations by hand to fit a time limit. Here each temperature ends
    early if it has had its share of the limit.
    """
    moves = mix(walker.board, KLETZANDER_MUSLIU)
    walker.set_prices(HARD_WEIGHT)
    change_count = 0.0
    for outer in count(1):
        course = Course(moves, START_TEMPERATURE * COOLING_RATE ** (outer - 1), 0, 0, 0)
        left, until = walker.board.cells.size * outer, (outer / PLANNED) ** 2
        if monitor.fraction >= until:
            continue
        walker.status["gained"] = 0
        while left and monitor.fraction < until:
            steps = walker.walk(course, min(left, monitor.slice_size(SLICE)))
            left -= steps
            walker.offer_now_and_then(monitor)
            yield steps
        change_count = max(change_count - walker.status["gained"], 0) + 1
        if change_count >= MAX_COUNT:
            return
        if outer % HELPERS_EVERY == 0:
            yield from walker.trim()
