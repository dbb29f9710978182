import pytest

from solvers.engine import InputError, Schedule
from solvers.models import Run
from solvers.runs import MAX_SECONDS, start_run
from solvers.sending import BROKER_DOWN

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


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ({"seconds": MAX_SECONDS + 1}, "between 0 and 86,400 seconds"),
        ({"seconds": float("nan")}, "between 0 and 86,400 seconds"),
        ({"seed": 2**32}, "seed can be at most"),
        ({"algorithm": "a" * 51}, "no algorithm"),
    ],
)
def test_a_run_beyond_the_limits_is_refused(ward, options, words):
    with pytest.raises(InputError, match=words):
        start_run(ward, **options)
    assert not Run.objects.exists()


def test_one_run_too_many_is_refused_until_another_ends(ward, settings):
    settings.MAX_RUNS = 2
    first, _ = start_run(ward), start_run(ward)
    with pytest.raises(InputError, match=r"limit of runs at once \(2\)"):
        start_run(ward)
    first.request_stop()
    assert start_run(ward).state == "queued"
