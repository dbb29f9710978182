"""After any moves, the kernels' running cost is what `evaluate` makes of the roster."""

from random import Random

import numpy as np
import pytest

from solvers.engine import compile_kernels, evaluate, rules
from solvers.engine.kinds.within_day import rules as own
from solvers.engine.kinds.within_day.kernels.layout import Course, Move
from solvers.engine.kinds.within_day.rules.built_in import BUILT_IN
from solvers.engine.kinds.within_day.search.mixes import mix
from solvers.engine.kinds.within_day.search.problem import Problem
from solvers.engine.kinds.within_day.search.walker import Tables, Walker
from tests.solvers.engine.kinds.within_day.random_plans import random_plan

KINDS = rules.catalogue("within_day")
ALWAYS = (own.TaskCover, own.Breaks, rules.UnderTimeCover)  # They give the moves a purpose.


def compare(seed, kinds):
    """Returns the kinds of rule that were breached."""
    compile_kernels("within_day")
    scenario, initial = random_plan(Random(seed), kinds)
    problem = Problem(scenario)
    cells = problem.cells(initial)
    walker = Walker(Tables(problem, cells), cells, seed, exact=True)
    moves, breached = mix(walker.board, dict.fromkeys(Move, 1)), set()
    for temperature, price, steps in ((0.0, 1, 0), (1e4, 1, 300), (5.0, 20, 1500)):
        walker.set_prices(price)
        walker.walk(Course(moves, temperature, 0, 30, 50, 30), steps)
        best = (walker.best_cost, walker.ledger.best)
        for cost, grid in ((walker.cost, walker.board.cells), best)[: 1 + (price > 1)]:
            evaluation = evaluate(scenario, problem.schedule(grid))
            assert cost.real == pytest.approx(evaluation.penalty, abs=1e-4), seed
            assert cost.imag == pytest.approx(evaluation.severity, abs=1e-5), seed
            breached |= {found.kind for found in evaluation.findings}
    assert np.all(walker.board.cells["lost"] <= Walker(walker.tables, cells, 0).board.cells["lost"])
    return breached


@pytest.mark.parametrize("kind", KINDS)
def test_each_kind_of_rule(kind):
    breached = set()
    for seed in range(40):
        breached |= compare(100 * list(KINDS).index(kind) + seed, [*[KINDS[kind]] * 3, *ALWAYS])
        if kind in breached and seed >= 2:
            return
    pytest.fail("The rule was never breached, so its cost was never compared")


def test_the_built_in_rules_among_many_others():
    breached = set()
    for seed in range(25):
        breached |= compare(seed, [*Random(seed).sample(list(KINDS.values()), 12), rules.Changes])
    assert {rule.kind for rule in BUILT_IN} <= breached
