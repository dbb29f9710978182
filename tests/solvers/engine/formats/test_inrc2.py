import pytest

from tests.solvers.engine.formats.samples import INRC2, charged, read, refusal, scored

SCENARIO, HISTORY, WEEK1, WEEK2 = INRC2


def test_the_history_becomes_days_before_the_period():
    history = read(*INRC2).scenario.history
    assert [day.shift for day in history if day.employee == "A"] == [
        *(None, "Morning", "Morning", "Evening")
    ]
    assert [day.shift for day in history if day.employee == "B"] == ["Morning", None, None]


def test_runs_and_totals_go_on_from_the_history():
    result = scored(
        read(*INRC2).scenario,
        A="Evening:Senior Evening:Senior " + "- " * 10 + "Morning:Junior",
        B="- " * 12 + "Morning:Junior Morning:Junior",
    )
    assert result.hard == 0
    assert charged(result) == {
        "Too few people": 30,
        "Requests": 10,  # two requests against one shift count once
        "Same shift in a row": 15,
        "Days in a row": 30,  # 3 before and 2 now
        "Number of shifts": 2 * 20,  # 3 before and 3 now
        "Number of weekends": 30,  # 1 before and 1 now
        "Complete weekends": 30,
    }


def test_successions_skills_and_minimum_cover_are_hard():
    result = scored(read(*INRC2).scenario, A="Morning:Junior", B="Evening:Senior")
    assert sorted(found.rule for found in result.findings if found.hard) == [
        *("Forbidden succession", "Minimum cover", "Minimum cover", "Required skills")
    ]


def test_only_the_order_of_the_weeks_matters():
    assert read(WEEK1, HISTORY, WEEK2, SCENARIO).scenario == read(*INRC2).scenario
    swapped = read(SCENARIO, HISTORY, WEEK2, WEEK1).scenario
    assert [request.day.day for request in swapped.requests] == [9]


def test_a_later_history_leaves_fewer_weeks():
    assert read(SCENARIO, HISTORY, WEEK2, old="0 tiny", new="1 tiny").scenario.days == 7


@pytest.mark.parametrize(
    ("names", "message"),
    [
        ((SCENARIO, WEEK1, WEEK2), f"{SCENARIO}: the history (H0) file is missing"),
        ((WEEK1,), f"{WEEK1}: the scenario (Sc) file is missing"),
        ((SCENARIO, HISTORY, WEEK1), f"{SCENARIO}: tiny needs 2 week files (WD), not 1"),
    ],
)
def test_a_missing_file(names, message):
    assert refusal(read, *names).startswith(message)


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("(2,3)", "(3,2)", f"{SCENARIO}, line 10: the second number of the run of Morning must"),
        ("B Half", "B Full", f"{SCENARIO}, line 22: unknown contract 'Full'"),
        ("NURSES = 2", "NURSES = 3", f"{SCENARIO}, line 22: the file ends where a nurse should"),
        ("0 tiny", "0 other", f"{HISTORY}, line 2: this file belongs to 'other', not to 'tiny'"),
        ("Evening 1 3 0", "Evening 4 3 0", f"{HISTORY}, line 5: the runs 4 3 0 do not fit"),
        ("A Any Tue", "A Any Tux", f"{WEEK1}, line 9: unknown day 'Tux'"),
        ("SHIFT_OFF_REQUESTS = 0", "", f"{WEEK2}, line 5: the file ends where a shift should"),
    ],
)
def test_a_damaged_line_is_named(old, new, message):
    assert refusal(read, *INRC2, old=old, new=new).startswith(message)
