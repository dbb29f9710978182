"""One search's own rota, and the kernels that change it."""

from collections.abc import Mapping

import numpy as np

from solvers.engine.kernels.layout import WORK, Array
from solvers.engine.kinds.rota.compiler import CompiledRota
from solvers.engine.kinds.rota.counts import rota_of, weekly_demand
from solvers.engine.kinds.rota.kernels import methods, scoring
from solvers.engine.kinds.rota.kernels.cycle import LOOK_AHEAD
from solvers.engine.kinds.rota.kernels.layout import BEST, CURRENT, State
from solvers.engine.kinds.rota.kernels.placing import Crews, Scratch
from solvers.engine.kinds.rota.records import WEEK
from solvers.engine.search.monitor import Monitor
from solvers.engine.search.walker import WORST


def move_mix(shares: Mapping[int, int]) -> Array:
    return np.repeat(np.array(list(shares), np.int64), list(shares.values()))


class Walker:
    def __init__(self, compiled: CompiledRota, seed: int, number: int = 0) -> None:
        self.compiled, self.model = compiled, compiled.model
        self.random = np.random.default_rng([seed, number])
        self.state = _new_state(compiled, self.random)

    @property
    def cost(self) -> complex:
        return complex(self.state.cost[CURRENT])

    def load(self, grid: Array) -> None:
        self.state.grid[:] = grid
        self.state.tally_total[:] = self.compiled.frame.empty_totals
        self.state.cost[BEST] = WORST
        scoring.load(self.model, self.state, self.compiled.frame.fixed_cost)

    def offer(self, monitor: Monitor) -> None:
        monitor.keep(complex(self.state.cost[BEST]), self.state.best)

    def anneal(self, proposals: int, temperature: float, mix: Array) -> int:
        return methods.anneal(self.model, self.state, proposals, float(temperature), mix)

    def breed(self, offspring: int) -> None:
        methods.breed(self.model, self.state, offspring)

    def begin(self, grid: Array, is_blank: bool) -> None:
        """A blank rota is dealt at random; where counts are free, as many as are wanted."""
        if is_blank:
            codes = list(dict.fromkeys(cell.shift for cell in self.compiled.frame.choices))
            demand = weekly_demand(self.compiled.scenario)
            sizes = [max(0, self.model.working - demand.total())]
            sizes += [demand[code or ""] for code in codes[1:]]
            by_shift = [codes.index(cell.shift) for cell in self.compiled.frame.choices]
            grid = self._deal(grid, np.array(by_shift), np.array(sizes))
        self.load(self._deal(grid, self.model.group, self.compiled.group_sizes))

    def _deal(self, grid: Array, group: Array, sizes: Array) -> Array:
        """Changes random cells until each group has its size, as far as the locks allow."""
        grid, allowed, cells = grid.copy(), self.model.allowed, self.model.open
        surplus = np.bincount(group[grid[: self.model.working]], minlength=len(sizes)) - sizes
        places = [cells[allowed[cells][:, group == n].any(axis=1)] for n in range(len(sizes))]
        for number in sorted(range(len(sizes)), key=lambda n: len(places[n])):
            for cell in self.random.permutation(places[number]) if surplus[number] < 0 else ():
                if surplus[number] < 0 < surplus[group[grid[cell]]]:
                    surplus[group[grid[cell]]] -= 1
                    surplus[number] += 1
                    grid[cell] = self.random.choice(
                        np.flatnonzero(allowed[cell] & (group == number))
                    )
        return grid


def _new_state(compiled: CompiledRota, random: np.random.Generator) -> State:
    model = compiled.model
    cells, crews = len(model.allowed), int(model.crew_of.max()) + 1
    trainees = rota_of(compiled.scenario).trainees

    def integers(*shape: int) -> Array:
        return np.zeros(shape, np.int64)

    return State(
        grid=compiled.grid(None),
        trial=compiled.grid(None),
        edited=integers(cells),
        edits=integers(1),
        track_state=np.zeros_like(model.automata.table),
        track_paid=np.zeros_like(model.automata.table),
        track_cost=np.zeros(len(model.automata.table), np.complex128),
        tally_total=compiled.frame.empty_totals.copy(),
        cost=np.zeros(4, np.complex128),
        best=compiled.grid(None),
        hard_weight=np.ones(1),
        effort=integers(1),
        random=random.integers(2**63, size=1, dtype=np.uint64),
        sums=integers(len(model.counts.span), cells + 1),
        work=np.zeros(2 * cells + LOOK_AHEAD, WORK),
        crew_size=integers(crews),
        crews=Crews(*(integers(cells) for _ in Crews._fields)),
        placing=Scratch(
            integers(crews * cells // WEEK),
            integers(cells // WEEK),
            *(integers(trainees) for _ in range(4)),
        ),
    )
