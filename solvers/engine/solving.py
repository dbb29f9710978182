from collections.abc import Callable
from time import monotonic

from solvers.engine.evaluation import evaluate
from solvers.engine.kernel_cache import compile_kernels
from solvers.engine.params import SolveParams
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
    """
    started = monotonic()
    compile_kernels()
    # These bring in numba, which reading and scoring do without.
    from solvers.engine.compiler import compile_scenario
    from solvers.engine.search import METHODS
    from solvers.engine.search.monitor import Monitor

    params = params or SolveParams()
    compiled = compile_scenario(scenario)
    monitor = Monitor(compiled, stop, on_progress, started)
    METHODS[params.algorithm](compiled, compiled.grid(initial), monitor, seed, params.threads)
    schedule = monitor.finish()
    evaluation = evaluate(scenario, schedule)
    # No penalty is negative, so a perfect roster proves itself.
    bound = 0 if not evaluation.hard and not evaluation.penalty else None
    return Result(schedule, evaluation, bound, monitor.iterations, monotonic() - started)
