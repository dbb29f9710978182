"""An integer programme: how often the cycle takes each step between its automata's states.

Its size does not depend on the number of weeks. It knows cover, shift counts and all that the
automata hold, and leaves the rest out, so its optimum is a lower bound.
"""

from collections.abc import Callable, Generator, Iterator
from concurrent.futures import ThreadPoolExecutor, wait
from itertools import pairwise
from threading import Event
from typing import NamedTuple

import highspy
import numpy as np

from solvers.engine.kernels.layout import TOLERANCE, Array
from solvers.engine.kinds.rota.flow_graph import LEAVE
from solvers.engine.kinds.rota.kernels.layout import Model
from solvers.engine.kinds.rota.records import WEEK

OPTIONS = {"output_flag": False, "threads": 1, "mip_max_nodes": 3000, "mip_rel_gap": 0.0}
LOOK_EVERY = 0.02  # seconds
MOVES_PER_PIVOT = 50  # take about as long


class Outcome(NamedTuple):
    flow: Array | None  # [arc]
    bound: float


class Circulation:
    def __init__(self, model: Model, arcs: Array, group_sizes: Array, seed: int) -> None:
        self._arcs = arcs
        self._weeks = model.working // WEEK
        self._highs = highspy.Highs()
        self._cancelled = Event()
        for option, value in (OPTIONS | {"random_seed": seed % 2**31}).items():
            self._highs.setOptionValue(option, value)
        self._add_columns(arcs["cost"], self._weeks, whole=True)
        self._conserve()
        days = arcs["choice"] != LEAVE
        self._limit(days & (arcs["weekday"] == 0), self._weeks, self._weeks)
        if model.working < len(model.allowed):
            self._limit(~days, 1, 1)
        for group, size in enumerate(group_sizes[:-1]):
            self._limit(days & (model.group[arcs["choice"]] == group), size, size)
        self._cover(model, days)

    def _add_columns(self, costs: Array, most: float, whole: bool) -> Array:
        highs, count = self._highs, len(costs)
        columns = np.arange(count, dtype=np.int32) + highs.getNumCol()
        highs.addVars(count, np.zeros(count), np.full(count, float(most)))
        highs.changeColsCost(count, columns, np.ascontiguousarray(costs))
        highs.changeColsIntegrality(count, columns, np.full(count, whole, np.uint8))
        return columns

    def _add_row(self, columns: Array, factors: Array, low: float, high: float) -> None:
        self._highs.addRow(low, high, len(columns), columns.astype(np.int32), factors.astype(float))

    def _limit(self, marked: Array, low: float, high: float) -> None:
        self._add_row(np.flatnonzero(marked), np.ones(marked.sum()), low, high)

    def _relate(self, marked: Array, factor: float, others: dict[int, float], low: float) -> None:
        """The marked arcs times `factor`, and the other columns times theirs, reach `low`."""
        columns = np.append(np.flatnonzero(marked), list(others))
        factors = np.append(np.full(marked.sum(), factor), list(others.values()))
        self._add_row(columns, factors, low, np.inf)

    def _conserve(self) -> None:
        arcs = self._arcs
        columns = np.flatnonzero(arcs["tail"] != arcs["head"])
        nodes = np.concatenate([arcs["tail"][columns], arcs["head"][columns]])
        order = np.argsort(nodes, kind="stable")
        starts = np.unique(nodes[order], return_index=True)[1].astype(np.int32)
        zeros, signs = np.zeros(len(starts)), np.repeat([1.0, -1.0], len(columns))[order]
        columns = np.tile(columns, 2)[order].astype(np.int32)
        self._highs.addRows(len(starts), zeros, zeros, len(columns), starts, columns, signs)

    def _cover(self, model: Model, days: Array) -> None:
        shared = model.shared
        for layer in shared.tally_of:
            tally_of = np.where(days, layer[self._arcs["weekday"], self._arcs["choice"]], 0)
            for tally in np.unique(layer[layer > 0]):
                first = shared.tallies["costs"][tally]
                costs = shared.costs[first : first + self._weeks + 1]
                legal = np.flatnonzero(costs.imag < TOLERANCE).tolist() or [self._weeks + 1]
                self._limit(tally_of == tally, legal[0], legal[-1])
                if costs.real.any():
                    [paid] = self._add_columns(np.ones(1), np.inf, whole=False)
                    for slope, level in _lines_below(costs.real.tolist()):
                        self._relate(tally_of == tally, -slope, {paid: 1}, level)

    def connect(self, nodes: set[int]) -> None:
        """A flow both among these nodes and elsewhere must cross from them."""
        starts_in, ends_in = (np.isin(self._arcs[end], list(nodes)) for end in ("tail", "head"))
        inside, outside = self._add_columns(np.zeros(2), 1, whole=True)
        first = self._arcs["weekday"] == 0
        self._relate(starts_in & first, -1, {inside: self._weeks + 1}, 0)
        self._relate(~starts_in & first, -1, {outside: self._weeks + 1}, 0)
        self._relate(starts_in & ~ends_in, 1, {inside: -1, outside: -1}, -1)

    def solve(self, give_up: Callable[[], bool]) -> Generator[int, None, Outcome]:
        """HiGHS runs on a thread of its own, so that the search goes on answering."""
        pool = ThreadPoolExecutor(1, "flow")
        solving = pool.submit(self._run)
        try:
            while wait([solving], LOOK_EVERY).not_done:
                if give_up():
                    self._cancelled.set()
                yield 0
        except GeneratorExit:
            self._cancelled.set()
            raise
        finally:
            pool.shutdown(wait=False)
        solving.result()
        info = self._highs.getInfo()
        yield MOVES_PER_PIVOT * max(info.simplex_iteration_count, 1)
        if info.primal_solution_status != highspy.kSolutionStatusFeasible:
            return Outcome(None, 0)
        values = np.array(self._highs.getSolution().col_value[: len(self._arcs)])
        return Outcome(values.round().astype(int), info.mip_dual_bound)

    def _run(self) -> None:
        cancelled = self._cancelled
        self._highs.cbMipInterrupt.clear()
        self._highs.cbMipInterrupt.subscribe(lambda event: event.interrupt(cancelled.is_set()))
        self._highs.run()


def _lines_below(costs: list[float]) -> Iterator[tuple[float, float]]:
    """The slope and the level at 0 of each side of the costs' lower convex hull."""

    def slope(one: int, other: int) -> float:
        return (costs[other] - costs[one]) / (other - one)

    hull: list[int] = []
    for total in range(len(costs)):
        while hull[1:] and slope(hull[-2], hull[-1]) >= slope(hull[-1], total) - TOLERANCE:
            hull.pop()
        hull.append(total)
    for one, other in pairwise(hull):
        yield slope(one, other), costs[one] - slope(one, other) * one
