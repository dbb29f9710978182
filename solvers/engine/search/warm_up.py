"""Makes numba compile, or load, the kernels for shifts by using each on a tiny scenario."""

from datetime import date, time

from solvers.engine.compiler import compile_scenario
from solvers.engine.job import Job
from solvers.engine.records import Demand, Employee, ShiftType
from solvers.engine.rules import UnderCover
from solvers.engine.scenario import Scenario
from solvers.engine.search.columns.relaxation import relax
from solvers.engine.search.methods import METHODS
from solvers.engine.search.monitor import Monitor
from solvers.engine.search.portfolio import Portfolio
from solvers.engine.search.repair.chains import Mender
from solvers.engine.search.repair.objective import objective_of
from solvers.engine.search.scale import measure_scale
from solvers.engine.stop import MaxIterations


def warm_up() -> None:
    monday = date(2024, 1, 1)
    scenario = Scenario(
        start=monday,
        days=2,
        shift_types=(ShiftType(code="D", start=time(9), end=time(17)),),
        employees=(Employee(id="1"), Employee(id="2")),
        demand=(Demand(shift="D", day=monday, preferred=3),),
        rules=(UnderCover(),),
    )
    compiled = compile_scenario(scenario)
    grid = compiled.grid(None)

    def monitor(iterations: int) -> Monitor:
        return Monitor(Job(scenario, MaxIterations(iterations)), compiled.schedule, grid)

    for method in ("annealing", "construct-per-shift"):
        METHODS[method](compiled, grid, monitor(5), 0, 1)
    relaxation = relax(compiled, measure_scale(compiled.model))
    portfolio = Portfolio(compiled, relaxation, grid, monitor(10**9), 0, 1)
    portfolio.construct()
    portfolio.monitor.run([portfolio.improvers[0].redo_some_days()])
    Mender(objective_of(compiled, None), compiled).make([])
