"""One person's possible rows as a graph, and the cheapest way to its end from every node.

A node is a day, a state of the automaton, and whether the weekend under way is worked yet. Each
node stands for a range of totals of the main counter, usually the hours.
"""

from typing import NamedTuple

import numpy as np

from solvers.engine.kernels.jit import inline, inner
from solvers.engine.kernels.layout import TOLERANCE, Array, Automata

NO_ROW, NO_ROOM = -1, -2

NODE = np.dtype(
    [("state", "u4"), ("first_edge", "i4"), ("low", "i4"), ("high", "i4"), ("at", "i8")], align=True
)
EDGE = np.dtype(
    [("target", "u4"), ("step", "i4"), ("choice", "u2"), ("hit", "u2"), ("cost", "f8")], align=True
)
OPTION = np.dtype([("choice", "u4"), ("step", "i4"), ("hit", "u4"), ("price", "f8")], align=True)
DAY = np.dtype(
    [
        ("options", "i4"),  # how many
        ("in_span", "?"),  # whether a span goes on after this day
        ("low", "i4"),  # the main counter's total after this day
        ("high", "i4"),
        ("first_node", "i4"),
    ],
    align=True,
)


class Graph(NamedTuple):
    """Scratch space. There is one more day than the period has, and then the end node."""

    days: Array  # DAY [day + 3]
    options: Array  # OPTION [day + 1, n]: the cheapest allowed choice of each shift
    nodes: Array  # NODE; `state` is twice the automaton's, plus 1 if the span is hit
    edges: Array  # EDGE
    node_of: Array  # [state]: the latest node made for it
    to_go: Array  # [node.at + total]: the least that the rest of the row costs
    surcharge: Array  # [day + 1, choice]: the side counters' multipliers times their values


@inline
def hard_priced(cost: complex, hard_weight: float) -> float:
    """As `priced`, for a weight that may be infinite."""
    return cost.real + hard_weight * cost.imag if cost.imag > TOLERANCE else cost.real


@inner
def build(graph: Graph, automata: Automata, table: Array, start: int, hard_weight: float) -> int:
    """Makes the nodes that can be reached and the edges between them. Returns the end node."""
    nodes, edges, last_day = graph.nodes, graph.edges, len(table) - 1
    nodes[0].state, nodes[0].low, nodes[0].high = 2 * start, 0, 0
    first, node_count, edge_count = 0, 1, 0
    for day in range(last_day + 1):
        today, stop = graph.days[day], node_count
        today.first_node = first
        for number in range(first, stop):
            node = nodes[number]
            node.first_edge = edge_count
            at, was_hit = table[day] + (node.state >> 1), node.state & 1
            for index in range(today.options):
                option = graph.options[day, index]
                step = automata.steps[at + option.choice]
                cost = hard_priced(automata.costs[step.cost], hard_weight)
                low = max(node.low + option.step, today.low)
                high = min(node.high + option.step, today.high)
                if cost == np.inf or low > high:
                    continue
                state = 2 * step.next + (today.in_span & (was_hit | option.hit))
                target = graph.node_of[state]
                if stop <= target < node_count and nodes[target].state == state:
                    low, high = min(low, nodes[target].low), max(high, nodes[target].high)
                else:
                    target = graph.node_of[state] = node_count
                    node_count += 1
                nodes[target].state, nodes[target].low, nodes[target].high = state, low, high
                edge = edges[edge_count]
                edge.target, edge.step, edge.choice = target, option.step, option.choice
                edge.hit, edge.cost = option.hit > was_hit, cost + option.price
                edge_count += 1
        if node_count == stop:
            return NO_ROW
        first = stop
    graph.days[last_day + 1].first_node = first
    nodes[first].first_edge = edge_count
    size = 0
    for number in range(node_count):
        nodes[number].at = size - nodes[number].low
        size += nodes[number].high - nodes[number].low + 1
    return first if size <= len(graph.to_go) else NO_ROOM


@inline
def _lower(to_go: Array, target: int, source: int, count: int, cost: float) -> None:
    # Unsigned indices let LLVM turn this loop into vector instructions.
    mine, theirs = np.uint64(target), np.uint64(source)
    for offset in range(np.uint64(count)):
        through, known = to_go[theirs + offset] + cost, to_go[mine + offset]
        to_go[mine + offset] = through if through < known else known


@inner
def fill_backwards(graph: Graph, days: int, hit_price: float) -> None:
    """Works out `to_go` for every node from that of the end node."""
    nodes, to_go = graph.nodes, graph.to_go
    for day in range(days, -1, -1):
        for number in range(graph.days[day].first_node, graph.days[day + 1].first_node):
            node = nodes[number]
            for at in range(np.uint64(node.at + node.low), np.uint64(node.at + node.high + 1)):
                to_go[at] = np.inf
            for index in range(node.first_edge, nodes[number + 1].first_edge):
                edge = graph.edges[index]
                target = nodes[edge.target]
                low = max(node.low, target.low - edge.step)
                count = min(node.high, target.high - edge.step) - low + 1
                cost = edge.cost + graph.surcharge[day, edge.choice] + hit_price * edge.hit
                _lower(to_go, node.at + low, target.at + low + edge.step, count, cost)


@inline
def onward(graph: Graph, day: int, index: int, total: int, hit_price: float) -> tuple[float, float]:
    """An edge's cost with its surcharges, and the least that follows it."""
    edge = graph.edges[index]
    target, total = graph.nodes[edge.target], total + edge.step
    cost = edge.cost + graph.surcharge[day, edge.choice] + hit_price * edge.hit
    return cost, graph.to_go[target.at + total] if target.low <= total <= target.high else np.inf
