import numpy as np

from solvers.engine.compiler import Compiled
from solvers.engine.kernels import layout, scoring
from solvers.engine.kernels.layout import BEST, CURRENT, INDEX, MOVE_ROWS, Array, Move, State
from solvers.engine.primitives import MARGIN

WORST = complex(np.inf, np.inf)


class Walker:
    """One thread's roster, with all that scores it incrementally and the best it has been."""

    def __init__(self, compiled: Compiled, grid: Array, seed: np.random.SeedSequence) -> None:
        self.compiled = compiled
        self.model = model = compiled.model
        people, columns = grid.shape
        tracks, counters = len(model.automata.start), len(model.counters.counters)
        self.state = State(
            grid=grid.copy(),
            trial=grid.copy(),
            move=Move(
                person=_private(MOVE_ROWS, INDEX),
                edits=_private(MOVE_ROWS, INDEX),
                days=np.zeros((MOVE_ROWS, columns), INDEX),
                row_cost=_private(MOVE_ROWS, np.complex128),
            ),
            track_state=np.zeros((tracks, columns), INDEX),
            track_paid=np.zeros((tracks, columns), INDEX),
            track_cost=np.zeros(tracks, np.complex128),
            counter_total=np.zeros(counters, np.int64),
            trial_total=np.zeros(counters, np.int64),
            tally_total=compiled.empty_totals.copy(),
            pool_total=_private(len(model.shared.pools), np.int64),
            row_cost=np.zeros(people, np.complex128),
            cost=_private(2, np.complex128),
            best=grid.copy(),
            stale=np.ones(people, bool),
            hard_weight=np.ones(people + 1),
            work=np.zeros(columns + 2 * MARGIN, layout.WORK),
            random=_private(1, np.uint64),
        )
        self.state.random[:] = seed.generate_state(1, np.uint64)
        self.boost = np.ones(people + 1)  # of the hard weights; annealing learns it
        self.state.cost[BEST] = WORST
        self.load(grid)

    def forget_best(self) -> None:
        self.state.best[:], self.state.cost[BEST] = self.state.grid, self.state.cost[CURRENT]

    def load(self, grid: Array) -> None:
        self.state.grid[:] = grid
        self.state.tally_total[:] = self.compiled.empty_totals
        self.state.pool_total[:] = 0
        scoring.load(self.model, self.state, self.compiled.fixed_cost)

    @property
    def cost(self) -> complex:
        return complex(self.state.cost[CURRENT])

    @property
    def best_cost(self) -> complex:
        return complex(self.state.cost[BEST])


def _private(length: int, dtype: type[np.generic]) -> Array:
    """Padded, as two threads that write to one cache line slow each other down severalfold."""
    return np.zeros(length + 64, dtype)[32 : 32 + length]


def seeds(seed: int, count: int) -> list[np.random.SeedSequence]:
    return np.random.SeedSequence(seed % 2**64).spawn(count)
