import time
from concurrent.futures import ThreadPoolExecutor

import pytest
from django.db import connection, transaction

from planning import changes
from planning.models import Roster, RosterCell
from solvers.models import Run, lock_run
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


@pytest.mark.django_db(transaction=True)
def test_it_waits_for_a_run_that_is_just_ending(planner, monkeypatch):
    monkeypatch.setattr("solvers.runs.send_run", lambda run_id: None)
    run = planner.start_run(schedule("E......", ".......", "......."))

    def delete_meanwhile():
        try:
            changes.delete(planner.roster)
        finally:
            connection.close()

    with ThreadPoolExecutor(1) as pool, transaction.atomic():
        lock_run(run.pk)
        deleting = pool.submit(delete_meanwhile)
        time.sleep(0.3)
        assert run.finish(Run.State.DONE)
    deleting.result()
    assert not any(model.objects.exists() for model in (Roster, RosterCell, Run))


def test_an_approved_roster_stays(planner):
    planner.approve()
    assert "cannot be deleted" in delete(planner)
    assert Roster.objects.exists()
