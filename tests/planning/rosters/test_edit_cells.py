import pytest

from tests.planning.rosters.ward import ward


def test_the_answer_has_the_new_score_and_cover(planner):
    before = planner.board()["penalty"]
    board = planner.edit(0, 2, "E").json()
    assert board["penalty"] == before - 100
    assert board["lines"][0]["cover"]["2"][:2] == [1, 1]
    assert planner.rows()[0] == "..E...."


def test_a_change_that_breaks_a_rule_is_kept_and_marked(planner):
    planner.edit(0, 2, "N")
    board = planner.edit(0, 3, "E").json()
    assert planner.rows()[0] == "..NE..."
    assert board["hard"] == 1
    assert sorted(board["people"][0]["breachedDays"]) == [2, 3]
    assert board["people"][1]["breachedDays"] is None


def test_each_change_is_recorded(planner, user):
    planner.edit(0, 2, "N")
    planner.edit(0, 2, "E", locked=True)
    change = planner.roster.changes.last()
    assert (change.revision, change.user, change.what) == (2, user, "edit")
    assert change.before == [[*planner.cell(0, 2, "N"), None, None]]
    assert change.after == [[*planner.cell(0, 2, "E", locked=True), None, None]]


def test_a_row_of_days_off_can_be_locked_and_unlocked(planner):
    board = planner.send(*(planner.cell(1, number, locked=True) for number in range(7))).json()
    assert board["people"][1]["locks"] == list(range(7))
    assert planner.edit(1, 0).json()["people"][1]["locks"] == list(range(1, 7))


def test_a_stale_edit_of_the_same_cell_is_refused_whole(planner):
    planner.edit(0, 2, "N")
    response = planner.send(planner.cell(1, 2, "E"), planner.cell(0, 2, "E"), revision=0)
    assert response.status_code == 409
    assert "Person 0 on Wed 3 Feb was changed to N by planner" in response.text
    assert planner.rows() == ["..N....", ".......", "......."]


def test_a_page_may_build_on_its_own_changes_before_it_has_their_answers(planner):
    made = planner.edit(0, 2, "N").json()["made"]
    edit = {"revision": 0, "own": [made], "cells": [planner.cell(0, 2, "E")]}
    planner.client.post(planner.url("edit_roster"), edit, content_type="application/json")
    assert planner.rows()[0] == "..E...."


def test_a_roster_of_shifts_takes_no_times(planner):
    response = planner.send([*planner.cell(0, 2, "E"), {"start": 0, "end": 60}])
    assert "has the times of its shift type" in response.text


def test_a_stale_edit_of_another_cell_is_fine(planner):
    planner.edit(0, 2, "N")
    planner.send(planner.cell(1, 2, "E"), revision=0)
    assert planner.rows() == ["..N....", "..E....", "......."]


def test_a_day_outside_the_roster_is_refused(planner):
    assert "8 Feb 2027 is not a day of this roster" in planner.edit(0, 7, "E").text
    assert not planner.roster.cells.exists()


@pytest.mark.parametrize("field", [0, 2, 3], ids=["employee", "shift", "skill"])
def test_records_of_another_unit_are_refused(plan, field):
    ours, theirs = (plan(ward(skills=("Senior",))) for _ in range(2))
    cell = ours.cell(0, 0, "E", skill="Senior")
    cell[field] = theirs.cell(0, 0, "E", skill="Senior")[field]
    assert "no longer in this unit" in ours.send(cell).text
    assert not ours.roster.cells.exists()


def test_a_day_off_has_no_skill(plan):
    planner = plan(ward(skills=("Senior",)))
    assert planner.edit(0, 0, skill="Senior").text == "A day off cannot have a skill."


@pytest.mark.parametrize("body", [b"", b"{", b'{"revision": 0, "cells": [[1, "soon"]]}', b"\xff"])
def test_an_unreadable_edit_is_refused(planner, body):
    response = planner.client.post(planner.url("edit_roster"), body, "application/json")
    assert response.status_code == 400
    assert planner.revision == 0
