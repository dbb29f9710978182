"""Makes numba compile, or load, the kernels for duties by using each on a tiny scenario."""

from datetime import date, datetime, time

from solvers.engine.job import Job
from solvers.engine.kinds.duties.records import Duty
from solvers.engine.kinds.duties.search.dividing import SMALLEST_GROUP, divide
from solvers.engine.kinds.duties.search.search import Search
from solvers.engine.params import SolveParams
from solvers.engine.records import Employee, ShiftType
from solvers.engine.scenario import Scenario
from solvers.engine.stop import MaxIterations


def warm_up() -> None:
    duty = Duty(id="1", start=datetime(2024, 1, 1, 9), end=datetime(2024, 1, 1, 17), shift="D")
    scenario = Scenario(
        kind="duties",
        start=date(2024, 1, 1),
        days=2,
        shift_types=(ShiftType(code="D", start=time(9), end=time(17)),),
        employees=tuple(Employee(id=str(number)) for number in range(2 * SMALLEST_GROUP)),
        duties=(duty,),
    )
    job = Job(scenario, MaxIterations(1000), params=SolveParams("divided"))
    search = Search(job)
    start = search.compiled.fixed
    (walker,) = search.walkers(start, 1)
    for algorithm in ("auto", "day-assignment", "peast"):
        for _ in zip(range(10), search.steps(algorithm, walker, start), strict=False):
            pass
    divide(job, search.compiled)
