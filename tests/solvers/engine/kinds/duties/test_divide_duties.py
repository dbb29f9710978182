from collections import Counter

import msgspec

from solvers.engine import Absence, MaxIterations, Request, Scenario, SolveParams
from solvers.engine.job import Job
from solvers.engine.kinds.duties.kind import KIND
from solvers.engine.rules import Budget, RequiredSkills, ShiftCount
from tests.solvers.engine.kinds.duties.small_depot import (
    balanced,
    day,
    depot,
    driver,
    duty,
    holds,
)


def divide(scenario, algorithm="peast-10"):
    return KIND.divide(Job(scenario, MaxIterations(1), params=SolveParams(algorithm)))


def test_only_some_algorithms_divide_and_only_enough_people():
    assert divide(balanced(20), "auto") is None
    assert divide(balanced(9)) is None
    assert len(divide(balanced(20)).groups) == 4


def test_groups_share_out_people_and_duties_with_matching_minutes():
    scenario = balanced(100, 3)
    division = divide(scenario)
    assert divide(scenario, division.last_algorithm) is None
    assert [len(group.employees) for group in division.groups] == [10] * 10
    assert Counter(d for group in division.groups for d in group.duties) == Counter(scenario.duties)
    for group in division.groups:
        assert set(Counter(item.start.date() for item in group.duties).values()) == {10}
        target = sum(person.weekly_hours * 60 * 3 / 7 for person in group.employees)
        assert abs(sum(item.minutes for item in group.duties) - target) < 0.005 * target


def test_rare_traits_are_spread_and_duties_follow_those_who_can_do_them():
    before, locked = duty("N9", -1), duty("E2", 1)
    scenario = depot(
        before,
        locked,
        duty("E1", 1, employee="p9"),
        *(duty(f"M{n}", skills=("tram",) * (n < 2)) for n in range(8)),
        employees=tuple(driver(n, skills=("tram",) * (n < 2)) for n in range(10)),
        absences=tuple(Absence(employee=f"p{n}", day=day(0)) for n in (2, 3)),
        requests=tuple(Request(employee=f"p{n}", day=day(1), on=True, shift="E") for n in (4, 5)),
        history=(holds(6, before),),
        locks=(holds(8, locked),),
        rules=(RequiredSkills(hard=True), Budget(), ShiftCount(maximum=1, employees=("p7",))),
    )
    for group in divide(scenario).groups:
        ids = {person.id for person in group.employees}
        assert [len(ids & {f"p{n}", f"p{n + 1}"}) for n in (0, 2, 4, 8)] == [1] * 4
        mornings = [item for item in group.duties if item.shift == "M"]
        assert (len(mornings), sum(bool(item.skills) for item in mornings)) == (4, 1)
        others = {item.id for item in group.duties} - {item.id for item in mornings}
        assert others == {
            id_ for id_, who in (("N9", "p6"), ("E2", "p8"), ("E1", "p9")) if who in ids
        }
        assert [rule.kind for rule in group.rules[1:]] == ["shift_count"] * ("p7" in ids)
        assert msgspec.json.decode(msgspec.json.encode(group), type=Scenario) == group
