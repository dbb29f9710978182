"""Lays a scenario of duties out in the arrays that the kernels work on."""

from collections import Counter
from dataclasses import dataclass

import numpy as np
from msgspec.structs import replace

from solvers.engine.cell import OFF, Assignment, Cell
from solvers.engine.compiler.timed import Timed, as_day, compile_timed
from solvers.engine.kernels.layout import Array
from solvers.engine.kernels.timed.layout import DAY
from solvers.engine.kinds.duties.coverage import UNASSIGNED, cell_of
from solvers.engine.kinds.duties.kernels.layout import Problem
from solvers.engine.kinds.duties.records import Duty
from solvers.engine.kinds.duties.search.balance import aims, split_balance
from solvers.engine.kinds.duties.search.skills import skill_tables
from solvers.engine.roster_view import check_fit
from solvers.engine.scenario import Scenario
from solvers.engine.schedule import Schedule
from solvers.engine.timeline import Timeline

Item = tuple[int, Cell]  # with its day


@dataclass(frozen=True)
class Compiled:
    scenario: Scenario
    timed: Timed
    problem: Problem
    cells: list[Cell]  # by item
    number: dict[Item, int]
    fixed: Array  # [person, day]: the items of the locked and the pre-assigned cells
    fixed_cost: complex

    @property
    def free(self) -> int:
        """How many duties a search may move."""
        return int(self.problem.first_of[-1]) - 1

    def grid(self, schedule: Schedule | None) -> Array:
        """The fixed cells, with each of the schedule's duties that may stay where it is."""
        grid = self.fixed.copy()
        if schedule is None:
            return grid
        check_fit(self.scenario.timeline, schedule)
        problem, number = self.problem, self.number
        rows = (schedule.rows[employee.id] for employee in self.scenario.staff)
        wanted = np.array([[number.get(at, 0) for at in enumerate(row)] for row in rows])
        choices = problem.cells["choice"][wanted][:, :, None]
        allowed = np.take_along_axis(problem.timed.model.allowed, choices, axis=2)[:, :, 0]
        wanted[~(allowed & problem.is_open) | (wanted > self.free)] = 0
        items, places = np.unique(wanted, return_index=True)
        grid.flat[places[items > 0]] = items[items > 0]
        return grid

    def schedule(self, grid: Array) -> Schedule:
        rows = (tuple(map(self.cells.__getitem__, row)) for row in grid.tolist())
        ids = (employee.id for employee in self.scenario.staff)
        return Schedule(start=self.scenario.start, rows=dict(zip(ids, rows, strict=True)))


def with_pre_assigned_locked(scenario: Scenario) -> Scenario:
    """Where a lock or an absence is in the way, the duty is left to nobody."""
    timeline = scenario.timeline
    people = {person.employee.id: person for person in timeline.people}
    locked = {(timeline.day(lock.day), lock.duty) for lock in scenario.locks}
    added: dict[tuple[str, int], Assignment] = {}
    for (day, _), duty in timeline.duties.items():
        person = people.get(duty.employee or "")
        if not person or day not in timeline.period or (day, duty.id) in locked:
            continue
        if day not in person.locks and not person.is_away(day):
            lock = Assignment.of(person.employee.id, duty.start.date(), cell_of(duty))
            added.setdefault((person.employee.id, day), lock)
    return replace(scenario, locks=(*scenario.locks, *added.values())) if added else scenario


def movable_duties(timeline: Timeline) -> tuple[list[tuple[int, Duty]], float]:
    """Those that no lock or name ties down, and the severity of what is wrong with the others."""
    holders = Counter((day, c.duty) for p in timeline.people for day, c in p.locks.items())
    people = {person.employee.id: person for person in timeline.people}
    free, severity = [], 0.0
    for key, duty in timeline.duties.items():
        if not 0 <= key[0] < timeline.days:
            continue
        owner = people.get(duty.employee or "")
        if key in holders:
            severity += holders[key] - 1
            severity += owner is not None and owner.locks.get(key[0], OFF).duty != duty.id
        elif owner or timeline.shift_types[duty.shift].archived:
            severity += UNASSIGNED
        else:
            free.append((key[0], duty))
    return free, severity


def compile_duties(scenario: Scenario) -> Compiled:
    scenario = with_pre_assigned_locked(scenario)
    timeline = scenario.timeline
    free, severity = movable_duties(timeline)
    choice_of = {cell.shift: choice for choice, cell in enumerate(timeline.choices)}
    movable = [(day, cell_of(duty)) for day, duty in free]
    works = [timeline.work(*item) for item in movable]
    table = np.array(
        [(w.day, choice_of[w.shift], w.minutes, w.start, w.end) for w in works], np.int64
    ).reshape(-1, 5)
    order = np.lexsort(table.T[::-1])
    day, choice, minutes, start, end = table[order].T
    items: list[Item] = [(0, OFF), *(movable[at] for at in order.tolist())]
    locked = (at for person in timeline.people for at in person.locks.items() if at[1].shift)
    items += dict.fromkeys(locked)
    number = {item: at for at, item in enumerate(items)}

    def mark(day: int, cell: Cell) -> int:
        return number.get((day, cell), -1)

    timed = compile_timed(scenario, mark)
    cells = np.zeros(len(items), DAY)
    for field, values in (("choice", choice), ("start", start), ("end", end), ("minutes", minutes)):
        cells[field][1 : len(free) + 1] = values
    for at in range(len(free) + 1, len(items)):
        cells[at] = as_day(timed.compiled, *items[at], mark)
    cells["mark"] = np.arange(len(items))

    fixed, is_open = _fixed_cells(timeline, number)
    model, balance = split_balance(timed.model)
    choices = len(timed.compiled.choices)
    slots = np.arange(timeline.days * choices + 1)
    need, profile, skill_costs = skill_tables(timeline, items)
    problem = Problem(
        timed=model,
        cells=cells,
        day_of=np.array([day for day, _ in items], np.int64),
        first_of=1 + np.searchsorted(day * choices + choice, slots),
        need=need,
        profile=profile,
        skill_costs=skill_costs,
        is_open=is_open,
        open_people=np.ascontiguousarray(np.nonzero(is_open.T)[1]),
        first_open=np.append(0, is_open.sum(axis=0).cumsum()),
        balance=balance,
        aim=aims(balance),
        unassigned=UNASSIGNED,
    )
    fixed_cost = timed.compiled.fixed_cost + severity * 1j
    return Compiled(scenario, timed, problem, [c for _, c in items], number, fixed, fixed_cost)


def _fixed_cells(timeline: Timeline, number: dict[Item, int]) -> tuple[Array, Array]:
    fixed = np.zeros((len(timeline.people), timeline.days), np.int64)
    is_open = np.ones(fixed.shape, bool)
    for person in timeline.people:
        is_open[person.index] = [not person.is_away(day) for day in timeline.period]
        for day, cell in person.locks.items():
            fixed[person.index, day] = number.get((day, cell), 0)
            is_open[person.index, day] = False
    return fixed, is_open
