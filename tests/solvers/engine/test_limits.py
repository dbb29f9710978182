"""Input at and beyond the limits is optimised or refused. The kernels check their bounds."""

from contextlib import suppress
from datetime import UTC, date, time
from random import Random

import pytest
from msgspec.structs import replace

from solvers.engine import (
    Demand,
    Employee,
    InputError,
    MaxIterations,
    Scenario,
    ShiftType,
    SolveParams,
    rules,
    solve,
)
from solvers.engine.compiler import compile_scenario
from solvers.engine.rules.parameters import ParameterError, parameters
from tests.solvers.engine.search.random_scenarios import SHIFT_RULES, random_scenario

DAILY = tuple(Demand(shift="D", weekday=day, preferred=10_000) for day in range(7))


def ward(people=2, days=28, **fields):
    return Scenario(
        start=date(2027, 1, 4),
        days=days,
        employees=tuple(Employee(id=str(number)) for number in range(people)),
        **{"shift_types": (ShiftType(code="D", start=time(9), end=time(17)),), **fields},
    )


def at_the_ends(random, rule):
    """The rule with as many of its numbers as it accepts at an end of their range."""
    for parameter in parameters(type(rule)):
        if parameter.type in ("integer", "number"):
            end = random.choice([parameter.low, parameter.high, parameter.high])
            with suppress(ParameterError):
                rule = replace(rule, **{parameter.name: end})
    return rule


@pytest.mark.parametrize("name", SHIFT_RULES)
def test_a_rule_at_the_ends_of_its_ranges_is_optimised_within_bounds(name):
    random = Random(name)
    scenario = random_scenario(random, [SHIFT_RULES[name]], shifts=2)
    extreme = replace(scenario, rules=tuple(at_the_ends(random, rule) for rule in scenario.rules))
    result = solve(extreme, MaxIterations(2000), params=SolveParams(workers=1))
    assert 0 <= result.evaluation.penalty < float("inf")


@pytest.mark.parametrize(
    ("size", "words"),
    [
        ({"days": 733}, "number of days"),
        ({"people": 10_001}, "number of employees"),
        ({"people": 2000, "days": 501}, "people times the days"),
        ({"rules": (rules.UnderCover(),) * 10_001}, "number of rules"),
        ({"people": 1000, "days": 365, "rules": (rules.UnderCover(),) * 83}, "the rules cover"),
        ({"days": 732, "demand": DAILY, "rules": (rules.UnderCover(),) * 4099}, "lines of demand"),
    ],
)
def test_a_scenario_beyond_the_limits_is_refused(size, words):
    with pytest.raises(InputError, match=words):
        ward(**size)


def test_more_choices_than_a_grid_can_hold_are_refused():
    shifts = tuple(ShiftType(code=f"S{n}", start=time(9), end=time(17)) for n in range(101))
    skills = tuple(f"skill {number}" for number in range(100))
    demand = [Demand(shift=s.code, skill=k, weekday=0, preferred=1) for s in shifts for k in skills]
    with pytest.raises(InputError, match="pairs of a shift and a skill"):
        compile_scenario(ward(days=1, shift_types=shifts, skills=skills, demand=tuple(demand)))


def test_a_shortage_too_large_to_spread_is_refused():
    demand = DAILY + tuple(replace(line, skill=skill) for line in DAILY for skill in "ab")
    fields = {"skills": ("a", "b"), "demand": demand, "rules": (rules.ShortageSpread(),)}
    compile_scenario(ward(days=1, **fields))
    with pytest.raises(InputError, match="with 30,000 people wanted on one day"):
        compile_scenario(ward(days=365, **fields))


def test_a_sequence_with_too_many_ways_to_match_is_refused():
    sequence = rules.Sequence(steps=(("D",), *[("?",)] * 50, ("D",)))
    with pytest.raises(InputError, match="Unwanted sequence” is too intricate"):
        compile_scenario(ward(rules=(sequence,)))


def test_rules_that_are_too_intricate_together_are_refused(monkeypatch):
    monkeypatch.setattr("solvers.engine.compiler.machines.MAX_ALL_STEPS", 300)
    runs = tuple(rules.WorkRun(maximum=length) for length in range(20, 30))
    compile_scenario(ward(rules=runs[:1]))
    with pytest.raises(InputError, match="too intricate together"):
        compile_scenario(ward(rules=runs))


@pytest.mark.parametrize("clock", [time(2, 0, 30), time(2, tzinfo=UTC)])
def test_a_time_in_a_rule_is_local_and_in_whole_minutes(clock):
    with pytest.raises(ParameterError, match="must be a local time in whole minutes"):
        rules.WorkRun(maximum=3, nights_only=True, ends_after=clock)
