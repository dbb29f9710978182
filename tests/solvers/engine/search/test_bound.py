"""A bound is never above the optimum, and a roster called optimal is."""

from itertools import product
from random import Random

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from benchmarks.cases import cases
from solvers.engine import MaxIterations, SolveParams, compile_kernels, evaluate, solve
from solvers.engine.compiler import compile_scenario
from solvers.engine.gap import is_proven
from solvers.engine.kernels.layout import TOLERANCE
from solvers.engine.rules import OverCover, Requests, UnderCover
from solvers.engine.search.walker import Walker, seeds
from tests.solvers.engine.search.random_scenarios import SHIFT_RULES, random_scenario

ONE_WORKER = SolveParams(workers=1)


def optimum(scenario):
    """The lowest penalty of a legal roster, by trying every one; None if there is none."""
    compile_kernels()
    compiled = compile_scenario(scenario)
    allowed = compiled.model.allowed
    options = [np.flatnonzero(cell) for cell in allowed.reshape(-1, allowed.shape[2])]
    if np.prod([float(len(each)) for each in options]) > 1300:
        return "too many"
    grid = compiled.grid(None)
    walker = Walker(compiled, grid, seeds(0, 1)[0])
    for cells in product(*options):
        grid[:, :-1] = np.reshape(cells, allowed.shape[:2])
        walker.load(grid)
    best = evaluate(scenario, compiled.schedule(walker.state.best))
    return None if best.hard else best.penalty


def test_against_brute_force():
    outcomes = []

    @settings(max_examples=60, deadline=None, derandomize=True, database=None)
    @given(st.integers(0, 2**32))
    def compare(seed):
        random = Random(seed)
        kinds = [UnderCover, OverCover, Requests, *random.choices(list(SHIFT_RULES.values()), k=4)]
        shifts = random.choice([1, 2])
        scenario = random_scenario(
            random, kinds, (2, 2), (3, 7 - 2 * shifts), shifts, hard_chance=0.15
        )
        best = optimum(scenario)
        if best in (None, "too many"):
            return
        result = solve(scenario, MaxIterations(60_000), seed, ONE_WORKER)
        assert (result.evaluation.hard, result.evaluation.penalty) == (0, pytest.approx(best))
        if result.bound is not None:
            assert result.bound <= best + TOLERANCE
            outcomes.append(best > 0 and is_proven(best, result.bound))

    compare()
    assert sum(outcomes) >= 10  # It has had the chance to be wrong.


@pytest.mark.parametrize(
    ("collection", "name"),
    [
        ("curtois", "Instance1"),
        ("curtois", "Instance6"),
        ("curtois", "Instance8"),
        ("inrc1", "sprint_late04"),
        ("inrc1", "medium_late03"),
        ("inrc2", "n030w4_1_6-2-9-1"),
    ],
)
def test_against_best_known(reference_data, collection, name):
    """`benchmarks.quality` checks the same on every instance."""
    case = next(case for case in cases(reference_data, collection) if case.name == name)
    result = solve(case.read(), MaxIterations(8_000_000), params=ONE_WORKER)
    assert result.evaluation.hard == 0
    assert 0.9 * case.best <= result.bound <= case.best <= result.evaluation.penalty


def test_a_proven_optimum_ends_the_run(reference_data):
    case = cases(reference_data, "curtois")[0]
    result = solve(case.read(), MaxIterations(10**9), params=ONE_WORKER)
    # The root's bound is 558, so this one takes branching.
    assert result.bound == result.evaluation.penalty == 607
    assert result.iterations < 10**8
