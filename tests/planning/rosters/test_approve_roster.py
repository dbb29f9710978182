from datetime import time

from solvers.engine.rules import DailyRest
from tests.planning.rosters.ward import schedule, ward


def shown(planner, **query):
    board = planner.board(**query)
    parts = "days", "choices", "people", "lines", "findings", "hard", "penalty"
    return [board[part] for part in parts], planner.chart("gantt", **query)


def test_approval_is_recorded(planner, user):
    assert "is approved" in planner.approve().text
    assert planner.roster.approved_by == user
    assert planner.roster.changes.get().what == "approve"
    assert [(it.number, it.approved_by) for it in planner.roster.approvals.all()] == [(1, user)]


def test_breaches_need_a_confirmation_of_them_all(plan):
    planner = plan(ward(), schedule("NE.....", "NE.....", "......."))
    for confirmation in ({}, {"accepted_breaches": 1}):
        assert "has 2 breaches" in planner.approve(**confirmation).text
        assert not planner.roster.is_approved
    planner.approve(accepted_breaches=2)
    assert planner.roster.is_approved


def test_a_roster_that_changed_unseen_is_not_approved(planner):
    planner.edit(0, 0, "E")
    assert "changed since you looked" in planner.approve(revision=0).text
    assert not planner.roster.is_approved


def test_not_during_a_run(planner):
    planner.start_run()
    assert "being optimised" in planner.approve().text
    assert not planner.roster.is_approved


def test_an_approved_roster_cannot_be_edited_or_optimised(planner):
    planner.approve()
    for response in (planner.edit(0, 0, "E"), planner.optimise()):
        assert response.status_code == 409
        assert "is approved" in response.text
    assert not planner.roster.cells.exists()


def test_later_changes_to_the_unit_do_not_show(plan):
    planner = plan(ward(), schedule("EE.....", "NN.....", "......."))
    planner.approve()
    before = shown(planner)
    planner.unit.employees.update(name="Renamed", archived=True)
    planner.unit.shift_types.update(start=time(1))
    planner.unit.rules.create(data=planner.keys.store_rule(DailyRest(hours=20, hard=True)))
    assert shown(planner) == before
    assert 'id="grid"' in planner.client.get(planner.url("roster")).text
