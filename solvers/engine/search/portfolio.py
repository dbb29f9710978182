"""The default: picks its methods from the scenario's size and rules, and from the time there is.

Every choice is made by shares of the limit, never by the clock, so that runs can repeat exactly.
"""

from math import prod

import numpy as np

from solvers.engine.compiler import Compiled
from solvers.engine.kernels.layout import Array
from solvers.engine.search.annealing import FROM_GOOD, FROM_SCRATCH, anneal, cool, polish
from solvers.engine.search.columns.branching import Branching
from solvers.engine.search.columns.construction import Rebuilder
from solvers.engine.search.columns.improving import Improver
from solvers.engine.search.columns.pricer import LONG, Pricer
from solvers.engine.search.columns.relaxation import Relaxation, relax
from solvers.engine.search.columns.root import Root, solve_root
from solvers.engine.search.monitor import Monitor, Steps, interleave, rank
from solvers.engine.search.scale import measure_scale
from solvers.engine.search.walker import Walker, seeds

LARGEST_GRAPH = 30_000_000  # edges for one row; each thread would need over 700 MB to price it
LARGEST_SIMPLEX = 600  # rows, up to which branching gets a share of the time
POLISH_PER_CELL = 300  # proposals
PATIENCE = 8  # large steps without gain, before a new dive
JOIN_AT = 0.6  # of the run; from then on all threads work on the best roster
ANNEAL_FROM = 0.6  # of the run, if pricing has to leave rules out


def search(compiled: Compiled, grid: Array, monitor: Monitor, seed: int, threads: int) -> None:
    relaxation = relax(compiled, measure_scale(compiled.model))
    if prod(relaxation.graph_size) > LARGEST_GRAPH:
        anneal(compiled, grid, monitor, seed, threads)
        return
    portfolio = Portfolio(compiled, relaxation, grid, monitor, seed, threads)
    portfolio.construct()
    has_root = compiled.scenario.days <= LONG
    if has_root or not (monitor.legal and relaxation.is_whole):
        portfolio.anneal_briefly()
    if has_root:
        monitor.run([portfolio.find_root()])
    if relaxation.is_whole:
        portfolio.improve(until=1)
    else:
        portfolio.improve_then_anneal()


class Portfolio:
    def __init__(
        self,
        compiled: Compiled,
        relaxation: Relaxation,
        grid: Array,
        monitor: Monitor,
        seed: int,
        threads: int,
    ) -> None:
        self.monitor = monitor
        self.relaxation, self.scale = relaxation, relaxation.scale
        self.random = np.random.default_rng(seed % 2**64)
        self.walkers = [Walker(compiled, grid, each) for each in seeds(seed, threads)]
        self.improvers = [
            Improver(Pricer(self.relaxation, random), walker, monitor, random)
            for walker, random in zip(self.walkers, self.random.spawn(threads), strict=True)
        ]
        self.joint_pricer = Pricer(self.relaxation, self.random, threads)
        self.root: Root | None = None
        monitor.offer(self.walkers[0])

    def construct(self) -> None:
        walker = self.walkers[0]
        rebuilder = Rebuilder(self.relaxation, walker.state.grid)
        people = iter(self.random.permutation(len(rebuilder.grid)).tolist())
        self.monitor.run([rebuilder.rebuild(each.pricer, people) for each in self.improvers])
        walker.load(rebuilder.grid)
        self.monitor.offer(walker)

    def anneal_briefly(self) -> None:
        """For a fair roster while the root is being solved, and for a yardstick."""
        monitor, cells = self.monitor, self.monitor.best.grid.size
        until = monitor.fraction + 0.05

        def steps(walker: Walker) -> Steps:
            walker.load(monitor.best.grid)
            for iterations in polish(walker, monitor, self.scale, 3 * POLISH_PER_CELL * cells):
                yield iterations
                if monitor.fraction > until:
                    return

        monitor.run([steps(walker) for walker in self.walkers])

    def find_root(self) -> Steps:
        grids = [self.monitor.best.grid, *(walker.state.grid for walker in self.walkers)]
        self.root = yield from solve_root(self.joint_pricer, grids, self.monitor)

    def improve(self, until: float) -> None:
        monitor, root = self.monitor, self.root
        if root is None:
            self.walkers[0].load(monitor.best.grid)
            joint = Improver(self.joint_pricer, self.walkers[0], monitor, self.random)
            monitor.run([joint.sweep_days(until)])
            return
        searches = [self._explore(root, improver, until) for improver in self.improvers]
        rows = len(monitor.best.grid) + len(self.relaxation.lines)
        if self.relaxation.is_whole and rows <= LARGEST_SIMPLEX:
            searches[0] = interleave(searches[0], self._branch(root))
        monitor.run(searches)

    def improve_then_anneal(self) -> None:
        """Columns settle what they can hold, such as cover and hours; annealing then does the rest.

        If they cannot even beat the first short annealing, too much is left out for them to help.
        """
        monitor, yardstick = self.monitor, self.monitor.best
        self.improve(until=monitor.fraction + 0.1)
        if monitor.best is yardstick:
            start, cooling = yardstick.grid, FROM_SCRATCH
        else:
            self.improve(until=ANNEAL_FROM)
            leader = min(self.improvers, key=Improver.standing)
            start, cooling = leader.walker.state.grid.copy(), FROM_GOOD
        for walker in self.walkers:
            walker.load(start)
        monitor.run([cool(walker, monitor, self.scale, cooling) for walker in self.walkers])

    def _explore(self, root: Root, improver: Improver, until: float) -> Steps:
        """Dives, takes large steps from there until they stall, and dives again.

        If pricing leaves rules out, there is one dive only, as annealing needs the time.
        """
        monitor, walker, likely = self.monitor, improver.walker, root.likely()
        whole = self.relaxation.is_whole
        while monitor.fraction < until:
            pace = root.pace_for(0.2, 0.03 if improver.has_dived else 0.09)
            if whole or not improver.has_dived:
                yield from self._dive(root, improver, pace)
            last_dive = 1 - 2 * root.dive_share(pace)  # A new one needs time to catch up.
            failures = 0
            while monitor.fraction < until:
                if failures >= PATIENCE and monitor.fraction <= last_dive:
                    break
                is_behind = rank(monitor.best.cost) < rank(walker.cost)
                if whole and is_behind and monitor.fraction > JOIN_AT:
                    walker.load(monitor.best.grid)
                improver.prices[:] = root.master.prices
                failures = 0 if (yield from improver.redo_any_part(likely)) else failures + 1

    def _dive(self, root: Root, improver: Improver, pace: float) -> Steps:
        walker = improver.walker
        noise = 0.1 if improver.has_dived or improver is not self.improvers[0] else 0
        walker.load((yield from root.dive(improver.pricer, improver.random, pace, noise)))
        improver.has_dived = True
        self.monitor.offer(walker)
        walker.forget_best()
        yield from polish(
            walker, self.monitor, self.scale, POLISH_PER_CELL * walker.state.grid.size
        )
        walker.load(walker.state.best)

    def _branch(self, root: Root) -> Steps:
        pricer = Pricer(self.relaxation, self.random)
        pricer.multipliers[:] = root.multipliers
        walker = Walker(self.walkers[0].compiled, self.monitor.best.grid, seeds(0, 1)[0])
        yield from Branching(pricer, walker, self.monitor, root.master).search()
