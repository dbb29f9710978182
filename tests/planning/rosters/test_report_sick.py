import pytest

from planning.models import Absence, Unit
from solvers import tasks
from tests.planning.rosters.ward import day, schedule, ward

ROWS = ["EEEEEEE", "NNNNNNN", "......."]


@pytest.fixture
def planner(plan, monkeypatch):
    monkeypatch.setattr(Unit, "today", lambda unit: day(3))
    return plan(ward(), schedule(*ROWS))


def report(planner, first, last, person="p0"):
    employee = planner.keys.pk("employee", person)
    return planner.post("report_sick", employee=employee, first=day(first), last=day(last))


def test_the_absence_is_saved_and_days_still_to_come_are_covered(planner):
    planner.edit(0, 4, "E", locked=True)
    tasks.optimise(report(planner, 2, 4).json()["run"]["id"])
    assert set(Absence.objects.values_list("day", "paid_minutes")) == {
        (day(number), 480) for number in (2, 3, 4)
    }
    board = planner.accept().json()
    assert (planner.rows(), board["hard"]) == (["EE...EE", "NNNNNNN", "...EE.."], 0)


def test_undo_takes_back_the_absence_and_the_proposal(planner):
    report(planner, 4, 4)
    planner.post("undo_change")
    assert (planner.rows(), Absence.objects.count()) == (ROWS, 0)
    assert planner.roster.runs.get().discarded


def test_past_days_and_days_off_need_no_repair(planner):
    assert report(planner, 0, 1).json()["run"] is None
    assert report(planner, 4, 5, "p2").json()["run"] is None
    assert "absent on those days already" in report(planner, 4, 5, "p2").text
    assert planner.rows() == ["..EEEEE", *ROWS[1:]]


@pytest.mark.parametrize(
    ("days", "text"), [((4, 3), "must not be before"), ((4, 7), "8 Feb 2027 is not a day")]
)
def test_wrong_days_are_refused(planner, days, text):
    assert text in report(planner, *days).text
    assert not Absence.objects.exists()


def test_nothing_is_saved_during_a_run(planner):
    planner.start_run()
    assert "being optimised" in report(planner, 4, 4).text
    assert not Absence.objects.exists()
