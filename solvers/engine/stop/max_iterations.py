from solvers.engine.errors import InputError
from solvers.engine.stop.criterion import StoppingCriterion


class MaxIterations(StoppingCriterion):
    """Stops after so many proposed moves, those of all workers together."""

    def __init__(self, iterations: int) -> None:
        if iterations < 0:
            raise InputError(f"The iteration limit must be 0 or more, not {iterations}")
        self.iteration_limit = iterations

    def progress(self, iterations: int) -> float:
        return iterations / self.iteration_limit if self.iteration_limit else 1
