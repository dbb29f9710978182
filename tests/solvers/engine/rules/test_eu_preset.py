"""Each limit of the preset, from one minute either side."""

import pytest

from solvers.engine.rules.presets import PRESETS
from tests.solvers.engine.rules.small_ward import judge, shift


def broken(row, *also, **fields):
    result = judge(PRESETS["eu-working-time"].rules, row, also=also, **fields)
    return {finding.rule for finding in result.findings}


@pytest.mark.parametrize(("start", "expected"), [("09:00", set()), ("08:59", {"Daily rest"})])
def test_eleven_hours_between_shifts(start, expected):
    assert broken("L X", shift("X", start, "17:00")) == expected


@pytest.mark.parametrize(("end", "expected"), [("22:00", set()), ("22:01", {"Weekly rest"})])
def test_thirty_five_hours_a_week(end, expected):
    assert broken("D D X - D D D", shift("X", "15:00", end)) == expected


@pytest.mark.parametrize("weeks", [1, 4, 17])
@pytest.mark.parametrize(
    ("end", "expected"), [("17:00", set()), ("17:01", {"48-hour average week"})]
)
def test_forty_eight_hours_on_average(weeks, end, expected):
    row = "D D D D D D - " * (weeks - 1) + "X D D D D D -"
    assert broken(row, shift("X", "09:00", end)) == expected


def test_a_light_history_makes_room_for_a_heavy_week():
    long_day, row = shift("X", "08:00", "20:00"), "X X X X X - -"
    assert broken(row, long_day, before="X X X - - - -") == set()
    assert broken(row, long_day, before="X X X X - - -") == {"48-hour average week"}
