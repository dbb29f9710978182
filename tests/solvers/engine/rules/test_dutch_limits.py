"""The hard rules of Faasse's section 4.2 and appendix B, from one minute or shift either side."""

import pytest

from solvers.engine import Absence, Demand
from solvers.engine.rules.presets import PRESETS
from tests.solvers.engine.rules.small_ward import SHIFTS, day, judge, nurse, shift

RULES = PRESETS["dutch-hours-act"].rules
FREE_WEEK = "- " * 7
LONG_NIGHT = shift("X", "20:00", "06:01")


def broken(row, *also, **fields):
    """The names of all hard rules that the row breaks."""
    codes = [item.code for item in (*SHIFTS, *also)]
    demand = tuple(Demand(shift=c, weekday=n, preferred=1) for c in codes for n in range(7))
    result = judge(RULES, row, also=also, demand=demand, **fields)
    return {finding.rule for finding in result.findings if finding.hard}


def either_side(allowed, forbidden, rule):
    return pytest.mark.parametrize(("value", "expected"), [(allowed, set()), (forbidden, {rule})])


@either_side("09:00", "08:59", "Daily rest")
def test_daily_rest_is_11_hours_once_the_exception_is_used(value, expected):
    assert broken("L E - L X", shift("X", value, "17:00")) == expected


@either_side("06:00", "05:59", "Daily rest")
def test_the_exception_is_8_hours(value, expected):
    assert broken("L X", shift("X", value, "14:00")) == expected


@either_side(5, 4, "Daily rest")
def test_the_exception_comes_once_in_7_days(value, expected):
    assert broken("L E " + "- " * value + "L E") == expected


@either_side("21:00", "21:01", "Weekly rest")
def test_weekly_rest_is_36_hours(value, expected):
    # X ends on Wednesday, and D starts on Friday at 09:00.
    assert broken("D D X - D D D " * 2, shift("X", "13:00", value)) == expected


@either_side("09:00", "09:01", "Weekly rest")
def test_or_72_hours_in_14_days(value, expected):
    assert broken("D D D D D D D  D X - - D D D", shift("X", "06:00", value)) == expected


@either_side("17:00", "17:01", "Weekly rest")
def test_the_72_hours_may_be_split(value, expected):
    # 32 hours from L to E, and 40 from X to D.
    assert broken("D L - E D D D  X - D D D D D", shift("X", "09:00", value)) == expected


@either_side("22:00", "22:01", "Weekly rest")
def test_each_part_is_32_hours(value, expected):
    # 32 hours from X to E, and 48 from E to L.
    assert broken("D X - E D D D  E - L D D D D", shift("X", "14:00", value)) == expected


@either_side(13, 12, "Free Sundays")
@pytest.mark.parametrize("weekend", ["- D", "N -"])
def test_13_free_sundays_in_52_weeks(value, expected, weekend):
    history = "- - - - - - D " * (51 - value) + FREE_WEEK * value
    assert broken(f"- - - - - {weekend}", before=history) == expected


def test_a_sunday_53_weeks_ago_no_longer_counts():
    assert broken("- - - - - - D", before="- - - - - - D " * 39 + FREE_WEEK * 13) == set()


@either_side("04:00", "03:59", "Rest after nights")
def test_46_hours_after_three_nights(value, expected):
    assert broken("N N N - - X", shift("X", value, "12:00")) == expected


@either_side("N N - D", "N N N - D", "Rest after nights")
def test_two_nights_need_no_long_rest(value, expected):
    assert broken(value) == expected


@either_side("00:59", "01:00", "Rest after nights")
def test_a_night_has_an_hour_after_midnight(value, expected):
    assert broken("X X X - D", shift("X", "17:00", value)) == expected


@either_side(6, 7, "Runs with a night")
def test_7_shifts_in_a_run_with_a_night(value, expected):
    assert broken("D " * value + "N - - - -") == expected


@either_side("14:01", "14:00", "Runs with a night")
def test_shifts_32_hours_apart_are_consecutive(value, expected):
    assert broken("D D D N - X L L L - - - -", shift("X", value, "22:00")) == expected


@either_side("N - - - - - -", "N N - - - - -", "Nights in 16 weeks")
def test_36_nights_in_16_weeks(value, expected):
    history = "- - N N N - - " * 11 + "N N - - - - - " + FREE_WEEK * 3
    assert broken(value, before=history) == expected


@either_side("02:00", "02:01", "Nights in 16 weeks")
def test_only_nights_that_end_after_2_count(value, expected):
    history = "- - N N N - - " * 12 + FREE_WEEK * 3
    assert broken("X - - - - - -", shift("X", "18:00", value), before=history) == expected


@either_side("17:00", "17:01", "Maximum workload")
def test_10_hours_over_the_contract(value, expected):
    staff = (nurse(weekly_hours=30),)
    assert broken("D D D D X - -", shift("X", "09:00", value), employees=staff) == expected


@either_side(("Ward", "Theatre"), ("Ward",), "Required skills")
def test_every_skill_of_the_shift_type(value, expected):
    theatre = shift("X", "09:00", "17:00", skills=("Ward", "Theatre"))
    ward = {"skills": ("Ward", "Theatre"), "employees": (nurse(skills=value),)}
    assert broken("X", theatre, **ward) == expected


@either_side("00:00", "00:01", "No night into a fixed day off")
@pytest.mark.parametrize(
    "fixed", [{"locks": "? -"}, {"absences": (Absence(employee="A", day=day(1)),)}]
)
def test_no_shift_ends_on_a_fixed_day_off(value, expected, fixed):
    assert broken("X -", shift("X", "16:00", value), **fixed) == expected


@either_side("08:00", "08:01", "Length of a night")
def test_no_night_is_longer_than_12_hours(value, expected):
    assert broken("X", shift("X", "20:00", value)) == expected


@either_side("06:00", "06:01", "Long nights in 2 weeks")
def test_a_night_of_over_10_hours_is_an_exception(value, expected):
    assert broken("X - " * 7, shift("X", "20:00", value)) == expected


@either_side(5, 6, "Long nights in 2 weeks")
def test_5_long_nights_in_14_days(value, expected):
    assert broken("X - " * value + "- - " * (7 - value), LONG_NIGHT) == expected


@either_side(21, 22, "Long nights in 52 weeks")
def test_22_long_nights_in_52_weeks(value, expected):
    history = "X - - - - - - " * value + FREE_WEEK * (51 - value)
    assert broken("- - - - - - X", LONG_NIGHT, before=history) == expected


@either_side("18:01", "18:00", "Rest after a long night")
def test_12_hours_after_a_long_night(value, expected):
    assert broken("X Y", LONG_NIGHT, shift("Y", value, "23:00")) == expected


@either_side("20:00", "19:59", "Rest after a night")
def test_14_hours_after_a_night_once_the_exception_is_used(value, expected):
    also = shift("X", "17:00", "23:00"), shift("Y", value, "23:00")
    assert broken("N X - N Y", *also) == expected


def test_the_exception_after_a_night_is_8_hours():
    assert broken("N L") == set()
    assert "Rest after a night" in broken("N X", shift("X", "13:59", "22:00"))


@either_side("02:00", "02:01", "Rest after a night")
def test_the_14_hours_follow_only_a_night_that_ends_after_2(value, expected):
    assert broken("X L - X L", shift("X", "18:00", value)) == expected


@either_side("17:00", "17:01", "Hours of night workers")
def test_40_hours_a_week_with_16_nights_in_16_weeks(value, expected):
    history = "D D D D N - - " * 15
    assert broken("X D D D N - -", shift("X", "09:00", value), before=history) == expected


def test_15_nights_leave_the_hours_free():
    history = "D D D D N - - " * 15
    assert broken("X D D D D - -", shift("X", "09:00", "19:00"), before=history) == set()


@pytest.mark.parametrize(
    ("nights", "end", "is_broken"),
    [(141, "02:00", False), (141, "02:01", True), (140, "03:00", False)],
)
def test_140_nights_a_year_or_38_small_hours_in_2_weeks(nights, end, is_broken):
    # The last two weeks hold 6 nights of 6 small hours each, and X.
    earlier = nights - 6 - (end != "02:00")
    history = "N - " * earlier + "- " * (350 - 2 * earlier)
    row = "N - N - N - N - N - N - - X"
    found = broken(row, shift("X", "20:00", end), before=history)
    assert ("Nights in 52 weeks" in found) == is_broken


def test_no_shift_that_is_not_required():
    assert [f.rule for f in judge(RULES, "D").findings] == ["Shifts that nobody asked for"]
