from datetime import date

import pytest

from solvers.engine import Absence, Contract
from solvers.engine.rules import (
    ContractHours,
    NightWorkerHours,
    ShiftCount,
    ShiftLength,
    WorkingHours,
)
from tests.solvers.engine.rules.small_ward import (
    AUTUMN,
    SPRING,
    day,
    judge,
    nurse,
    penalty,
    said,
    shift,
)

FIVE_DAYS = "D D D D D - - "


def test_hours_above_the_maximum_and_below_the_minimum():
    result = judge(WorkingHours(maximum=37.5, weight=2), FIVE_DAYS)
    assert result.penalty == 5
    assert said(result) == [
        "Nurse A works 40 h, Mon 1 Feb to Sun 7 Feb; the maximum is 37 h 30 min"
    ]
    assert penalty(WorkingHours(minimum=43), FIVE_DAYS) == 3
    assert penalty(WorkingHours(minimum=40, maximum=40), FIVE_DAYS) == 0


def test_an_unpaid_break_is_not_work():
    also = [shift("B", "08:00", "16:30", unpaid_minutes=45)]
    assert penalty(WorkingHours(maximum=0), "B", also=also) == 7.75


@pytest.mark.parametrize(("change", "hours"), [({}, 8), (SPRING, 7), (AUTUMN, 9)])
def test_a_night_over_a_clock_change_has_its_real_length(change, hours):
    assert penalty(WorkingHours(maximum=0), "N -", **change) == hours
    assert penalty(ShiftLength(maximum=6), "N -", **change) == hours - 6


def test_a_shift_that_is_too_long():
    assert said(judge(ShiftLength(maximum=7.5, hard=True), "E")) == [
        "Nurse A works Early on Mon 1 Feb for 8 h; the maximum is 7 h 30 min"
    ]


def test_limits_follow_a_period_of_another_length():
    assert penalty(WorkingHours(maximum=144, window_days=28), FIVE_DAYS) == 40 - 36
    assert penalty(WorkingHours(maximum=144, window_days=28, pro_rata=False), FIVE_DAYS) == 0


def test_limits_are_pro_rated_for_someone_who_joins_or_leaves():
    rule = WorkingHours(minimum=60, maximum=60)
    assert penalty(rule, "- " * 7 + FIVE_DAYS, employees=(nurse(joins=day(7)),)) == 40 - 30
    assert penalty(rule, "D " + "- " * 13, employees=(nurse(leaves=day(6)),)) == 30 - 8


def test_paid_leave_counts_and_unavailability_does_not():
    absences = (
        Absence(employee="A", day=day(1), paid_minutes=6 * 60),
        Absence(employee="A", day=day(2)),
    )
    assert penalty(WorkingHours(minimum=24), "D - -", absences=absences) == 24 - 8 - 6
    assert penalty(ShiftCount(minimum=3), "D - -", absences=absences) == 1
    assert penalty(ShiftCount(minimum=3, shifts=("D",)), "D - -", absences=absences) == 2


def test_calendar_weeks_begin_on_the_units_first_day():
    rule, row = ShiftCount(maximum=4, per="week", pro_rata=False), "- - - - D D D D D - - - - -"
    assert penalty(rule, row) == 0
    assert penalty(rule, row, first_weekday=3) == 1


def test_a_calendar_week_includes_the_history_and_the_fixed_days_after():
    rule = ShiftCount(maximum=4, per="week", hard=True)
    result = judge(rule, "D D D", before="D D", after="D -", start=day(2))
    assert said(result) == ["Nurse A works 6 shifts, Mon 1 Feb to Sun 7 Feb; the maximum is 4"]


def test_each_calendar_month_is_counted_by_itself():
    rule = ShiftCount(maximum=2, per="month", pro_rata=False)
    assert penalty(rule, "D D D D D", start=date(2027, 2, 27)) == 1


def test_a_rolling_window_sees_across_weeks_and_into_the_history():
    rule = ShiftCount(nights_only=True, maximum=2, per="rolling", window_days=7, hard=True)
    assert judge(rule, "N - - - - - -", before="N - - - - - N").hard == 0
    assert said(judge(rule, "N - - - - - -", before="- N - - - - N")) == [
        "Nurse A works 3 nights, Tue 26 Jan to Mon 1 Feb; the maximum is 2"
    ]


def test_shifts_can_be_counted_by_type_weekday_and_date():
    row = "E L E L E L E"
    assert penalty(ShiftCount(maximum=0, shifts=("L",)), row) == 3
    assert penalty(ShiftCount(maximum=0, weekdays=(0, 6)), row) == 2
    assert penalty(ShiftCount(maximum=0, since=day(2), until=day(5), shifts=("E",)), row) == 2


def test_a_rule_covers_the_contracts_and_the_people_it_names():
    result = judge(
        ShiftCount(maximum=0, contracts=("Part",), employees=("C",)),
        {"A": "E", "B": "E", "C": "E"},
        contracts=(Contract(name="Part"),),
        employees=(nurse(contract="Part"), nurse("B"), nurse("C")),
    )
    assert [finding.employees for finding in result.findings] == [("A",), ("C",)]


def test_overtime_is_cheaper_when_it_is_spread():
    rule = ContractHours(over=0, penalty="quadratic")
    staff = nurse(weekly_hours=8), nurse("B", weekly_hours=8)
    uneven = judge(rule, {"A": "D D D - - - -", "B": "D - - - - - -"}, employees=staff)
    assert uneven.penalty == 16**2
    assert said(uneven) == ["Nurse A works 24 h, Mon 1 Feb to Sun 7 Feb; the contract is for 8 h"]
    assert penalty(rule, {"A": "D D - - - - -", "B": "D D - - - - -"}, employees=staff) == 2 * 8**2


def test_contract_hours_follow_the_employment_and_count_paid_leave():
    result = penalty(
        ContractHours(under=2),
        "- - - - - D - - - -",
        contracts=(Contract(name="Full", weekly_hours=35),),
        employees=(nurse(contract="Full", joins=day(4)),),
        absences=(Absence(employee="A", day=day(6), paid_minutes=300),),
    )
    assert result == 6 * 5 - 2 - 8 - 5


def test_the_cap_on_a_night_workers_hours_needs_enough_nights():
    rule = NightWorkerHours(nights=2, nights_days=7, maximum=30, window_days=7)
    assert penalty(rule, "D D D D N - -") == 0
    assert said(judge(rule, "D D D N N - -")) == [
        "Nurse A works 40 h, Mon 1 Feb to Sun 7 Feb; "
        "with 2 nights or more in 7 days the maximum is 30 h"
    ]
