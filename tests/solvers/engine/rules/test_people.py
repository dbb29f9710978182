from datetime import time

import pytest

from solvers.engine import Absence, Demand, Holiday, Request, Supplement
from solvers.engine.rules import Apart, Budget, FairShare, Supervision, Together
from tests.solvers.engine.rules.small_ward import (
    AUTUMN,
    SPRING,
    day,
    judge,
    nurse,
    penalty,
    said,
    wanted,
)


def test_working_together():
    result = judge(Together(employees=("A", "B")), {"A": "E E -", "B": "E - -", "C": "L L L"})
    assert said(result) == [
        "Nurse A works Early on Tue 2 Feb without Nurse B; they are to work together"
    ]


def test_someone_who_is_absent_is_not_missed():
    absences = (Absence(employee="B", day=day(0)),)
    assert penalty(Together(employees=("A", "B")), {"A": "E", "B": "-"}, absences=absences) == 0


def test_working_apart():
    result = judge(Apart(employees=("A", "B"), weight=7), {"A": "E E", "B": "L E", "C": "E E"})
    assert result.penalty == 7
    assert said(result) == [
        "Nurse A and Nurse B work Early on Tue 2 Feb; at most one of them is to"
    ]


def test_a_trainee_needs_an_experienced_colleague_on_the_shift():
    rows = {"A": "E E E", "B": "E L -", "C": "- E -"}
    ward = {
        "skills": ("Senior",),
        "employees": (nurse(), nurse("B", skills=("Senior",)), nurse("C")),
    }
    assert said(judge(Supervision(employees=("A",), hard=True), rows, **ward)) == [
        "Nurse A works Early on Wed 3 Feb with no experienced colleague; one is needed"
    ]
    assert penalty(Supervision(employees=("A",), mentor_skills=("Senior",)), rows, **ward) == 2
    assert penalty(Supervision(employees=("A",), mentors=("C",)), rows, **ward) == 2


def test_nights_are_shared_by_contract_size():
    ward = {
        "employees": (nurse(weekly_hours=32), nurse("B", weekly_hours=16)),
        "demand": tuple(wanted("N", number, 1) for number in range(6)),
    }
    assert penalty(FairShare(), {"A": "N N N N - -", "B": "- - - - N N"}, **ward) == 0
    result = judge(FairShare(), {"A": "N N - - - -", "B": "- - N N N N"}, **ward)
    assert result.penalty == 2**2 + 2**2
    assert "Nurse B has 4 nights, Mon 1 Feb to Sat 6 Feb; a fair share is at most 2" in said(result)


def test_fairness_carries_over_from_the_history():
    ward = {"demand": (wanted("N", 0, 1), wanted("N", 1, 1)), "before": {"A": "N N", "B": "- -"}}
    assert penalty(FairShare(), {"A": "- -", "B": "N N"}, **ward) == 0
    assert penalty(FairShare(), {"A": "N -", "B": "- N"}, **ward) == 1 + 1


def test_fair_weekends():
    demand = tuple(Demand(shift="E", weekday=weekday, preferred=1) for weekday in (5, 6))
    worked, free, rule = "- - - - - E E ", "- " * 7, FairShare(of="weekends")
    assert penalty(rule, {"A": worked + free, "B": free + worked}, demand=demand) == 0
    assert penalty(rule, {"A": worked * 2, "B": free * 2}, demand=demand) == 1 + 1


def test_fair_holidays():
    ward = {
        "demand": tuple(wanted("E", number, 1) for number in range(4)),
        "holidays": (Holiday(day=day(0)), Holiday(day=day(1))),
    }
    assert penalty(FairShare(of="holidays"), {"A": "E - E E", "B": "- E - -"}, **ward) == 0
    assert penalty(FairShare(of="holidays"), {"A": "E E - -", "B": "- - E E"}, **ward) == 1 + 1


def test_fair_requests():
    requests = tuple(Request(employee=id_, day=day(n), on=False) for id_ in "AB" for n in (0, 1))
    rule = FairShare(of="requests")
    assert penalty(rule, {"A": "- E", "B": "E -"}, requests=requests) == 1 + 1
    assert penalty(rule, {"A": "- -", "B": "E E"}, requests=requests) == 2**2


def test_pay_above_the_budget():
    result = judge(Budget(amount=300, weight=0.5), "D D", employees=(nurse(hourly_pay=20),))
    assert result.penalty == 10
    assert said(result) == ["Pay comes to 320, Mon 1 Feb to Tue 2 Feb; the budget is 300"]


def test_a_budget_follows_the_length_of_the_period():
    assert (
        penalty(Budget(amount=700, window_days=7), "D D", employees=(nurse(hourly_pay=20),)) == 120
    )


@pytest.mark.parametrize(
    ("when", "sunday_hours"), [({"start": day(5)}, 6), (SPRING, 5), (AUTUMN, 7)]
)
def test_supplements_add_up_by_the_real_hour(when, sunday_hours):
    supplements = (
        Supplement(name="Night", percent=25, start=time(23), end=time(6)),
        Supplement(name="Sunday", percent=50, weekdays=(6,)),
    )
    pay = penalty(Budget(), "N", employees=(nurse(hourly_pay=20),), supplements=supplements, **when)
    assert pay == 20 + 25 + sunday_hours * 35
