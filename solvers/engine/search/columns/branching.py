"""Branch and price, which raises the bound until it meets the best roster."""

import heapq
from collections.abc import Generator
from typing import NamedTuple

import numpy as np

from solvers.engine.kernels.layout import TOLERANCE, Array
from solvers.engine.search.columns.diving import shares
from solvers.engine.search.columns.master import Master, Mix, generate, undecided
from solvers.engine.search.columns.pricer import Pricer
from solvers.engine.search.columns.simplex import SimplexError, SimplexMaster
from solvers.engine.search.monitor import Monitor, Steps
from solvers.engine.search.walker import Walker

SMOOTHING = 0.7  # the weight of the earlier prices, which keeps the simplex's from swinging


class Decision(NamedTuple):
    person: int
    day: int
    choices: Array  # those that are left


class Node(NamedTuple):
    bound: float
    order: int  # the newest comes first among equals
    decisions: tuple[Decision, ...]


class Branching:
    """Takes the node with the lowest bound and dives from it, along the likelier branches."""

    def __init__(self, pricer: Pricer, walker: Walker, monitor: Monitor, root: Master) -> None:
        self.pricer, self.walker, self.monitor = pricer, walker, monitor
        self.relaxation = pricer.relaxation
        self.master = SimplexMaster(self.relaxation)
        self._prices = root.prices.copy()
        self._open = [Node(0, 0, ())]
        self._nodes = 0
        self._unresolved = np.inf  # the lowest bound of a node that could be neither cut nor split
        self._seen: Array | None = None
        mix = root.mix()
        self.master.add_columns(mix.people, mix.rows, mix.costs)

    def search(self) -> Steps:
        try:
            while self._open:
                node: Node | None = heapq.heappop(self._open)
                while node and not self._is_beaten(node.bound):
                    node = yield from self._visit(node)
                    waiting = [each.bound for each in (*self._open[:1], node) if each]
                    self._report(min([self._unresolved, *waiting]))
            self._report(self._unresolved)
        except SimplexError:
            return  # The bound reported so far holds.

    def _is_beaten(self, bound: float) -> bool:
        return self.relaxation.rounded(bound) >= self.monitor.target - TOLERANCE

    def _report(self, bound: float) -> None:
        # What was cut off is no better than the best roster.
        if (bound := min(self.relaxation.rounded(bound), self.monitor.target)) < np.inf:
            self.monitor.raise_bound(bound)

    def _visit(self, node: Node) -> Generator[int, None, Node | None]:
        """Returns the child to go on with."""
        self._nodes += 1
        allowed = self.relaxation.model.allowed.copy()
        for person, day, choices in node.decisions:
            allowed[person, day] &= choices
        best = self.monitor.best.grid
        if best is not self._seen:
            self._seen = best
            self.master.add(self.pricer.everyone, best, self.pricer.costs(best))
        self.master.restrict(allowed)
        if len(lacking := self.master.people_without_column()):
            found = yield from self.pricer.price(lacking, allowed, self._prices, self.pricer.exact)
            if len(found) < len(lacking):
                if self.pricer.offers["bound"][lacking].max() < np.inf:
                    self._unresolved = min(self._unresolved, node.bound)
                return None
            self.master.add(found, self.pricer.rows, self.pricer.offers["cost"])
        bound = yield from self._bound(allowed, node.bound)
        if self._is_beaten(bound):
            return None
        mix = self.master.mix()
        if (decision := self._decision(mix, allowed)) is None:
            self.walker.load(mix.heaviest())
            self.monitor.offer(self.walker)
            if not self._is_beaten(bound):
                self._unresolved = min(self._unresolved, bound)
            return None
        other = decision._replace(choices=~decision.choices)
        heapq.heappush(self._open, Node(bound, -self._nodes, (*node.decisions, other)))
        return Node(bound, -self._nodes, (*node.decisions, decision))

    def _bound(self, allowed: Array, bound: float) -> Generator[int, None, float]:
        """Generates columns until more of them could not raise the rounded bound."""
        master, pricer, rounded = self.master, self.pricer, self.relaxation.rounded
        people, smoothing = undecided(allowed), SMOOTHING
        while True:
            yield from master.solve()
            value = self.relaxation.bound(master.prices, master.cutoffs(master.prices))
            if (
                rounded(value) <= rounded(bound)
                and value < bound + self.relaxation.grain / 3 + TOLERANCE
            ):
                return bound
            self._prices = smoothing * self._prices + (1 - smoothing) * master.prices
            values = yield from generate(
                master, pricer, allowed, people, self._prices, pricer.exact
            )
            bound = max(bound, values.bound)
            stalled = values.found > values.known - TOLERANCE
            if self._is_beaten(bound) or (stalled and not smoothing):
                return bound
            smoothing = 0 if stalled else smoothing

    def _decision(self, mix: Mix, allowed: Array) -> Decision | None:
        """The least certain cell: first whether it is worked, then its shift, then its skill."""
        choices = np.arange(allowed.shape[2])
        for kind_of in (np.sign(choices), self.relaxation.plan.shift_of, choices):
            share = shares(mix, allowed.shape, kind_of)
            person, day = np.unravel_index(share.max(axis=2).argmin(), share.shape[:2])
            if share[person, day].max() < 1 - 1e-4:
                return Decision(int(person), int(day), kind_of == share[person, day].argmax())
        return None
