import pytest

from solvers import tasks
from solvers.engine import Assignment
from solvers.models import Run
from tests.planning.rosters.ward import day, schedule, ward


def test_the_run_gets_the_choices_the_locks_and_the_roster_so_far(planner):
    planner.edit(0, 0, "E")
    planner.edit(1, 0, locked=True)
    planner.optimise(seconds=30, seed=7, algorithm="annealing")
    run = Run.objects.get()
    assert (run.seconds, run.seed, run.algorithm) == (30, 7, "annealing")
    assert run.scenario.locks == (Assignment(employee="p1", day=day(0)),)
    assert run.initial == schedule("E......", ".......", ".......")


@pytest.mark.parametrize(
    ("fields", "label"),
    [({"seconds": 10**9}, "Time"), ({"seed": -1}, "Seed"), ({"algorithm": "magic"}, "Algorithm")],
)
def test_a_wrong_choice_is_named(planner, fields, label):
    response = planner.optimise(**fields)
    assert response.status_code == 400
    assert response.text.startswith(f"{label}: ")
    assert not Run.objects.exists()


def test_one_run_at_a_time(planner):
    planner.optimise()
    assert "being optimised already" in planner.optimise().text
    assert Run.objects.count() == 1


def test_the_best_so_far_is_shown_under_hand_edits_and_not_saved(planner):
    planner.start_run(schedule("EEE....", "NNN....", "......."))
    planner.edit(0, 1)
    assert planner.rows() == ["E.E....", "NNN....", "......."]
    assert not planner.roster.cells.filter(shift_type__isnull=False).exists()


def test_status_reports_progress(planner):
    run = planner.start_run()
    Run.objects.update(progress=0.4, penalty=12, trace=[[1, 12, True]])
    status = planner.client.get(planner.url("roster_status")).json()["run"]
    assert (status["id"], status["active"], status["progress"]) == (run.pk, True, 0.4)
    assert (status["penalty"], status["trace"]) == (12, [[1, 12, True]])


def test_stop_reaches_the_run(planner):
    planner.start_run()
    assert planner.client.post(planner.url("stop_optimising")).json()["run"]["label"] == "Stopping"
    assert Run.objects.get().stop_requested


def test_locks_that_break_a_rule_are_named_and_the_rest_is_optimised(plan):
    planner = plan(ward(people=4))
    planner.send(planner.cell(0, 2, "N", True), planner.cell(0, 3, "E", True))
    planner.edit(1, 5, locked=True)
    answer = planner.optimise().json()
    Run.objects.update(seconds=0.5)
    tasks.optimise(answer["run"]["id"])
    board, rows = planner.board(), planner.rows()
    (breach,) = board["findings"]
    assert answer["lockConflicts"] == [breach["message"]]
    assert breach["byLocks"]
    assert (rows[0][2:4], rows[1][5], board["penalty"]) == ("NE", ".", 0)
