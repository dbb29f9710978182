import pytest

from solvers.engine import Schedule
from solvers.models import Run
from solvers.runs import BROKER_DOWN, start_run

pytestmark = pytest.mark.django_db


def test_the_row_holds_the_whole_problem(ward):
    run = Run.objects.get(pk=start_run(ward, Schedule.of(ward), 5, 7, "auto").pk)
    assert (run.scenario, run.initial) == (ward, Schedule.of(ward))
    assert (run.state, run.seconds, run.seed, run.best) == ("queued", 5, 7, None)


def test_the_worker_hears_of_it_only_after_the_commit(
    ward, sent, django_capture_on_commit_callbacks
):
    with django_capture_on_commit_callbacks(execute=True):
        run = start_run(ward)
        assert sent == []
    assert sent == [run.pk]


def test_a_run_waits_for_a_broker_that_is_down(
    ward, monkeypatch, django_capture_on_commit_callbacks
):
    def refuse(*args, **options):
        raise ConnectionRefusedError

    monkeypatch.setattr("celery.Celery.send_task", refuse)
    with django_capture_on_commit_callbacks(execute=True):
        run = start_run(ward)
    run.refresh_from_db()
    assert (run.state, run.message) == ("queued", BROKER_DOWN)
