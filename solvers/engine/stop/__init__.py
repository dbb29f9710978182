from solvers.engine.stop.cancelled import Cancelled
from solvers.engine.stop.criterion import StoppingCriterion
from solvers.engine.stop.first_of import FirstOf
from solvers.engine.stop.max_iterations import MaxIterations
from solvers.engine.stop.max_runtime import MaxRuntime

__all__ = ["Cancelled", "FirstOf", "MaxIterations", "MaxRuntime", "StoppingCriterion"]
