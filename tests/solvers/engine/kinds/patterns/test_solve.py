import pytest
from msgspec.structs import replace

from solvers.engine import InputError, MaxIterations, SolveParams, evaluate, solve
from solvers.engine.examples import EXAMPLES
from solvers.engine.kinds import planning_kind
from solvers.engine.kinds.patterns import rules
from solvers.engine.kinds.patterns.outcome import unchanged_schedule
from solvers.engine.rules import Changes, RequiredSkills, UnderTimeCover
from solvers.engine.rules.presets import apply_preset
from tests.solvers.engine.kinds.patterns.depot import depot, lock, roster, terms, wanted

KIND = planning_kind("patterns")
FLEXIBLE = {"accepts": ("Lates", "Turns")}


def solved(scenario, algorithm="auto", iterations=60_000, workers=1, initial=None):
    result = solve(scenario, MaxIterations(iterations), 1, SolveParams(algorithm, workers), initial)
    return result, KIND.summary(scenario, result.schedule).fields


@pytest.mark.parametrize("algorithm", KIND.algorithms)
def test_each_method_finds_the_best_within_the_cap_and_repeats(algorithm):
    demand = wanted("Repair", 6, 14, 1) + wanted("Fitting", 14, 22, 4)
    people = [terms(number, **FLEXIBLE) for number in range(5)]
    scenario = depot(
        *people, time_demand=demand, rules=[rules.PatternChanges(maximum=2, hard=True)]
    )
    result, fields = solved(scenario, algorithm)
    assert (result.evaluation.hard, fields["pattern_changes"], fields["unmet_hours"]) == (0, 2, 160)
    assert solved(scenario, algorithm)[0].schedule == result.schedule


def test_a_cap_holds_even_against_a_minimum_that_it_puts_out_of_reach():
    hard = [
        rules.PatternChanges(hard=True),
        UnderTimeCover(name="Least", level="minimum", hard=True),
    ]
    result, fields = solved(depot(time_demand=wanted("Fitting", 14, 22, 1, minimum=1), rules=hard))
    assert fields["pattern_changes"] == 0
    assert {found.rule for found in result.evaluation.findings if found.hard} == {"Least"}


def test_start_weeks_change_unless_capped():
    people = terms(0, "Turns"), terms(1, "Turns")
    assert solved(depot(*people))[1]["unmet_hours"] == 0
    assert solved(depot(*people, rules=[rules.StartWeekChanges(hard=True)]))[1]["unmet_hours"] == 80


def test_without_the_rule_on_accepted_patterns_any_will_do():
    scenario = depot(terms(0), terms(1))
    assert solved(scenario)[1]["unmet_hours"] == 80
    assert solved(replace(scenario, rules=scenario.rules[1:]), workers=2)[1]["unmet_hours"] == 0


@pytest.mark.parametrize(
    ("locks", "chosen"),
    [({"locked_pattern": "Earlies"}, ("Earlies", 1)), ({"locked_start_week": 2}, ("Turns", 2))],
)
def test_a_locked_pattern_or_start_week_stays(locks, chosen):
    result, fields = solved(depot(terms(0, **FLEXIBLE, **locks), terms(1)))
    assert (fields["patterns"]["p0"]["pattern"], fields["patterns"]["p0"]["start_week"]) == chosen
    assert not result.evaluation.hard


def test_a_locked_cell_stays_and_the_pattern_agrees_with_it():
    scenario = depot(terms(0, **FLEXIBLE), terms(1), locks=(lock(0, 0, "E", "Fitting"),))
    result, fields = solved(apply_preset(scenario, "patterns-demand"))
    assert str(result.schedule.rows["p0"][0]) == "E:Fitting"
    assert (fields["patterns"]["p0"]["pattern"], result.evaluation.penalty) == ("Turns", 40)


def test_nobody_gets_a_skill_that_they_lack_or_an_archived_shift():
    scenario = depot(rules=[RequiredSkills(hard=True)])
    unskilled = tuple(replace(each, skills=("Repair",)) for each in scenario.employees)
    early, late = scenario.shift_types
    for change in (
        {"employees": unskilled},
        {"shift_types": (early, replace(late, archived=True))},
    ):
        result, fields = solved(replace(scenario, **change))
        assert (result.evaluation.hard, fields["unmet_hours"]) == (0, 80)


def test_it_starts_from_the_given_roster_and_can_stay_close_to_it():
    given = roster("LLLLL..lllll..", "EEEEe..EEEEE..")
    assert solved(depot(), iterations=0, initial=given)[0].schedule == given
    close = depot(rules=[Changes(weight=100)], earlier=tuple(given.assignments()))
    assert solved(close)[0].schedule == given


def test_without_skills_or_demand_people_still_get_patterns():
    people = tuple(replace(each, skills=()) for each in depot().employees)
    result, _ = solved(depot(terms(0, None), terms(1), employees=people, skills=(), time_demand=()))
    assert not result.evaluation.hard


def test_an_empty_library_is_refused():
    with pytest.raises(InputError, match="no patterns to choose from"):
        solved(depot(patterns=None))


def test_the_field_engineers():
    scenario = apply_preset(EXAMPLES["field-engineers"].build(seed=3), "patterns-demand")
    assert (len(scenario.staff), len(scenario.patterns.library)) == (180, 400)
    assert not evaluate(scenario, unchanged_schedule(scenario)).hard
    result, fields = solved(scenario, iterations=45_000_000)
    assert fields["demand_hours"] == pytest.approx(80_000, rel=0.01)
    assert (result.evaluation.hard, result.evaluation.penalty) == (0, fields["unmet_hours"])
    assert result.bound < fields["unmet_hours"] < fields["unmet_hours_before"] / 2
