"""The default: annealing in which each hard limit learns its own price."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from solvers.engine.kernels.layout import TOLERANCE
from solvers.engine.kinds.within_day.kernels.layout import FAR, POOL_SIZE, Course
from solvers.engine.kinds.within_day.search.mixes import DEFAULT, mix
from solvers.engine.kinds.within_day.search.walker import Walker
from solvers.engine.search.monitor import Monitor, Steps

import os

P = lambda n, d: float(os.environ.get(n, d))
ROUNDS = (0.03, 0.12, 1.0)  # where each cooling ends; the short ones give a fair roster early
SHRINKING_UNTIL = 0.6  # of the run, in which a pool is cut person by person
SHRINK_ROUND = 0.04
STEPS_PER_CELL = P("SPC", 10)  # between two changes of the prices
LONGEST_SLICE = 30_000
RISE = P("RISE", 1.1)
DECAY = P("DECAY", 0.01)  # at the start of a cooling; it falls to 0, so that the roster ends legal
DECAY_UNTIL = P("DU", 0.9)
FOCUS = int(P("FOCUS", 20))


class Heat(NamedTuple):
    hot: float
    cold: float
    dearest: float  # the highest price of severity


class Annealing:
    def __init__(self, walker: Walker, monitor: Monitor) -> None:
        self.walker, self.monitor = walker, monitor
        board = walker.board
        has_hours = bool(walker.model.model.counters.counters["measure"].any())
        self.course = Course(
            moves=mix(board, DEFAULT),
            temperature=0.0,
            focus=FOCUS,
            balance=int(P("BAL", 40)) * has_hours * bool(board.status["has_activities"][0]),
            trim=20 if board.status["has_activities"][0] else int(P("TRIM", 70)),
        )
        work = max(board.cells.size, len(board.tasks), walker.ledger.cover.people.size // 10)
        self.slice = int(min(max(3000, STEPS_PER_CELL * work), LONGEST_SLICE))
        self.heat = Heat(1.0, 1.0, 1.0)

    def search(self) -> Steps:
        yield from self._measure_heat()
        *short, last = ROUNDS
        for until in short:
            yield from self._cool(until)
        yield from self._shrink_pool()
        yield from self._cool(last)

    def _step(self, temperature: float) -> int:
        course = self.course._replace(temperature=temperature)
        steps = self.walker.walk(course, self.monitor.slice_size(self.slice))
        self.walker.offer(self.monitor)
        return steps

    def _measure_heat(self) -> Steps:
        """From how much moves change the penalty, once the worst is mended."""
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
        self.heat = Heat(
            max(usual * P("HOT", 0.3), small * 0.5), small * P("COLD", 0.1), 1000 * largest
        )
        if os.environ.get("V"):
            print(self.heat, small, usual, largest)

    def _cool(self, until: float, warmth: float = 1, done: Callable[[], bool] = bool) -> Steps:
        """Up to a fraction of the run, or until `done`."""
        walker, (hot, cold, dearest) = self.walker, self.heat
        hot = cold * (hot / cold) ** warmth
        since, said = self.monitor.fraction, 0
        walker.set_prices(P("W0", 4) * hot)
        while (now := self.monitor.fraction) < until and not done():
            share = (now - since) / (until - since)
            temperature = float(hot * (cold / hot) ** share)
            decay = 1 - DECAY * max(0, 1 - share / DECAY_UNTIL)
            walker.reprice(RISE, decay, P("LOW", 2) * temperature, dearest)
            if os.environ.get("V") and until == 1 and share > said:
                said += 0.1
                print(
                    f"{share:.2f} T={temperature:.2f} {walker.cost:.1f} {walker.best_cost:.1f}",
                    [np.round(np.quantile(p, [0.1, 0.5, 1]), 1) for p in walker._prices if p.size],
                )
            yield self._step(temperature)

    def _shrink_pool(self) -> Steps:
        """Lets one member go, and looks for a legal roster without taking on another."""
        walker, monitor = self.walker, self.monitor
        counted = walker.ledger.members[walker.ledger.groups["kind"] == POOL_SIZE].any(axis=0)
        patience = SHRINK_ROUND
        while counted.any() and monitor.legal and monitor.fraction < SHRINKING_UNTIL:
            cells, before = monitor.best.grid.copy(), monitor.target
            works = cells["choice"] > 0
            bound = (works & (cells["locked"] | (cells["stop_pin"] > cells["first_pin"]))).any(
                axis=1
            )
            free = np.flatnonzero(
                counted & works.any(axis=1) & ~bound & walker.board.allowed[:, :, 0].all(axis=1)
            )
            if not free.size:
                break
            minutes = cells["minutes"][free].sum(axis=1) * walker.random.uniform(1, 2, free.size)
            for field in ("choice", "start", "end", "count"):
                cells[field][free[minutes.argmin()]] = 0
            walker.restart(cells)
            walker.status["most_hired"] = walker.status["hired"]
            until = min(monitor.fraction + patience, SHRINKING_UNTIL)
            yield from self._cool(until, 0.6, lambda: monitor.target < before - TOLERANCE)  # noqa: B023
            yield 0
            patience *= 1 if monitor.target < before - TOLERANCE else 2
        if counted.any() and monitor.legal:
            walker.restart(monitor.best.grid)
            walker.status["most_hired"] = walker.status["hired"] if patience > SHRINK_ROUND else FAR
