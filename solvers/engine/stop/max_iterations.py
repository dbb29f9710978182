from solvers.engine.errors import InputError
from solvers.engine.stop.criterion import StoppingCriterion


class MaxIterations(StoppingCriterion):
    """Stops after so many iterations, those of all workers together.

    An iteration is a proposed move, or about as much work in a method that has no moves.
    """

    def __init__(self, iterations: int) -> None:
        if iterations < 0:
            raise InputError(f"The iteration limit must be 0 or more, not {iterations}")
        self.iteration_limit = iterations

    def progress(self, iterations: int) -> float:
        return iterations / self.iteration_limit if self.iteration_limit else 1
