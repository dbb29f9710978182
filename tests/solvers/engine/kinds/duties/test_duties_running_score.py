"""The cost that each method keeps up to date is the one that `evaluate` finds."""

from datetime import datetime, time, timedelta
from itertools import islice
from random import Random

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from msgspec.structs import replace

from solvers.engine import Assignment, MaxIterations, compile_kernels, evaluate
from solvers.engine.job import Job
from solvers.engine.kinds.duties.coverage import cell_of
from solvers.engine.kinds.duties.kernels.annealing import anneal
from solvers.engine.kinds.duties.kernels.layout import Prices
from solvers.engine.kinds.duties.records import Duty
from solvers.engine.kinds.duties.search.search import Search
from solvers.engine.rules import catalogue
from tests.solvers.engine.search.random_scenarios import (
    SKILLS,
    random_rule,
    random_scenario,
    some,
)

RULES = catalogue("duties")


def random_duties(random, kinds):
    plain = random_scenario(random, [], days=(1, 16))
    ids, codes = [e.id for e in plain.employees], [shift.code for shift in plain.shift_types]
    duties = {}

    def new_duty(day, code):
        start = datetime.combine(day, time()) + timedelta(
            minutes=random.choice([0, 150, 450, 1320])
        )
        duties.setdefault(day, []).append(
            Duty(
                id=str(len(duties[day])),
                start=start,
                end=start + timedelta(minutes=random.choice([120, 480, 481, 605, 900])),
                shift=code,
                unpaid_minutes=random.choice([0, 30]),
                skills=some(random, SKILLS, 0.2),
                employee=random.choice(ids) if random.random() < 0.08 else None,
            )
        )
        return duties[day][-1]

    def with_duty(item):
        if item.shift is None or random.random() < 0.2:
            return item
        known = duties.get(item.day)
        chosen = random.choice(known) if known else new_duty(item.day, item.shift)
        return Assignment.of(item.employee, item.day, cell_of(chosen))

    for day in plain.dates:
        for _ in range(random.randint(0, len(ids))):
            new_duty(day, random.choice(codes))
    fields = ("locks", "history", "future", "earlier")
    fixed = {field: tuple(map(with_duty, getattr(plain, field))) for field in fields}
    names = {"shift": codes, "skill": SKILLS, "contract": ["full", "casual"], "employee": ids}
    return replace(
        plain,
        kind="duties",
        demand=(),
        duties=tuple(duty for of_day in duties.values() for duty in of_day),
        rules=tuple(random_rule(random, kind, names, plain.start, 0.3) for kind in kinds),
        **fixed,
    )


def assert_scores_agree(scenario, search, cost, grid):
    schedule = search.compiled.schedule(grid)
    evaluation = evaluate(scenario, schedule)
    assert cost.real == pytest.approx(evaluation.penalty, abs=1e-4)
    assert cost.imag == pytest.approx(evaluation.severity, abs=1e-6)
    assert evaluation.hard or search.bound <= evaluation.penalty + 1e-6
    broken = {found.kind for found in evaluation.findings}
    assert "locks" not in broken
    return broken


def compare(seed, kinds, algorithm=None):
    """Returns the kinds of rule that were breached."""
    compile_kernels("duties")
    scenario = random_duties(Random(seed), kinds)
    search = Search(Job(scenario, MaxIterations(10**5), seed))
    (walker,) = search.walkers(search.compiled.fixed, 1)
    if algorithm:
        for _ in islice(search.steps(algorithm, walker, search.compiled.fixed), 25):
            pass
        return assert_scores_agree(scenario, search, *search.monitor.best)
    if search.can_move:
        anneal(walker.problem, walker.state, walker.scratch, 2000, 300.0, Prices(200.0, 0.5), -1.0)
    return assert_scores_agree(scenario, search, walker.cost, walker.grid)


@pytest.mark.parametrize("kind", RULES)
def test_each_kind_of_rule(kind):
    breached = set()
    for seed in range(100):
        breached |= compare(seed, [RULES[kind]] * 3)
        if seed >= 7 and kind in breached:
            break
    assert {kind, "duties_given"} <= breached


@pytest.mark.parametrize("algorithm", ["auto", "peast", "day-assignment"])
@settings(max_examples=10, deadline=None, derandomize=True, database=None)
@given(st.integers(0, 2**32))
def test_each_method_with_many_rules(algorithm, seed):
    compare(seed, Random(seed).sample(list(RULES.values()), 8), algorithm)
