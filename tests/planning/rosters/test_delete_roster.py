from planning.models import Roster, RosterCell
from solvers.models import Run
from tests.planning.rosters.ward import schedule


def delete(planner):
    return planner.client.post(planner.url("delete_roster"), follow=True).text


def test_a_draft_goes_with_its_cells_and_runs(planner):
    planner.start_run(schedule("E......", ".......", ".......")).finish(Run.State.DONE)
    assert "has been deleted" in delete(planner)
    assert not any(model.objects.exists() for model in (Roster, RosterCell, Run))


def test_its_run_is_stopped_and_ends_without_harm(planner):
    run = planner.start_run(schedule("E......", ".......", "......."))
    delete(planner)
    run.refresh_from_db()
    assert run.stop_requested
    assert run.finish(Run.State.DONE)
    assert not RosterCell.objects.exists()


def test_an_approved_roster_stays(planner):
    planner.approve()
    assert "cannot be deleted" in delete(planner)
    assert Roster.objects.exists()
