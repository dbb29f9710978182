"""The kernels' score equals `evaluate` for every rule that a rota takes."""

from random import Random

import numpy as np
import pytest

from solvers.engine import evaluate, rules
from solvers.engine.kinds.rota.compiler import compile_rota
from solvers.engine.kinds.rota.walker import Walker, move_mix
from tests.solvers.engine.kinds.rota.small_rota import ROTA_RULES, grid, random_rota, rota

SEEDS = 6
EVERY_MOVE = move_mix(dict.fromkeys(range(6), 1))


def assert_scores_agree(scenario, random):
    compiled = compile_rota(scenario)
    walker, allowed = Walker(compiled, random.randrange(1000)), compiled.model.allowed
    # Few days off make long runs, and none makes runs that never end.
    liking = np.ones(allowed.shape[1])
    liking[0] = random.choice([0.001, 0.3, 2, 5, 1000])
    liking[random.randrange(len(liking))] *= random.choice([1, 1, 1000])
    walker.load([random.choices(range(len(liking)), liking * cell)[0] for cell in allowed])
    for moves, temperature in ((3, 1e9), (200, 1e9), (200, 5), (0, 0)):
        evaluation = evaluate(scenario, compiled.schedule(walker.state.grid))
        expected = complex(evaluation.penalty, evaluation.severity)
        assert walker.cost == pytest.approx(expected, rel=1e-9, abs=1e-4), scenario.rules
        if len(compiled.model.open):
            walker.anneal(moves, temperature, EVERY_MOVE)
            walker.breed(3)


@pytest.mark.parametrize("name", ROTA_RULES)
def test_each_rule(name):
    for seed in range(SEEDS):
        random = Random(f"{name} {seed}")
        assert_scores_agree(random_rota(random, [ROTA_RULES[name]]), random)


def test_many_rules_together():
    for seed in range(SEEDS):
        random = Random(seed)
        assert_scores_agree(
            random_rota(random, random.sample(list(ROTA_RULES.values()), 6)), random
        )


def test_weekends_that_straddle_the_wrap_and_are_all_worked():
    scenario = rota(2, rules.WeekendRun(maximum=1, weekend=(5, 6, 0), penalty="constant"))
    compiled = compile_rota(scenario)
    walker = Walker(compiled, 0)
    walker.load(compiled.grid(grid(scenario, "-----E- -----E-")))
    assert walker.cost == 1
