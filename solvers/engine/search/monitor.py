from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import FIRST_EXCEPTION, ThreadPoolExecutor, wait
from threading import Lock
from time import monotonic
from typing import NamedTuple

from solvers.engine.gap import is_proven
from solvers.engine.job import Job
from solvers.engine.kernels.layout import TOLERANCE, Array
from solvers.engine.result import Progress
from solvers.engine.schedule import Schedule
from solvers.engine.search.walker import WORST, Walker

REPORT_EVERY = 0.25  # seconds
LOOK_EVERY = 0.01

# A search is a generator. It yields the iterations it has done every tenth of a second or sooner,
# and is simply not resumed once the time is up.
Steps = Iterator[int]


def rank(cost: complex) -> tuple[float, float]:
    """Orders costs: the severity of hard breaches first, then the penalty."""
    return round(cost.imag, 5), round(cost.real, 5)


class Roster(NamedTuple):
    cost: complex
    grid: Array  # never changed


class Monitor:
    """Runs searches side by side, keeps their best roster and bound, and reports their progress."""

    def __init__(self, job: Job, decode: Callable[[Array], Schedule], first: Array) -> None:
        """`decode` makes a schedule of a search's own array. `first` stands until one is kept."""
        self.iterations = 0
        self.best = Roster(WORST, first)
        self._decode = decode
        self._bound = 0.0  # No penalty is negative.
        self._stop = job.stop
        self._on_progress = job.on_progress
        self._started = job.started
        self._reported_at = -REPORT_EVERY
        self._reported: Roster | None = None
        self._spent_before = min(job.stop.progress(0), 1)  # on reading and compiling
        self._progress = self._spent_before
        self._over = False
        self._lock = Lock()

    @property
    def fraction(self) -> float:
        """How much of the search's own share of the limit is used."""
        if self._progress >= 1:
            return 1
        return (self._progress - self._spent_before) / (1 - self._spent_before)

    @property
    def legal(self) -> bool:
        return self.best.cost.imag < TOLERANCE

    @property
    def target(self) -> float:
        """The penalty to beat."""
        return self.best.cost.real if self.legal else float("inf")

    @property
    def bound(self) -> float | None:
        """A bound of 0 says nothing, unless the roster meets it."""
        return min(self._bound, self.target) if self._bound or self.proven else None

    @property
    def proven(self) -> bool:
        return is_proven(self.target, self._bound)

    def offer(self, walker: Walker) -> None:
        self.keep(walker.best_cost, walker.state.best)

    def keep(self, cost: complex, grid: Array) -> None:
        """Takes a copy if it is the best so far."""
        with self._lock:
            if rank(cost) < rank(self.best.cost):
                self.best = Roster(cost, grid.copy())

    def schedule(self) -> Schedule:
        return self._decode(self.best.grid)

    def raise_bound(self, bound: float) -> None:
        with self._lock:
            self._bound = max(self._bound, bound)

    def slice_size(self, usual: int) -> int:
        """Iterations for a next slice: few enough to cool in steps and to end on the limit."""
        limit = self._stop.iteration_limit
        if limit is None:
            return usual
        return max(1, min(usual, limit // 200, limit - self.iterations))

    def run(self, searches: Sequence[Steps]) -> None:
        """Each on a thread of its own, until all have ended or the time is up."""
        if not self._goes_on():
            return
        if len(searches) == 1:
            for iterations in searches[0]:
                self.iterations += iterations
                if not self._goes_on():
                    break
            return
        with ThreadPoolExecutor(len(searches), "search") as pool:
            running = {pool.submit(self._follow, search) for search in searches}
            try:
                while running and self._goes_on():
                    done, running = wait(running, LOOK_EVERY, FIRST_EXCEPTION)
                    for future in done:
                        future.result()
            finally:
                self._over = bool(running)
        for future in running:
            future.result()

    def report(self) -> None:
        best = self.best
        if self._on_progress is not None:
            progress = Progress(
                fraction=self._progress,
                seconds=monotonic() - self._started,
                iterations=self.iterations,
                penalty=max(0, round(best.cost.real, 6)),
                legal=best.cost.imag < TOLERANCE,
                improved=best is not self._reported,
                schedule=lambda: self._decode(best.grid),
                bound=self.bound,
            )
            self._on_progress(progress)
        self._reported_at, self._reported = monotonic(), best

    def _follow(self, search: Steps) -> None:
        limit = self._stop.iteration_limit
        for iterations in search:
            with self._lock:
                self.iterations += iterations
            if self._over or (limit is not None and self.iterations >= limit):
                return

    def _goes_on(self) -> bool:
        self._progress = min(self._stop.progress(self.iterations), 1)
        if self.iterations and monotonic() - self._reported_at >= REPORT_EVERY:
            self.report()
        return not self._over and self._progress < 1 and not self.proven


def interleave(*searches: Steps) -> Steps:
    """Gives each search as many iterations as the others, for as long as it lasts."""
    spent = dict.fromkeys(searches, 0)
    while spent:
        search = min(spent, key=spent.__getitem__)
        if (iterations := next(search, None)) is None:
            del spent[search]
        else:
            spent[search] += iterations
            yield iterations
