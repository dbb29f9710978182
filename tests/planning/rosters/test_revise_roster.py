from datetime import time

import pytest

from planning import revisions
from planning.board import Board
from tests.planning.rosters.ward import day, schedule, ward

ROWS = ["EE.....", "NN.....", "......."]


@pytest.fixture
def planner(plan):
    """Revision 1 has a note; the draft after it has another shift, note and start of Early."""
    planner = plan(ward(time_zone="Europe/Amsterdam"), schedule(*ROWS))
    note = {"employee": planner.keys.pk("employee", "p0"), "day": day(0)}
    planner.post("edit_note", **note, text="First")
    planner.approve()
    planner.post("reopen_roster")
    planner.edit(0, 6, "N")
    planner.post("edit_note", **note, text="Second", seen="First")
    planner.unit.shift_types.filter(code="E").update(start=time(9))
    planner.unit.touch()
    return planner


def test_each_approval_keeps_its_cells_times_and_notes(planner, django_capture_on_commit_callbacks):
    heard = []

    def hear(revision, **details):
        heard.append(revision.number)

    revisions.roster_approved.connect(hear)
    with django_capture_on_commit_callbacks(execute=True):
        planner.approve()
    assert heard == [2]
    first, second = (revisions.approved_revision(planner.roster, n) for n in (1, None))
    person = planner.keys.pk("employee", "p0")
    assert [f"{it.start:%d %H:%M %Z}" for it in revisions.shifts_of(first, person)] == [
        "01 07:00 CET",
        "02 07:00 CET",
    ]
    assert [it.start.hour for it in revisions.shifts_of(second, person)] == [9, 9, 23]
    assert revisions.contents(first)[1] == schedule(*ROWS)
    assert revisions.notes_of(first) == {("p0", day(0)): "First"}
    assert planner.board(revision=1)["people"][0]["notes"] == {"0": "First"}
    assert planner.client.get(planner.url("roster"), {"revision": 3}).status_code == 404


def test_the_next_roster_sees_the_latest_approval_and_not_the_draft(planner):
    following = planner.unit.rosters.create(start=day(7), days=7)

    def last_day():
        return Board.of(following).scenario.timeline.people[0].outside[-1].shift

    assert last_day() is None
    planner.approve()
    assert last_day() == "N"


def test_the_draft_can_be_given_up_but_not_deleted(planner):
    assert "cannot be deleted" in planner.post("delete_roster").text
    planner.post("submit_roster")
    planner.post("drop_draft")
    assert planner.roster.submissions.get().answer == "withdrawn"
    assert planner.board()["approved"]
    planner.post("reopen_roster")
    assert (planner.rows(), planner.board()["people"][0]["notes"]) == (ROWS, {"0": "First"})
