from solvers.engine import Demand
from solvers.engine.rules import (
    OverCover,
    RequiredSkills,
    ShortageSpread,
    SubstituteSkills,
    UnaskedShifts,
    UnderCover,
)
from tests.solvers.engine.rules.small_ward import judge, nurse, penalty, said, shift, wanted

THREE_ON_EARLY = {"A": "E", "B": "E", "C": "E"}


def test_each_missing_person_costs_the_weight():
    result = judge(UnderCover(weight=10), "N", demand=(wanted("N", 0, 3),))
    assert result.penalty == 20
    assert said(result) == ["2 short on Night, Mon 1 Feb: 1 of 3 wanted"]


def test_the_minimum_is_judged_apart_from_the_preferred_number():
    rule, demand = UnderCover(level="minimum", hard=True), (wanted("E", 0, 3, minimum=1),)
    assert judge(rule, "E", demand=demand).hard == 0
    assert said(judge(rule, "-", demand=demand)) == ["1 short on Early, Mon 1 Feb: 0 of 1 needed"]


def test_a_priority_shift_and_a_line_with_its_own_weight_cost_more():
    also = [shift("P", "08:00", "16:00", priority=True)]
    demand = wanted("P", 0, 1), wanted("E", 0, 1, under_weight=7), wanted("L", 0, 1)
    assert penalty(UnderCover(weight=2, priority_factor=3), "-", also=also, demand=demand) == 15


def test_a_date_replaces_the_weekly_template():
    demand = Demand(shift="E", weekday=0, preferred=4), wanted("E", 7, 1)
    assert penalty(UnderCover(), "- " * 15, demand=demand) == 4 + 1 + 4


def test_demand_for_a_skill_counts_only_those_who_work_in_it():
    demand = wanted("E", 0, 2), wanted("E", 0, 2, skill="Senior")
    result = judge(UnderCover(), {"A": "E:Senior", "B": "E"}, demand=demand, skills=("Senior",))
    assert said(result) == ["1 short on Early (Senior), Mon 1 Feb: 1 of 2 wanted"]


def test_the_three_shapes_of_penalty():
    demand = (wanted("E", 0, 4),)
    shapes = "constant", "linear", "quadratic"
    found = [penalty(UnderCover(weight=2, penalty=shape), "E", demand=demand) for shape in shapes]
    assert found == [2, 6, 18]


def test_too_many_people_against_the_preferred_number_and_the_maximum():
    demand = (wanted("E", 0, 1, maximum=2),)
    assert penalty(OverCover(weight=5), THREE_ON_EARLY, demand=demand) == 10
    result = judge(OverCover(level="maximum", hard=True), THREE_ON_EARLY, demand=demand)
    assert said(result) == ["1 too many on Early, Mon 1 Feb: 3 for 2 allowed"]
    assert result.findings[0].employees == ("A", "B", "C")


def test_a_shortage_costs_less_when_it_is_spread():
    demand = wanted("E", 0, 1), wanted("L", 0, 1), wanted("N", 0, 1), wanted("E", 1, 1)
    rule = ShortageSpread(weight=10)
    assert penalty(rule, {"A": "E -", "B": "L -"}, demand=demand) == 0
    assert penalty(rule, {"A": "- E", "B": "- -"}, demand=demand) == 10 + 20


def test_a_shift_that_nobody_asked_for():
    demand = wanted("E", 0, 1), wanted("E", 1, 0)
    result = judge(UnaskedShifts(weight=3), "E E L", demand=demand)
    assert result.penalty == 6
    assert said(result)[0] == "Nurse A works Early on Tue 2 Feb, when nobody is asked for"


def test_a_skill_is_ones_own_a_substitute_or_lacking():
    result = judge(
        [RequiredSkills(hard=True), SubstituteSkills(weight=4)],
        {"A": "E:Senior", "B": "E:Senior", "C": "T"},
        also=[shift("T", "08:00", "16:00", skills=("Senior",))],
        skills=("Senior",),
        employees=(
            nurse(skills=("Senior",)),
            nurse("B", substitute_skills=("Senior",)),
            nurse("C"),
        ),
    )
    assert (result.hard, result.penalty) == (1, 4)
    assert said(result) == [
        "Nurse C works T on Mon 1 Feb without Senior, which it needs",
        "Nurse B works Early on Mon 1 Feb as a substitute in Senior, not in a skill of their own",
    ]
