"""What column generation needs of a master problem, and the generation itself."""

from collections.abc import Callable, Generator
from typing import NamedTuple, Protocol

import numpy as np

from solvers.engine.kernels.layout import Array
from solvers.engine.kernels.pricing import Effort
from solvers.engine.search.columns.pricer import Pricer


class Mix(NamedTuple):
    """The columns that have weight. Each person's weights add up to 1."""

    people: Array
    rows: Array
    costs: Array
    weights: Array

    def first_by(self, score: Array) -> Array:
        """The index of each person's column with the highest score."""
        order = np.lexsort((-score, self.people))
        return order[np.unique(self.people[order], return_index=True)[1]]

    def heaviest(self) -> Array:
        """A grid of each person's heaviest column."""
        return self.rows[self.first_by(self.weights)]


class Master(Protocol):
    @property
    def prices(self) -> Array:
        """By tally: what one more person on it is charged."""

    def add(self, people: Array, rows: Array, costs: Array) -> int:
        """Adds these people's rows, from arrays by person. Returns how many were new."""

    def solve(self) -> Generator[int, None, None]: ...

    def cutoffs(self, prices: Array) -> Array:
        """By person, the value at these prices that a new column must beat."""

    def mix(self) -> Mix: ...

    def restrict(self, allowed: Array) -> None: ...


class Round(NamedTuple):
    """Lagrange's function at one round's prices, from three sets of rows."""

    known: float  # the master's columns
    found: float  # those and the new ones
    bound: float  # all that there are, at least


def generate(
    master: Master, pricer: Pricer, allowed: Array, people: Array, prices: Array, effort: Effort
) -> Generator[int, None, Round]:
    """Prices these people once. The others must have only one row that `allowed` permits."""
    relaxation, offers = pricer.relaxation, pricer.offers
    values = master.cutoffs(prices)
    known = relaxation.bound(prices, values)
    found = yield from pricer.price(people, allowed, prices, effort, values[people] - 1e-5)
    master.add(found, pricer.rows, np.ascontiguousarray(offers["cost"]))
    gain = (values[found] - offers["value"][found]).sum()
    doubt = np.maximum(values[people] - offers["bound"][people], 0).sum()
    return Round(known, known - gain, known - doubt)


def converge(
    master: Master, pricer: Pricer, allowed: Array, tolerance: float, goes_on: Callable[[int], bool]
) -> Generator[int, None, Round]:
    """Generates columns until they gain less than `tolerance`, or `goes_on(rounds)` is false."""
    people, calm, rounds, before = undecided(allowed), 0, 0, np.inf
    while True:
        yield from master.solve()
        values = yield from generate(master, pricer, allowed, people, master.prices, pricer.quick)
        moving = values.known - values.found + abs(values.known - before) > tolerance
        calm, rounds, before = 0 if moving else calm + 1, rounds + 1, values.known
        if calm == 2 or not goes_on(rounds):
            return values


def undecided(allowed: Array) -> Array:
    """The people who have more than one row to choose from."""
    return np.flatnonzero(allowed.sum(axis=(1, 2)) > allowed.shape[1])
