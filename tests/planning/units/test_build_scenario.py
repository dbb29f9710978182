from random import Random

import pytest
from msgspec.structs import replace

from planning.history import days_seen
from planning.importing import import_scenario
from planning.models import Roster
from planning.scenarios import build_scenario, build_schedule
from solvers.engine import Schedule, evaluate, rules
from solvers.engine.examples import EXAMPLES
from solvers.engine.rules.presets import PRESETS, preset_rules
from tests.planning.units.ward import MONDAY, SCENARIO, SCHEDULE, approve, day, works


def test_every_field_comes_back(roster):
    scenario = build_scenario(roster, complete=True)
    assert scenario == SCENARIO
    assert build_schedule(roster, scenario) == SCHEDULE


def test_records_far_from_the_period_are_left_out(roster):
    scenario = build_scenario(roster)
    assert scenario.history == SCENARIO.history[1:]
    assert scenario.requests == SCENARIO.requests[:2]
    assert scenario.absences == SCENARIO.absences[:1]
    assert scenario.demand == SCENARIO.demand[:3]


def test_renaming_does_not_break_a_rule(roster, unit):
    unit.shift_types.filter(code="N").update(code="Nt")
    unit.contracts.filter(name="Full").update(name="Whole")
    unit.skills.filter(name="Triage").update(name="Sorting")
    unit.employees.filter(code="a").update(code="z")
    sequence, supervision = build_scenario(roster).rules[3:]
    assert (sequence.steps, sequence.contracts) == ((("Nt",), ("E", "-")), ("Whole",))
    assert (supervision.mentors, supervision.mentor_skills) == (("z",), ("Sorting",))


def test_an_approved_roster_is_history_to_the_next(roster, unit):
    following = unit.rosters.create(start=day(7), days=7)
    assert not [item for item in build_scenario(following).history if item.day >= MONDAY]
    approve(roster)
    unit.shift_types.filter(code="N").update(code="Nt")
    newcomer = unit.employees.create(code="new")
    history = build_scenario(following).history
    assert {works("a", -2), works("a", 1, "Nt", "Care"), works("a", 2)} <= set(history)
    assert sum(item.day >= MONDAY for item in history) == 2 * 7
    assert newcomer.code not in {item.employee for item in history}


def test_an_approved_roster_is_fixed_for_the_one_before(roster, unit, employee):
    employee.fixed_days.create(day=MONDAY)  # a typed day off, where the roster has a shift
    approve(roster)
    before = unit.rosters.create(start=day(-7), days=7)
    assert works("a", 0, "E") in build_scenario(before).future


def test_of_overlapping_rosters_the_one_approved_last_counts(roster, unit):
    approve(roster)
    approve(unit.rosters.create(start=day(1), days=2))
    history = build_scenario(unit.rosters.create(start=day(7), days=7)).history
    assert {works("a", 0, "E"), works("a", 1), works("b", 6, "X")} <= set(history)


def test_someone_deleted_since_approval_is_not_in_the_history(roster, unit):
    idle = unit.employees.create(code="idle")
    approve(roster)
    idle.delete()
    history = build_scenario(unit.rosters.create(start=day(7), days=7)).history
    assert {item.employee for item in history} == {"a", "b"}


def test_an_approved_roster_stays_as_it_was(roster, unit):
    approve(roster)
    unit.rules.all().delete()
    unit.employees.filter(code="a").delete()
    unit.employees.update(archived=True, name="Changed")
    unit.shift_types.update(start="01:00")
    roster = Roster.objects.get(pk=roster.pk)
    scenario = build_scenario(roster)
    assert scenario == SCENARIO
    assert build_schedule(roster, scenario) == SCHEDULE


def test_history_reaches_as_far_as_the_rules_look():
    assert days_seen([]) < 70
    assert 91 <= days_seen([rules.FairShare(history_days=91)]) < 100
    assert days_seen([rules.WeekendRun(maximum=20)]) > 21 * 7
    assert days_seen(PRESETS["dutch-hours-act"].rules) == 366


@pytest.mark.parametrize("preset", [name for name in PRESETS if "shifts" in PRESETS[name].kinds])
def test_the_history_left_out_does_not_change_the_score(db, preset):
    random = Random(1)
    days = [works(who, n, random.choice(["E", "N", None])) for who in "ab" for n in range(-366, 7)]
    history = tuple(item for item in days if item.day < MONDAY)
    whole = replace(SCENARIO, rules=preset_rules(preset, "shifts"), history=history)
    schedule = Schedule.of(whole, days)
    assert evaluate(build_scenario(import_scenario(whole)), schedule) == evaluate(whole, schedule)


def test_the_number_of_queries_does_not_grow(db, django_assert_max_num_queries):
    roster = import_scenario(EXAMPLES["dutch-hospital"].build(0))
    with django_assert_max_num_queries(35):
        build_schedule(roster, build_scenario(roster))
