from collections.abc import Callable
from datetime import date, time
from functools import partial
from itertools import chain

import numpy as np

from solvers.engine.job import Job
from solvers.engine.kinds.patterns.records import Pattern, PatternPlan
from solvers.engine.kinds.patterns.search import annealing, reid
from solvers.engine.kinds.patterns.search.bound import Relaxation, raise_bound
from solvers.engine.kinds.patterns.search.compiling import Compiled
from solvers.engine.kinds.patterns.search.walker import Scale, Walker
from solvers.engine.records import Employee, ShiftType, TimeDemand
from solvers.engine.rules import UnderTimeCover
from solvers.engine.scenario import Scenario
from solvers.engine.search.monitor import Monitor, Steps
from solvers.engine.search.walker import seeds
from solvers.engine.stop import MaxIterations

BOUND_SHARE = 0.2  # of one worker's time, at most

METHODS: dict[str, Callable[[Walker, Monitor, Scale], Steps]] = {
    "auto": annealing.anneal,
    "ersr-vns-both": partial(reid.ruin_and_recreate, vns_inside=True, vns_after=True),
    "ersr-vns-inside": partial(reid.ruin_and_recreate, vns_inside=True, vns_after=False),
    "ersr-vns-after": partial(reid.ruin_and_recreate, vns_inside=False, vns_after=True),
    "ersr": partial(reid.ruin_and_recreate, vns_inside=False, vns_after=False),
    "vns": reid.search_neighbourhoods,
    "annealing": reid.anneal,
}


def search(job: Job) -> Monitor:
    compiled = Compiled(job.scenario)
    options, grid = compiled.first_roster(job.initial)
    walkers = [Walker(compiled, options, grid, s) for s in seeds(job.seed, job.params.threads)]
    monitor = Monitor(job, compiled.schedule, grid)
    monitor.keep(walkers[0].cost, grid)
    monitor.run([compiled.cost_options()])
    scale, method = Scale.of(compiled), METHODS[job.params.algorithm]
    searches = [method(walker, monitor, scale) for walker in walkers]
    if job.params.algorithm == "auto":
        searches[0] = chain(raise_bound(compiled, monitor, BOUND_SHARE), searches[0])
    monitor.run(searches)
    return monitor


def warm_up() -> None:
    monday, nine, five = date(2024, 1, 1), time(9), time(17)
    scenario = Scenario(
        kind="patterns",
        start=monday,
        days=2,
        skills=("Any",),
        shift_types=(ShiftType(code="D", start=nine, end=five),),
        employees=(Employee(id="1"),),
        time_demand=(TimeDemand(skill="Any", day=monday, start=nine, end=five, preferred=3),),
        patterns=PatternPlan(library=(Pattern(name="Days", weeks=(("D",) * 7,)),)),
        rules=(UnderTimeCover(),),
    )
    compiled = Compiled(scenario)
    options, grid = compiled.first_roster(None)
    walker = Walker(compiled, options, grid, seeds(0, 1)[0])
    monitor = Monitor(Job(scenario, MaxIterations(1)), compiled.schedule, grid)
    next(Relaxation(compiled).solve(np.zeros(compiled.cover.table_of.size)))
    for name in ("auto", "ersr", "vns", "annealing"):
        next(METHODS[name](walker, monitor, Scale.of(compiled)))
