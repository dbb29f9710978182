"""The optimiser and the scoring, without Django."""

from solvers.engine.cell import OFF, Assignment, Cell, Segment
from solvers.engine.errors import InputError
from solvers.engine.evaluation import Cover, Evaluation, Workload, evaluate, lock_conflicts
from solvers.engine.finding import Finding
from solvers.engine.kernel_cache import compile_kernels, kernels_ready
from solvers.engine.kinds.duties.records import Duty
from solvers.engine.kinds.patterns.records import Pattern, PatternPlan, PatternTerms
from solvers.engine.kinds.rota.records import Rota, ShiftTotal
from solvers.engine.kinds.within_day.records import DayPlan, Pin, ShiftWindow, Task, TaskTarget
from solvers.engine.params import SolveParams
from solvers.engine.records import (
    Absence,
    Contract,
    Demand,
    Employee,
    Holiday,
    Request,
    ShiftType,
    Supplement,
    TimeDemand,
)
from solvers.engine.result import Progress, Result
from solvers.engine.scenario import Scenario
from solvers.engine.schedule import Schedule
from solvers.engine.solving import solve
from solvers.engine.stop import Cancelled, FirstOf, MaxIterations, MaxRuntime, StoppingCriterion

__all__ = [
    "OFF",
    "Absence",
    "Assignment",
    "Cancelled",
    "Cell",
    "Contract",
    "Cover",
    "DayPlan",
    "Demand",
    "Duty",
    "Employee",
    "Evaluation",
    "Finding",
    "FirstOf",
    "Holiday",
    "InputError",
    "MaxIterations",
    "MaxRuntime",
    "Pattern",
    "PatternPlan",
    "PatternTerms",
    "Pin",
    "Progress",
    "Request",
    "Result",
    "Rota",
    "Scenario",
    "Schedule",
    "Segment",
    "ShiftTotal",
    "ShiftType",
    "ShiftWindow",
    "SolveParams",
    "StoppingCriterion",
    "Supplement",
    "Task",
    "TaskTarget",
    "TimeDemand",
    "Workload",
    "compile_kernels",
    "evaluate",
    "kernels_ready",
    "lock_conflicts",
    "solve",
]
