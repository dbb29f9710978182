from solvers.engine import Request
from solvers.engine.rules import PreferredDaysOff, PreferredRun, Requests
from tests.solvers.engine.rules.small_ward import day, judge, nurse, penalty, said

REQUESTS = (
    Request(employee="A", day=day(0), on=False, weight=1),
    Request(employee="A", day=day(1), on=True, weight=2),
    Request(employee="A", day=day(2), on=False, shift="N", weight=4),
    Request(employee="A", day=day(3), on=True, shift="E", weight=8),
)


def test_granted_requests_cost_nothing():
    assert penalty(Requests(weight=10), "- L E E", requests=REQUESTS) == 0


def test_an_unmet_request_costs_its_weight_times_the_rules():
    result = judge(Requests(weight=10), "E - N L", requests=REQUESTS)
    assert result.penalty == 150
    assert said(result) == [
        "Nurse A asked for a day off on Mon 1 Feb, but works Early",
        "Nurse A asked to work on Tue 2 Feb, but is off",
        "Nurse A asked not to work Night on Wed 3 Feb, but works Night",
        "Nurse A asked for Early on Thu 4 Feb, but works Late",
    ]


def test_a_single_request_can_be_hard():
    result = judge(
        Requests(), "E", requests=(Request(employee="A", day=day(0), on=False, hard=True),)
    )
    assert (result.hard, result.penalty) == (1, 0)


def test_the_share_of_runs_with_another_length():
    result = judge(PreferredRun(length=2, weight=12), "D D - D - D D - D D")
    assert result.penalty == 3
    assert said(result) == [
        "Nurse A prefers 2 shifts in a row, but 1 of 4 runs has another length, Thu 4 Feb"
    ]


def test_a_preferred_run_goes_on_from_the_history():
    staff = (nurse(preferred_run=3),)
    assert penalty(PreferredRun(), "D -", employees=staff) == 1
    assert penalty(PreferredRun(), "D -", employees=staff, before="D - D D") == 0


def test_days_off_are_the_hours_between_shifts_to_the_nearest_day():
    rule = PreferredDaysOff(length=2, weight=10)
    assert penalty(rule, "D - D") == 0  # 40 hours
    assert penalty(rule, "N - - D") == 0  # 51 hours
    assert penalty(rule, "D - D - - D") == 5  # 40 hours, then 64
