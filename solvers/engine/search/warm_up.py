"""Makes numba compile, or load, every kernel by solving a tiny scenario with every method."""

from datetime import date, time
from time import monotonic

from solvers.engine.compiler import compile_scenario
from solvers.engine.records import Demand, Employee, ShiftType
from solvers.engine.rules import UnderCover
from solvers.engine.scenario import Scenario
from solvers.engine.search import METHODS
from solvers.engine.search.monitor import Monitor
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
    for method in dict.fromkeys(METHODS.values()):
        monitor = Monitor(compiled, MaxIterations(20), None, monotonic())
        method(compiled, compiled.grid(None), monitor, 0, 1)
