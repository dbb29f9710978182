"""Lays out what adds up over several people: cover, other tallies and pools."""

import numpy as np

from solvers.engine.compiler.packing import Shelf, scaled
from solvers.engine.kernels import layout
from solvers.engine.kernels.layout import INDEX, Array
from solvers.engine.primitives import Costs, CoverLimit, Layer, Primitives, Tally


def _cover_layers(primitives: Primitives) -> tuple[Layer, Layer]:
    """All rules on one line of demand share a tally. Lines with a skill have their own layer."""
    everyone = np.ones(len(primitives.timeline.people), np.int64)
    totals = np.arange(len(everyone) + 1)
    layers = Layer(everyone, []), Layer(everyone, [])
    tables: dict[tuple[CoverLimit, ...], Costs] = {}
    for (day, shift, skill), limits in primitives.cover.items():
        key = tuple(limits)
        if key not in tables:
            parts = [
                curve.table(np.maximum(low - totals, totals - high).astype(float))
                for low, high, curve in key
            ]
            tables[key] = np.sum(parts, axis=0)
        tally = Tally(day, primitives.counting(shift, skill), tables[key])
        layers[skill is not None].tallies.append(tally)
    return layers


def pack_shared(primitives: Primitives, values: Shelf) -> layout.Shared:
    people, days, choices = primitives.cell_costs.shape
    layers = [layer for layer in (*_cover_layers(primitives), *primitives.layers) if layer.tallies]
    costs = Shelf(np.zeros(1, np.complex128))
    numbers: dict[Tally | None, int] = {None: 0}
    records = [(0, 0, 0)]

    def number(tally: Tally | None) -> int:
        if tally is not None and tally not in numbers:
            records.append((costs.add(tally.costs), number(tally.parent), tally.need))
            numbers[tally] = len(records) - 1
        return numbers[tally]

    tally_of = np.zeros((len(layers), days, choices), INDEX)
    for level, layer in enumerate(layers):
        for tally in layer.tallies:
            index = number(tally)
            for choice in tally.choices:
                tally_of[level, tally.day, choice] = index
    steps = np.array([layer.steps for layer in layers], np.int64).reshape(len(layers), people)

    nothing = np.zeros((days, choices), np.int64)
    pools = primitives.pools
    rows = [[values.add(pool.values.get(p, nothing)) for p in range(people)] for pool in pools]
    pool_row = np.array(rows, INDEX).reshape(len(pools), people)
    profiles: dict[bytes, int] = {}
    contributions = np.vstack([steps, pool_row]).T
    return layout.Shared(
        tally_of=tally_of,
        steps=steps,
        tallies=np.array(records, layout.TALLY),
        costs=costs.stacked(),
        pools=np.array([(0, p.high, *scaled(p.curve, p.scale)) for p in pools], layout.POOL),
        pool_row=pool_row,
        profile=np.array(
            [profiles.setdefault(c.tobytes(), len(profiles)) for c in contributions], INDEX
        ),
    )


def empty_totals(shared: layout.Shared) -> Array:
    """The tallies' totals while nobody works: 0, and for a parent all that its children need."""
    totals = np.zeros(len(shared.tallies), np.int64)
    np.add.at(totals, shared.tallies["parent"], shared.tallies["need"])
    return totals
