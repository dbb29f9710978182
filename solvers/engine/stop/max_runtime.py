from time import monotonic

from solvers.engine.errors import InputError
from solvers.engine.stop.criterion import StoppingCriterion


class MaxRuntime(StoppingCriterion):
    """Stops so many seconds after it was built."""

    def __init__(self, seconds: float) -> None:
        if not 0 <= seconds < float("inf"):
            raise InputError(f"The time limit must be 0 seconds or more, not {seconds}")
        self._seconds = seconds
        self._started = monotonic()

    def progress(self, iterations: int) -> float:
        return (monotonic() - self._started) / self._seconds if self._seconds else 1
