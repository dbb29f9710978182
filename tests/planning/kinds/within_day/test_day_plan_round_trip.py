from random import Random

import pytest
from msgspec.structs import replace

from planning.importing import import_scenario
from planning.scenarios import build_scenario
from solvers.engine.kinds.within_day.rules import Breaks
from tests.solvers.engine.kinds.within_day.random_plans import random_plan


@pytest.mark.parametrize("seed", range(6))
def test_an_imported_plan_comes_back_as_it_was(db, seed):
    scenario, schedule = random_plan(Random(seed), [Breaks])
    given, stored = (
        scenario.within_day,
        build_scenario(import_scenario(scenario, schedule)).within_day,
    )
    assert set(stored.tasks) == set(given.tasks)
    assert set(stored.pins) == {pin for pin in given.pins if pin.shift or pin.segments}
    assert replace(stored, tasks=(), pins=()) == replace(given, tasks=(), pins=())
