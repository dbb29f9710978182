"""Mends one fault at a time by the shortest chain of changes, each of which mends the last one's.

Someone takes the open shift; that opens the shift that they had, or breaks a rule in their row;
the next change sees to that, and so on.
"""

from collections.abc import Generator
from typing import NamedTuple

import numpy as np

from solvers.engine.compiler import Compiled
from solvers.engine.kernels.layout import TOLERANCE, Array
from solvers.engine.kinds.shifts.kernels.probing import EFFECT, probe
from solvers.engine.search.monitor import Monitor, Steps, rank
from solvers.engine.search.repair.objective import HOLE, Objective
from solvers.engine.search.walker import Walker, seeds

LONGEST = 8  # steps in a chain
STEPS_FOR_TIES = 40  # taken after a chain is found, in search of one with a lower penalty

Change = tuple[int, int, int]  # person, day, choice


class Fault(NamedTuple):
    """A row that is in breach, or a day that has a hole or a breach between people."""

    person: int | None = None
    day: int | None = None


class Chain(NamedTuple):
    order: tuple[float, ...]  # severity, holes and changes, then the scenario's own penalty
    changes: list[Change]


def _probe(walker: Walker, changes: Array, gainful: bool = False, keep: bool = False) -> Array:
    effects = np.zeros(len(changes), EFFECT)
    probe(walker.model, walker.state, changes, effects, gainful, keep)
    return effects


def _make(walker: Walker, changes: list[Change]) -> list[Change]:
    """Returns the changes that take these back. No cell may occur twice."""
    back = [(person, day, int(walker.state.grid[person, day])) for person, day, _ in changes]
    _probe(walker, np.array(changes, np.int64).reshape(-1, 3), keep=True)
    return back


class Mender:
    """`walker` goes by the repair's objective. `judge` follows it, to settle ties by penalty."""

    def __init__(self, objective: Objective, compiled: Compiled) -> None:
        self.objective = objective
        self.walker = Walker(objective.compiled, objective.start, seeds(0, 1)[0])
        self.judge = Walker(compiled, objective.start, seeds(0, 1)[0])
        tally_of = self.walker.model.shared.tally_of
        self._day_of = np.zeros(len(self.walker.model.shared.tallies), np.int64)
        self._day_of[tally_of] = np.arange(tally_of.shape[1])[:, None]

    def load(self, grid: Array) -> None:
        self.walker.load(grid)
        self.judge.load(grid)

    def make(self, changes: list[Change]) -> list[Change]:
        _make(self.judge, changes)
        return _make(self.walker, changes)

    def excess(self) -> Array:
        """[person]: the row's severity beyond what is tolerated."""
        return np.maximum(self.walker.state.row_cost.imag - self.objective.tolerated, 0)

    def day_costs(self) -> Array:
        """[day]: the cost of its tallies as one number, in which severity outweighs holes."""
        shared = self.walker.model.shared
        costs = shared.costs[shared.tallies["costs"] + self.walker.state.tally_total]
        return np.bincount(self._day_of, costs.real + 100 * HOLE * costs.imag)

    def faults(self, random: np.random.Generator | None) -> list[Fault]:
        """Rows come first, as mending them can leave holes."""
        days = np.flatnonzero(self.day_costs() > TOLERANCE)
        rows = [Fault(person=int(person)) for person in np.flatnonzero(self.excess() > TOLERANCE)]
        return rows + [
            Fault(day=int(day)) for day in (random.permutation(days) if random else days)
        ]

    def mend(
        self, monitor: Monitor, limit: int, effort: int, random: np.random.Generator | None = None
    ) -> Steps:
        """Mends every fault that a chain of up to `limit` changes, found in `effort` steps, can."""
        failed: set[Fault] = set()
        while True:
            monitor.keep(self.objective.standing(self.walker), self.walker.state.grid)
            fault = next((each for each in self.faults(random) if each not in failed), None)
            if fault is None:
                return
            chain = yield from _Search(self, effort, random).shortest(fault, limit)
            if chain is None:
                failed.add(fault)
            else:
                self.make(chain.changes)

    def settle_ties(self) -> None:
        """Hands each shift that someone has taken on to whoever it suits best."""
        grid, start = self.walker.state.grid, self.objective.start
        for person, day in np.argwhere(grid != start).tolist():
            standing = rank(self.objective.standing(self.walker))
            if grid[person, day] == start[person, day]:
                continue
            chosen = self.make([(person, day, int(start[person, day]))])
            changes = self.changes_for(Fault(day=day))
            changes = changes[changes[:, 2] == chosen[0][2]]
            effects = _probe(self.judge, changes)
            penalties = (effects["cell"] + effects["shared"] + effects["row"]).real
            after = self.standing_after(changes, _probe(self.walker, changes))
            for index in np.argsort(penalties, kind="stable").tolist():
                if rank(after[index]) <= standing:
                    chosen = [tuple(changes[index].tolist())]
                    break
            self.make(chosen)

    def changes_for(self, fault: Fault) -> Array:
        """Every change in the fault's row, or on its day."""
        person, day = fault
        people = slice(None) if person is None else slice(person, person + 1)
        days = slice(None) if day is None else slice(day, day + 1)
        changes = np.argwhere(self.walker.model.allowed[people, days])
        changes += (person or 0, day or 0, 0)
        differs = self.walker.state.grid[changes[:, 0], changes[:, 1]] != changes[:, 2]
        return np.ascontiguousarray(changes[differs])

    def excess_after(self, changes: Array, effects: Array) -> Array:
        people = changes[:, 0]
        severity = self.walker.state.row_cost.imag[people] + effects["row"].imag
        return np.maximum(severity - self.objective.tolerated[people], 0)

    def standing_after(self, changes: Array, effects: Array) -> Array:
        rise = self.excess_after(changes, effects) - self.excess()[changes[:, 0]]
        return (
            self.objective.standing(self.walker) + effects["cell"] + effects["shared"] + 1j * rise
        )


class _Search:
    """Iterative deepening on the number of changed cells. A cell that is put back counts -1."""

    def __init__(self, mender: Mender, effort: int, random: np.random.Generator | None) -> None:
        self.mender, self.steps_left, self.random = mender, effort, random
        self.excess, self.day_costs = mender.excess(), mender.day_costs()
        self.standing = mender.objective.standing(mender.walker)
        self.path: list[Change] = []
        self.best: Chain | None = None
        self.cut_off = False

    def shortest(self, fault: Fault, limit: int) -> Generator[int, None, Chain | None]:
        for most in range(1, limit + 1):
            self.cut_off = False
            yield from self._extend(fault, 0, most)
            if self.best or not self.cut_off:
                break
        return self.best

    def _extend(self, fault: Fault, changed: float, most: int) -> Steps:
        mender, walker = self.mender, self.mender.walker
        self.steps_left -= 1
        changes = mender.changes_for(fault)
        for person, day, _ in self.path:
            changes = changes[(changes[:, 0] != person) | (changes[:, 1] != day)]
        effects = _probe(walker, changes, gainful=fault.person is None)
        yield 5 * len(changes) + 500
        shared, excess = effects["shared"], mender.excess_after(changes, effects)
        if fault.person is None:
            helps = shared.imag * 100 * HOLE + shared.real < -TOLERANCE
        else:
            helps = excess < mender.excess()[fault.person] - TOLERANCE
        changes, effects, excess = changes[helps], effects[helps], excess[helps]
        totals = changed + effects["cell"].real
        after = mender.standing_after(changes, effects)
        # Without the changed cells, it must have a lower severity, or else fewer holes.
        gain = self.standing - (after - totals)
        mended = (gain.imag > TOLERANCE) | ((gain.imag > -TOLERANCE) & (gain.real > TOLERANCE))
        in_breach = excess > self.excess[changes[:, 0]] + TOLERANCE
        mended &= ~in_breach
        if (done := mended & (totals <= most)).any():
            self._note(changes[done], after[done])

        # Each new hole takes another change. So does a breach, unless a cell can be put back.
        holes = np.maximum(np.minimum(1 - gain.real / HOLE, 1), 0)
        untouched = (walker.state.grid == mender.objective.start).all(axis=1)[changes[:, 0]]
        least = totals + np.maximum(holes + (in_breach & untouched), 1 - in_breach)
        self.cut_off |= bool((least > most).any())
        hopeful = np.flatnonzero(~mended & (least <= most) & (len(self.path) + 1 < LONGEST))
        noise = self.random.random(len(hopeful)) if self.random else excess[hopeful]
        for index in hopeful[np.lexsort((noise, least[hopeful]))].tolist():
            if self.steps_left <= 0:
                return
            self.path.append(tuple(changes[index].tolist()))
            back = _make(walker, self.path[-1:])
            try:
                if following := self._next_fault():
                    yield from self._extend(following, totals[index], most)
            finally:
                _make(walker, back)
                self.path.pop()

    def _next_fault(self) -> Fault | None:
        """The row that the chain has made worse, or else a day, or else the day it began on."""
        person = self.path[-1][0]
        if self.mender.excess()[person] > self.excess[person] + TOLERANCE:
            return Fault(person=person)
        costs = self.mender.day_costs()
        day = int(np.argmax(costs - self.day_costs))
        if costs[day] <= self.day_costs[day] + TOLERANCE:
            day = self.path[0][1]
        return Fault(day=day) if costs[day] > TOLERANCE else None

    def _note(self, endings: Array, standings: Array) -> None:
        judge = self.mender.judge
        back = _make(judge, self.path)
        effects = _probe(judge, endings)
        penalties = (judge.cost + effects["cell"] + effects["shared"] + effects["row"]).real
        _make(judge, back)
        if self.random:
            penalties = self.random.random(len(penalties))
        at = np.lexsort((penalties, standings.real.round(5), standings.imag.round(5)))[0]
        order = (*rank(standings[at]), penalties[at])
        if self.best is None:
            self.steps_left = min(self.steps_left, STEPS_FOR_TIES)
        if self.best is None or order < self.best.order:
            self.best = Chain(order, [*self.path, tuple(endings[at].tolist())])
