"""Undo, restore and proposals never leave a duty in two rows, or one that is gone in any."""

from datetime import datetime

import pytest

from solvers.engine import OFF, Cell, Schedule
from solvers.engine.kinds.duties.records import Duty
from solvers.models import Run
from tests.planning.rosters.ward import MONDAY, ward

DUTY = Duty(id="D1", shift="E", start=datetime(2027, 2, 1, 6, 10), end=datetime(2027, 2, 1, 14))


def given_to(person):
    rows = {f"p{n}": (Cell(shift="E", duty="D1") if n == person else OFF,) for n in range(3)}
    return Schedule(start=MONDAY, rows=rows)


@pytest.fixture
def planner(plan):
    return plan(ward(days=1, kind="duties", demand=(), rules=(), duties=(DUTY,)), given_to(0))


def give(planner, person, locked=False):
    planner.send([*planner.cell(person, 0, "E", locked), {"duty": "D1"}])


def test_a_cell_has_its_duty_and_real_times(planner):
    board = planner.board()
    assert board["people"][0]["details"] == {"0": [{"duty": "D1"}, "06:10", "14:00", 470]}
    assert len(board["choices"]) == 3


@pytest.mark.parametrize("locked", [False, True])
def test_undo_leaves_a_duty_with_its_new_holder(planner, colleague_of, locked):
    give(planner, 0, locked)
    planner.edit(0, 0)
    give(colleague_of(planner), 2)
    assert planner.post("undo_change").status_code == 200
    assert planner.rows() == [".", ".", "E"]


def test_a_duty_moved_by_hand_during_a_run_stays_there(planner):
    run = planner.start_run(given_to(1))
    give(planner, 2)
    run.finish(Run.State.DONE)
    assert planner.rows() == [".", ".", "E"]
    planner.accept()
    assert planner.rows() == [".", ".", "E"]


def test_a_deleted_duty_does_not_come_back(planner):
    planner.post("add_version", **{"version-name": "A"})
    give(planner, 1)
    planner.start_run(given_to(2)).finish(Run.State.DONE)
    planner.unit.duties.all().delete()
    planner.accept()
    planner.post("undo_change")
    planner.post("restore_version", version=f"version-{planner.roster.versions.get().pk}")
    assert planner.rows() == [".", ".", "."]


@pytest.mark.parametrize("detail", [{"duty": 1}, {"start": 9}, {"segments": [[]]}, {"other": 1}])
def test_a_damaged_detail_is_refused(planner, detail):
    assert "cannot be used" in planner.send([*planner.cell(1, 0, "E"), detail]).text
