import pytest

from solvers.engine import Absence
from solvers.engine.rules import DailyRest, RestAfterNights, RunWithNights, WeeklyRest, WholeDaysOff
from tests.solvers.engine.rules.small_ward import (
    AUTUMN,
    SPRING,
    day,
    judge,
    nurse,
    penalty,
    said,
)


def test_daily_rest_comes_from_the_clock_times():
    assert penalty(DailyRest(hours=11), "L D") == 0
    result = judge(DailyRest(hours=11, weight=2), "L E")
    assert result.penalty == 6
    assert said(result) == [
        "Nurse A has 8 h of rest between L on Mon 1 Feb and E on Tue 2 Feb; the minimum is 11 h"
    ]


@pytest.mark.parametrize(("change", "rest"), [(SPRING, 10), (AUTUMN, 12)])
def test_rest_over_a_clock_change(change, rest):
    assert penalty(DailyRest(hours=13), "L D", **change) == 13 - rest


def test_daily_rest_holds_across_both_ends_of_the_period():
    assert penalty(DailyRest(hours=11), "D N", before="L E N", after="L E") == (11 - 3) + (11 - 8)


def test_a_reduced_rest_in_the_history_uses_up_the_exception():
    rule = DailyRest(hours=11, reduced_hours=8)
    assert penalty(rule, "L E") == 0
    assert penalty(rule, "L E", before="L E -") == 3


def test_weekly_rest():
    rule = WeeklyRest(hours=36, hard=True)
    assert judge(rule, "D D D D D D - D").hard == 0
    assert said(judge(rule, "D D D D D D D -")) == [
        "Nurse A rests at most 16 h at a time, Mon 1 Feb to Sun 7 Feb; "
        "the minimum is 36 h unbroken in any 7 days"
    ]


def test_weekly_rest_sees_the_history_and_the_fixed_days_after():
    assert penalty(WeeklyRest(hours=36), "D D D", before="D D", after="D D") == 36 - 16


@pytest.mark.parametrize(("change", "rest"), [(SPRING, 39), (AUTUMN, 41)])
def test_weekly_rest_over_a_clock_change(change, rest):
    rule = WeeklyRest(hours=42, weekdays=(5,))
    assert penalty(rule, "D - D D D D D", **change) == 42 - rest


def test_rest_after_a_run_of_nights():
    rule = RestAfterNights(nights=3, hours=46)
    assert penalty(rule, "N N - D") == 0
    assert penalty(rule, "N N N - - D") == 0
    result = judge(rule, "N - D", before="N N")
    assert result.penalty == 46 - 27
    assert said(result) == [
        "Nurse A has 27 h of rest between 3 nights (Sat 30 Jan to Mon 1 Feb) and D on Wed 3 Feb; "
        "the minimum is 46 h"
    ]


def test_only_a_run_with_a_night_is_limited():
    rule = RunWithNights(maximum=3, hard=True)
    assert judge(rule, "D D D D D").hard == 0
    assert said(judge(rule, "D D L N -")) == [
        "Nurse A works 4 shifts in a row with a night among them, Mon 1 Feb to Thu 4 Feb; "
        "the maximum is 3"
    ]


def test_no_night_runs_into_an_absence_or_a_locked_day_off():
    absences = (Absence(employee="A", day=day(1)),)
    assert said(judge(WholeDaysOff(), "N - N -", absences=absences, locks="? ? ? -")) == [
        "Nurse A works Night on Mon 1 Feb, which runs into Tue 2 Feb, a fixed day off"
    ]
    assert penalty(WholeDaysOff(locked_days=True), "L - N -", locks="? - ? -") == 1


def test_absences_employment_and_locks_hold_without_any_rule():
    result = judge(
        [],
        "E E E E",
        employees=(nurse(joins=day(1), leaves=day(2)),),
        absences=(Absence(employee="A", day=day(1)),),
        locks="? ? L ?",
    )
    assert said(result) == [
        "Nurse A works Early on Mon 1 Feb, but joins on 2 Feb 2027",
        "Nurse A works Early on Tue 2 Feb, but is absent that day",
        "Nurse A has E on Wed 3 Feb; L is locked",
        "Nurse A works Early on Thu 4 Feb, but leaves on 3 Feb 2027",
    ]


def test_a_breach_says_whether_the_locks_alone_cause_it():
    rule = DailyRest(hard=True)
    assert judge(rule, "L E", locks="L E").findings[0].by_locks
    assert not judge(rule, "L E", locks="L ?").findings[0].by_locks
