from collections.abc import Callable
from time import monotonic

from solvers.engine.compiler import Compiled
from solvers.engine.kernels.layout import TOLERANCE, Array
from solvers.engine.result import Progress
from solvers.engine.schedule import Schedule
from solvers.engine.search.walker import WORST, Walker
from solvers.engine.stop import StoppingCriterion

REPORT_EVERY = 0.25  # seconds


def rank(cost: complex) -> tuple[float, float]:
    """Orders costs: the severity of hard breaches first, then the penalty."""
    return round(cost.imag, 5), round(cost.real, 5)


class Monitor:
    """Keeps the best roster of a search, reports its progress and says when it is over."""

    def __init__(
        self,
        compiled: Compiled,
        stop: StoppingCriterion,
        on_progress: Callable[[Progress], None] | None,
        started: float,
    ) -> None:
        self.compiled = compiled
        self.iterations = 0
        self.best_cost = WORST
        self.best = compiled.grid(None)
        self._stop = stop
        self._on_progress = on_progress
        self._started = started
        self._reported_at = -REPORT_EVERY
        self._improved = False
        self._spent_before = min(stop.progress(0), 1)  # on reading and compiling
        self._progress = self._spent_before

    @property
    def fraction(self) -> float:
        """How much of the search's own share of the limit is used."""
        if self._progress >= 1:
            return 1
        return (self._progress - self._spent_before) / (1 - self._spent_before)

    @property
    def legal(self) -> bool:
        return self.best_cost.imag < TOLERANCE

    def offer(self, walker: Walker) -> None:
        if rank(walker.best_cost) < rank(self.best_cost):
            self.best_cost, self.best = walker.best_cost, walker.state.best.copy()
            self._improved = True

    def slice_size(self, usual: int, threads: int = 1) -> int:
        """The iterations for each thread's next slice: enough slices to cool, none too many."""
        limit = self._stop.iteration_limit
        if limit is None:
            return usual
        left = -((self.iterations - limit) // threads)
        return max(1, min(usual, limit // (200 * threads), left))

    def goes_on(self) -> bool:
        self._progress = min(self._stop.progress(self.iterations), 1)
        if self.iterations and monotonic() - self._reported_at >= REPORT_EVERY:
            self._report()
        perfect = self.legal and self.best_cost.real < TOLERANCE
        return self._progress < 1 and not perfect and bool(self.best.size)

    def finish(self) -> Schedule:
        self._report()
        return self.compiled.schedule(self.best)

    def _report(self) -> None:
        if self._on_progress is not None:
            best: Array = self.best
            progress = Progress(
                fraction=self._progress,
                seconds=monotonic() - self._started,
                iterations=self.iterations,
                penalty=max(0, round(self.best_cost.real, 6)),
                legal=self.legal,
                improved=self._improved,
                schedule=lambda: self.compiled.schedule(best),
            )
            self._on_progress(progress)
        self._reported_at, self._improved = monotonic(), False
