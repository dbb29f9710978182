"""The search methods for shifts. Each improves a grid until its monitor ends it."""

from collections.abc import Callable

from solvers.engine.compiler import Compiled, compile_scenario
from solvers.engine.job import Job
from solvers.engine.kernels.layout import Array
from solvers.engine.search import portfolio
from solvers.engine.search.annealing import anneal
from solvers.engine.search.faasse import methods as faasse
from solvers.engine.search.monitor import Monitor

Method = Callable[[Compiled, Array, Monitor, int, int], None]  # the last two: seed and threads

METHODS: dict[str, Method] = {
    "auto": portfolio.search,
    "annealing": anneal,
    "construct-per-shift": faasse.construct_per_shift,
    "construct-per-employee": faasse.construct_per_employee,
    "faasse-annealing": faasse.anneal,
    "faasse-vns": faasse.search_neighbourhoods,
}


def search(job: Job) -> Monitor:
    compiled = compile_scenario(job.scenario)
    monitor = Monitor(job, compiled.schedule, compiled.grid(None))
    method = METHODS[job.params.algorithm]
    method(compiled, compiled.grid(job.initial), monitor, job.seed, job.params.threads)
    return monitor
