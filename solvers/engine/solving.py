from collections.abc import Callable
from time import monotonic

from solvers.engine.evaluation import evaluate, tidy
from solvers.engine.job import Job
from solvers.engine.kernel_cache import compile_kernels
from solvers.engine.kinds import planning_kind
from solvers.engine.params import REPAIR, SolveParams
from solvers.engine.result import Progress, Result
from solvers.engine.scenario import Scenario
from solvers.engine.schedule import Schedule
from solvers.engine.stop import StoppingCriterion


def solve(
    scenario: Scenario,
    stop: StoppingCriterion,
    seed: int = 0,
    params: SolveParams | None = None,
    initial: Schedule | None = None,
    on_progress: Callable[[Progress], None] | None = None,
) -> Result:
    """Searches for the roster with the least severe hard breaches, and then the lowest penalty.

    Locked cells never change. With one worker, a seed and an iteration limit, a run repeats
    exactly. `on_progress` is called on the caller's thread, about four times a second.
    A time limit also runs while the kernels compile, so call `compile_kernels` before making it.
    """
    job = Job(scenario, stop, seed, params or SolveParams(), initial, on_progress)
    kind = planning_kind(scenario.kind)
    if job.params.algorithm != REPAIR:
        kind.check_algorithm(job.params.algorithm)
    if not scenario.staff:
        nobody = Schedule.of(scenario)
        return Result(nobody, evaluate(scenario, nobody), None, 0, monotonic() - job.started)
    compile_kernels(kind.name)
    if job.params.algorithm == REPAIR:
        from solvers.engine.search.repair.method import repair

        monitor = repair(job)
    else:
        monitor = kind.search(job)
    monitor.report()
    schedule = monitor.schedule()
    evaluation = evaluate(scenario, schedule)
    bound = monitor.bound
    if bound is not None:
        bound = tidy(min(bound, evaluation.penalty) if monitor.legal else bound)
    return Result(schedule, evaluation, bound, monitor.iterations, monotonic() - job.started)
