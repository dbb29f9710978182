from datetime import date

import pytest

from solvers.engine import Holiday
from solvers.engine.rules import (
    CompleteWeekends,
    DaysWorked,
    NightBeforeFreeWeekend,
    SameWeekendShift,
    WeekendCount,
    WeekendRun,
)
from tests.solvers.engine.rules.small_ward import day, judge, penalty, said

FRIDAY_TO_SUNDAY = (4, 5, 6)


def weeks(*ends):
    """Whole weeks that are free but for how they end."""
    return " ".join("- " * (7 - len(end.split())) + end for end in ends)


def test_a_weekend_is_worked_if_any_of_its_days_is():
    row = weeks("E E", "- E", "E - -")
    assert said(judge(WeekendCount(maximum=1), row)) == [
        "Nurse A works 2 weekends, Mon 1 Feb to Sun 21 Feb; the maximum is 1"
    ]
    assert penalty(WeekendCount(maximum=1, weekend=FRIDAY_TO_SUNDAY), row) == 2


def test_a_rolling_count_of_weekends_includes_the_history():
    rule = WeekendCount(maximum=1, per="rolling", window_days=14, hard=True)
    assert judge(rule, weeks("E E"), before=weeks("E E", "- -")).hard == 0
    assert judge(rule, weeks("E E"), before=weeks("- -", "E E")).hard == 1


def test_weekends_in_a_row_go_on_from_the_history():
    result = judge(WeekendRun(maximum=2, weight=5), weeks("E -", "- E", "- -"), before="E E")
    assert result.penalty == 5
    assert said(result) == [
        "Nurse A works 3 weekends in a row, Sat 30 Jan to Sun 14 Feb; the maximum is 2"
    ]


def test_too_few_weekends_in_a_row():
    assert penalty(WeekendRun(minimum=3), weeks("- -", "E E", "- -")) == 2


def test_a_weekend_is_worked_whole_or_not_at_all():
    assert said(judge(CompleteWeekends(), weeks("E L", "- -", "E -"))) == [
        "Nurse A has E, off, Sat 20 Feb to Sun 21 Feb; "
        "a weekend is to be worked whole or not at all"
    ]


@pytest.mark.parametrize(("end", "size"), [("E E E", 0), ("- E E", 1), ("- E -", 2), ("E - E", 4)])
def test_a_weekend_of_three_days(end, size):
    assert penalty(CompleteWeekends(weekend=FRIDAY_TO_SUNDAY), weeks(end)) == size


def test_a_weekend_at_the_edge_is_judged_only_if_all_of_it_is_known():
    assert penalty(CompleteWeekends(), "- - - - - E") == 0
    assert penalty(CompleteWeekends(), "- - - - - E", after="-") == 1
    assert penalty(CompleteWeekends(), "-", start=day(6), before="E") == 1


def test_the_same_shift_all_weekend():
    row = weeks("E L", "E E", "E -")
    result = judge(SameWeekendShift(), row)
    assert result.penalty == 2
    assert said(result) == [
        "Nurse A has E, L, Sat 6 Feb to Sun 7 Feb; a weekend is to have one shift type"
    ]
    assert penalty(SameWeekendShift(days_off_differ=True), row) == 3


def test_no_night_before_a_free_weekend():
    assert said(judge(NightBeforeFreeWeekend(), weeks("N - -", "N N -", "L - -"))) == [
        "Nurse A has N, off, off, Fri 5 Feb to Sun 7 Feb; no night is to come before a free weekend"
    ]


def test_a_saturday_night_works_the_sunday():
    assert said(judge(DaysWorked(weekdays=(6,), maximum=1), weeks("N -", "L -", "N N"))) == [
        "Nurse A works 2 Sundays, Mon 1 Feb to Sun 21 Feb; the maximum is 1"
    ]


def test_public_holidays_come_from_the_country_and_the_unit():
    rule, row, start = DaysWorked(holidays=True, maximum=0), "D D D", date(2027, 4, 26)
    assert penalty(rule, row, start=start, country="NL") == 1  # King's Day
    assert penalty(rule, row, start=start, country="DE") == 0
    assert penalty(rule, row, start=start, country="NL", holidays=(Holiday(day=start),)) == 2
