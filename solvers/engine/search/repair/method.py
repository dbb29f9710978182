from dataclasses import replace

import numpy as np

from solvers.engine.compiler import compile_scenario
from solvers.engine.job import Job
from solvers.engine.search import portfolio
from solvers.engine.search.monitor import Monitor, Steps
from solvers.engine.search.repair.chains import LONGEST, Mender
from solvers.engine.search.repair.handover import hand_over
from solvers.engine.search.repair.objective import objective_of

EFFORT = 150  # steps for one chain
RESTARTS = 12
CHAINS_UNTIL = 0.35  # of the run; twice that where the default search is not worth starting
LARGEST_FOR_DEFAULT = 2000  # cells; beyond it that search needs more time than a repair has


def repair(job: Job) -> Monitor:
    return _by_chains(job) if job.scenario.kind == "shifts" else hand_over(job)


def _by_chains(job: Job) -> Monitor:
    """Chains of changes first; the default search then tries to beat them, unless none can."""
    compiled = compile_scenario(job.scenario)
    objective = objective_of(compiled, job.initial)
    mender = Mender(objective, compiled)
    # This monitor's costs are the objective's, so nobody else is told of them.
    inner = Monitor(replace(job, on_progress=None), compiled.schedule, objective.start)
    inner.raise_bound(objective.fewest)

    def deepen(random: np.random.Generator | None, effort: int) -> Steps:
        """Short chains for all faults come before long ones for any."""
        for limit in (1, 2, 3, LONGEST):
            yield from mender.mend(inner, limit, effort, random)

    def chains(until: float) -> Steps:
        yield from deepen(None, EFFORT)
        random = np.random.default_rng(job.seed % 2**64)
        for restart in range(RESTARTS):
            mender.load(objective.start)
            for iterations in deepen(random, EFFORT * (2 + restart)):
                yield iterations
                if inner.fraction > until:
                    return

    # Whatever the limit, a hole that one change can fill is filled.
    inner.iterations += sum(mender.mend(inner, 1, 1))
    is_small = objective.start.size <= LARGEST_FOR_DEFAULT
    inner.run([chains(CHAINS_UNTIL if is_small else 2 * CHAINS_UNTIL)])
    if (is_small or not inner.legal) and not inner.proven and inner.fraction < 1:
        grid = inner.best.grid
        portfolio.search(objective.freezing(grid), grid, inner, job.seed, job.params.threads)

    mender = Mender(objective, compiled)
    mender.load(inner.best.grid)
    mender.settle_ties()
    monitor = Monitor(job, compiled.schedule, objective.start)
    monitor.keep(mender.judge.cost, mender.judge.state.grid)
    monitor.iterations = inner.iterations
    return monitor
