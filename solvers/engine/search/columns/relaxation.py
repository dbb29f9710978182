"""The part of a scenario that columns and prices can hold, and the bound that follows from it."""

from dataclasses import dataclass
from itertools import pairwise
from math import ceil

import numpy as np

from solvers.engine.compiler import Compiled
from solvers.engine.compiler.packing import starts
from solvers.engine.kernels import pricing
from solvers.engine.kernels.first_order import LINE, PIECE, Market
from solvers.engine.kernels.layout import INDEX, TOLERANCE, Array, Model
from solvers.engine.search.scale import Scale

SHARED_HARD_WEIGHT = 10  # times the largest step
SOFTENED_WEIGHT = 20  # likewise


@dataclass(frozen=True)
class Relaxation:
    model: Model
    scale: Scale
    plan: pricing.Plan
    states: Array  # [person]: of the automaton
    longest: Array  # [person]: the most that a day adds to the main counter, in its unit
    leeway: Array  # [person]: how far apart the main counter's limits are, likewise
    lines: Array  # LINE [tally]
    pieces: Array  # PIECE
    corners: Array  # [tally, n]: the totals at which its convex cost bends
    corner_costs: Array  # [tally, n]
    fixed_cost: float
    grain: int  # divides every penalty; 0 if nothing does
    is_whole: bool  # whether nothing had to be left out

    @property
    def softened_weight(self) -> float:
        """The price of a breach in a row for which no legal one is known."""
        return SOFTENED_WEIGHT * self.scale.largest

    @property
    def graph_size(self) -> tuple[int, int]:
        """The most nodes that a person's row has for pricing, and the edges from each."""
        days = self.model.allowed.shape[1]
        return (days + 2) * 2 * int(self.states.max()), len(np.unique(self.plan.shift_of))

    def market(self) -> Market:
        return Market(self.lines.copy(), self.pieces, np.zeros(len(self.lines)))

    def bound(self, prices: Array, row_bounds: Array) -> float:
        """Lagrange's bound, which holds for any prices. `row_bounds` are pricing's, by person."""
        parent_prices = np.where(self.lines["parent"], prices[self.lines["parent"]], 0)
        short = np.maximum(self.lines["need"][:, None] - self.corners, 0)
        costs = self.corner_costs + parent_prices[:, None] * short - prices[:, None] * self.corners
        return float(self.fixed_cost + row_bounds.sum() + costs.min(axis=1).sum())

    def rounded(self, bound: float) -> float:
        """Up to the next penalty that a roster can have, with room for rounding errors."""
        if not np.isfinite(bound):
            return bound
        bound -= TOLERANCE + 1e-9 * abs(bound)
        return ceil(bound / self.grain) * self.grain if self.grain else bound

    def totals_of(self, grid: Array, counted: Array | bool = True) -> Array:
        """The tallies' totals from the cells that `counted` marks."""
        shared, days = self.model.shared, np.arange(grid.shape[1] - 1)
        hits = shared.tally_of[:, days, grid[:, :-1]]
        weights = np.broadcast_to(shared.steps[:, :, None] * counted, hits.shape)
        return np.bincount(hits.ravel(), weights.ravel(), len(self.lines)).astype(float)

    def charges(self, rows: Array, prices: Array, people: Array | slice = slice(None)) -> Array:
        """What the tallies charge each of these people's rows."""
        shared, days = self.model.shared, np.arange(rows.shape[1] - 1)
        by_layer = prices[shared.tally_of[:, days, rows[:, :-1]]].sum(axis=2)
        return (by_layer * shared.steps[:, people]).sum(axis=0)

    def value(self, grid: Array, costs: Array) -> float:
        """The relaxed cost of a grid whose rows cost so much."""
        lines, totals = self.lines, self.totals_of(grid)
        np.add.at(totals, lines["parent"], np.maximum(lines["need"] - totals, 0))
        widths = np.diff(self.corners, axis=1)
        filled = np.clip(totals[:, None] - self.corners[:, :-1], 0, widths) / np.maximum(widths, 1)
        rises = filled * np.diff(self.corner_costs, axis=1)
        return float(self.fixed_cost + costs.sum() + self.corner_costs[:, 0].sum() + rises.sum())


def relax(compiled: Compiled, scale: Scale) -> Relaxation:
    model, shared = compiled.model, compiled.model.shared
    tallies = shared.tallies
    # A layer in which people weigh differently is not convex, so prices say nothing about it.
    even = shared.steps.max(axis=1, keepdims=True, initial=0) <= 1
    priced = shared.costs.real + SHARED_HARD_WEIGHT * scale.largest * shared.costs.imag
    offsets, which = np.unique(tallies["costs"], return_inverse=True)
    tables = np.split(priced, offsets[1:])
    hulls = [_lower_hull(table) for table in tables]
    pieces = [
        [(a, (table[b] - table[a]) / (b - a)) for a, b in pairwise(hull)] or [(0, 0)]
        for table, hull in zip(tables, hulls, strict=True)
    ]
    first_piece = starts(pieces)
    lines = np.zeros(len(tallies), LINE)
    lines["first_piece"], lines["stop_piece"] = first_piece[which], first_piece[which + 1]
    lines["parent"], lines["need"] = tallies["parent"], tallies["need"]
    lines["children"][1:] = np.bincount(tallies["parent"], minlength=len(tallies))[1:]
    width = max(len(hull) for hull in hulls) + 1
    corners = np.array([hull + hull[-1:] * (width - len(hull)) for hull in hulls])[which]
    children = tallies["parent"] > 0  # They cost nothing themselves, and bend at their need.
    corners[children, 1] = np.minimum(tallies["need"][children], corners[children, 1])

    plan, states, longest, leeway = _plan(compiled)
    convex = (
        np.allclose(np.interp(np.arange(len(table)), hull, table[hull]), table)
        for table, hull in zip(tables, hulls, strict=True)
    )
    is_whole = (
        even.all()
        and all(convex)
        and not len(shared.pools)
        and not len(model.functions.functions)
        and (np.diff(model.automata.first_track) <= 1).all()
        and (plan.role != pricing.LEFT_OUT).all()
    )
    while_empty = shared.costs[tallies["costs"] + compiled.empty_totals].sum()
    return Relaxation(
        model=model._replace(shared=shared._replace(steps=shared.steps * even)),
        scale=scale,
        plan=plan,
        states=states,
        longest=longest,
        leeway=leeway,
        lines=lines,
        pieces=np.array([piece for each in pieces for piece in each], PIECE),
        corners=corners,
        corner_costs=priced[tallies["costs"][:, None] + corners],
        fixed_cost=compiled.fixed_cost.real - while_empty.real,
        grain=_grain(model),
        is_whole=bool(is_whole),
    )


def _lower_hull(costs: Array) -> list[int]:
    hull: list[int] = []
    for at, cost in enumerate(costs):
        while len(hull) > 1:
            before, last = hull[-2:]
            if (costs[last] - costs[before]) * (at - before) < (cost - costs[before]) * (
                last - before
            ) - 1e-9:
                break
            hull.pop()
        hull.append(at)
    return hull


def _plan(compiled: Compiled) -> tuple[pricing.Plan, Array, Array, Array]:
    """Also gives `Relaxation`'s states, longest and leeway."""
    model = compiled.model
    automata, counters = model.automata, model.counters.counters
    people, days, _ = model.allowed.shape
    table, start = np.zeros((people, days + 1), INDEX), np.zeros(people, INDEX)
    states, unit = np.ones(people, np.int64), np.ones(people, np.int64)
    longest, leeway = np.zeros(people, np.int64), np.zeros(people, np.int64)
    role = np.full(len(counters), pricing.LEFT_OUT, np.uint8)
    for person in range(people):
        if automata.first_track[person] < automata.first_track[person + 1]:
            track = automata.first_track[person]
            table[person], start[person] = automata.table[track], automata.start[track]
            states[person] = automata.states[track]
        first, stop = model.counters.first_counter[person : person + 2]
        own, roles = counters[first:stop], role[first:stop]
        gated = own["is_gate"] | np.roll(own["is_gate"], 1)
        has_spans = own["stop_span"] > own["first_span"]
        roles[~gated & ~has_spans] = pricing.SIDE
        apart = [n for n in np.flatnonzero(~gated & has_spans) if _spans_are_apart(model, own[n])]
        roles[apart[:1]] = pricing.SPAN
        sums = np.flatnonzero(roles == pricing.SIDE)
        if len(sums):
            values = [_values(model, person, counter) for counter in own[sums]]
            widest = max(
                range(len(sums)), key=lambda n: (np.count_nonzero(values[n]), values[n].sum())
            )
            main, divisor = own[sums[widest]], max(int(np.gcd.reduce(values[widest], axis=None)), 1)
            same = [own[sums][field] == main[field] for field in ("first", "last", "row", "stride")]
            mains = sums[np.all(same, axis=0)]
            roles[mains], unit[person] = pricing.MAIN, divisor
            longest[person] = values[widest].max() // divisor
            leeway[person] = abs(own[mains]["high"].min() - own[mains]["low"].max()) // divisor
    shifts = [cell.shift for cell in compiled.choices]
    shift_of = np.array([shifts.index(shift) for shift in shifts], INDEX)
    plan = pricing.Plan(table, start, role, unit, shift_of, np.full(people, np.inf))
    return plan, states, longest, leeway


def _values(model: Model, person: int, counter: np.void) -> Array:
    days = np.arange(counter["first"], counter["last"] + 1)
    return (
        model.counters.values[counter["row"] + days * counter["stride"]]
        * model.allowed[person, days]
    )


def _spans_are_apart(model: Model, counter: np.void) -> bool:
    spans = model.counters.spans[counter["first_span"] : counter["stop_span"]]
    return bool((spans["first"][1:] > spans["last"][:-1]).all())


def _grain(model: Model) -> int:
    """A whole number that divides every penalty, or 0 if there is none."""
    if any(model.functions.functions[field].real.any() for field in ("linear", "quadratic")):
        return 0  # Their sizes are fractions.
    curves = (model.counters.counters, model.shared.pools, model.functions.functions)
    parts = [model.cell_costs[model.allowed], model.automata.costs, model.shared.costs]
    parts += [records[field] for records in curves for field in ("constant", "linear", "quadratic")]
    grain = 0
    for part in parts:
        costs = np.unique(part.real)
        if (abs(costs - costs.round()) > TOLERANCE / 1e6).any():
            return 0
        grain = int(np.gcd.reduce(costs.round().astype(np.int64), initial=grain))
    return grain
