"""The cheapest row for one person, given a price on every tally.

It holds the person's first automaton and their counters. Further automata, gated counters, a
second span counter, row functions and pools are left out, which makes it a relaxation.
"""

from typing import Any, NamedTuple

import numpy as np

from solvers.engine.kernels import row_graph, row_labels
from solvers.engine.kernels.chance import below
from solvers.engine.kernels.costs import limits_cost
from solvers.engine.kernels.counters import recount
from solvers.engine.kernels.jit import inline, inner, kernel
from solvers.engine.kernels.layout import TOLERANCE, Array, Model
from solvers.engine.kernels.row_graph import Graph, hard_priced
from solvers.engine.kernels.row_labels import Labels, slack_of

LEFT_OUT, MAIN, SIDE, SPAN = range(4)

MULTIPLIER = np.dtype([("value", "f8"), ("step", "f8"), ("direction", "f8")], align=True)
OFFER = np.dtype(
    [
        ("cutoff", "f8"),  # given: only a row of a lower value is of interest
        ("value", "f8"),  # the row's cost with the tallies' prices; infinite if none was found
        ("cost", "f8"),  # without them
        ("bound", "f8"),  # no row has a lower value
    ],
    align=True,
)


class Plan(NamedTuple):
    """What pricing holds of each person's rules."""

    table: Array  # [person, day + 1], as in Automata
    start: Array  # [person]
    role: Array  # [counter]; a person's MAIN counters all add up the same values
    unit: Array  # [person]: the main values' greatest common divisor
    shift_of: Array  # [choice]: equal for choices that differ only in their skill
    hard_weight: Array  # [person]; infinite unless the person has no legal row


class Desk(NamedTuple):
    """One thread's scratch space, and the multipliers it has learnt."""

    graph: Graph
    labels: Labels
    multipliers: Array  # MULTIPLIER [counter]
    place: Array  # [shift]
    path: Array  # [1, day + 1]
    random: Array


class Effort(NamedTuple):
    width: int  # labels kept a day
    passes: int  # at most, to settle the multipliers
    band: int  # shifts that the main counter may stray from an even pace; 0 for any
    pacing: float  # steers the side counters towards an even pace too
    noise: float  # added to prices at random, to break ties
    least_step: float  # of a multiplier


@inner
def _held_cost(model: Model, plan: Plan, person: int, rows: Array, index: int) -> float:
    automata, counters = model.automata, model.counters
    cost, at = 0j, plan.start[person]
    for day in range(rows.shape[1]):
        step = automata.steps[plan.table[person, day] + at + rows[index, day]]
        cost, at = cost + automata.costs[step.cost], step.next
        if day < rows.shape[1] - 1:
            cost += model.cell_costs[person, day, rows[index, day]].real
    for number in range(counters.first_counter[person], counters.first_counter[person + 1]):
        if plan.role[number] != LEFT_OUT:
            counter = counters.counters[number]
            cost += limits_cost(counter, recount(counters, counter, rows, index))
    return hard_priced(cost, plan.hard_weight[person])


@inner
def _list_options(
    model: Model, plan: Plan, desk: Desk, person: int, allowed: Array, prices: Array, noise: float
) -> None:
    graph, shared = desk.graph, model.shared
    days, choices = allowed.shape[1], allowed.shape[2]
    for day in range(days + 1):
        count = 0
        for choice in range(choices):
            if not (allowed[person, day, choice] if day < days else choice == 0):
                continue
            price = 0.0
            if day < days:
                price = model.cell_costs[person, day, choice].real
                price += noise * (below(desk.random, 1024) / 1024 - 0.5)
                for layer in range(shared.steps.shape[0]):
                    price += (
                        shared.steps[layer, person] * prices[shared.tally_of[layer, day, choice]]
                    )
            shift = plan.shift_of[choice]
            place = desk.place[shift]
            if place >= count or plan.shift_of[graph.options[day, place].choice] != shift:
                place = desk.place[shift] = count
                count += 1
            elif graph.options[day, place].price <= price:
                continue
            option = graph.options[day, place]
            option.choice, option.price, option.step, option.hit = choice, price, 0, 0
        graph.days[day].options, graph.days[day].in_span = count, False


@inner
def _note_counters(model: Model, plan: Plan, desk: Desk, person: int) -> int:
    """Notes what each option adds to each counter held. Returns the number of side counters."""
    graph, space, counters = desk.graph, desk.labels, model.counters
    days = graph.options.shape[0] - 1
    sides = 0
    for number in range(counters.first_counter[person], counters.first_counter[person + 1]):
        counter, role = counters.counters[number], plan.role[number]
        if role == LEFT_OUT:
            continue
        space.to_come[days + 1, sides], space.sides[sides].size = 0, 1
        for day in range(days, -1, -1):
            most, counts = 0, role != SPAN and counter.first <= day <= counter.last
            for index in range(graph.days[day].options):
                option, value = graph.options[day, index], 0
                if counts:
                    value = counters.values[counter.row + day * counter.stride, option.choice]
                if role == MAIN:
                    option.step = value // plan.unit[person]
                space.values[day, option.choice, sides] = value
                most = max(most, value)
            space.to_come[day, sides] = space.to_come[day + 1, sides] + most
            space.sides[sides].size = max(space.sides[sides].size, most)
        for index in range(counter.first_span, counter.stop_span):
            span = counters.spans[index]
            for day in range(span.first, span.last + 1):
                graph.days[day].in_span = day < span.last
                for option in graph.options[day, : graph.days[day].options]:
                    option.hit = counters.values[span.row + day - span.first, option.choice]
            for day in range(span.last + 1):
                space.to_come[day, sides] += 1
        if role != MAIN and (counter.low > 0 or space.to_come[0, sides] > counter.high):
            space.sides[sides].counter, space.sides[sides].is_span = number, role == SPAN
            sides += 1
    return sides


@inner
def _limit_totals(model: Model, plan: Plan, graph: Graph, person: int, band: int) -> bool:
    """Sets each day's range of the main counter. Returns whether the band has narrowed it."""
    counters, unit, days = model.counters, plan.unit[person], graph.options.shape[0]
    fewest, most, longest = 0, 0, 1
    for day in range(days):
        low, high = 1 << 30, 0
        for option in graph.options[day, : graph.days[day].options]:
            low, high = min(low, option.step), max(high, option.step)
        fewest, most, longest = fewest + low, most + high, max(longest, high)
        graph.days[day].low, graph.days[day].high = fewest, most
    least, greatest, aim_low, aim_high = fewest, most, fewest, most
    for number in range(counters.first_counter[person], counters.first_counter[person + 1]):
        counter = counters.counters[number]
        if plan.role[number] == MAIN:
            low, high = -(-counter.low // unit), counter.high // unit
            aim_low, aim_high = max(aim_low, min(low, most)), min(aim_high, max(high, fewest))
            if plan.hard_weight[person] == np.inf and counter.linear.imag > 0:
                least, greatest = max(least, low), min(greatest, high)
    narrowed = False
    for day in range(days):
        today = graph.days[day]
        so_far_low, so_far_high = today.low, today.high
        today.low = max(so_far_low, least - (most - so_far_high))
        today.high = min(so_far_high, greatest - (fewest - so_far_low))
        if band and most > fewest:
            progress = (so_far_high - so_far_low) / (most - fewest)
            low = so_far_low + int(progress * (min(aim_low, aim_high) - fewest)) - band * longest
            high = so_far_low + int(progress * (max(aim_low, aim_high) - fewest)) + band * longest
            narrowed |= low > today.low or high < today.high
            today.low, today.high = max(today.low, low), min(today.high, high)
    return narrowed


@inline
def _price_ends(model: Model, plan: Plan, graph: Graph, person: int, end: int) -> None:
    counters, node = model.counters, graph.nodes[end]
    for total in range(node.low, node.high + 1):
        cost = 0j
        for number in range(counters.first_counter[person], counters.first_counter[person + 1]):
            if plan.role[number] == MAIN:
                cost += limits_cost(counters.counters[number], total * plan.unit[person])
        graph.to_go[node.at + total] = hard_priced(cost, plan.hard_weight[person])


@inner
def _surcharge(model: Model, desk: Desk, sides: int, weight: float) -> tuple[float, float]:
    """Takes up the multipliers. Returns the price of a span's hit and the slack of an empty row."""
    graph, space = desk.graph, desk.labels
    hit_price, slack = 0.0, 0.0
    for side in range(sides):
        held = space.sides[side]
        held.multiplier = desk.multipliers[held.counter].value
        hit_price += held.multiplier * held.is_span
        counter = model.counters.counters[held.counter]
        slack += slack_of(counter, held.multiplier, 0, space.to_come[0, side], weight)
    for day in range(graph.options.shape[0]):
        for option in graph.options[day, : graph.days[day].options]:
            surcharge = 0.0
            for side in range(sides):
                surcharge += space.sides[side].multiplier * space.values[day, option.choice, side]
            graph.surcharge[day, option.choice] = surcharge
    return hit_price, slack


@inner
def _follow(
    model: Model, desk: Desk, sides: int, hit_price: float, weight: float, least_step: float
) -> float:
    """Follows `to_go` into `path`, and moves each multiplier towards its limit being just met.

    Returns the side counters' slack on that row.
    """
    graph, space = desk.graph, desk.labels
    totals = space.totals[0, 0]
    for side in range(sides):
        totals[side] = 0
    node, total = 0, 0
    for day in range(graph.options.shape[0]):
        best, least = 0, np.inf
        for index in range(graph.nodes[node].first_edge, graph.nodes[node + 1].first_edge):
            cost, to_go = row_graph.onward(graph, day, index, total, hit_price)
            if cost + to_go < least:
                best, least = index, cost + to_go
        edge = graph.edges[best]
        node, total, desk.path[0, day] = edge.target, total + edge.step, edge.choice
        for side in range(sides):
            totals[side] += (
                edge.hit if space.sides[side].is_span else space.values[day, edge.choice, side]
            )
    slack = 0.0
    for side in range(sides):
        number = space.sides[side].counter
        counter, multiplier, found = (
            model.counters.counters[number],
            desk.multipliers[number],
            totals[side],
        )
        value = multiplier.value
        slack += slack_of(counter, value, found, 0, weight)
        up = found > counter.high or (value < 0 and found > counter.low)
        down = found < counter.low or (value > 0 and found < counter.high)
        direction = 1.0 if up else -1.0 if down else 0.0
        growth = 1.6 if direction * multiplier.direction > 0 else 0.5
        size = space.sides[side].size
        multiplier.step, multiplier.direction = (
            max(multiplier.step * growth, least_step / size),
            direction,
        )
        moved = value + direction * multiplier.step
        # Beyond the curve's own slope, the slack would no longer be least at the limit.
        slope = min(hard_priced(counter.linear, weight), 1e7)
        multiplier.value = 0 if moved * value < 0 else min(max(moved, -slope), slope)
        if multiplier.value != moved:
            multiplier.step = abs(multiplier.value - value)
    return slack


@inline
def _copy(source: Array, target: Array) -> None:
    for day in range(len(source)):
        target[day] = source[day]


@inner
def _solve(
    model: Model, plan: Plan, desk: Desk, person: int, effort: Effort, offer: Any, row: Array
) -> int:
    graph, weight, days = desk.graph, plan.hard_weight[person], len(row) - 1
    offer.value, offer.bound = np.inf, np.inf
    sides = _note_counters(model, plan, desk, person)
    narrowed = _limit_totals(model, plan, graph, person, effort.band)
    end = row_graph.build(graph, model.automata, plan.table[person], plan.start[person], weight)
    work = 10 * days
    if end >= 0:
        _price_ends(model, plan, graph, person, end)
        node = graph.nodes[end]
        pass_work = node.first_edge * (8 + (node.at + node.high) // (2 * end)) // 8
        work += node.first_edge
        bound, hit_price, slack = -np.inf, 0.0, 0.0
        for _ in range(effort.passes):
            hit_price, slack = _surcharge(model, desk, sides, weight)
            row_graph.fill_backwards(graph, days, hit_price)
            work += pass_work
            bound = max(bound, graph.to_go[0] + slack)
            if bound == np.inf:
                break
            value = graph.to_go[0] + _follow(
                model, desk, sides, hit_price, weight, effort.least_step
            )
            if value < min(offer.value, offer.cutoff):
                offer.value = value
                _copy(desk.path[0], row)
            if bound >= min(offer.value, offer.cutoff) - TOLERANCE:
                break
        cutoff = min(offer.value, offer.cutoff) - TOLERANCE
        if bound < cutoff:
            value, least, label_work = row_labels.search(
                graph,
                desk.labels,
                model.counters,
                sides,
                hit_price,
                weight,
                slack,
                cutoff,
                effort.width,
                effort.pacing,
                row,
            )
            offer.value, bound, work = min(value, offer.value), max(bound, least), work + label_work
        offer.bound = bound
    if narrowed or effort.noise or end == row_graph.NO_ROOM:
        offer.bound = -np.inf
    return work


@kernel
def price_rows(
    model: Model,
    plan: Plan,
    desk: Desk,
    people: Array,
    allowed: Array,
    prices: Array,
    effort: Effort,
    offers: Array,
    rows: Array,
) -> int:
    """Fills in `offers` and `rows`, both by person, for these people. Returns the work done."""
    work = 0
    for person in people:
        _list_options(model, plan, desk, person, allowed, prices, effort.noise)
        work += _solve(model, plan, desk, person, effort, offers[person], rows[person])
        if offers[person].value < np.inf:
            offers[person].cost = _held_cost(model, plan, person, rows, person)
    return work


@kernel
def held_costs(model: Model, plan: Plan, grid: Array, costs: Array) -> None:
    """What each row of a grid costs, as far as pricing sees it."""
    for person in range(len(grid)):
        costs[person] = _held_cost(model, plan, person, grid, person)
