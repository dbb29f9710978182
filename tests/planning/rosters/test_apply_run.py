from django.utils import timezone

from planning.models import Roster
from solvers.engine import Cell, Schedule
from solvers.models import Run
from solvers.runs import run_finished
from tests.planning.rosters.ward import MONDAY, schedule, ward

ROWS = ["EEEE...", "NNNN...", "....EEE"]
BEST = schedule(*ROWS)


def test_the_result_is_written_when_the_run_ends(planner, user):
    planner.start_run(BEST).finish(Run.State.DONE)
    assert planner.roster.cells.count() == 11
    assert planner.rows() == ROWS
    change = planner.roster.changes.get()
    assert (change.what, change.user, len(change.after)) == ("optimise", user, 11)


def test_it_is_written_once(planner):
    run = planner.start_run(BEST)
    run.finish(Run.State.DONE)
    planner.roster.cells.all().delete()
    run_finished.send(Run, run=run)
    assert not planner.roster.cells.exists()


def test_earlier_unlocked_edits_give_way(planner):
    planner.edit(0, 6, "N")
    planner.start_run(BEST).finish(Run.State.DONE)
    planner.accept()
    assert (planner.rows(), planner.board()["proposal"]) == (ROWS, None)


def test_locked_cells_stay_whatever_the_run_says(planner):
    planner.edit(0, 0, locked=True)
    planner.start_run(BEST).finish(Run.State.DONE)
    assert planner.rows()[0] == ".EEE..."


def test_cells_touched_during_the_run_stay(planner):
    run = planner.start_run(BEST)
    planner.edit(0, 0, "N")
    planner.edit(0, 1, locked=True)
    planner.edit(0, 2)  # off in the database already, but not in the best roster on the page
    run.finish(Run.State.DONE)
    assert planner.rows() == ["N..E...", *ROWS[1:]]


def test_an_approved_roster_is_left_alone(planner):
    run = planner.start_run(BEST)
    Roster.objects.update(approved_at=timezone.now())
    run.finish(Run.State.DONE)
    assert not planner.roster.cells.exists()


def test_codes_swapped_during_the_run_keep_their_meaning(planner):
    run = planner.start_run(BEST)
    for old, new in (("E", "X"), ("N", "E"), ("X", "N")):
        planner.unit.shift_types.filter(code=old).update(code=new)
    planner.unit.employees.filter(code="p0").update(code="renamed")
    planner.unit.touch()
    expected = ["NNNN...", "EEEE...", "....NNN"]
    assert planner.rows() == expected
    run.finish(Run.State.DONE)
    assert planner.rows() == expected


def test_people_and_shifts_may_come_and_go_during_the_run(plan):
    planner = plan(ward(demand=()))
    run = planner.start_run(BEST)
    planner.unit.employees.filter(code="p0").delete()
    planner.unit.shift_types.filter(code="N").delete()
    planner.unit.employees.create(code="p0")
    expected = [".......", "....EEE", "......."]
    assert planner.rows() == expected
    run.finish(Run.State.DONE)
    assert planner.rows() == expected


def test_a_skill_deleted_during_the_run_leaves_the_shift(plan):
    planner = plan(ward(people=1, days=1, skills=("Senior",)))
    run = planner.start_run(Schedule(start=MONDAY, rows={"p0": (Cell(shift="E", skill="Senior"),)}))
    planner.unit.skills.all().delete()
    run.finish(Run.State.DONE)
    assert list(planner.roster.cells.values_list("shift_type__code", "skill")) == [("E", None)]


def test_a_failed_run_keeps_what_it_found(planner):
    planner.start_run(BEST).finish(Run.State.FAILED, message="Interrupted")
    assert planner.rows() == ROWS
    assert planner.board()["run"]["message"] == "Interrupted"


def test_a_run_without_a_roster_changes_nothing(planner):
    planner.edit(0, 0, "E")
    planner.start_run().finish(Run.State.DONE)
    assert (planner.revision, planner.rows()[0]) == (1, "E......")
