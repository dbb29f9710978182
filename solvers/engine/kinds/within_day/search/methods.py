"""Runs the chosen method on each worker."""

from datetime import date, datetime, time

from solvers.engine.job import Job
from solvers.engine.kinds.within_day import rules
from solvers.engine.kinds.within_day.records import DayPlan, Task
from solvers.engine.kinds.within_day.search import kletzander_musliu
from solvers.engine.kinds.within_day.search.annealing import Annealing
from solvers.engine.kinds.within_day.search.bound import lower_bound
from solvers.engine.kinds.within_day.search.problem import Problem
from solvers.engine.kinds.within_day.search.sizing import Sizing, suits_sizing
from solvers.engine.kinds.within_day.search.walker import Tables, Walker
from solvers.engine.params import MAX_WORKERS, SolveParams
from solvers.engine.records import Employee, ShiftType
from solvers.engine.scenario import Scenario
from solvers.engine.search.monitor import Monitor, Roster, Steps, rank
from solvers.engine.stop import MaxIterations

MOST_TRIMMED = 10_000  # cells; trimming more would overrun the time limit


def search(job: Job) -> Monitor:
    problem = Problem(job.scenario)
    first = problem.cells(job.initial)
    tables = Tables(problem, first)
    monitor = Monitor(job, problem.schedule, first)
    board, _ = tables.loaded(tables.exact, first)
    monitor.keep(complex(board.status["cost"][0]), board.cells)
    monitor.raise_bound(lower_bound(tables))
    start = monitor.best
    walkers: list[Walker] = []

    def work(seed: int) -> Steps:
        is_auto = job.params.algorithm == "auto"
        if is_auto and suits_sizing(tables):
            yield from Sizing(tables, monitor, seed).search()
            yield 1  # The monitor may be content already.
        walkers.append(walker := Walker(tables, monitor.best.grid, seed))
        if is_auto:
            yield from Annealing(walker, monitor).search()
        else:
            yield from kletzander_musliu.anneal(walker, monitor)

    monitor.run([work(job.seed * MAX_WORKERS + n) for n in range(job.params.threads)])
    for walker in walkers:
        walker.offer(monitor)
    if monitor.best is not start and first.size <= MOST_TRIMMED:
        _trim(tables, monitor)
    return monitor


def _trim(tables: Tables, monitor: Monitor) -> None:
    """A roster without needless hours is the better one, even at the same cost."""
    walker = Walker(tables, monitor.best.grid, 0, exact=True)
    sum(walker.trim())
    if rank(walker.cost) <= rank(monitor.best.cost):
        monitor.best = Roster(walker.cost, walker.board.cells)


def warm_up() -> None:
    """Sizing calls one kernel, and the trimming after it the others."""
    day = date(2024, 1, 1)
    task = Task(id="1", start=datetime.combine(day, time(9)), end=datetime.combine(day, time(10)))
    scenario = Scenario(
        kind="within_day",
        start=day,
        days=1,
        shift_types=(ShiftType(code="D", start=time(9), end=time(17)),),
        employees=(Employee(id="1"),),
        rules=(rules.TaskCover(hard=True), rules.PoolSize()),
        within_day=DayPlan(tasks=(task,), pool=("1",)),
    )
    search(Job(scenario, MaxIterations(100), params=SolveParams(workers=1)))
