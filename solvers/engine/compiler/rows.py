"""Lays out what judges a row by itself: automata, counters and row functions."""

from typing import Any

import numpy as np

from solvers.engine.cell import Cell
from solvers.engine.compiler.machines import TOO_INTRICATE, UNREACHED, build_automata
from solvers.engine.compiler.packing import Shelf, scaled, starts
from solvers.engine.errors import InputError
from solvers.engine.kernels import layout
from solvers.engine.kernels.layout import INDEX, Array
from solvers.engine.limits import MAX_PACKED_STEPS
from solvers.engine.primitives import MARGIN, Counter, Primitives, seen_days


def pack_automata(primitives: Primitives) -> layout.Automata:
    choices, days = primitives.choices, primitives.timeline.days
    shifts = list(dict.fromkeys(cell.shift for cell in choices))
    shift_of = [shifts.index(cell.shift) for cell in choices]
    cost_ids: dict[complex, int] = {0j: 0}
    shelf = Shelf(np.zeros(len(choices), layout.STEP))  # the automaton without any rule

    def add_steps(targets: Array, costs: Array) -> int:
        distinct, which = np.unique(costs, return_inverse=True)
        ids = np.array([cost_ids.setdefault(cost, len(cost_ids)) for cost in distinct.tolist()])
        steps = np.empty(costs.size, layout.STEP)
        steps["next"], steps["cost"] = targets.ravel() * len(choices), ids[which.ravel()]
        return shelf.add(steps)

    tracks: list[list[tuple[int, int, Array]]] = [[] for _ in primitives.tracks]
    automata = build_automata(primitives, shifts)
    tables_and_endings = sum(
        (len(each.next) + len({row.tobytes() for row in each.finish})) * each.next.shape[1]
        for each in automata
    )
    if tables_and_endings * len(choices) > MAX_PACKED_STEPS:
        raise InputError(TOO_INTRICATE)
    for automaton in automata:
        targets = np.where(automaton.next == UNREACHED, 0, automaton.next)[:, :, shift_of]
        offset = add_steps(targets, automaton.cost[:, :, shift_of])
        finishes: dict[bytes, int] = {}
        for at, person in enumerate(automaton.people):
            finish = automaton.finish[at]
            if finish.tobytes() not in finishes:
                costs = np.repeat(finish, len(choices))
                finishes[finish.tobytes()] = add_steps(np.zeros(len(costs), int), costs)
            tables = offset + automaton.labels[at] * targets[0].size
            start = automaton.start[at] * len(choices)
            tables = np.append(tables, finishes[finish.tobytes()])
            tracks[person].append((start, len(finish), tables))
    flat = [track for person in tracks for track in person]
    return layout.Automata(
        first_track=starts(tracks),
        start=np.array([start for start, _, _ in flat], INDEX),
        states=np.array([states for _, states, _ in flat], INDEX),
        table=np.array([table for _, _, table in flat], INDEX).reshape(len(flat), days + 1),
        steps=shelf.stacked(),
        costs=np.array(list(cost_ids), np.complex128),
    )


def move_linear_counters_to_cells(primitives: Primitives) -> complex:
    """A counter that is full from the start charges each shift alike, as "no nights" does.

    Returns what such counters cost whatever the roster holds.
    """
    fixed_cost = 0j
    for person, counters in enumerate(primitives.counters):
        kept = []
        for counter in counters:
            curve, excess = counter.curve, counter.fixed - counter.high
            linear = not (curve.constant or curve.quadratic or counter.gate or counter.measure)
            if (
                counter.values is not None
                and linear
                and excess >= 0
                and counter.low <= counter.high
            ):
                days, rate = slice(counter.first, counter.last + 1), curve.linear * counter.scale
                primitives.cell_costs[person, days] += rate * counter.values[days]
                fixed_cost += rate * excess
            else:
                kept.append(counter)
        counters[:] = kept
    return fixed_cost


def pack_counters(primitives: Primitives, allowed: Array, values: Shelf) -> layout.Counters:
    """Leaves out the counters that no roster can breach. `values` is still to be stacked."""
    spans = Shelf(np.zeros(1, layout.SPAN))
    alike_each_day: dict[int, Array | None] = {}

    def record(counter: Counter, is_gate: bool) -> tuple[Any, ...]:
        limits = counter.low - counter.fixed, counter.high - counter.fixed
        tail = (is_gate, counter.measure, *limits, *scaled(counter.curve, counter.scale))
        if counter.spans:
            rows = [(s.first, s.first + len(s.hits) - 1, values.add(s.hits)) for s in counter.spans]
            first = spans.add(np.array(rows, layout.SPAN))
            return (rows[0][0], rows[-1][1], 0, 0, first, first + len(rows), *tail)
        if counter.values is None or counter.last < counter.first:
            return (0, 0, 0, 0, 0, 0, *tail)  # The first row of values is all zeros.
        table = counter.values
        if id(table) not in alike_each_day:
            alike_each_day[id(table)] = table[:1] if (table == table[0]).all() else None
        one_row = alike_each_day[id(table)]
        row = values.add(table if one_row is None else one_row)
        return (counter.first, counter.last, row, one_row is None, 0, 0, *tail)

    records: list[list[tuple[Any, ...]]] = []
    for person, counters in enumerate(primitives.counters):
        most_by_day: dict[int, Array] = {}
        records.append([])
        for counter in counters:
            parts = [counter.gate, counter] if counter.gate else [counter]
            if all(_can_breach(part, allowed[person], most_by_day) for part in parts):
                records[-1] += [record(part, part is not counter) for part in parts]
    flat = np.array([item for person in records for item in person], layout.COUNTER)
    return layout.Counters(starts(records), flat, spans.stacked(), values.stacked())


def _can_breach(counter: Counter, allowed: Array, most_by_day: dict[int, Array]) -> bool:
    if counter.measure:
        return True
    most = len(counter.spans)
    if counter.values is not None:
        if id(counter.values) not in most_by_day:
            most_by_day[id(counter.values)] = (counter.values * allowed).max(axis=1)
        most = int(most_by_day[id(counter.values)][counter.first : counter.last + 1].sum())
    return counter.fixed < counter.low or counter.fixed + most > counter.high


def pack_row_functions(primitives: Primitives) -> layout.RowFunctions:
    timeline = primitives.timeline
    shift_ids = {code: number for number, code in enumerate(timeline.shift_types)}

    def work(day: int, cell: Cell) -> tuple[int, int, int, int]:
        if cell.shift is None:
            return day, 0, 0, 0
        timed = timeline.work(day, cell)
        return day, shift_ids[cell.shift], timed.start, timed.end

    filters: dict[tuple[tuple[bool, ...], frozenset[str]], int] = {}
    records = [
        (
            function.kind,
            filters.setdefault((function.days, function.codes), len(filters)),
            (*function.arguments, 0, 0, 0, 0)[:4],
            *function.curve,
        )
        for functions in primitives.row_functions
        for function in functions
    ]
    stretches = []
    for person in timeline.people:
        seen = seen_days(timeline, person, MARGIN)
        for days in (range(seen.start, 0), range(timeline.days, seen.stop)):
            stretches.append([work(d, cell) for d in days if (cell := person.outside[d]).shift])
    covers_day = np.array([days for days, _ in filters], bool)
    covers_shift = np.array([[code in codes for code in shift_ids] for _, codes in filters], bool)
    by_day = [[work(day, cell) for cell in primitives.choices] for day in timeline.period]
    return layout.RowFunctions(
        first_function=starts(primitives.row_functions),
        functions=np.array(records, layout.FUNCTION),
        covers_day=covers_day.reshape(len(filters), MARGIN + timeline.days + 1),
        covers_shift=covers_shift.reshape(len(filters), len(shift_ids)),
        work=np.array(by_day, layout.WORK),
        outside=np.array([item for stretch in stretches for item in stretch], layout.WORK),
        outside_from=starts(stretches),
    )
