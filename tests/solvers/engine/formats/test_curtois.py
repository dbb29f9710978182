from datetime import time

import pytest

from solvers.engine.formats import read_problem
from tests.solvers.engine.formats.samples import charged, read, refusal, scored, text_of


def test_limits_become_shared_rules_without_those_that_cannot_bind():
    scenario = read("curtois.txt").scenario
    assert [employee.contract for employee in scenario.employees] == [
        *("Contract 1", "Contract 1", "Contract 2")
    ]
    assert [rule.sentence() for rule in scenario.rules if rule.hard] == [
        "Everyone must not have L or N, then E.",
        "Everyone on Contract 1 must work 16 to 40 hours per 7 days of the roster.",
        "Everyone on Contract 2 must work at most 24 hours per 7 days of the roster.",
        "Everyone on Contract 1 must work 2 to 4 days in a row.",
        "Everyone on Contract 1 must have at least 2 days off in a row.",
        "Everyone on Contract 2 must work no L shifts.",
        "Everyone must work at most 1 N shift per 7 days of the roster.",
        "Everyone on Contract 2 must work no weekends.",
    ]


def test_placeholder_times_follow_the_successions_and_keep_the_lengths():
    early, late, night = read("curtois.txt").scenario.shift_types
    assert (early.start, late.start) == (time(6), time(14))
    assert (early.minutes, late.minutes, night.minutes) == (480, 480, 600)


def test_each_line_of_cover_has_its_own_weights():
    result = scored(read("curtois.txt").scenario, A="E E", B="- L L L L", Zoë="- - E")
    assert result.hard == 0
    assert charged(result) == {"Too few people": 50 + 100, "Too many people": 7, "Requests": 2 + 3}


def test_days_off_are_hard():
    assert scored(read("curtois.txt").scenario, A="E E", B="L L", Zoë="").hard == 1


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("\n7\n", "\nseven\n", "line 3: the number of days must be a whole number, not 'seven'"),
        ("\n7\n", "\n99999\n", "line 3: the number of days must be between 1 and 732, not 99999"),
        ("L,480,E", "L,480,X", "line 7: unknown shift 'X'"),
        ("L,480,E", "E,480,E", "line 7: the shift 'E' is given twice"),
        ("2400,960,4,2,2,1", "2400,960", "line 11: SECTION_STAFF needs 8 fields"),
        ("2400,960", "960,2400", "line 11: the fewest minutes of A are above the most"),
        ("N=1", "N", "line 11: expected a limit like E=14, not 'N'"),
        ("A,5,6", "A,5,7", "line 16: the day must be between 0 and 6, not 7"),
        ("B,1,E,2", "C,1,E,2", "line 20: unknown employee 'C'"),
        ("1,L,1", "1,E,1", "line 28: the cover for E on day 1 is given twice"),
        ("SECTION_COVER", "SECTION_CAVER", "line 25: unknown section 'SECTION_CAVER'"),
    ],
)
def test_a_damaged_line_is_named(old, new, message):
    assert refusal(read, "curtois.txt", old=old, new=new).startswith(f"curtois.txt, {message}")


@pytest.mark.parametrize(
    ("before", "message"),
    [
        ("SECTION_DAYS_OFF", "line 13: the file ends without any line of SECTION_COVER"),
        ("1,E,1,100", "line 26: SECTION_COVER ends before shift L of day 0"),
    ],
)
def test_a_file_that_was_cut_off(before, message):
    data = text_of("curtois.txt").partition(before)[0].encode()
    assert refusal(read_problem, [("cut.txt", data)]).startswith(f"cut.txt, {message}")
