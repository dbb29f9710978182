from solvers.engine.job import Job
from solvers.engine.kernels.layout import Array
from solvers.engine.kinds.duties.kernels.layout import Prices
from solvers.engine.kinds.duties.search import annealing, day_assignment, peast
from solvers.engine.kinds.duties.search.balance import lower_bound
from solvers.engine.kinds.duties.search.compiling import Compiled, compile_duties
from solvers.engine.kinds.duties.search.walker import Walker, measure
from solvers.engine.search.monitor import Monitor, Steps
from solvers.engine.search.walker import seeds

CANDIDATES = 4  # people to choose from for each duty of a first roster


class Search:
    """A job, compiled, with the monitor that holds its best roster."""

    def __init__(self, job: Job) -> None:
        self.job = job
        self.compiled: Compiled = compile_duties(job.scenario)
        self.scales = measure(self.compiled.problem)
        self.bound = lower_bound(self.compiled.problem, self.compiled.fixed)
        self.monitor = Monitor(job, self.compiled.schedule, self.compiled.fixed)
        self.monitor.raise_bound(self.bound)

    @property
    def can_move(self) -> bool:
        return bool(self.compiled.free and len(self.compiled.problem.open_people))

    def walkers(self, grid: Array, count: int) -> list[Walker]:
        """They start from the grid, with the duties that it leaves over given out."""
        first, *others = seeds(self.job.seed, count)
        walker = Walker(self.compiled, grid, first)
        walker.offer(self.monitor)
        walker.deal(CANDIDATES, Prices(self.scales.hard_price, 0.0))
        walker.offer(self.monitor)
        return [walker, *(Walker(self.compiled, walker.grid.copy(), seed) for seed in others)]

    def steps(self, algorithm: str, walker: Walker, start: Array) -> Steps:
        if not self.can_move:
            return iter(())
        if algorithm == "peast":
            return peast.evolve(walker, self.monitor, self.scales, start)
        if algorithm == "day-assignment":
            return day_assignment.assign_days(walker, self.monitor, self.scales)
        cooling = annealing.POLISH if algorithm == "polish" else annealing.FROM_SCRATCH
        return annealing.anneal(walker, self.monitor, self.scales, cooling, self.bound)
