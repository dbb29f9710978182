"""The kernels' board and ledger for a roster in which nobody works."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from solvers.engine.kernels.layout import Array
from solvers.engine.kinds.within_day import agenda, rules
from solvers.engine.kinds.within_day.kernels import layout
from solvers.engine.kinds.within_day.kernels.layout import FAR, FIRST_TASK, Board, Cover, Ledger
from solvers.engine.kinds.within_day.kernels.shift_moves import LONGEST_PERIOD
from solvers.engine.kinds.within_day.rules.inside import InsideRule
from solvers.engine.kinds.within_day.search.problem import Problem
from solvers.engine.primitives import Curve, SlotLimit
from solvers.engine.slots import count_people, slots_of

RULE_KINDS: dict[type, int] = {
    rules.Breaks: layout.BREAKS,
    rules.ActivityTime: layout.ACTIVITY_TIME,
    rules.IdleTime: layout.IDLE_TIME,
    rules.SubstituteTime: layout.SUBSTITUTE_TIME,
}
SPOTS = 256
RISES = 2000
MOST_REPAINTED = 3000  # the slots of a shift times the activities


def _set(record: Any, curve: Curve | None = None, /, **fields: Any) -> None:
    for name, value in (fields | (curve._asdict() if curve else {})).items():
        record[name] = value


def empty_board(problem: Problem, first: Array) -> Board:
    """Tasks get room for the pieces that `first` has of them, however many."""
    scenario, primitives = problem.scenario, problem.timed.compiled.primitives
    status = np.zeros(1, layout.STATUS)
    _set(status, slot=scenario.slot_minutes, skills=len(scenario.skills), most_hired=FAR)
    _set(status, has_activities=problem.has_activities, rises=RISES)
    earlier = _earlier(problem)
    tasks, assigned = _tasks(problem, (first, earlier))
    suits, bounds = _suits(problem), _bounds(problem)
    inside = [rule for rule in primitives.extras_of(InsideRule) if type(rule) in RULE_KINDS]
    table, judged = _rules(problem, inside)
    people, activities = _people(problem, suits, inside)
    most_parts = int((tasks["people"] * tasks["parts"]).max(initial=0))
    return Board(
        status=status,
        random=np.zeros(1, np.uint64),
        cells=first,
        saved=np.zeros(2 * max(LONGEST_PERIOD, most_parts) + 2, layout.CELL),
        people=people,
        tasks=tasks,
        holdings=np.zeros(tasks["room"].sum(), layout.HOLDING),
        earlier=earlier,
        days=_days(problem, bounds),
        bounds=bounds,
        allowed=problem.timed.compiled.model.allowed,
        suits=suits,
        activities=activities,
        rules=table,
        judged=judged,
        pins=np.array(list(_pins(problem)), layout.PIN),
        assigned=assigned,
    )


def empty_ledger(problem: Problem, board: Board) -> Ledger:
    groups, members = _groups(problem, board)
    options = board.activities.shape[1]
    steps = 1 + MOST_REPAINTED // options
    return Ledger(
        _cover(problem),
        *problem.timed.empty_totals(),
        groups=groups,
        members=members,
        dirty=np.zeros(len(board.tasks), np.int32),
        signatures=np.zeros(board.tasks["room"].max(initial=0), np.int64),
        work=problem.timed.scratch(),
        steps=np.zeros(steps, layout.STEP),
        openings=np.zeros(options, layout.OPENING),
        option_sums=np.zeros((options, steps)),
        best=board.cells,
        stale=np.zeros(board.cells.size, np.int32),
        spots=np.zeros(SPOTS, layout.SPOT),
        rises=np.zeros(RISES),
    )


def _earlier(problem: Problem) -> Array:
    """A cell that the search cannot go back to is marked as locked."""
    if not problem.timed.model.earlier.size:
        return np.zeros((0, 0), layout.CELL)
    cells, choices = problem.empty_cells(), problem.timed.compiled.choices
    cells["locked"] = True
    for person in problem.scenario.timeline.people:
        for day, cell in person.earlier.items():
            parts = cell.segments
            in_turn = all(parts[n - 1].end <= parts[n].start for n in range(1, len(parts)))
            if cell.plain in choices and in_turn and len(parts) <= layout.MOST_PIECES:
                problem.write(cells, person, day, cell)
                cells["locked"][person.index, day] = False
    return cells


def _bounds(problem: Problem) -> Array:
    scenario, plan, choices = problem.scenario, problem.agenda, problem.timed.compiled.choices
    codes = list(scenario.timeline.shift_types)
    table = np.zeros((scenario.days, len(choices)), layout.BOUNDS)
    _set(table, shift=-1, skill=-1)
    for choice, cell in enumerate(choices):
        for day in range(scenario.days if cell.shift else 0):
            bounds = plan.bounds(day, cell.shift or "")
            first_start, last_end = (
                max(bounds.first_start, plan.opens),
                min(bounds.last_end, plan.closes),
            )
            shift = codes.index(cell.shift or "")
            table[day, choice] = (
                *bounds._replace(first_start=first_start, last_end=last_end),
                scenario.shift_types[shift].unpaid_minutes,
                shift,
                scenario.skills.index(cell.skill) if cell.skill else -1,
            )
    return table


def _days(problem: Problem, bounds: Array) -> Array:
    timeline = problem.scenario.timeline
    reach = np.minimum(bounds["last_end"], bounds["last_start"] + bounds["longest"]).max(axis=1)
    days = [
        (timeline.instant(d), *problem.agenda.working_hours(d), reach[d]) for d in timeline.period
    ]
    return np.array(days, layout.DAY_TIMES)


def _suits(problem: Problem) -> Array:
    plan, people = problem.agenda, problem.scenario.timeline.people
    by_skills: dict[tuple[str, ...], Array] = {}
    needs = [((skill,), None) for skill in problem.scenario.skills] + [
        (due.task.skills, due.task.qualified) for due in plan.tasks.values()
    ]
    suits = np.full((len(people), len(needs)), layout.LACKING, np.uint8)
    index_of = {id_: person.index for id_, person in plan.people.items()}
    for column, (skills, qualified) in enumerate(needs):
        if skills not in by_skills:
            by_skills[skills] = np.array([agenda.suitability(person, skills) for person in people])
        who: Any = slice(None)
        if qualified is not None:
            who = np.array([index_of[id_] for id_ in qualified if id_ in index_of], int)
        suits[who, column] = by_skills[skills][who]
    return suits


def _people(problem: Problem, suits: Array, inside: list[InsideRule]) -> tuple[Array, Array]:
    scenario, plan = problem.scenario, problem.agenda
    asked = {line.skill for line in scenario.time_demand}
    offered = [number for number, skill in enumerate(scenario.skills) if skill in asked]
    never_idle = [rule for rule in inside if isinstance(rule, rules.IdleTime) and rule.hard]
    people = np.zeros(len(suits), layout.PERSON)
    activities = np.full((len(people), len(offered) + 1), layout.IDLE, np.int32)
    for person in scenario.timeline.people:
        own = [skill for skill in offered if suits[person.index, skill] != layout.LACKING]
        may_idle = not own or not any(rule.covers_person(person) for rule in never_idle)
        activities[person.index, : len(own)] = own
        _set(
            people[person.index], activities=len(own) + may_idle, excess=-plan.targets[person.index]
        )
        people[person.index]["pooled"] = person.employee.id in plan.pool
    return people, activities


def _rules(problem: Problem, inside: list[InsideRule]) -> tuple[Array, Array]:
    """A rule on breaks has an entry for each shift type, as its times depend on that."""
    timeline, choices = problem.scenario.timeline, problem.timed.compiled.choices
    entries: list[tuple[InsideRule, list[str], list[Any]]] = []
    for rule in inside:
        alike: dict[tuple[Any, ...], list[str]] = {}
        for code in sorted(rule.codes(timeline)):
            timed = isinstance(rule, rules.Breaks) and rule
            times = tuple(timed and timed.times(timeline, day, code) for day in timeline.period)
            alike.setdefault(times, []).append(code)
        entries += [(rule, codes, list(times)) for times, codes in alike.items()]
    table = np.zeros((timeline.days, len(entries)), layout.RULE)
    judged = np.zeros((len(timeline.people), len(choices), len(entries)), bool)
    for index, (rule, codes, by_day) in enumerate(entries):
        people = [rule.covers_person(person) for person in timeline.people]
        judged[:, :, index] = np.outer(people, [cell.shift in codes for cell in choices])
        # On a day that it does not cover, a rule costs nothing and asks for no break.
        table["kind"][:, index], table["shortest"][:, index] = RULE_KINDS[type(rule)], FAR
        for day in timeline.period:
            if rule.covers_day(timeline, day):
                _set(table[day, index], rule.curve, minutes=getattr(rule, "minutes", 0))
                if isinstance(rule, rules.Breaks):
                    _set(table[day, index], **_break_fields(rule), **by_day[day]._asdict())
    return table, judged


def _break_fields(rule: rules.Breaks) -> dict[str, int]:
    return {
        "count": rule.count,
        "what": layout.PAID_BREAK if rule.paid else layout.UNPAID_BREAK,
        "shortest": rule.lengths[0],
        "longest": rule.lengths[1],
        "after_start": rule.after_start,
        "before_end": rule.before_end,
        "apart": rule.apart,
        "longest_stretch": rule.longest_stretch or FAR,
    }


def _pins(problem: Problem) -> Iterator[tuple[int, int, int, int]]:
    timeline = problem.scenario.timeline
    for (_, day), pin in problem.agenda.pins.items():
        midnight = timeline.instant(day)
        if pin.shift is not None:
            shift = list(timeline.shift_types).index(pin.shift)
            yield midnight + (pin.start or 0), midnight + (pin.end or 0), layout.TIMES, shift
        for segment in pin.segments:
            yield midnight + segment.start, midnight + segment.end, problem.what(segment), 0


def _tasks(problem: Problem, rosters: tuple[Array, ...]) -> tuple[Array, Array]:
    plan, timeline = problem.agenda, problem.scenario.timeline
    covers = problem.timed.compiled.primitives.extras_of(rules.TaskCover)
    tasks, assigned = np.zeros(len(plan.tasks), layout.TASK), list[int]()
    for record, due in zip(tasks, plan.tasks.values(), strict=True):
        task, first = due.task, len(assigned)
        assigned += [plan.people[id_].index for id_ in task.assigned if id_ in plan.people]
        curves = [Curve(), *(rule.curve for rule in covers if rule.covers_task(timeline, due))]
        _set(record, Curve(*map(sum, zip(*curves, strict=True))))
        _set(record, day=due.day, start=due.start, end=due.end, minutes=due.minutes)
        _set(record, people=task.people, parts=task.parts, in_workload=task.in_workload)
        _set(record, shortest_part=min(task.shortest_part, due.minutes))
        _set(record, first_assigned=first, stop_assigned=len(assigned))
    tasks["room"] = tasks["people"] * tasks["parts"]
    for cells in rosters:
        what = cells["pieces"]["what"][np.arange(layout.MOST_PIECES) < cells["count"][..., None]]
        held = np.bincount(what[what >= FIRST_TASK] - FIRST_TASK, minlength=len(tasks))
        tasks["room"] = np.maximum(
            tasks["room"], held + tasks["people"] * tasks["parts"] * (held > 0)
        )
    tasks["first"] = np.cumsum(tasks["room"]) - tasks["room"]
    return tasks, np.array(assigned, np.int32)


def _groups(problem: Problem, board: Board) -> tuple[Array, Array]:
    timeline, extras = problem.scenario.timeline, problem.timed.compiled.primitives.extras
    found = [rule for rule in extras if isinstance(rule, rules.Equity | rules.PoolSize)]
    groups = np.zeros(len(found), layout.GROUP)
    members = np.zeros((len(found), len(board.people)), bool)
    tasks = board.tasks[board.tasks["in_workload"]]
    work = (tasks["minutes"].astype(int) * tasks["people"]).sum()
    centre = (work + board.people["excess"].sum()) / len(board.people)
    for index, rule in enumerate(found):
        members[index, [person.index for person in rule.members(timeline)]] = True
        if isinstance(rule, rules.PoolSize):
            _set(groups[index], rule.curve, kind=layout.POOL_SIZE, free=rule.free)
        else:
            _set(groups[index], rule.curve, kind=layout.EQUITY, centre=min(round(centre), FAR))
    return groups, members


def _cover(problem: Problem) -> Cover:
    """Slots with the same limits share a table of costs by the number of people."""
    timeline = problem.scenario.timeline
    limits = problem.timed.compiled.primitives.extras_of(SlotLimit)
    if not limits or not problem.has_activities:
        none = np.zeros((0, 0), np.int32)
        return Cover(none, none, np.zeros((0, 0)), np.zeros(1, np.complex128))
    people = count_people(timeline, (person.outside for person in timeline.people))
    # Shifts of three days can overlap, and so can the segments of a locked one.
    locked = count_people(timeline, (person.locks for person in timeline.people))
    totals = np.arange((people + locked).max() + 3 * len(timeline.people) + 2)
    levels = np.stack([level.ravel() for limit in limits for level in limit[:2]], axis=1)
    kinds = np.zeros(len(levels), np.int64)
    for column in levels.T:
        kinds = np.unique(kinds * 2**31 + column, return_inverse=True)[1]
    distinct = levels[np.unique(kinds, return_index=True)[1]].astype(float)
    costs = np.zeros((len(distinct), len(totals)), np.complex128)
    for number, limit in enumerate(limits):
        low, high = distinct[:, 2 * number, None], distinct[:, 2 * number + 1, None]
        costs += limit.curve.table(np.maximum(low - totals, totals - high))
    table = (kinds * len(totals)).reshape(slots_of(timeline).preferred.shape).astype(np.int32)
    return Cover(people, table, np.zeros(table.shape), costs.ravel())
