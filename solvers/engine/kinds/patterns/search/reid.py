"""Configurations A to F of Reid et al. Their schedules follow the run's time, not a count."""

from math import sqrt

from solvers.engine.kinds.patterns.kernels import reid as kernel
from solvers.engine.kinds.patterns.search.walker import Scale, Walker
from solvers.engine.search.monitor import Monitor, Steps

HOT, COLD = 0.5, 0.02  # times the usual step and the square root of the days
SELECTED, MUTATED = 3.0, 2.0  # the two rates, times the number of people
TRIES = 5  # patterns for one person in a round of VNS
ROUNDS_INSIDE = 36
SHARE_AFTER = 0.3  # of the time, for VNS after ER&SR
ENDLESS = 2**62


def _temperature(walker: Walker, scale: Scale, fraction: float) -> float:
    hot = HOT * scale.usual * sqrt(walker.state.grid.shape[1])
    return float(hot * (COLD / HOT) ** min(fraction, 1))


def ruin_and_recreate(
    walker: Walker, monitor: Monitor, scale: Scale, *, vns_inside: bool, vns_after: bool
) -> Steps:
    problem, state, people = walker.problem, walker.state, len(walker.state.option)
    rates = min(SELECTED / people, 1.0), min(MUTATED / people, 1.0)
    end, rounds = 1 - SHARE_AFTER * vns_after, 0
    while monitor.fraction < end:
        until = walker.begin_slice(monitor, scale)
        temperature = _temperature(walker, scale, monitor.fraction / end)
        while state.work[0] < until:
            if rounds:
                rounds = kernel.search_neighbourhoods(problem, state, until, rounds, TRIES)
            elif kernel.ruin_and_recreate(problem, state, until, temperature, *rates):
                rounds = ROUNDS_INSIDE * vns_inside
        yield walker.end_slice(monitor)
    if vns_after:
        walker.return_to_best()
        yield from search_neighbourhoods(walker, monitor, scale)


def search_neighbourhoods(walker: Walker, monitor: Monitor, scale: Scale) -> Steps:
    while True:
        until = walker.begin_slice(monitor, scale)
        kernel.search_neighbourhoods(walker.problem, walker.state, until, ENDLESS, TRIES)
        yield walker.end_slice(monitor)


def anneal(walker: Walker, monitor: Monitor, scale: Scale) -> Steps:
    while True:
        until = walker.begin_slice(monitor, scale)
        temperature = _temperature(walker, scale, monitor.fraction)
        kernel.anneal(walker.problem, walker.state, until, temperature)
        yield walker.end_slice(monitor)
