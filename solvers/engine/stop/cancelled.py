from collections.abc import Callable

from solvers.engine.stop.criterion import StoppingCriterion


class Cancelled(StoppingCriterion):
    """Stops once the function says so. It is asked very often, so it must be quick."""

    def __init__(self, is_cancelled: Callable[[], bool]) -> None:
        self._is_cancelled = is_cancelled

    def progress(self, iterations: int) -> float:
        return float(self._is_cancelled())
