from collections.abc import Callable, Generator
from datetime import date, time

from solvers.engine.job import Job
from solvers.engine.kinds.rota import collins
from solvers.engine.kinds.rota.bound import supervision_bound
from solvers.engine.kinds.rota.compiler import compile_rota
from solvers.engine.kinds.rota.counts import rota_of
from solvers.engine.kinds.rota.loop import week_rows
from solvers.engine.kinds.rota.portfolio import Portfolio
from solvers.engine.kinds.rota.records import WEEK
from solvers.engine.kinds.rota.walker import Walker, move_mix
from solvers.engine.records import ShiftType
from solvers.engine.scenario import Scenario
from solvers.engine.search.monitor import Monitor, Roster, Steps

Method = Callable[[Walker, Monitor], Steps]
PAPERS: dict[str, Method] = {
    "collins-annealing": collins.annealing,
    "collins-es": collins.evolution,
}


def search(job: Job, method: Method | None = None) -> Monitor:
    """`method` takes the place of the job's algorithm, to try other settings of the paper's."""
    compiled = compile_rota(job.scenario)
    method = method or PAPERS.get(job.params.algorithm)
    checks_later = rota_of(job.scenario).trainee_check == "end"
    first = compiled.grid(job.initial)
    is_blank = not first[compiled.model.open].any()
    walkers = [Walker(compiled, job.seed, number) for number in range(job.params.threads)]
    monitor = Monitor(job, compiled.schedule, first)
    for walker in walkers:
        if checks_later:
            walker.model = walker.model._replace(unsupervised=0j)
        walker.begin(first, is_blank)
        walker.offer(monitor)
    as_planned = (compiled.sizes(monitor.best.grid) == compiled.group_sizes).all()
    floor = supervision_bound(compiled) if as_planned else 0
    during = 0 if checks_later else floor
    monitor.raise_bound(during)
    if len(compiled.model.open):
        _run(monitor, walkers, method, during)
    if checks_later:
        judge = Walker(compiled, job.seed)
        judge.load(monitor.best.grid)
        monitor.raise_bound((monitor.bound or 0) + floor)
        monitor.best = Roster(judge.cost, monitor.best.grid)
    return monitor


def _run(monitor: Monitor, walkers: list[Walker], method: Method | None, floor: float) -> None:
    searches = [
        method(walker, monitor) if method else Portfolio(walker, monitor, floor).steps(not number)
        for number, walker in enumerate(walkers)
    ]
    try:
        monitor.run(searches)
    finally:
        for steps in searches:
            if isinstance(steps, Generator):
                steps.close()  # which ends an integer programme that is still running


def warm_up() -> None:
    scenario = Scenario(
        kind="rota",
        start=date(2024, 1, 1),
        days=WEEK,
        shift_types=(ShiftType(code="D", start=time(9), end=time(17)),),
        employees=week_rows(2),
    )
    walker = Walker(compile_rota(scenario), seed=0)
    walker.load(walker.state.grid)
    walker.anneal(1, 1, move_mix({0: 1}))
    walker.breed(1)
