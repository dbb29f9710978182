from datetime import date

import pytest

from planning import changes
from planning.scenarios import build_scenario, build_schedule
from planning.sheets import attempt
from planning.undo import undo

HEADER = "February 2027\nName,1,2,3,4,5,6,7\n"


def rows(roster):
    roster.refresh_from_db()
    schedule = build_schedule(roster, build_scenario(roster))
    return {id_: " ".join(str(cell) or "." for cell in row) for id_, row in schedule.rows.items()}


def locked(roster):
    return set(roster.cells.filter(locked=True).values_list("employee__code", "day__day"))


def test_import_pressed_twice_at_once_runs_once(site, roster, monkeypatch):
    preview = site.preview("roster", roster, f"{HEADER}Sample A,N,N,N,N,N,N,N")

    def overtaken(upload):
        monkeypatch.undo()
        assert preview.confirm().startswith("Imported")
        return attempt.read_upload(upload)

    monkeypatch.setattr(attempt, "read_upload", overtaken)
    assert "imported already" in preview.confirm()


def test_as_a_start(site, roster):
    text = f"{HEADER}Sample A,N,n,7-15,off,E:triage,,Early"
    preview = site.preview("roster", roster, text)
    assert "locked here, and different in the sheet" in preview.text.lower()
    assert preview.confirm() == "Imported: 3 cells changed and 4 cells unchanged."
    assert rows(roster) == {"a": "E N:Care E . E:Triage . E", "b": ". . . . . . X"}
    assert locked(roster) == {("a", 1), ("b", 6)}
    assert site.changes_nothing("roster", roster, text)


def test_as_locks_only_what_is_filled_in(site, roster):
    text = f"{HEADER}Sample A,N,N,,-,,,"
    site.load("roster", roster, text, **{"as": "locks"})
    assert rows(roster)["a"] == "N N:Care . . . . ."
    assert locked(roster) == {("a", 1), ("a", 2), ("a", 4), ("b", 6)}
    assert site.changes_nothing("roster", roster, text, **{"as": "locks"})


def test_it_is_one_step_that_can_be_undone(site, roster, user):
    before = rows(roster)
    site.load("roster", roster, f"{HEADER}Sample A,E,E,E,E,,,\nSample B,N,N,,,,,")
    assert rows(roster) != before
    undo(roster, user.pk)
    assert rows(roster) == before


def test_leave_becomes_an_absence_and_times_a_shift_type(site, roster):
    text = f"{HEADER}Sample A,E,AL,8:00-20:00,T,,,\n\nT = Training 9:00-17:00"
    site.load("roster", roster, text)
    assert rows(roster)["a"] == "E . 08-20 T . . ."
    assert str(roster.unit.shift_types.get(code="T").end) == "17:00:00"
    assert (
        roster.unit.employees.get(code="a").absences.get(day=date(2027, 2, 2)).paid_minutes == 432
    )
    assert site.changes_nothing("roster", roster, text)


def test_days_outside_the_period(site, roster):
    preview = site.preview("roster", roster, "Name,2027-02-06,2027-02-07,2027-02-08\na,E,E,E")
    assert [tuple(item) for item in preview.job.book.skipped] == [
        ("Mon 8 Feb", "", "outside this roster's period")
    ]
    (problem,) = site.problems("roster", roster, "Name,2027-03-06,2027-03-07\na,E,E")
    assert (
        problem == "The sheet runs from 6 Mar 2027 to 7 Mar 2027, "
        "but this roster from 1 Feb 2027 to 7 Feb 2027"
    )


def test_a_missing_month_is_asked(site, roster):
    preview = site.preview("roster", roster, "Name,1,2,3,4,5,6,7\nSample A,E,E,E,,,,")
    assert "does not give the month and year" in preview.text
    preview.answer(start="2027-02-01").confirm()
    assert rows(roster)["a"] == "E E E . . . ."


def test_an_approved_roster_stays_as_it_is(site, roster, user):
    changes.approve(roster, roster.revision, 10**6, user.pk)
    assert "approved" in site.problems("roster", roster, f"{HEADER}New One,E,E,,,,,")[0]


@pytest.mark.parametrize(("empty", "count"), [("off", 5), ("keep", 3)])
def test_as_history(site, roster, empty, count):
    text = "Jan 2027\nName,27,28,29,30,31\nSample B,E,,-,,N"
    site.load("history", roster.unit, text, empty=empty)
    history = {
        item.day.day: item.shift for item in build_scenario(roster).history if item.employee == "b"
    }
    assert (len(history), history[27], history[29], history[31]) == (count, "E", None, "N")
    assert site.changes_nothing("history", roster.unit, text, empty=empty)
