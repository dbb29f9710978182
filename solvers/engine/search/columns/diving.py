"""From a mix of columns to a roster: fix the most certain cells, price again, and so on."""

from collections.abc import Generator

import numpy as np

from solvers.engine.kernels.layout import Array
from solvers.engine.search.columns.master import Master, Mix, generate, undecided
from solvers.engine.search.columns.pricer import Pricer

SETTLED = 0.98  # a cell with this share of one choice counts as decided


def shares(mix: Mix, shape: tuple[int, ...], kind_of: Array) -> Array:
    """[person, day, kind]: the weight on each kind of choice."""
    people, days, kinds = shape
    cells = (mix.people[:, None] * days + np.arange(days)) * kinds + kind_of[mix.rows[:, :-1]]
    weights = np.repeat(mix.weights, days)
    return np.bincount(cells.ravel(), weights, people * days * kinds).reshape(shape)


def dive(
    master: Master,
    pricer: Pricer,
    allowed: Array,
    random: np.random.Generator,
    pace: float,
    rounds: int,
    noise: float,
    give_up_at: float = np.inf,
) -> Generator[int, None, Array | None]:
    """Each step fixes the share `pace` of the undecided cells. Returns the grid it ends on."""
    allowed = allowed.copy()
    while True:
        mix = master.mix()
        # Shifts come first; which skill they are worked in is then easily settled.
        levels = pricer.relaxation.plan.shift_of, np.arange(allowed.shape[2])
        if not any(_fix(mix, allowed, kind_of, random, pace, noise) for kind_of in levels):
            return mix.heaviest()
        master.restrict(allowed)
        people = undecided(allowed)
        for _ in range(rounds):
            yield from master.solve()
            values = yield from generate(
                master, pricer, allowed, people, master.prices, pricer.quick
            )
            if values.known - values.found < 1e-4:
                break
        yield from master.solve()
        if values.found > give_up_at:
            return None


def _fix(
    mix: Mix, allowed: Array, kind_of: Array, random: np.random.Generator, pace: float, noise: float
) -> bool:
    """Narrows `allowed`, and leaves everyone a column. False if no cell is undecided."""
    share = shares(mix, allowed.shape, kind_of)
    kind, certainty = share.argmax(axis=2), share.max(axis=2)
    open_cells = certainty < SETTLED
    if not open_cells.any():
        return False
    score = np.where(open_cells, certainty + noise * random.random(certainty.shape), -1)
    count = max(1, round(pace * open_cells.sum()))
    chosen = np.zeros(score.shape, bool)
    chosen.flat[np.argpartition(-score, count - 1, axis=None)[:count]] = True
    # Of a person's chosen cells, fix those that their best-matching column has.
    agrees = (kind_of[mix.rows[:, :-1]] == kind[mix.people]) & chosen[mix.people]
    chosen = agrees[mix.first_by(agrees.sum(axis=1) + mix.weights)]
    allowed[chosen] &= kind_of == kind[chosen][:, None]
    return True
