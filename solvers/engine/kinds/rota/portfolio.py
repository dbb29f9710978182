"""The default method: rounds of annealing, and early on the integer programme."""

import numpy as np

from solvers.engine.kernels.layout import TOLERANCE, Array
from solvers.engine.kinds.rota.flow_graph import build_arcs, tours
from solvers.engine.kinds.rota.kernels import methods
from solvers.engine.kinds.rota.kernels.layout import BEST
from solvers.engine.kinds.rota.records import WEEK
from solvers.engine.kinds.rota.walker import Walker, move_mix
from solvers.engine.kinds.rota.weights import weights_of
from solvers.engine.rules import DailyRest
from solvers.engine.search.monitor import Monitor, Steps

MIX = {
    methods.SWAP_DAYS: 3,
    methods.SWAP_BLOCKS: 2,
    methods.ROLL_DAYS: 3,
    methods.SWAP_BETWEEN_WEEKS: 8,
    methods.ROLL_WEEKS: 1,
}
FILL_SHARE = 4
SLICE = 10_000
FIRST_ROUND = 60_000  # proposals
GROWTH = 1.3  # from one round to the next
HOT, WARM, COLD = 0.5, 0.2, 0.12  # the first two times the usual weight; the last, the smallest
HARD_PRICE = 1.5  # times the largest weight, for as long as rounds end legal
FLOW_AFTER = 1_500_000  # proposals, if annealing finds legal rotas by itself
FLOW_SHARE, FLOW_SHARE_IF_ILLEGAL = 0.3, 0.8  # of the run, at most
FLOW_ROUNDS = 200  # of cuts


class Portfolio:
    def __init__(self, walker: Walker, monitor: Monitor, floor: float) -> None:
        """`floor` is what the trainees are known to cost."""
        self.walker, self.monitor, self.floor = walker, monitor, floor
        self.weights = weights_of(walker.compiled.scenario)
        group = walker.model.group
        can_fill = len(set(group.tolist())) < len(group)
        self.mix = move_mix(MIX | {methods.FILL_BLOCK: FILL_SHARE * can_fill})
        self.price = HARD_PRICE * self.weights.largest
        walker.state.hard_weight[0] = self.price

    def steps(self, with_flow: bool) -> Steps:
        walker, monitor = self.walker, self.monitor
        proposals, spent, number = FIRST_ROUND, 0, 0
        while True:
            # Every third round polishes the best rota; the others forget where they began.
            polishes = number % 3 == 2
            walker.load(monitor.best.grid if polishes else walker.state.grid)
            yield from self._cool(proposals, WARM if polishes else HOT)
            self._reprice(legal=walker.cost.imag < TOLERANCE)
            spent, number = spent + proposals, number + 1
            proposals = int(proposals * GROWTH)
            if with_flow and (not monitor.legal or spent >= FLOW_AFTER):
                with_flow = False
                yield from self._follow_flow()

    def _reprice(self, legal: bool) -> None:
        """Without any weighted rule the price is the only scale, and so it stays."""
        if self.walker.cost.real > TOLERANCE or self.walker.state.cost[BEST].real > TOLERANCE:
            price = self.walker.state.hard_weight[0] * (0.7 if legal else 2)
            self.walker.state.hard_weight[0] = min(max(price, self.price), 1000 * self.price)

    def _cool(self, proposals: int, heat: float) -> Steps:
        first = heat * self.weights.usual
        last, done = COLD * self.weights.smallest, 0
        while done < proposals:
            size = self.monitor.slice_size(min(SLICE, proposals // 30))
            size = self.walker.anneal(size, first * (last / first) ** (done / proposals), self.mix)
            self.walker.offer(self.monitor)
            done += size
            yield size

    def _follow_flow(self) -> Steps:
        from solvers.engine.kinds.rota.flow import Circulation  # HiGHS takes a moment to load

        walker, monitor, compiled = self.walker, self.monitor, self.walker.compiled
        arcs = build_arcs(walker.model, monitor.target - self.floor)
        if arcs is None or not len(arcs):
            return
        sizes, began = compiled.sizes(walker.state.grid), monitor.fraction
        circulation = Circulation(walker.model, arcs, sizes, int(walker.random.integers(2**31)))
        # A rest that is reduced now and then can take several laps to come back to its state.
        proves = (sizes == compiled.group_sizes).all() and not any(
            isinstance(rule, DailyRest) and rule.reduced_hours is not None
            for rule in compiled.scenario.rules
        )
        ceiling = min(monitor.target - self.floor, compiled.cheapest_endless)

        def is_late() -> bool:
            share = FLOW_SHARE if monitor.legal else FLOW_SHARE_IF_ILLEGAL
            return monitor.fraction > began + share

        for _ in range(FLOW_ROUNDS):
            flow, bound = yield from circulation.solve(is_late)
            if flow is None:
                return
            if proves:
                monitor.raise_bound(self.floor + max(0, min(round(bound, 6), ceiling)))
            found = tours(arcs, flow, walker.random)
            walker.begin(self._laid_out([c for tour in found for c in tour.choices]), False)
            walker.offer(monitor)
            yield 1
            # Annealing joins separate tours, and mends what the programme left out.
            yield from self._cool(FIRST_ROUND, COLD)
            if len(found) == 1 or is_late():
                return
            for tour in found:
                circulation.connect(tour.nodes)

    def _laid_out(self, choices: list[int]) -> Array:
        """The tour as a grid, turned to the week in which it suits the locks best."""
        model, cells = self.walker.model, np.arange(len(choices))
        turns = range(0, model.working, WEEK) if model.working == len(model.allowed) else [0]
        tour = max(
            (np.roll(choices, t) for t in turns), key=lambda t: model.allowed[cells, t].sum()
        )
        grid = self.walker.compiled.grid(None)
        grid[cells] = np.where(model.allowed[cells, tour], tour, grid[cells])
        return grid
