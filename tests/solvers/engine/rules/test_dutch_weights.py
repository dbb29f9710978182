"""The penalties of Faasse's section 4.3 and table 4.1."""

import pytest

from solvers.engine import Request
from solvers.engine.rules.presets import PRESETS
from tests.solvers.engine.rules.small_ward import day, judge, nurse, shift, wanted

DAY_OFF = Request(employee="A", day=day(0), on=False)


def by_rule(rows, **fields):
    return judge(PRESETS["dutch-hours-act"].rules, rows, **fields).by_rule


def test_an_open_shift_costs_100_and_a_priority_shift_500():
    also = [shift("P", "08:00", "16:00", priority=True)]
    demand = wanted("E", 0, 3), wanted("P", 1, 1)
    assert by_rule("E -", also=also, demand=demand)["Too few people"] == 2 * 100 + 500


def test_a_surplus_is_free():
    assert sum(by_rule({"A": "E", "B": "E"}, demand=(wanted("E", 0, 1),)).values()) == 0


@pytest.mark.parametrize(("short", "cost"), [(1, 0), (2, 100), (3, 300), (4, 600)])
def test_the_spread_of_a_days_shortage(short, cost):
    demand = tuple(wanted(code, 0, 1) for code in "EDLN"[:short])
    assert by_rule("-", demand=demand)["Spread of shortage"] == cost


@pytest.mark.parametrize(("contract", "cost"), [(48, 0), (40, 0), (37, 9), (32.5, 56.25)])
def test_overtime_costs_its_hours_squared(contract, cost):
    staff = (nurse(weekly_hours=contract),)
    assert by_rule("D D D D D - -", employees=staff)["Overtime"] == cost


@pytest.mark.parametrize(
    ("hours", "total"),
    [(36, 100), (32, 100), (31.99, 80), (24, 80), (23.99, 60), (16, 60), (15.99, 40)],
)
def test_a_persons_wishes_weigh_by_contract_hours(hours, total):
    staff = (nurse(weekly_hours=hours),)
    assert by_rule("D", employees=staff, requests=(DAY_OFF,))["Requests"] == total


def test_the_total_is_shared_among_requests_and_preferred_lengths():
    """30 hours and four wishes make 20 each. The runs are of 1, 2 and 3 shifts."""
    found = by_rule(
        "D - D D - - D D D - - - - -",
        employees=(nurse(weekly_hours=30, preferred_run=2, preferred_days_off=2),),
        requests=(DAY_OFF, Request(employee="A", day=day(2), on=True, shift="L")),
    )
    assert found["Requests"] == 2 * 20
    assert found["Preferred run of shifts"] == pytest.approx(20 * 2 / 3)
    assert found["Preferred run of days off"] == 20 / 2  # 40 hours make 2 days, 64 make 3


def test_preferred_lengths_cost_nothing_without_any_run():
    staff = (nurse(weekly_hours=30, preferred_run=2, preferred_days_off=2),)
    assert sum(by_rule("- - -", employees=staff).values()) == 0
