"""The default: anneals patterns and skills in turn, on cover costs that are blurred at first.

A slot that has just enough people charges in full for one less and pays nothing for one more, so
nearly every other pattern looks worse than it is once the skills have adapted. Blurring the costs
over a few people lets the patterns settle by what an hour is worth on average.
"""

from solvers.engine.kinds.patterns.kernels import annealing as kernel
from solvers.engine.kinds.patterns.search.walker import Scale, Walker
from solvers.engine.search.monitor import Monitor, Steps

HOT, COLD = 0.8, 0.08  # times the usual and the fine step
PATTERN_HEAT = 4.0  # how much hotter patterns are than skills
BLUR = 0.35  # times the people wanted in a usual slot
MOST_BLUR = 8
SHARP_FROM = 0.6  # the share of the time
PATTERN_SHARE = 0.4  # of the iterations


def anneal(walker: Walker, monitor: Monitor, scale: Scale) -> Steps:
    problem, state, started = walker.problem, walker.state, monitor.fraction
    hot, cold = HOT * scale.usual, COLD * scale.fine
    wanted = walker.cover.slots.preferred
    blur = min(BLUR * wanted.sum() / max((wanted > 0).sum(), 1), MOST_BLUR)
    while started < 1:
        fraction = (monitor.fraction - started) / (1 - started)
        temperature = float(hot * (cold / hot) ** fraction)
        until = walker.begin_slice(monitor, scale, blur * max(0, 1 - fraction / SHARP_FROM))
        for_patterns = max(1, int(until * PATTERN_SHARE))
        kernel.anneal_patterns(problem, state, for_patterns, temperature * PATTERN_HEAT)
        until += int(state.work[0]) - for_patterns
        kernel.anneal_skills(problem, state, until, temperature)
        yield walker.end_slice(monitor)
