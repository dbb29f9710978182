from datetime import timedelta

import pytest
from msgspec.structs import replace

from solvers.engine import Absence, Assignment, Demand, Request, Scenario, rules
from solvers.engine.examples import EXAMPLES
from solvers.engine.explain.obstacles import find_obstacles
from tests.solvers.engine.rules.small_ward import MONDAY, SHIFTS, day, nurse, wanted

REST = rules.DailyRest(hours=11, hard=True)
MUST_COVER = rules.UnderCover(hard=True)
SKILLED = rules.RequiredSkills(hard=True)


def unit(*rule_list, people="ABC", days=7, **fields):
    fields.setdefault("employees", tuple(map(nurse, people)))
    return Scenario(start=MONDAY, days=days, shift_types=SHIFTS, rules=rule_list, **fields)


def lock(number, shift, employee="A"):
    return Assignment(employee=employee, day=day(number), shift=shift)


def only(scenario, proven=True):
    """The message of the one conflict, and its causes up to their colon."""
    (conflict,) = find_obstacles(scenario, 60).conflicts
    assert conflict.proven == proven
    return conflict.message, [cause.text.split(":")[0] for cause in conflict.causes]


def test_more_demand_than_qualified_people_who_are_there():
    scenario = unit(
        MUST_COVER,
        SKILLED,
        skills=("Senior",),
        employees=(nurse("A", skills=("Senior",)), nurse("B", skills=("Senior",)), nurse("C")),
        demand=(wanted("N", 1, 2, skill="Senior"),),
        absences=(Absence(employee="B", day=day(1)), Absence(employee="C", day=day(1))),
    )
    assert only(scenario) == (
        "Night (Senior) needs 2 people on Tue 2 Feb, but only 1 can work it.",
        [
            "Too few people",
            "The demand on Tue 2 Feb.",
            "Required skills",
            "Nurse B is absent on Tue 2 Feb.",
        ],
    )


def test_shifts_that_compete_for_the_same_people_are_named_together():
    demand = [Demand(shift=code, weekday=n, preferred=2) for code in "EL" for n in range(7)]
    message, _ = only(unit(rules.UnderCover(), demand=tuple(demand)), proven=False)
    assert message == (
        "Early and Late ask for 4 people in all on Mon 1 Feb to Sun 7 Feb, "
        "but only 3 can work them."
    )


def test_more_demand_than_contract_hours():
    fields = {
        "employees": (nurse("A", weekly_hours=24), nurse("B", weekly_hours=24)),
        "demand": tuple(wanted("D", n, 1) for n in range(7)),
    }
    assert only(unit(MUST_COVER, **fields), proven=False)[0] == (
        "The demand takes 56 h, but the contracts of the staff come to 48 h. "
        "Expect 8 h of overtime or open shifts."
    )
    capped = unit(MUST_COVER, rules.ContractHours(over=2, hard=True), **fields)
    conflict = find_obstacles(capped, 60).conflicts[0]
    assert conflict.proven
    assert (
        conflict.message == "The demand takes at least 56 h, but the staff may work at most 52 h."
    )


def test_a_firm_request_on_a_day_of_absence():
    scenario = unit(
        rules.Requests(),
        requests=(Request(employee="A", day=day(2), on=True, hard=True),),
        absences=(Absence(employee="A", day=day(2)),),
    )
    assert only(scenario)[1] == [
        "Nurse A is absent on Wed 3 Feb.",
        "Nurse A must work on Wed 3 Feb, by request.",
    ]


def test_a_lock_and_a_firm_request_against_the_rest_between_them():
    scenario = unit(
        rules.Requests(),
        rules.WorkRun(maximum=5, hard=True),
        REST,
        locks=(lock(0, "D"), lock(2, "N"), lock(5, None)),
        requests=(Request(employee="A", day=day(3), on=True, shift="E", hard=True),),
    )
    assert only(scenario)[1] == [
        "Daily rest",
        "Nurse A is locked to Night on Wed 3 Feb.",
        "Nurse A must work Early on Thu 4 Feb, by request.",
    ]


def test_a_lone_locked_shift_can_grow_into_a_run():
    assert not find_obstacles(
        unit(rules.WorkRun(minimum=3, hard=True), locks=(lock(3, "D"),))
    ).conflicts


def test_the_history_is_named_where_it_counts():
    scenario = unit(REST, locks=(lock(0, "E"),), history=(lock(-1, "N"),))
    assert only(scenario)[1][1:] == [
        "Nurse A is locked to Early on Mon 1 Feb.",
        "What is fixed already",
    ]


def test_rules_that_contradict_each_other_are_told_once_for_everyone():
    scenario = unit(
        rules.ShiftCount(minimum=6, hard=True), rules.WorkRun(maximum=2, hard=True), REST
    )
    assert only(scenario) == (
        "No schedule for Nurse A, Nurse B and Nurse C keeps to all of this.",
        ["Number of shifts", rules.WorkRun.title],
    )


def test_locks_that_leave_no_weekly_rest():
    locks = tuple(lock(n, "D") for n in (*range(7), 12))
    causes = only(unit(rules.WeeklyRest(hard=True), days=14, locks=locks))[1]
    assert (causes[0], len(causes)) == ("Weekly rest", 8)


def test_locks_that_put_together_who_must_be_apart():
    apart = rules.Apart(employees=("A", "B"), hard=True)
    message, causes = only(unit(apart, locks=(lock(0, "E"), lock(0, "E", "B"), lock(0, "E", "C"))))
    assert (message, len(causes)) == ("“Work apart” cannot be kept on Early, Mon 1 Feb.", 3)


def test_without_time_nothing_is_claimed():
    obstacles = find_obstacles(unit(REST, locks=(lock(0, "N"), lock(1, "E"))), seconds=0)
    assert (obstacles.conflicts, obstacles.is_complete) == ((), False)


@pytest.mark.parametrize("name", EXAMPLES)
def test_no_example_is_called_impossible(name):
    assert not find_obstacles(EXAMPLES[name].build(0), 0.5).proven


@pytest.mark.parametrize("kind", ["duties", "patterns", "within_day", "rota"])
def test_the_other_kinds_are_warned_of_too_few_people(kind):
    built = (example.build(0) for example in EXAMPLES.values())
    scenario = next(each for each in built if each.kind == kind)
    if kind == "rota":
        scenario = replace(scenario, demand=(replace(scenario.demand[0], preferred=900),))
    else:
        days = (scenario.start + timedelta(n) for n in range(3))
        away = [Absence(employee=each.id, day=when) for when in days for each in scenario.staff]
        scenario = replace(scenario, absences=tuple(away))
    messages = [conflict.message for conflict in find_obstacles(scenario, 60).conflicts]
    assert any("than" in message or "900 weeks" in message for message in messages)
