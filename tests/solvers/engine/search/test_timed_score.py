"""The kernels for cells with times of their own score as the plain-Python `evaluate` does."""

from itertools import compress
from random import Random

import numba
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from msgspec.structs import replace

from solvers.engine import OFF, Assignment, Cell, Schedule, Segment, evaluate
from solvers.engine.compiler.timed import as_day, compile_timed
from solvers.engine.kernels.timed.layout import DAY
from solvers.engine.kernels.timed.scoring import exchange, row_cost
from solvers.engine.kinds import planning_kind
from solvers.engine.kinds.within_day.records import DayPlan
from tests.solvers.engine.search.random_scenarios import SHIFT_RULES, random_scenario

KINDS = {n: rule for n, rule in SHIFT_RULES.items() if planning_kind("within_day").takes(rule)}
CATALOGUE = {*KINDS, "availability", "no_overlap"}


@numba.njit
def roster_cost(timed, totals, rows, off, work):
    cost = 0j
    for person in range(len(rows)):
        cost += row_cost(timed, person, rows[person], work, 1.0, np.inf)
        for day in range(rows.shape[1]):
            cost += exchange(timed, totals, person, day, off[0], rows[person, day])
    return cost


def mark(day, cell):
    return hash(cell.segments)


def with_times(random, cell):
    if cell.shift is None:
        return OFF
    start = random.choice([0, 300, 450, 840, 1320])
    end = start + random.choice([120, 480, 480, 605, 900])
    pause = Segment(start=start + 60, end=start + 90, paid=random.random() < 0.5)
    segments = (pause,) * random.randint(0, 1)
    return Cell(shift=cell.shift, skill=cell.skill, start=start, end=end, segments=segments)


def compare(random, kinds):
    """Returns the kinds of rule that were breached."""
    plain = random_scenario(random, kinds)
    fixed = {
        field: tuple(
            Assignment.of(item.employee, item.day, with_times(random, item.cell))
            for item in getattr(plain, field)
        )
        for field in ("locks", "history", "future", "earlier")
    }
    scenario = replace(plain, kind="within_day", within_day=DayPlan(), **fixed)
    timed, timeline = compile_timed(scenario, mark), scenario.timeline

    def cell(person, day):
        if day in person.locks:
            return person.locks[day]
        earlier = person.earlier.get(day, OFF)
        allowed = list(
            compress(timed.compiled.choices, timed.model.model.allowed[person.index, day])
        )
        if earlier.plain in allowed and random.random() < 0.3:
            return random.choice([earlier, with_times(random, earlier)])
        return with_times(random, random.choice(allowed))

    cells = {p.employee.id: tuple(cell(p, d) for d in timeline.period) for p in timeline.people}
    rows = [[as_day(timed.compiled, *at, mark) for at in enumerate(row)] for row in cells.values()]
    cost = timed.compiled.fixed_cost + roster_cost(
        timed.model, timed.empty_totals(), np.array(rows, DAY), np.zeros(1, DAY), timed.scratch()
    )
    findings = evaluate(scenario, Schedule(start=scenario.start, rows=cells)).findings
    findings = [found for found in findings if found.kind in CATALOGUE]
    assert cost.real == pytest.approx(sum(found.penalty for found in findings), abs=1e-4)
    assert cost.imag == pytest.approx(sum(found.severity for found in findings), abs=1e-6)
    return {found.kind for found in findings}


@pytest.mark.parametrize("kind", KINDS)
def test_each_kind_of_rule(kind):
    breached = set()

    @settings(max_examples=12, deadline=None, derandomize=True, database=None)
    @given(st.integers(0, 2**32))
    def check(seed):
        breached.update(compare(Random(seed), [KINDS[kind]] * 3))

    check()
    assert {kind, "no_overlap"} <= breached
