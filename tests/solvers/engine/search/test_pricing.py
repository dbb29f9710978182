"""Pricing finds the cheapest row, in the whole period and in a window."""

from itertools import product
from random import Random

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from solvers.engine import compile_kernels
from solvers.engine.compiler import compile_scenario
from solvers.engine.kernels.layout import CHOICE
from solvers.engine.kernels.pricing import held_costs
from solvers.engine.rules import (
    ContractHours,
    DailyRest,
    DaysOffRun,
    FairShare,
    Requests,
    Sequence,
    ShiftCount,
    UnderCover,
    WeekendCount,
    WorkingHours,
    WorkRun,
)
from solvers.engine.search.columns.pricer import Pricer
from solvers.engine.search.columns.relaxation import relax
from solvers.engine.search.columns.window import Window
from solvers.engine.search.scale import measure_scale
from tests.solvers.engine.search.random_scenarios import random_scenario

HELD = [
    ContractHours,
    WorkingHours,
    ShiftCount,
    FairShare,
    WorkRun,
    DaysOffRun,
    Sequence,
    DailyRest,
]
quick = settings(max_examples=60, deadline=None, derandomize=True, database=None)


def relaxation_of(random, people, days):
    compile_kernels()
    kinds = [UnderCover, Requests, WeekendCount, *random.choices(HELD, k=4)]
    compiled = compile_scenario(random_scenario(random, kinds, people, days, 2, hard_chance=0.2))
    return relax(compiled, measure_scale(compiled.model))


def random_grid(allowed, generator):
    grid = np.zeros((len(allowed), allowed.shape[1] + 1), CHOICE)
    grid[:, :-1] = (allowed * generator.uniform(0.1, 1, allowed.shape)).argmax(axis=2)
    return grid


@quick
@given(st.integers(0, 2**32))
def test_the_cheapest_row_is_found(seed):
    relaxation, generator = relaxation_of(Random(seed), (1, 1), (3, 5)), np.random.default_rng(seed)
    model, prices = relaxation.model, generator.uniform(-60, 20, len(relaxation.lines))
    prices[0] = 0
    cheapest, cost = np.inf, np.zeros(1)
    for row in product(*map(np.flatnonzero, model.allowed[0]), [0]):
        grid = np.array([row], CHOICE)
        held_costs(model, relaxation.plan, grid, cost)
        cheapest = min(cheapest, cost[0] + relaxation.charges(grid, prices)[0])
    pricer = Pricer(relaxation, generator)
    list(pricer.price(pricer.everyone, model.allowed, prices, pricer.exact._replace(width=1)))
    assert pricer.offers["bound"][0] <= cheapest + 1e-6
    list(pricer.price(pricer.everyone, model.allowed, prices, pricer.exact))
    assert pricer.offers["value"][0] == pytest.approx(cheapest, abs=1e-4)
    assert pricer.offers["bound"][0] == pytest.approx(cheapest, abs=1e-4)


@quick
@given(st.integers(0, 2**32))
def test_a_window_values_a_change_as_the_whole_does(seed):
    random, generator = Random(seed), np.random.default_rng(seed)
    whole = relaxation_of(random, (2, 3), (20, 24))
    grid = random_grid(whole.model.allowed, generator)
    stretches = [
        range(first, first + random.randint(1, 6)) for first in random.sample(range(15), 2)
    ]
    window = Window(whole, grid, stretches, np.zeros(len(grid), bool))
    changed = random_grid(window.allowed(None), generator)

    def rise(relaxation, before, after):
        costs = Pricer(relaxation, generator).costs
        return relaxation.value(after, costs(after)) - relaxation.value(before, costs(before))

    expected = rise(whole, grid, window.placed(changed))
    assert rise(window.relaxation, window.grid, changed) == pytest.approx(expected, abs=1e-3)
