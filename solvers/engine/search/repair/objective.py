"""Rewrites a compiled scenario so that its cost is what a repair cares about.

Severity is what goes beyond the given roster's. The penalty is 1 for each changed cell, and `HOLE`
for each person that a line of demand has lost. Weighted rules are left out.
"""

from collections import defaultdict
from copy import copy
from dataclasses import dataclass, replace

import numpy as np

from solvers.engine.compiler import Compiled
from solvers.engine.compiler.packing import Shelf
from solvers.engine.compiler.shared import empty_totals, pack_shared
from solvers.engine.kernels.layout import INDEX, TOLERANCE, Array, Model
from solvers.engine.primitives import UNLIMITED, CoverLimit, Curve, Layer, Tally
from solvers.engine.schedule import Schedule
from solvers.engine.search.walker import Walker, seeds
from solvers.engine.timeline import Line

HOLE = 50
BELOW_HARD_MINIMUM = 3 * HOLE  # on top of that; no other rule is broken to keep the minimum
CURVE = ("constant", "linear", "quadratic")


@dataclass(frozen=True)
class Objective:
    compiled: Compiled
    start: Array  # the given roster without the cells that are ruled out
    tolerated: Array  # [person]: the severity that the row's automata and functions had before
    fewest: int  # no repair that fills every hole changes fewer cells

    def standing(self, walker: Walker) -> complex:
        """The walker's cost without the severity that is tolerated."""
        forgiven = np.minimum(walker.state.row_cost.imag, self.tolerated).sum()
        return walker.cost - 1j * float(forgiven)

    def freezing(self, grid: Array) -> Compiled:
        """For searches that tolerate nothing: rows with an old breach stay as in `grid`."""
        model, frozen = self.compiled.model, self.tolerated > TOLERANCE
        allowed = model.allowed.copy()
        allowed[frozen] = grid[frozen, :-1, None] == np.arange(allowed.shape[2])
        automata = model.automata
        kept = ~np.repeat(frozen, np.diff(automata.first_track))
        automata = automata._replace(
            first_track=_firsts(automata.first_track, kept),
            start=automata.start[kept],
            states=automata.states[kept],
            table=automata.table[kept],
        )
        model = _with_functions(model, ~np.repeat(frozen, np.diff(model.functions.first_function)))
        return replace(self.compiled, model=model._replace(allowed=allowed, automata=automata))


def objective_of(compiled: Compiled, initial: Schedule | None) -> Objective:
    """What the scenario's earlier roster holds may stay, even if it breaks a rule."""
    people = compiled.scenario.timeline.people
    number = {cell: index for index, cell in enumerate(compiled.choices)}
    allowed = compiled.model.allowed.copy()
    for person in people:
        for day, cell in person.earlier.items():
            if day not in person.locks and cell in number:
                allowed[person.index, day, number[cell]] = True
    lenient = replace(compiled, model=compiled.model._replace(allowed=allowed))
    start = lenient.grid(initial)
    before = start.copy()
    for person in people if initial else ():
        cells = initial.rows[person.employee.id] if initial else ()
        before[person.index, :-1] = [number.get(cell, 0) for cell in cells]

    walker = Walker(compiled, start, seeds(0, 1)[0])
    start_totals = walker.state.counter_total.copy()
    walker.load(before)
    forgiven = np.array([bool(person.earlier) for person in people])
    model = _hard_rows(lenient.model, forgiven, walker.state.counter_total, start_totals)
    changed = start[:, :-1, None] != np.arange(len(number))
    model = model._replace(cell_costs=changed.astype(np.complex128))

    primitives = copy(compiled.primitives)
    primitives.cover, fewest = _kept_cover(lenient, before, start)
    primitives.layers = [_excess(layer, before) for layer in primitives.layers]
    pools = _hard_only(model.shared.pools)
    pools["high"] = np.maximum(pools["high"], walker.state.pool_total)
    shared = pack_shared(primitives, Shelf(np.zeros((1, len(number)), np.int64)))
    shared = shared._replace(pools=pools, pool_row=model.shared.pool_row)
    totals = empty_totals(shared)
    fixed_cost = complex(shared.costs[shared.tallies["costs"] + totals].sum())
    rewritten = replace(
        compiled, model=model._replace(shared=shared), empty_totals=totals, fixed_cost=fixed_cost
    )
    tolerated = Walker(rewritten, before, seeds(0, 1)[0]).state.row_cost.imag * forgiven
    return Objective(rewritten, start, tolerated, fewest)


def _hard_only(records: Array) -> Array:
    records = records.copy()
    for field in CURVE:
        records[field] = 1j * records[field].imag
    return records


def _is_hard(records: Array) -> Array:
    return np.asarray(np.any([records[field].imag > 0 for field in CURVE], axis=0))


def _firsts(firsts: Array, kept: Array) -> Array:
    """Where each person's records start once only those `kept` are left."""
    return np.append(0, np.cumsum(kept))[firsts].astype(INDEX)


def _with_functions(model: Model, kept: Array) -> Model:
    table = model.functions
    table = table._replace(
        first_function=_firsts(table.first_function, kept), functions=table.functions[kept]
    )
    return model._replace(functions=table)


def _hard_rows(model: Model, forgiven: Array, before: Array, start: Array) -> Model:
    """Drops the rows' weighted rules, and widens the counters that were breached `before`."""
    table = model.counters
    counters = table.counters.copy()
    widened = np.repeat(forgiven, np.diff(table.first_counter)) & ~counters["is_gate"]
    behind_gate = np.roll(counters["is_gate"], 1)
    within = (counters["low"] <= before) & (before <= counters["high"])
    widened &= ~(behind_gate & np.roll(within, 1))
    counters["low"][widened] = np.minimum(counters["low"], before)[widened]
    # Before, a day could count twice: for its shift and for the paid absence that replaces it.
    counters["high"][widened] = np.maximum(counters["high"], np.minimum(before, start))[widened]
    hard = _is_hard(counters)
    kept = np.where(counters["is_gate"], np.roll(hard, -1), hard)
    table = table._replace(
        first_counter=_firsts(table.first_counter, kept), counters=counters[kept]
    )
    automata = model.automata._replace(costs=1j * model.automata.costs.imag)
    model = model._replace(counters=table, automata=automata)
    return _with_functions(model, _is_hard(model.functions.functions))


def _kept_cover(
    compiled: Compiled, before: Array, start: Array
) -> tuple[dict[Line, list[CoverLimit]], int]:
    """Limits that keep each line's people, and the changes that it takes at least to meet them."""
    primitives, allowed = compiled.primitives, compiled.model.allowed
    cover: dict[Line, list[CoverLimit]] = {}
    holes: dict[int, list[int]] = defaultdict(lambda: [0, 0])
    choices = np.arange(allowed.shape[2])
    had, has = ((grid[:, :-1, None] == choices).sum(axis=0) for grid in (before, start))
    for line, demand in primitives.timeline.demand.items():
        day, shift, skill = line
        counting = primitives.counting(shift, skill)
        people = int(had[day, counting].sum())
        need = min(people, demand.preferred, int(allowed[:, day, counting].any(axis=1).sum()))
        holes[day][skill is not None] += max(0, need - int(has[day, counting].sum()))
        cover[line] = [CoverLimit(need, UNLIMITED, Curve(linear=HOLE))]
        for low, high, curve in primitives.cover.get(line, ()):
            if curve(1).imag:
                cover[line] += [
                    CoverLimit(min(low, need), UNLIMITED, Curve(linear=BELOW_HARD_MINIMUM)),
                    CoverLimit(0, max(high, people), curve),
                ]
    # One change can fill a line without a skill and one with a skill at once.
    return cover, sum(map(max, holes.values()))


def _excess(layer: Layer, before: Array) -> Layer:
    """The layer's hard tallies, charged for the severity beyond what they had."""
    tallies = []
    for tally in layer.tallies:
        # Those with a parent spread the shortage, which only a hole can make worse.
        if tally.costs.imag.any():
            total = layer.steps[np.isin(before[:, tally.day], tally.choices)].sum()
            beyond = np.maximum(tally.costs.imag - tally.costs.imag[total], 0)
            tallies.append(Tally(tally.day, tally.choices, 1j * beyond))
    return Layer(layer.steps, tallies)
