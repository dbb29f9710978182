"""The kernels' running score equals the plain-Python `evaluate`."""

from random import Random

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from solvers.engine import compile_kernels, evaluate
from solvers.engine.compiler import compile_scenario
from solvers.engine.kernels.annealing import anneal
from solvers.engine.search.annealing import MIX
from solvers.engine.search.walker import Walker, seeds
from tests.solvers.engine.search.random_scenarios import SHIFT_RULES, random_scenario

EVERY_MOVE = np.unique(MIX)
quick = settings(max_examples=30, deadline=None, derandomize=True, database=None)


def walk_and_compare(scenario, seed):
    """Returns the kinds of rule that were breached on the way."""
    compile_kernels()
    compiled = compile_scenario(scenario)
    walker = Walker(compiled, compiled.grid(None), seeds(seed, 1)[0])
    breached = set()
    # Hot, nearly every move is kept; cold, most are given up half weighed.
    for temperature in (None, 1e9, 1e9, 30, 0.5):
        if temperature:
            anneal(walker.model, walker.state, 300, float(temperature), EVERY_MOVE)
        for grid, cost in ((walker.state.grid, walker.cost), (walker.state.best, walker.best_cost)):
            evaluation = evaluate(scenario, compiled.schedule(grid))
            assert cost.real == pytest.approx(evaluation.penalty, abs=1e-4)
            assert cost.imag == pytest.approx(evaluation.severity, abs=1e-6)
            breached |= {finding.kind for finding in evaluation.findings}
    assert "locks" not in breached
    return breached


@pytest.mark.parametrize("kind", SHIFT_RULES)
def test_each_kind_of_rule(kind):
    breached = set()

    @quick
    @given(st.integers(0, 2**32))
    def compare(seed):
        breached.update(
            walk_and_compare(random_scenario(Random(seed), [SHIFT_RULES[kind]] * 2), seed)
        )

    compare()
    assert kind in breached


@quick
@given(st.integers(0, 2**32))
def test_many_rules_together(seed):
    random = Random(seed)
    kinds = random.choices(list(SHIFT_RULES.values()), k=25)
    assert walk_and_compare(random_scenario(random, kinds), seed)
