import csv

import pytest

from solvers.engine import Assignment, Holiday, InputError, evaluate, rules
from solvers.engine.formats import read_roster
from solvers.engine.kinds.rota.presets import PORT_PILOTS
from solvers.engine.kinds.rota.records import Rota
from solvers.engine.kinds.rota.row_rules import (
    DaysOffAfterNights,
    IsolatedDay,
    LateThenEarly,
    LongRun,
)
from tests.solvers.engine.kinds.rota.small_rota import messages, port, rota, score

COLUMNS = ("isolated", "late_early", "long_run", "night_run", "night_rest", "demand", "supervision")
MONDAY = port().start


def test_the_papers_figures_score_as_published(reference_data):
    folder = reference_data / "benchmarks" / "port"
    lines = list(csv.DictReader((folder / "expected.csv").read_text().splitlines()))
    assert len(lines) == 6
    for line in lines:
        scenario = port(trainees=int(line["trainees"]))
        found = evaluate(
            scenario, read_roster("", (folder / line["roster"]).read_bytes(), scenario)
        )
        assert (found.hard, found.penalty) == (0, int(line["penalty"]))
        by_rule = [found.by_rule[rule.label] for rule in PORT_PILOTS.rules]
        assert by_rule == [int(line[column]) for column in COLUMNS]


@pytest.mark.parametrize(
    ("rule", "text", "penalty"),
    [
        (IsolatedDay(weight=50), "EELEE-F", 100),
        (IsolatedDay(weight=50), "E--LLLE", 0),
        (IsolatedDay(weight=50, flexible=True, days_off=False), "EELEE-F", 100),
        (LateThenEarly(weight=50), "E-LF-NE LE----L", 100),
        (LongRun(weight=25), "EEEE--- --LLLLL", 25 * 7),
        (LongRun(weight=25), "EEEEEEE EEEEEEE EEEEEE-", 25 * (2**14 - 1)),
        (LongRun(weight=10, maximum=3, nights_only=True), "NNE--NN", 10),
        (DaysOffAfterNights(weight=100), "ENN-NN- -EEN--- EEEEEEN", 300 + 100 + 700),
    ],
)
def test_the_papers_penalties(rule, text, penalty):
    assert score(text, rule, demand="ELN").penalty == penalty


def test_a_run_across_the_wrap_is_one_breach_on_its_own_cells():
    [found] = score("EE----- ---EEEE", rules.WorkRun(maximum=5, hard=True)).findings
    assert found.message == (
        "The rota works 6 days in a row, Thu of week 2 to Tue of week 1; the maximum is 5"
    )
    cells = [(week, day.weekday()) for week, day in found.cells]
    assert cells == [("2", 3), ("2", 4), ("2", 5), ("2", 6), ("1", 0), ("1", 1)]


def test_a_short_run_is_not_short_if_it_goes_on_across_the_wrap():
    rule = rules.WorkRun(minimum=3, hard=True)
    assert score("E------ -----EE", rule).hard == 0
    assert messages(score("------- -----EE", rule)) == [
        "The rota works 2 days in a row, Sat to Sun of week 2; the minimum is 3"
    ]


@pytest.mark.parametrize(
    "rule",
    [
        rules.WorkRun(maximum=20, penalty="constant"),
        rules.WeekendRun(maximum=3, penalty="constant"),
        rules.RunWithNights(maximum=20),
        rules.WeeklyRest(),
        LongRun(),
    ],
)
def test_a_run_that_never_ends_is_one_breach(rule):
    [found] = score("NNNNNNN NNNNNNN", rule).findings
    assert "never" in found.message
    assert len(found.cells) == 14


def test_rolling_windows_go_round_the_cycle():
    rule = rules.ShiftCount(maximum=3, per="rolling", window_days=5)
    result = score("EE----- -----EE", rule)
    assert result.penalty == 2
    assert messages(result) == [
        "The rota works 4 shifts from Fri of week 2 to Tue of week 1; the maximum is 3"
    ]
    longer = rules.WorkingHours(maximum=60, per="rolling", window_days=28)
    assert score("EE----- -----EE", longer).penalty == 14 * 4


def test_leave_weeks_are_fixed_and_excused():
    limits = (
        rules.DaysOffRun(maximum=2, hard=True),
        rules.ShiftCount(minimum=5, per="week", hard=True),
    )
    assert score("EEEEE-- -------", *limits, rota=Rota(leave_weeks=1)).hard == 0
    assert messages(score("EEEEE-- E------", rota=Rota(leave_weeks=1))) == [
        "Week 2 works Early on Mon, but is a week of leave"
    ]


def test_a_shortage_names_its_weekday():
    assert messages(score("EEEEEE- -------", rules.UnderCover(), demand="E")) == [
        "1 short on Early, Sun: 0 of 1 wanted"
    ]


def test_holidays_and_clock_changes_do_not_count():
    start = MONDAY.replace(month=10, day=21)
    fields = {"start": start, "time_zone": "Europe/London", "holidays": (Holiday(day=start),)}
    limits = rules.ShiftLength(maximum=8), rules.DaysWorked(holidays=True, maximum=0)
    assert score("NNNNNNN", *limits, **fields).penalty == 0


def test_a_breach_among_locked_cells_says_so():
    locks = (
        Assignment(employee="2", day=MONDAY.replace(day=7), shift="N"),
        Assignment(employee="1", day=MONDAY, shift="E"),
    )
    [found] = score("E------ ------N", rules.DailyRest(hard=True), locks=locks).findings
    assert found.by_locks


@pytest.mark.parametrize(
    ("fields", "cause"),
    [
        ({"days": 14}, "has 7 days"),
        ({"employees": port().employees[1:]}, "must have the id '1'"),
        ({"rota": Rota(leave_weeks=2)}, "at most 1 week of leave"),
        ({"rota": Rota(trainees=2)}, "at most 1 trainee"),
        ({"rota": Rota(days_off=15)}, "come to 15"),
        ({"rota": Rota(flexible_shift="X")}, "unknown shift 'X'"),
        ({"rules": (rules.WorkRun(maximum=3, since=MONDAY),)}, "names people or dates"),
        ({"rules": (rules.Requests(),)}, "does not apply"),
    ],
)
def test_what_a_rota_cannot_have(fields, cause):
    with pytest.raises(InputError, match=cause):
        rota(2, **fields)
