from solvers.engine.job import Job
from solvers.engine.kinds.duties.algorithms import DIVIDED
from solvers.engine.kinds.duties.search.combining import solve_groups
from solvers.engine.kinds.duties.search.dividing import divide
from solvers.engine.kinds.duties.search.search import Search
from solvers.engine.search.monitor import Monitor


def search(job: Job) -> Monitor:
    whole, algorithm = Search(job), job.params.algorithm
    start = whole.compiled.grid(job.initial)
    if plan := DIVIDED.get(algorithm):
        whole.walkers(start, 1)  # A roster to hand over if the run is stopped early.
        algorithm = plan.group_algorithm
        if job.stop.progress(0) < 1 and (division := divide(job, whole.compiled)):
            start = whole.compiled.grid(solve_groups(job, division, whole.monitor))
            algorithm = plan.last_algorithm
    walkers = whole.walkers(start, job.params.threads)
    whole.monitor.run([whole.steps(algorithm, walker, start) for walker in walkers])
    return whole.monitor
