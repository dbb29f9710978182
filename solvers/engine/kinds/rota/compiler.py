"""Compiles a rota: the frame as any roster, and the loop's rules for the cyclic kernels."""

from dataclasses import dataclass

import numpy as np
from msgspec.structs import replace

from solvers.engine.compiler import Compiled, compile_scenario, rows
from solvers.engine.compiler.packing import scaled
from solvers.engine.kernels.layout import Array, Automata
from solvers.engine.kinds.rota.counts import planned_counts, rota_of, wanted, working_weeks
from solvers.engine.kinds.rota.endless import endless_cost, watched
from solvers.engine.kinds.rota.kernels.layout import NONE, WINDOW, Counts, Model
from solvers.engine.kinds.rota.loop import Loop, frame_of, loop_rules
from solvers.engine.kinds.rota.records import WEEK
from solvers.engine.kinds.rota.rules import SupervisionCost
from solvers.engine.kinds.rota.windows import cyclic_windows, gate_of
from solvers.engine.primitives import Curve, Primitives
from solvers.engine.rules import NightWorkerHours, WeeklyRest
from solvers.engine.rules.base import RowRule
from solvers.engine.rules.counting import Count, Window
from solvers.engine.rules.preferences import PreferredLength
from solvers.engine.rules.run_lengths import RunRule
from solvers.engine.rules.windowed import CountingRule
from solvers.engine.rules.workload import sum_of_shifts
from solvers.engine.scenario import Scenario
from solvers.engine.schedule import Schedule
from solvers.engine.timeline import Timeline

LONGEST_SPAN = 4  # days in a weekend


@dataclass(frozen=True)
class CompiledRota:
    scenario: Scenario
    frame: Compiled
    model: Model
    group_sizes: Array  # the cells before the leave weeks that each group is to have
    cheapest_endless: float  # the least that a legal rota with an endless run costs

    def grid(self, schedule: Schedule | None) -> Array:
        return self.frame.grid(schedule)[:, :WEEK].ravel()

    def schedule(self, grid: Array) -> Schedule:
        return self.frame.schedule(np.pad(grid.reshape(-1, WEEK), ((0, 0), (0, 1))))

    def sizes(self, grid: Array) -> Array:
        groups = self.model.group[grid[: self.model.working]]
        return np.bincount(groups, minlength=len(self.group_sizes))


def compile_rota(scenario: Scenario) -> CompiledRota:
    frame = compile_scenario(frame_of(scenario))
    spanning = loop_rules(scenario)
    counting = [rule for rule in spanning if isinstance(rule, CountingRule)]
    timed = [rule for rule in spanning if isinstance(rule, WeeklyRest | PreferredLength)]
    stepping = [rule for rule in spanning if rule not in (*counting, *timed)]

    loop = Loop.around(frame.scenario, after=2 * WEEK)
    automata, loop_costs = _automata(stepping, loop, frame)
    choices = len(frame.choices)
    allowed = frame.model.allowed.reshape(-1, choices).copy()
    working = working_weeks(scenario) * WEEK
    allowed[working:] = np.eye(choices, dtype=bool)[allowed[working:].argmax(axis=1)]
    group, group_sizes = _groups(frame, working)
    supervision = sum(extra.cost for extra in frame.primitives.extras_of(SupervisionCost))
    model = Model(
        allowed=allowed,
        cell_costs=frame.model.cell_costs.reshape(-1, choices) + loop_costs,
        open=np.flatnonzero(allowed.sum(axis=1) > 1),
        working=working,
        group=group,
        shared=frame.model.shared,
        automata=automata,
        lap=loop.lap.start,
        counts=_counts(counting, frame),
        functions=rows.pack_row_functions(_one_week(timed, frame)),
        crew_of=_crews(frame),
        unsupervised=complex(supervision if rota_of(scenario).trainees else 0),
    )
    endless = (endless_cost(rule, loop).real for rule in stepping)
    return CompiledRota(
        scenario, frame, model, group_sizes, min(filter(None, endless), default=np.inf)
    )


def _primitives(timeline: Timeline, frame: Compiled) -> Primitives:
    timeline.choices = frame.choices
    return Primitives(timeline)


def _automata(rules: list[RowRule], loop: Loop, frame: Compiled) -> tuple[Automata, Array]:
    """With the costs that these rules put on the cells of the lap."""
    into = _primitives(loop, frame)
    tracks = into.tracks[0]
    for rule in rules:
        earlier, cost = len(tracks), endless_cost(rule, loop)
        (replace(rule, judge_edges=False) if isinstance(rule, RunRule) else rule).compile(into)
        tracks[earlier:] = [t._replace(machine=watched(t.machine, cost)) for t in tracks[earlier:]]
    automata = rows.pack_automata(into)
    table = np.ascontiguousarray(automata.table[:, [*range(loop.lap.stop), -1]])
    return automata._replace(table=table), into.cell_costs[0, loop.lap.start : loop.lap.stop]


def _one_week(rules: list[WeeklyRest | PreferredLength], frame: Compiled) -> Primitives:
    week = Timeline(frame.scenario)
    week.people = week.people[:1]
    into = _primitives(week, frame)
    for rule in rules:
        rule.compile(into)
    return into


def _counts(rules: list[CountingRule], frame: Compiled) -> Counts:
    loop = Loop(frame.scenario, WEEK, WEEK)
    into = _primitives(loop, frame)
    tables: list[tuple[Array, int, int]] = []
    windows = []

    def add(table: tuple[Array, int, int]) -> int:
        tables.append(table)
        return len(tables) - 1

    for rule in rules:
        count = add(_count_table(rule.count(loop, loop.people[0]), into))
        curve = scaled(rule.curve, 1 / 60 if rule.measure == "hour" else 1)
        gate = NONE
        if isinstance(rule, NightWorkerHours):
            gate = add(_count_table(sum_of_shifts(rule, loop), into))
        for window in cyclic_windows(rule, frame.scenario):
            nights = gate_of(rule, window) if isinstance(rule, NightWorkerHours) else window
            windows.append((count, *window, gate, nights.first, nights.high, *curve))
    for pool in frame.primitives.pools:
        if pool.values:
            values = np.zeros((WEEK, LONGEST_SPAN, len(frame.choices)), np.int64)
            values[:, 0] = pool.values[0]
            whole = Window(0, loop.cycle - 1, 0, pool.high)
            curve = scaled(pool.curve, pool.scale)
            windows.append((add((values, 0, 1)), *whole, NONE, 0, 0, *curve))
    shape = len(tables), WEEK, LONGEST_SPAN, len(frame.choices)
    return Counts(
        values=np.array([table[0] for table in tables], np.int64).reshape(shape),
        offset=np.array([table[1] for table in tables], np.int64),
        span=np.array([table[2] for table in tables], np.int64),
        windows=np.array(windows, WINDOW),
    )


def _count_table(count: Count, into: Primitives) -> tuple[Array, int, int]:
    """A count's values, offset and span, read off the loop's second week."""
    values = np.zeros((WEEK, LONGEST_SPAN, len(into.choices)), np.int64)
    offset, span = 0, 1
    for weekday, day in enumerate(range(WEEK, 2 * WEEK)):
        counter = count.counter(into, into.timeline.people[0], Window(day, day, 0, 0), Curve())
        if counter.values is not None:
            values[weekday, 0] = counter.values[day]
        for first, hits in counter.spans:
            offset, span = first - day, len(hits)
            values[weekday, :span] = hits
    return values, offset, span


def _groups(frame: Compiled, working: int) -> tuple[Array, Array]:
    """A group for each fixed count, and a last one for all that is free."""
    planned = planned_counts(frame.scenario)
    numbers = {code: number for number, code in enumerate(planned)}
    group = np.array([numbers.get(cell.shift, len(planned)) for cell in frame.choices], np.int64)
    return group, np.array([*planned.values(), working - sum(planned.values())])


def _crews(frame: Compiled) -> Array:
    crew_of = np.full((WEEK, len(frame.choices)), NONE, np.int64)
    for crew, (day, shift) in enumerate(wanted(frame.scenario)):
        crew_of[day, frame.primitives.counting(shift)] = crew
    return crew_of
