import pytest

from solvers.engine import Absence
from solvers.engine.rules import DaysOffRun, Sequence, WorkRun
from tests.solvers.engine.rules.small_ward import day, judge, penalty, said


def test_a_run_that_is_too_long():
    result = judge(WorkRun(maximum=2, weight=3), "- E L N N -")
    assert result.penalty == 6
    assert said(result) == [
        "Nurse A works 4 days in a row, Tue 2 Feb to Fri 5 Feb; the maximum is 2"
    ]


def test_a_run_of_one_shift_type_ends_at_any_other():
    assert said(judge(WorkRun(minimum=3, shifts=("L",)), "E L L E L L L E")) == [
        "Nurse A works 2 L shifts in a row, Tue 2 Feb to Wed 3 Feb; the minimum is 3"
    ]


def test_a_short_run_at_the_edge_may_go_on_outside_the_roster():
    assert penalty(WorkRun(minimum=3), "E - - E") == 0
    assert penalty(WorkRun(minimum=3, judge_edges=True), "E - - E") == 4
    assert penalty(WorkRun(minimum=3), "E - - E", before="- E", after="-") == 1 + 2


def test_a_run_goes_on_from_the_history_and_into_fixed_days():
    assert penalty(WorkRun(maximum=3), "E E - E E", before="E E", after="E E E") == 1 + 2


def test_the_historys_own_excess_is_not_charged_again():
    assert penalty(WorkRun(maximum=2), "- -", before="E E E E") == 0
    assert penalty(WorkRun(maximum=2), "E -", before="E E E E") == 1


def test_days_off_in_a_row():
    result = judge(DaysOffRun(minimum=2, maximum=3), "E - E - - - - - E")
    assert result.penalty == 1 + 2
    assert said(result)[0] == "Nurse A has 1 day off in a row, Tue 2 Feb; the minimum is 2"


def test_leave_never_makes_a_run_of_days_off_too_long():
    absences = tuple(Absence(employee="A", day=day(number)) for number in (2, 3, 4))
    assert penalty(DaysOffRun(maximum=2), "E - - - - - E", absences=absences) == 0


@pytest.mark.parametrize(
    ("steps", "count"),
    [
        ((("L",), ("E", "D")), 2),
        ((("-",), ("*",), ("-",)), 1),
        ((("L",), ("?",), ("L",)), 1),
        ((("*",), ("*",), ("*",)), 2),
        ((("N",), ("E",)), 0),
    ],
)
def test_sequences_with_choices_and_wildcards(steps, count):
    assert penalty(Sequence(steps=steps), "L E L D - N - E") == count


def test_a_sequence_tied_to_a_weekday():
    rule = Sequence(steps=(("N",), ("-",)), weekdays=(4,))
    assert said(judge(rule, "N - - - N - -")) == [
        "Nurse A has N, then off, Fri 5 Feb to Sat 6 Feb; that sequence is unwanted"
    ]


def test_a_night_on_the_31st_constrains_the_1st():
    rule = Sequence(steps=(("N",), ("E",)), hard=True)
    assert said(judge(rule, "E N", before="N E N", after="E N E")) == [
        "Nurse A has N, then E, Sun 31 Jan to Mon 1 Feb; that sequence is not allowed",
        "Nurse A has N, then E, Tue 2 Feb to Wed 3 Feb; that sequence is not allowed",
    ]
