"""The default: annealing in which each hard limit learns its own price."""

from collections.abc import Callable, Generator
from typing import NamedTuple

import numpy as np

from solvers.engine.kernels.layout import TOLERANCE, Array
from solvers.engine.kinds.within_day.kernels.layout import POOL_SIZE, Course
from solvers.engine.kinds.within_day.search.mixes import DEFAULT, mix
from solvers.engine.kinds.within_day.search.walker import Walker
from solvers.engine.search.monitor import Monitor, Steps

SHORT_COOLINGS = (0.03, 0.12)  # where in the run they end; they give a fair roster early
MENDING_UNTIL = 0.25  # of the run, if they have not given a legal one
SHRINKING_UNTIL = 0.7  # of the run, in which a pool is cut if other penalties need time too
SHRINK_ROUND = 0.04
FIRST_CUT = 0.2  # the share of the pool that is let go at once
LONGEST_SLICE = 30_000
HOT, COLD = 0.3, 0.1  # times a usual and a small change in the penalty
FIRST_PRICE, LOWEST_PRICE = 4, 2  # times the temperature
RISE, LAST_RISE = 1.1, 1.5
DECAY = 0.01  # at the start of a cooling; it falls to 0, so that the roster ends legal
DECAY_UNTIL = 0.9
FOCUS = 20
MENDING_DECAY, MENDING_FOCUS = 0.005, 60
BALANCE = 40
REPAINT = 60
TRIM, TRIM_AMONG_ACTIVITIES = 70, 20


class Slice(NamedTuple):
    """The steps between two changes of the prices."""

    least: int
    per_cell: int


FOR_TASKS = Slice(3000, 10)
AMONG_ACTIVITIES = Slice(1500, 1)  # Thousands of slots each have a price to learn.


class Heat(NamedTuple):
    hot: float
    cold: float
    dearest: float  # the highest price of severity


class Annealing:
    def __init__(self, walker: Walker, monitor: Monitor) -> None:
        self.walker, self.monitor = walker, monitor
        board = walker.board
        has_hours = bool(walker.model.model.counters.counters["measure"].any())
        has_activities = bool(board.status["has_activities"][0])
        self.course = Course(
            moves=mix(board, DEFAULT),
            temperature=0.0,
            focus=FOCUS,
            balance=BALANCE if has_hours and has_activities else 0,
            trim=TRIM_AMONG_ACTIVITIES if has_activities else TRIM,
            repaint=REPAINT if has_activities and board.people["activities"].max() > 1 else 0,
        )
        size = max(board.cells.size, len(board.tasks), walker.ledger.cover.people.size // 20)
        steps = AMONG_ACTIVITIES if has_activities else FOR_TASKS
        self.slice = min(max(steps.least, steps.per_cell * size), LONGEST_SLICE)
        self.heat = Heat(1.0, 1.0, 1.0)

    def search(self) -> Steps:
        if not (yield from self._measure_heat()):
            yield from self._mend(1, lambda: self.monitor.legal)
            yield from self._measure_heat()
        for until in SHORT_COOLINGS:
            yield from self._cool(until)
        yield from self._mend(MENDING_UNTIL, lambda: self.monitor.legal)
        yield from self._shrink_pool()
        yield from self._cool(1)

    def _step(self, temperature: float, focus: int = FOCUS) -> int:
        course = self.course._replace(temperature=temperature, focus=focus)
        steps = self.walker.walk(course, self.monitor.slice_size(self.slice))
        self.walker.offer_now_and_then(self.monitor)
        return steps

    def _measure_heat(self) -> Generator[int, None, bool]:
        """From how much moves change the penalty, once the worst is mended. False if none do."""
        walker = self.walker
        for _ in range(10):
            yield self._step(0.0)
        walker.status["rises"] = 0
        for _ in range(10):
            if walker.status["rises"] < len(walker.ledger.rises):
                yield self._step(0.0)
        rises = walker.ledger.rises[: walker.status["rises"]]
        walker.status["rises"] = len(walker.ledger.rises)
        small, usual, largest = np.quantile(rises, [0.05, 0.5, 1]) if rises.size else (1, 1, 1)
        self.heat = Heat(HOT * max(usual, small), COLD * small, 1000 * largest)
        return bool(rises.size)

    def _mend(self, until: float, done: Callable[[], bool]) -> Steps:
        """Stays cold, and leaves the work to the prices."""
        walker, (_, cold, dearest) = self.walker, self.heat
        # Among thousands of slots, a breach must be dearer for all of them to hold at once.
        lowest = FIRST_PRICE * cold * (2 if walker.status["has_activities"] else 1)
        for_slots = lowest * 60 / walker.status["slot"]  # Their severity is in hours.
        walker.set_prices(lowest)
        while self.monitor.fraction < until and not done():
            walker.reprice(RISE, 1 - MENDING_DECAY, lowest, for_slots, dearest)
            yield self._step(cold, MENDING_FOCUS)

    def _cool(self, until: float) -> Steps:
        """Up to a fraction of the run."""
        walker, (hot, cold, dearest), since = self.walker, self.heat, self.monitor.fraction
        walker.set_prices(FIRST_PRICE * hot)
        while (now := self.monitor.fraction) < until:
            share = (now - since) / (until - since)
            temperature = float(hot * (cold / hot) ** share)
            decay = 1 - DECAY * max(0, 1 - share / DECAY_UNTIL)
            lowest = LOWEST_PRICE * temperature
            rise = RISE if share < DECAY_UNTIL else LAST_RISE
            walker.reprice(rise, decay, lowest, lowest, dearest)
            yield self._step(temperature)

    def _shrink_pool(self) -> Steps:
        """Lets some members go, and looks for a better roster without taking on others.

        After a failure it lets fewer go, and once that is one person, it looks for longer.
        """
        walker, monitor = self.walker, self.monitor
        counted = walker.ledger.members[walker.ledger.groups["kind"] == POOL_SIZE].any(axis=0)
        walker.offer(monitor)
        if not counted.any() or not monitor.legal:
            return
        patience, to_beat, share = SHRINK_ROUND, monitor.target, FIRST_CUT

        def is_better() -> bool:
            return monitor.target < to_beat - TOLERANCE

        walker.restart(monitor.best.grid)
        groups = walker.ledger.groups
        others = monitor.target - groups["cost"][groups["kind"] == POOL_SIZE].real.sum()
        until = SHRINKING_UNTIL if others > TOLERANCE else 0.95
        while monitor.fraction < until:
            to_beat, cells = monitor.target, monitor.best.grid.copy()
            if not (dispensable := self._dispensable(cells, counted)).size:
                break
            leaving = dispensable[: max(1, int(share * len(dispensable)))]
            for field in ("choice", "start", "end", "count"):
                cells[field][leaving] = 0
            walker.restart(cells)
            walker.status["most_hired"] = walker.status["hired"]
            yield from self._mend(min(monitor.fraction + patience, until), is_better)
            walker.offer(monitor)
            if not is_better():
                share, patience = share / 2, patience * (2 if len(leaving) == 1 else 1)
            yield 0
        walker.restart(monitor.best.grid)
        walker.status["most_hired"] = walker.status["hired"] + 1

    def _dispensable(self, cells: Array, counted: Array) -> Array:
        """Those whom nothing ties to a shift; roughly, whoever works least comes first."""
        works = cells["choice"] > 0
        is_tied = cells["locked"] | (cells["stop_pin"] > cells["first_pin"])
        is_tied |= ~self.walker.board.allowed[:, :, 0]
        free = np.flatnonzero(counted & works.any(axis=1) & ~(works & is_tied).any(axis=1))
        minutes = cells["minutes"][free].sum(axis=1) * self.walker.random.uniform(1, 2, free.size)
        return free[minutes.argsort()]
