from collections.abc import Generator
from concurrent.futures import ThreadPoolExecutor

import numpy as np

from solvers.engine.kernels import pricing, row_graph, row_labels
from solvers.engine.kernels.layout import CHOICE, INDEX, Array
from solvers.engine.search.columns.relaxation import Relaxation

WIDEST = 2000  # labels a day
LONG = 90  # days from which quick pricing keeps the counters to an even pace
BAND = 4  # shifts either side of that pace
LARGEST_TABLE = 30_000_000  # entries of `to_go`; beyond it the main counter becomes a side one
WORK_PER_ITERATION = 20  # so that an iteration takes about as long as one of annealing
WORK_PER_CALL = 5_000_000  # about 50 ms


class Pricer:
    """Finds cheapest rows. The latest results stand in `offers` and `rows`, by person."""

    def __init__(
        self, relaxation: Relaxation, random: np.random.Generator, threads: int = 1
    ) -> None:
        self.relaxation = relaxation
        people, days, _ = relaxation.model.allowed.shape
        self.everyone = np.arange(people)
        self.offers = np.zeros(people, pricing.OFFER)
        self.rows = np.zeros((people, days + 1), CHOICE)
        self.multipliers = np.zeros(len(relaxation.plan.role), pricing.MULTIPLIER)
        self.multipliers["step"] = relaxation.scale.coarse / 8
        self.threads, self._random = threads, random
        self._plan, table = _affordable_plan(relaxation)
        self._desks = [_desk(relaxation, table, self.multipliers, random) for _ in range(threads)]
        self._helpers = ThreadPoolExecutor(threads, "pricing")  # starts no thread until it is used
        self._batches: dict[pricing.Effort, int] = {}

        self.exact = pricing.Effort(WIDEST, 3, 0, 0.0, 0.0, relaxation.scale.fine / 20)
        self.quick = self.exact._replace(width=48, passes=1)
        if days > LONG:
            pacing = relaxation.scale.coarse * 0.1
            self.quick = self.quick._replace(width=16, band=BAND, pacing=pacing)

    def on(self, part: Relaxation) -> "Pricer":
        """A pricer for a window, with this one's threads and a copy of its multipliers."""
        pricer = Pricer(part, self._random, self.threads)
        pricer._helpers = self._helpers
        pricer.multipliers[:] = self.multipliers
        return pricer

    def price(
        self,
        people: Array,
        allowed: Array,
        prices: Array,
        effort: pricing.Effort,
        cutoffs: Array | float = np.inf,
    ) -> Generator[int, None, Array]:
        """Returns those of the people for whom it has found a row below their cutoff."""
        model, plan, threads = self.relaxation.model, self._plan, self.threads
        self.offers["cutoff"][people] = cutoffs

        def work_on(desk: pricing.Desk, some: Array) -> int:
            return pricing.price_rows(
                model, plan, desk, some.copy(), allowed, prices, effort, self.offers, self.rows
            )

        done = 0
        while done < len(people):
            size = self._batches.get(effort, 1)
            batch = people[done : done + size * threads]
            helped = [
                self._helpers.submit(work_on, self._desks[thread], batch[thread::threads])
                for thread in range(1, min(threads, len(batch)))
            ]
            work = work_on(self._desks[0], batch[::threads]) + sum(each.result() for each in helped)
            done += len(batch)
            self._batches[effort] = max(1, min(WORK_PER_CALL * len(batch) // work, 8 * size, 200))
            yield work // WORK_PER_ITERATION + 1
        return people[self.offers["value"][people] < np.inf]

    def insist(self, person: int, prices: Array, noise: float) -> Generator[int, None, bool]:
        """Finds a row, with more effort if need be, and with breaches if there is no legal one."""
        model, people = self.relaxation.model, np.array([person])
        first = self.quick._replace(noise=noise, passes=3)
        harder = first._replace(passes=6, width=64, pacing=3 * first.pacing)
        # Prices tempt a narrow search to use up its allowances early, so they are given up.
        for effort, appeal in ((first, 1), (harder, 1), (harder, 0.1), (harder, 0), (harder, 0)):
            if len((yield from self.price(people, model.allowed, appeal * prices, effort))):
                return True
        self.relaxation.plan.hard_weight[person] = self.relaxation.softened_weight
        return bool(len((yield from self.price(people, model.allowed, prices, first))))

    def costs(self, grid: Array) -> Array:
        """What each row costs as far as pricing sees it, with breaches at a high price."""
        costs = np.zeros(len(grid))
        plan = self.relaxation.plan._replace(
            hard_weight=np.full(len(grid), self.relaxation.softened_weight)
        )
        pricing.held_costs(self.relaxation.model, plan, grid, costs)
        return costs


def _affordable_plan(relaxation: Relaxation) -> tuple[pricing.Plan, int]:
    """Also gives the size of `to_go` that it needs."""
    model, plan = relaxation.model, relaxation.plan
    days = model.allowed.shape[1]
    totals = days * relaxation.longest + 1
    if days > LONG:
        totals = np.minimum(totals, relaxation.leeway + 2 * BAND * (relaxation.longest + 1) + 2)
    nodes = (days + 2) * 2 * relaxation.states
    too_large = nodes * totals > LARGEST_TABLE
    theirs = np.repeat(too_large, np.diff(model.counters.first_counter))
    role = plan.role.copy()
    role[theirs & (role == pricing.MAIN)] = pricing.SIDE
    return plan._replace(role=role), int(np.where(too_large, nodes, nodes * totals).max())


def _desk(
    relaxation: Relaxation, table: int, multipliers: Array, random: np.random.Generator
) -> pricing.Desk:
    model = relaxation.model
    _, days, choices = model.allowed.shape
    (nodes, options), states = relaxation.graph_size, int(relaxation.states.max())
    sides = int(np.diff(model.counters.first_counter).max()) + 1
    labels = WIDEST * options + 1
    # Most of this space is never touched, and so takes no memory.
    return pricing.Desk(
        graph=row_graph.Graph(
            days=np.zeros(days + 3, row_graph.DAY),
            options=np.zeros((days + 1, options), row_graph.OPTION),
            nodes=np.zeros(nodes, row_graph.NODE),
            edges=np.zeros(nodes * options, row_graph.EDGE),
            node_of=np.zeros(2 * states * choices, INDEX),
            to_go=np.zeros(table),
            surcharge=np.zeros((days + 1, choices)),
        ),
        labels=row_labels.Labels(
            sides=np.zeros(sides, row_labels.SIDE),
            values=np.zeros((days + 1, choices, sides), np.int64),
            to_come=np.zeros((days + 2, sides), np.int64),
            labels=np.zeros((2, labels), row_labels.LABEL),
            totals=np.zeros((2, labels, sides), np.int64),
            kept=np.zeros((2, WIDEST), INDEX),
            trail=np.zeros((days + 1, WIDEST, 2), CHOICE),
            slots=np.zeros(1 << (4 * labels).bit_length(), np.int32),
            estimates=np.zeros(labels),
        ),
        multipliers=multipliers,
        place=np.zeros(choices, INDEX),
        path=np.zeros((1, days + 1), CHOICE),
        random=random.integers(2**63, size=16, dtype=np.uint64),
    )
