"""The master problem by the method of multipliers, which needs no factorisation.

Each person's row is a weighted mix of columns. The tallies' costs are smoothed around the current
multipliers; weight moves from a person's dearest column to the cheapest; the multipliers follow.
"""

from typing import Any, NamedTuple

import numpy as np

from solvers.engine.kernels.jit import inline, inner, kernel
from solvers.engine.kernels.layout import Array, Shared

PIECE = np.dtype([("start", "f8"), ("slope", "f8")], align=True)
LINE = np.dtype(
    [
        ("first_piece", "u4"),  # the tally's convex cost, piece by piece
        ("stop_piece", "u4"),
        ("parent", "u4"),
        ("children", "u4"),
        ("mark", "i4"),  # scratch
        ("need", "f8"),
        ("total", "f8"),
        ("multiplier", "f8"),
    ],
    align=True,
)


class Market(NamedTuple):
    lines: Array  # LINE [tally]
    pieces: Array  # PIECE
    prices: Array  # [tally]: the slope of the smoothed cost at its total


class Columns(NamedTuple):
    rows: Array  # [person, slot, day + 1]
    costs: Array  # [person, slot]; infinite for an empty slot
    weights: Array  # [person, slot]
    values: Array  # [person, slot]: the cost with the tallies' prices, when last looked at
    hits: Array  # [person, slot, n]: the tallies that the column adds 1 to
    hit_count: Array  # [person, slot]


@inline
def price_at(market: Market, line: Any, total: float, stiffness: float) -> float:
    if line.parent:
        pull = line.multiplier + stiffness * (total - line.need)
        return min(0.0, max(-market.prices[line.parent], pull))
    price = market.pieces[line.first_piece].slope
    for index in range(line.first_piece + 1, line.stop_piece):
        piece = market.pieces[index]
        price = max(price, min(piece.slope, line.multiplier + stiffness * (total - piece.start)))
    return price


@inner
def _follow_prices(market: Market, stiffness: float, rate: float) -> None:
    """A parent's total is how short its children are, as the smoothed cost sees them."""
    lines = market.lines
    for line in lines:
        if line.parent:
            lines[line.parent].total = 0
    for index in range(len(lines)):
        line = lines[index]
        if line.parent:
            seen = line.total + (line.multiplier - market.prices[index]) / stiffness
            lines[line.parent].total += max(line.need - seen, 0)
    for index in range(len(lines)):
        line = lines[index]
        line.multiplier += rate * (market.prices[index] - line.multiplier)
        # All its children follow a parent's price, so it must move that much more gently.
        market.prices[index] = price_at(market, line, line.total, stiffness / max(line.children, 1))


@inline
def _shift_weight(
    market: Market, columns: Columns, person: int, slot: int, amount: float, stiffness: float
) -> None:
    columns.weights[person, slot] += amount
    for index in columns.hits[person, slot, : columns.hit_count[person, slot]]:
        line = market.lines[index]
        line.total += amount
        market.prices[index] = price_at(market, line, line.total, stiffness)


@inline
def _appraise(market: Market, columns: Columns, person: int, all_slots: bool) -> tuple[int, int]:
    """Updates values. Returns the cheapest column, and the dearest that has weight."""
    values, cheapest, dearest = columns.values[person], -1, -1
    for slot in range(len(values)):
        if columns.weights[person, slot] > 0 or (
            all_slots and columns.costs[person, slot] < np.inf
        ):
            value = columns.costs[person, slot]
            for index in columns.hits[person, slot, : columns.hit_count[person, slot]]:
                value += market.prices[index]
            values[slot] = value
            if cheapest < 0 or value < values[cheapest]:
                cheapest = slot
            if columns.weights[person, slot] > 0 and (dearest < 0 or value > values[dearest]):
                dearest = slot
    return cheapest, dearest


@inline
def _trade(
    market: Market, columns: Columns, person: int, to: int, away: int, stiffness: float
) -> None:
    lines = market.lines
    gained = columns.hits[person, to, : columns.hit_count[person, to]]
    lost = columns.hits[person, away, : columns.hit_count[person, away]]
    differing = len(gained)
    for index in gained:
        lines[index].mark = 1
    for index in lost:
        differing += 1 - 2 * lines[index].mark
        lines[index].mark -= 1
    gain = columns.values[person, away] - columns.values[person, to]
    amount = min(columns.weights[person, away], gain / (stiffness * differing + 1e-12))
    columns.weights[person, to] += amount
    columns.weights[person, away] -= amount
    for hits in (gained, lost):
        for index in hits:
            line = lines[index]
            if line.mark:
                line.total += amount * line.mark
                line.mark = 0
                market.prices[index] = price_at(market, line, line.total, stiffness)


@kernel
def sweep(
    market: Market,
    columns: Columns,
    people: Array,
    sweeps: int,
    stiffness: float,
    rate: float,
    trades: int,
) -> int:
    """Improves each person's mix in turn, then the multipliers. Returns the work done."""
    work = 0
    for _ in range(sweeps):
        _follow_prices(market, stiffness, rate)
        for person in people:
            for trade in range(trades):
                cheapest, dearest = _appraise(market, columns, person, trade == 0)
                work += columns.hit_count[person, cheapest] * (12 if trade == 0 else 6)
                if columns.values[person, dearest] - columns.values[person, cheapest] < 1e-9:
                    break
                _trade(market, columns, person, cheapest, dearest, stiffness)
    for person in people:
        _appraise(market, columns, person, True)
    return work + sweeps * len(market.lines)


@inline
def _free_slot(columns: Columns, person: int, row: Array) -> int:
    """An empty slot, else that of the least useful column; -1 if the row is there already."""
    weights, values, free = columns.weights[person], columns.values[person], 0
    for slot in range(len(weights)):
        if columns.costs[person, slot] == np.inf:
            values[slot] = np.inf
        else:
            day = 0
            while day < len(row) and row[day] == columns.rows[person, slot, day]:
                day += 1
            if day == len(row):
                return -1
        if (weights[slot], -values[slot]) < (weights[free], -values[free]):
            free = slot
    return free


@kernel
def add_columns(
    market: Market,
    columns: Columns,
    shared: Shared,
    free_days: Array,
    people: Array,
    rows: Array,
    costs: Array,
    stiffness: float,
) -> int:
    """Adds these people's rows; one that takes a used slot takes its weight too."""
    added = 0
    for person in people:
        slot = _free_slot(columns, person, rows[person])
        if slot < 0:
            continue
        weight = columns.weights[person, slot]
        _shift_weight(market, columns, person, slot, -weight, stiffness)
        count = 0
        for day in range(free_days.shape[1]):
            choice = columns.rows[person, slot, day] = rows[person, day]
            for layer in range(shared.steps.shape[0]):
                index = shared.tally_of[layer, day, choice]
                if index and shared.steps[layer, person] and free_days[person, day]:
                    columns.hits[person, slot, count] = index
                    count += 1
        columns.hit_count[person, slot], columns.costs[person, slot] = count, costs[person]
        columns.values[person, slot] = -np.inf
        _shift_weight(market, columns, person, slot, weight, stiffness)
        added += 1
    return added


@kernel
def set_weights(market: Market, columns: Columns, weights: Array, stiffness: float) -> None:
    for person in range(weights.shape[0]):
        for slot in range(weights.shape[1]):
            amount = weights[person, slot] - columns.weights[person, slot]
            if amount != 0:
                _shift_weight(market, columns, person, slot, amount, stiffness)
                columns.weights[person, slot] = weights[person, slot]


@kernel
def prices_for_one_more(market: Market, totals: Array, stiffness: float) -> None:
    """The prices that a person meets who adds to these totals."""
    for index in range(len(totals)):
        market.prices[index] = price_at(market, market.lines[index], totals[index] + 0.5, stiffness)
