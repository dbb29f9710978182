"""One search's roster, with the prices that it puts on hard breaches."""

from functools import cached_property

import numpy as np

from solvers.engine.kernels.layout import TOLERANCE, Array
from solvers.engine.kernels.timed.layout import TimedModel
from solvers.engine.kinds.within_day import scoring
from solvers.engine.kinds.within_day.kernels.judging import load
from solvers.engine.kinds.within_day.kernels.layout import CELL, SPOT, Board, Course, Ledger
from solvers.engine.kinds.within_day.kernels.walk import TRIM_STEPS, walk
from solvers.engine.kinds.within_day.search.problem import Problem
from solvers.engine.kinds.within_day.search.tables import empty_board, empty_ledger
from solvers.engine.primitives import Measure, RowKind
from solvers.engine.search.monitor import Monitor, Steps, rank
from solvers.engine.slots import slots_of

SLICE = 20_000  # steps
STEPS_PER_OFFER = 10  # for each cell
NEVER = 1e9  # a price of severity that no penalty outweighs
TRIMMING = Course(np.zeros(0, np.int64), 0.0, 0, 0, 0)
IN_HOURS = (
    RowKind.WEEKLY_REST,
    RowKind.DAILY_REST,
    RowKind.REST_AFTER_NIGHTS,
    RowKind.SHIFT_LENGTH,
)


class Tables:
    """What all walkers of a run start from."""

    def __init__(self, problem: Problem, first: Array) -> None:
        self.problem = problem
        self.exact = problem.timed.model
        self.board = empty_board(problem, first)
        self.ledger = empty_ledger(problem, self.board)
        cover = self.ledger.cover
        self.fixed_cost = problem.timed.compiled.fixed_cost
        self.fixed_cost += complex(cover.costs[cover.table + cover.people].sum())
        if self.board.people["pooled"].any():
            self._waive_for_the_unused()

    def _waive_for_the_unused(self) -> None:
        """An unused member of the pool costs what an empty row does, less what is waived."""
        problem, people = self.problem, self.board.people
        pooled = people["pooled"].copy()
        people["pooled"] = False
        people["unused_cost"] = self.loaded(self.exact, problem.empty_cells())[0].people["cost"]
        people["pooled"] = pooled
        for found in scoring.waived_while_unused(problem.scenario):
            index = problem.agenda.people[found.employees[0]].index
            people["unused_cost"][index] -= complex(found.penalty, found.severity)

    @cached_property
    def steep(self) -> TimedModel:
        """The model with a severity of 1 for each hour too many or too few, as in the cover.

        The catalogue's severity hardly grows with the hours, so a search that had broken such a
        rule would break it further to gain elsewhere. Both agree on which rosters are legal.
        """
        model = self.exact.model
        counters, functions = model.counters.counters.copy(), model.functions.functions.copy()
        for records, chosen in (
            (counters, counters["measure"] == Measure.MINUTES),
            (functions, np.isin(functions["kind"], IN_HOURS)),
        ):
            chosen &= records["constant"].imag > 0
            records["constant"][chosen] /= 10
            records["linear"][chosen] *= 16
        return self.exact._replace(
            model=model._replace(
                counters=model.counters._replace(counters=counters),
                functions=model.functions._replace(functions=functions),
            )
        )

    def loaded(self, model: TimedModel, cells: Array) -> tuple[Board, Ledger]:
        board, ledger = self.board, self.ledger
        own = ("status", "random", "saved", "people", "tasks", "holdings")
        board = board._replace(cells=cells.copy(), **{n: getattr(board, n).copy() for n in own})
        own_too = set(Ledger._fields) - {"cover", "members", "best"}
        cover = ledger.cover
        ledger = ledger._replace(
            cover=cover._replace(people=cover.people.copy(), weight=cover.weight.copy()),
            **{name: getattr(ledger, name).copy() for name in own_too},
        )
        board.cells["stale"] = False
        cost = self.fixed_cost + load(model, board, ledger, np.zeros(1, CELL))
        board.status["cost"] = board.status["best"] = cost
        return board, ledger

    def cost(self, cells: Array) -> complex:
        """As `evaluate` has it."""
        return complex(self.loaded(self.exact, cells)[0].status["cost"][0])


def _spots(**columns: Array) -> Array:
    spots = np.full(len(next(iter(columns.values()))), -1, SPOT)
    for name, values in columns.items():
        spots[name] = values
    return spots


class Walker:
    def __init__(self, tables: Tables, cells: Array, seed: int, exact: bool = False) -> None:
        self.tables = tables
        self.model = tables.exact if exact else tables.steep
        self.random = np.random.default_rng(seed % 2**64)
        self._unoffered = 0  # steps
        self.restart(cells)

    def restart(self, cells: Array) -> None:
        self.board, ledger = self.tables.loaded(self.model, cells)
        self.ledger = ledger._replace(best=self.board.cells.copy())
        self.board.random[0] = self.random.integers(2**63)
        self.status = self.board.status[0]
        self._offered: complex | None = None
        self.set_prices(NEVER)

    @property
    def cost(self) -> complex:
        return complex(self.status["cost"])

    @property
    def best_cost(self) -> complex:
        return complex(self.status["best"])

    @property
    def _prices(self) -> tuple[Array, ...]:
        board = self.board
        return (
            board.people["weight"],
            board.tasks["weight"],
            self.ledger.cover.weight,
            board.status["weight"],
        )

    def set_prices(self, price: float) -> None:
        for prices in self._prices:
            prices[...] = price

    def reprice(self, rise: float, decay: float, low: float, slot_low: float, high: float) -> None:
        """Makes what is broken dearer and the rest cheaper, and aims moves at the former."""
        board, cover = self.board, self.ledger.cover
        rows = board.people["cost"].imag + board.cells["cost"].imag.sum(axis=1)
        parts = [rows, board.tasks["cost"].imag, cover.costs.imag[cover.table + cover.people]]
        parts.append(np.array([self.cost.imag - sum(part.sum() for part in parts)]))
        broken = [part > TOLERANCE for part in parts]
        # A long task is harder to place, so it should push short ones out.
        floors = low, low * (1 + board.tasks["minutes"] / 60), slot_low, low
        for prices, is_broken, floor in zip(self._prices, broken, floors, strict=True):
            np.clip(prices * np.where(is_broken, rise, decay), floor, high, out=prices)
        people, tasks = np.flatnonzero(broken[0]), np.flatnonzero(broken[1])
        skills, slots = np.nonzero(broken[2])
        spots = np.concatenate(
            [
                _spots(person=people),
                _spots(task=tasks, day=board.tasks["day"][tasks]),
                _spots(skill=skills, slot=slots, day=self._slot_days[slots]),
            ]
        )
        if len(spots) > len(self.ledger.spots):
            spots = spots[self.random.integers(len(spots), size=len(self.ledger.spots))]
        self.ledger.spots[: len(spots)] = spots
        self.status["spots"] = len(spots)

    @cached_property
    def _slot_days(self) -> Array:
        timeline = self.tables.problem.scenario.timeline
        if not self.ledger.cover.people.size:
            return np.zeros(0, np.int32)
        return np.minimum(slots_of(timeline).days, timeline.days - 1)

    def walk(self, course: Course, steps: int) -> int:
        walk(self.model, self.board, self.ledger, course, steps)
        self._unoffered += steps
        return steps

    def trim(self) -> Steps:
        """Removes and shortens shifts wherever that costs nothing."""
        self.status["cursor"], steps = 0, self.board.cells.size * TRIM_STEPS
        for done in range(0, steps, SLICE):
            yield self.walk(TRIMMING, min(SLICE, steps - done))

    def offer_now_and_then(self, monitor: Monitor) -> None:
        """An offer takes as long as a step or two for each cell."""
        if self._unoffered >= STEPS_PER_OFFER * self.board.cells.size:
            self.offer(monitor)

    def offer(self, monitor: Monitor) -> None:
        cost, self._unoffered = self.best_cost, 0
        if cost == self._offered or (cost.imag > TOLERANCE and monitor.legal):
            return
        self._offered = cost
        if cost.imag > TOLERANCE:
            cost = self.tables.cost(self.ledger.best)
        if rank(cost) < rank(monitor.best.cost):
            monitor.keep(cost, self.ledger.best)
