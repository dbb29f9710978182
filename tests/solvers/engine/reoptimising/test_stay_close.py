from random import Random

import pytest
from msgspec.structs import replace

from solvers.engine import (
    OFF,
    Assignment,
    InputError,
    MaxIterations,
    Schedule,
    SolveParams,
    evaluate,
    rules,
    solve,
)
from solvers.engine.examples import EXAMPLES
from solvers.engine.limits import MAX_WEIGHT
from solvers.engine.reoptimising import CLOSENESS, hold, stay_close
from tests.solvers.engine.reoptimising.test_repair_sickness import REST, changes, ward
from tests.solvers.engine.rules.small_ward import day
from tests.solvers.engine.search.random_scenarios import SHIFT_RULES, random_scenario

ONE_WORKER = SolveParams(workers=1)


def again(scenario, current, closeness, iterations=300_000):
    close = stay_close(scenario, current, closeness)
    return solve(close, MaxIterations(iterations), 0, ONE_WORKER, current).schedule


def test_each_choice_mends_more_than_the_one_before():
    rows = {"A": "L E - - -", "B": "- - - - -", "C": "- - - - E"}
    wish = rules.ShiftCount(employees=("C",), maximum=0, weight=5)
    scenario, current = ward(rows, REST, wish, rules.OverCover(weight=30), short=[(3, "D")])
    results = {name: again(scenario, current, name) for name in CLOSENESS}
    assert [changes(current, results[name]) for name in ("least", "few", "some")] == [1, 3, 5]
    scores = [evaluate(scenario, schedule) for schedule in results.values()]
    assert [(score.hard, score.penalty) for score in scores] == [(0, 205), (0, 5), (0, 0), (0, 0)]


def test_a_ward_stays_close_after_a_lock():
    scenario = EXAMPLES["sample-ward"].build(0)
    current = solve(scenario, MaxIterations(1_500_000), params=ONE_WORKER).schedule
    taken = {(item.employee, item.day) for item in scenario.locks}
    freed = [a for a in current.assignments() if a.shift and (a.employee, a.day) not in taken][50]
    locked = replace(scenario, locks=(*scenario.locks, replace(freed, shift=None, skill=None)))
    counts = [changes(current, again(locked, current, name, 1_500_000)) for name in CLOSENESS]
    assert counts[0] <= 2
    assert counts[0] <= counts[1] <= 12
    assert counts[1] <= counts[2] < counts[3]


@pytest.mark.parametrize("seed", range(12))
def test_the_default_never_returns_worse_than_it_got(seed):
    random = Random(seed)
    kinds = [rules.UnderCover, *random.choices(list(SHIFT_RULES.values()), k=6)]
    scenario = random_scenario(random, kinds, days=(5, 14))
    current = solve(scenario, MaxIterations(40_000), seed, SolveParams("annealing", 1)).schedule
    close = stay_close(scenario, current, random.choice(list(CLOSENESS)))
    before = evaluate(close, current)
    after = solve(
        close, MaxIterations(random.choice([1, 50_000])), 0, ONE_WORKER, current
    ).evaluation
    assert (round(after.severity, 4), after.penalty) <= (
        round(before.severity, 4),
        before.penalty + 1e-4,
    )


def test_the_largest_weights_still_change_as_little_as_possible():
    scenario, current = ward({"A": "- E"}, short=[(0, "E")])
    scenario = replace(scenario, rules=(rules.UnderCover(weight=MAX_WEIGHT),) * 2)
    assert again(scenario, current, "least") == current
    assert again(scenario, current, "few") != current


@pytest.mark.parametrize("name", EXAMPLES)
def test_every_kind_of_planning_takes_the_rule(name):
    scenario = EXAMPLES[name].build(0)
    current = Schedule.of(scenario, scenario.locks)
    close = stay_close(scenario, current, "few")
    assert isinstance(close.rules[-1], rules.Changes)
    assert 0 < close.rules[-1].weight <= MAX_WEIGHT


def test_an_unknown_choice_is_refused():
    with pytest.raises(InputError, match="choose from least, few, some, best"):
        stay_close(*ward({"A": "E"}), "most")


def test_only_the_planners_own_locks_forbid_a_night():
    own = Assignment(employee="A", day=day(1))
    rule = rules.WholeDaysOff(hard=True, locked_days=True)
    scenario, current = ward({"A": "N - N -"}, rule, locks=(own,))
    held = hold(scenario, [Assignment.of("A", day(3), OFF)])
    assert len(held.locks) == 2
    assert evaluate(held, current).findings == evaluate(scenario, current).findings != ()


def test_a_rota_with_a_locked_day_off_can_be_held():
    rota = EXAMPLES["port-pilots"].build(0)
    own = Assignment(employee="1", day=rota.dates[2])
    rota = replace(rota, locks=(own,), rules=(rules.WholeDaysOff(hard=True, locked_days=True),))
    assert len(hold(rota, [replace(own, employee="2")]).locks) == 2
