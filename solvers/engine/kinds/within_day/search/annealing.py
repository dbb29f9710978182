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
SHRINKING_UNTIL = 0.6  # of the run, in which a pool is cut person by person
SHRINK_ROUND = 0.04
STEPS_PER_CELL = 10  # between two changes of the prices
SHORTEST_SLICE, LONGEST_SLICE = 3000, 30_000
HOT, COLD = 0.3, 0.1  # times a usual and a small change in the penalty
FIRST_PRICE, LOWEST_PRICE = 4, 2  # times the temperature
RISE = 1.1
DECAY = 0.01  # at the start of a cooling; it falls to 0, so that the roster ends legal
DECAY_UNTIL = 0.9
FOCUS = 20
# Where moves change no penalty, there is nothing to cool for, and the prices alone do the work.
MENDING_TEMPERATURE, MENDING_PRICE, MENDING_DECAY, MENDING_FOCUS = 0.1, 0.4, 0.005, 60
BALANCE = 40
TRIM, TRIM_AMONG_ACTIVITIES = 70, 20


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
        )
        size = max(board.cells.size, len(board.tasks), walker.ledger.cover.people.size // 10)
        self.slice = min(max(SHORTEST_SLICE, STEPS_PER_CELL * size), LONGEST_SLICE)
        self.heat = Heat(1.0, 1.0, 1.0)

    def search(self) -> Steps:
        if not (yield from self._measure_heat()):
            yield from self._mend()
            yield from self._measure_heat()
        for until in SHORT_COOLINGS:
            yield from self._cool(until)
        yield from self._shrink_pool()
        yield from self._cool(1)

    def _step(self, temperature: float, focus: int = FOCUS) -> int:
        course = self.course._replace(temperature=temperature, focus=focus)
        steps = self.walker.walk(course, self.monitor.slice_size(self.slice))
        self.walker.offer(self.monitor)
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

    def _mend(self) -> Steps:
        self.walker.set_prices(MENDING_PRICE)
        while not self.monitor.legal:
            self.walker.reprice(RISE, 1 - MENDING_DECAY, MENDING_PRICE, self.heat.dearest)
            yield self._step(MENDING_TEMPERATURE, MENDING_FOCUS)

    def _cool(self, until: float, warmth: float = 1, done: Callable[[], bool] = bool) -> Steps:
        """Up to a fraction of the run, or until `done`."""
        walker, (hot, cold, dearest) = self.walker, self.heat
        hot, since = cold * (hot / cold) ** warmth, self.monitor.fraction
        walker.set_prices(FIRST_PRICE * hot)
        while (now := self.monitor.fraction) < until and not done():
            share = (now - since) / (until - since)
            temperature = float(hot * (cold / hot) ** share)
            decay = 1 - DECAY * max(0, 1 - share / DECAY_UNTIL)
            walker.reprice(RISE, decay, LOWEST_PRICE * temperature, dearest)
            yield self._step(temperature)

    def _shrink_pool(self) -> Steps:
        """Lets one member go, and looks for a legal roster without taking on another."""
        walker, monitor = self.walker, self.monitor
        counted = walker.ledger.members[walker.ledger.groups["kind"] == POOL_SIZE].any(axis=0)
        patience, to_beat = SHRINK_ROUND, monitor.target

        def is_better() -> bool:
            return monitor.target < to_beat - TOLERANCE

        while counted.any() and monitor.legal and monitor.fraction < SHRINKING_UNTIL:
            to_beat = monitor.target
            if (cells := self._without_one(monitor.best.grid, counted)) is None:
                break
            walker.restart(cells)
            walker.status["most_hired"] = walker.status["hired"]
            yield from self._cool(min(monitor.fraction + patience, SHRINKING_UNTIL), 0.6, is_better)
            patience *= 1 if is_better() else 2
            yield 0
        if counted.any() and monitor.legal:
            walker.restart(monitor.best.grid)

    def _without_one(self, cells: Array, counted: Array) -> Array | None:
        """Mostly whoever works least, of those whom nothing ties to a shift."""
        works = cells["choice"] > 0
        is_tied = cells["locked"] | (cells["stop_pin"] > cells["first_pin"])
        is_tied |= ~self.walker.board.allowed[:, :, 0]
        free = np.flatnonzero(counted & works.any(axis=1) & ~(works & is_tied).any(axis=1))
        if not free.size:
            return None
        minutes = cells["minutes"][free].sum(axis=1) * self.walker.random.uniform(1, 2, free.size)
        cells = cells.copy()
        for field in ("choice", "start", "end", "count"):
            cells[field][free[minutes.argmin()]] = 0
        return cells
