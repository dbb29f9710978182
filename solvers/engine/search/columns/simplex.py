"""The master problem on HiGHS: exact, which branching needs, but only quick while it is small."""

from collections.abc import Generator

import highspy
import numpy as np

from solvers.engine.kernels.layout import CHOICE, Array
from solvers.engine.search.columns.master import Mix
from solvers.engine.search.columns.relaxation import Relaxation

PIVOTS_PER_CALL = 300  # so that a stop is answered at once
COLUMNS_PER_ROW = 8  # beyond this, the dearer half goes
DUAL, PRIMAL = 1, 4


class SimplexError(Exception):
    """HiGHS has not found the optimum, for numerical reasons."""


class SimplexMaster:
    """A row per person, then one per tally. The tallies' pieces are the first columns."""

    def __init__(self, relaxation: Relaxation) -> None:
        self.relaxation = relaxation
        self._people, days, _ = relaxation.model.allowed.shape
        self._highs = highs = highspy.Highs()
        for option, value in (("output_flag", False), ("presolve", "off"), ("threads", 1)):
            highs.setOptionValue(option, value)
        highs.setOptionValue("simplex_iteration_limit", PIVOTS_PER_CALL)
        self._add_rows_and_pieces()
        self._first_column = highs.getNumCol()
        self._owners: Array = np.zeros(0, np.int64)
        self._costs: Array = np.zeros(0)
        self._rows = np.zeros((0, days + 1), CHOICE)
        self._open = np.zeros(0, bool)
        self._known: set[tuple[int, bytes]] = set()
        self.prices = np.zeros(len(relaxation.lines))
        self._weights = self._reduced_costs = np.zeros(0)

    def _add_rows_and_pieces(self) -> None:
        relaxation, people = self.relaxation, self._people
        lines, is_child = relaxation.lines, relaxation.lines["parent"] > 0
        lower = np.append(np.ones(people), lines["need"] * is_child)
        upper = np.append(np.ones(people), np.where(is_child, np.inf, 0))
        self._highs.addRows(len(lower), lower, upper, 0, [], [], [])
        widths = np.diff(relaxation.corners, axis=1) * ~is_child[:, None]
        tallies, pieces = np.nonzero(widths)
        slopes = np.diff(relaxation.corner_costs, axis=1)[tallies, pieces] / widths[tallies, pieces]
        self._add_columns(slopes, widths[tallies, pieces], people + tallies[:, None], -1)
        # What a child is short makes up its need, and adds to its parent.
        children = np.flatnonzero(is_child)
        rows = people + np.column_stack([children, lines["parent"][children]])
        self._add_columns(np.zeros(len(children)), np.full(len(children), np.inf), rows, 1)

    def _add_columns(self, costs: Array, upper: Array, rows: Array, value: float) -> None:
        """`rows` has, for each column, the rows in which it has `value`, or -1."""
        counts = (rows >= 0).sum(axis=1)
        entries = rows[rows >= 0].astype(np.int32)
        starts = (np.cumsum(counts) - counts).astype(np.int32)
        values = np.full(len(entries), float(value))
        self._highs.addCols(
            len(costs), costs, 0 * costs, upper, len(entries), starts, entries, values
        )

    def add(self, people: Array, rows: Array, costs: Array) -> int:
        return self.add_columns(people, rows[people], costs[people])

    def add_columns(self, owners: Array, rows: Array, costs: Array) -> int:
        keys = [(owner, row.tobytes()) for owner, row in zip(owners.tolist(), rows, strict=True)]
        new = np.array([key not in self._known for key in keys], bool)
        if not new.any():
            return 0
        self._known.update(keys)
        owners, rows, costs = owners[new], rows[new], costs[new]
        shared = self.relaxation.model.shared
        hits = (
            shared.tally_of[:, np.arange(rows.shape[1] - 1), rows[:, :-1]]
            * shared.steps[:, owners, None]
        )
        entries = np.where(hits > 0, self._people + hits, -1)
        self._add_columns(
            costs, np.full(len(costs), np.inf), np.column_stack([owners, *entries]), 1
        )
        self._owners, self._costs = np.append(self._owners, owners), np.append(self._costs, costs)
        self._rows = np.concatenate([self._rows, rows])
        self._open = np.append(self._open, np.ones(len(owners), bool))
        return len(owners)

    def solve(self) -> Generator[int, None, None]:
        highs = self._highs
        while True:
            highs.run()
            yield (highs.getInfo().simplex_iteration_count + 20) * highs.getNumRow()
            if highs.getModelStatus() != highspy.HighsModelStatus.kIterationLimit:
                break
        if highs.getModelStatus() != highspy.HighsModelStatus.kOptimal:
            raise SimplexError
        highs.setOptionValue("simplex_strategy", PRIMAL)
        solution = highs.getSolution()
        self.prices = -np.array(solution.row_dual[self._people :])
        self.prices[0] = 0
        self._weights = np.array(solution.col_value[self._first_column :])
        self._reduced_costs = np.array(solution.col_dual[self._first_column :])

    def cutoffs(self, prices: Array) -> Array:
        owners, cheapest = self._owners[self._open], np.full(self._people, np.inf)
        charges = self.relaxation.charges(self._rows[self._open], prices, owners)
        np.minimum.at(cheapest, owners, self._costs[self._open] + charges)
        return cheapest

    def mix(self) -> Mix:
        used = np.flatnonzero(self._weights > 1e-6)
        return Mix(self._owners[used], self._rows[used], self._costs[used], self._weights[used])

    def restrict(self, allowed: Array) -> None:
        """Closes the columns that are not allowed, and opens those that are."""
        self._thin_out()
        days = np.arange(allowed.shape[1])
        fits = np.asarray(allowed[self._owners[:, None], days, self._rows[:, :-1]].all(axis=1))
        changed = np.flatnonzero(fits != self._open)
        self._open = fits
        indices, upper = (
            (self._first_column + changed).astype(np.int32),
            np.where(fits[changed], np.inf, 0),
        )
        self._highs.changeColsBounds(len(changed), indices, np.zeros(len(changed)), upper)
        self._highs.setOptionValue("simplex_strategy", DUAL)

    def people_without_column(self) -> Array:
        return np.setdiff1d(np.arange(self._people), self._owners[self._open])

    def _thin_out(self) -> None:
        reduced = self._reduced_costs
        if len(reduced) > COLUMNS_PER_ROW * self._highs.getNumRow():
            dear = np.flatnonzero(reduced > max(np.median(reduced), 1e-6))
            self._highs.deleteCols(len(dear), (self._first_column + dear).astype(np.int32))
            self._known -= {(int(self._owners[at]), self._rows[at].tobytes()) for at in dear}
            self._owners, self._costs, self._rows, self._open = (
                np.delete(each, dear, axis=0)
                for each in (self._owners, self._costs, self._rows, self._open)
            )
            self._weights = self._reduced_costs = np.zeros(0)
