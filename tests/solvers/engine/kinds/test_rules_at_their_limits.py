"""As test_limits.py, for the other kinds of planning. The kernels check their bounds."""

from random import Random

import pytest
from msgspec.structs import replace

from solvers.engine import MaxIterations, SolveParams, solve
from solvers.engine.rules import catalogue
from tests.solvers.engine.kinds.duties.test_duties_running_score import random_duties
from tests.solvers.engine.kinds.patterns.depot import random_depot
from tests.solvers.engine.kinds.rota.small_rota import random_rota
from tests.solvers.engine.kinds.within_day.random_plans import random_plan
from tests.solvers.engine.test_limits import at_the_ends

BUILDERS = {
    "rota": random_rota,
    "patterns": random_depot,
    "duties": random_duties,
    "within_day": lambda random, rules: random_plan(random, rules)[0],
}


@pytest.mark.parametrize(
    ("kind", "name"), [(kind, name) for kind in BUILDERS for name in catalogue(kind)]
)
def test_a_rule_at_the_ends_of_its_ranges_is_optimised_within_bounds(kind, name):
    random = Random(name)
    scenario = BUILDERS[kind](random, [catalogue(kind)[name]])
    extreme = replace(scenario, rules=tuple(at_the_ends(random, rule) for rule in scenario.rules))
    result = solve(extreme, MaxIterations(500), params=SolveParams(workers=1))
    assert 0 <= result.evaluation.penalty < float("inf")
