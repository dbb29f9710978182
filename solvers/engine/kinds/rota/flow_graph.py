"""A rota as a closed walk through the states of its automata, weekday by weekday."""

from collections import defaultdict
from typing import NamedTuple

import numpy as np

from solvers.engine.kernels.layout import TOLERANCE, Array
from solvers.engine.kinds.rota.kernels.layout import Model
from solvers.engine.kinds.rota.records import WEEK

MOST_ARCS = 40_000
LEAVE = -1  # in place of a choice: all the weeks of leave at once

ARC = np.dtype(
    [("tail", "i4"), ("head", "i4"), ("weekday", "i4"), ("choice", "i4"), ("cost", "f8")]
)
States = tuple[int, ...]  # by track


class Tour(NamedTuple):
    nodes: set[int]
    choices: list[int]  # whole weeks


def build_arcs(model: Model, ceiling: float) -> Array | None:
    """The legal steps that cost at most `ceiling` and lie on a cycle, or None if too many.

    States in a run that has not yet ended once are left out.
    """
    automata = model.automata
    steps, costs = automata.steps.tolist(), automata.costs.tolist()
    tables = automata.table[:, model.lap :].T.tolist()
    cheapest = _cheapest_cells(model)

    def walk(states: States, cells: range, choice: int) -> tuple[States, complex]:
        cost = 0j
        for cell in cells:
            taken = [steps[at + s + choice] for at, s in zip(tables[cell], states, strict=True)]
            states = tuple(target for target, _ in taken)
            cost += sum(costs[paid] for _, paid in taken)
        return states, cost

    cells = len(model.allowed)
    nodes = [(0, tuple(automata.start.tolist()))]
    numbers, arcs = {nodes[0]: 0}, []
    for tail, (weekday, states) in enumerate(nodes):
        is_endless = walk(states, range(cells, cells + 1), 0)[1] != 0
        ways = [(c, range(weekday, weekday + 1), extra) for c, extra in cheapest[weekday]]
        if not weekday and model.working < cells:
            ways.append((LEAVE, range(model.working, cells), 0))
        for choice, days, extra in ways:
            target, cost = walk(states, days, max(choice, 0))
            if cost.imag > TOLERANCE or cost.real + extra > ceiling + TOLERANCE:
                continue
            node = days.stop % WEEK, target
            if node not in numbers:
                numbers[node] = len(nodes)
                nodes.append(node)
            if not is_endless:
                arcs.append((tail, numbers[node], weekday, choice, cost.real + extra))
        if len(nodes) > MOST_ARCS or len(arcs) > MOST_ARCS:
            return None
    return _without_dead_ends(np.array(arcs, ARC))


def _cheapest_cells(model: Model) -> list[list[tuple[int, float]]]:
    """For each weekday, the choices that are legal in some week, and the least that they cost."""
    costs = model.cell_costs[: model.working]
    legal = model.allowed[: model.working] & (costs.imag < TOLERANCE)
    least = np.where(legal, costs.real, np.inf).reshape(-1, WEEK, costs.shape[1]).min(axis=0)
    return [[(n, cost) for n, cost in enumerate(day) if cost < np.inf] for day in least.tolist()]


def _without_dead_ends(arcs: Array) -> Array:
    while True:
        kept = np.isin(arcs["tail"], arcs["head"]) & np.isin(arcs["head"], arcs["tail"])
        if kept.all():
            return arcs
        arcs = arcs[kept]


def tours(arcs: Array, flow: Array, random: np.random.Generator) -> list[Tour]:
    """Euler tours through a circulation (Hierholzer). The one with the leave ends in it, last."""
    leaving = defaultdict(list)
    used = random.permutation(np.repeat(np.arange(len(arcs)), flow)).tolist()
    tail, head, choice = (arcs[field].tolist() for field in ("tail", "head", "choice"))
    for arc in used:
        leaving[tail[arc]].append(arc)
    firsts = sorted((a for a in used if not arcs["weekday"][a]), key=lambda a: choice[a] != LEAVE)
    found = []
    for first in firsts:
        if first not in leaving[tail[first]]:
            continue
        leaving[tail[first]].remove(first)
        path, backwards = [first], []
        while path:
            onward = leaving[head[path[-1]]]
            if onward:
                path.append(onward.pop())
            else:
                backwards.append(path.pop())
        choices = [choice[arc] for arc in reversed(backwards) if choice[arc] != LEAVE]
        found.append(Tour({tail[arc] for arc in backwards}, choices))
    return found[::-1]
