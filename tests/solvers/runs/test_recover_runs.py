import pytest

from solvers import engine, timing
from solvers.dispatch import MAX_LOSSES, WORKER_LOST
from solvers.heartbeat import heartbeat
from solvers.models import Part, Run, encode
from solvers.recovery import NO_WORKER, Watch
from solvers.tasks import work_on_part
from tests.served_site import wait_for
from tests.solvers.runs.steps import add_workers, planned_run

pytestmark = pytest.mark.django_db
DAY = 24 * 60 * 60


def fall_silent(run, **fields):
    silent = {"state": "running", "worker": "gone", "heartbeat_at": timing.ago(timing.silence())}
    run.parts.update(**silent, attempt=1, **fields)
    return run.parts.first()


def check(for_seconds=0):
    watch = Watch()
    watch.since -= for_seconds
    watch.check()


def test_a_lost_search_goes_on_from_the_saved_roster_for_the_time_it_had_left(
    ward, sent, monkeypatch
):
    saved = engine.solve(ward, engine.MaxIterations(1000), params=engine.SolveParams("annealing"))
    run = planned_run(scenario_json=encode(ward), best_json=encode(saved.schedule))
    part = fall_silent(run, algorithm="annealing", seconds=600, progress=0.9995)
    add_workers("b")
    check()
    assert sent == [part.pk, "b"]

    solve, starts = engine.solve, []
    monkeypatch.setattr(
        engine, "solve", lambda *args, **kw: starts.append(kw["initial"]) or solve(*args, **kw)
    )
    work_on_part(part.pk, "b")
    check()
    assert starts == [saved.schedule]
    assert Run.objects.get().state == "done"


def test_stopping_a_run_whose_worker_is_lost_keeps_the_saved_roster(ward):
    schedule = engine.Schedule.of(ward)
    run = planned_run(scenario_json=encode(ward), best_json=encode(schedule))
    fall_silent(run)
    run.request_stop()
    check()
    run.refresh_from_db()
    assert (run.state, run.best) == ("done", schedule)
    assert run.penalty == engine.evaluate(ward, schedule).penalty


def test_a_part_that_keeps_killing_its_workers_fails_the_run(finished):
    run = planned_run()
    fall_silent(run, losses=MAX_LOSSES)
    check()
    assert finished == [(run.pk, "failed")]
    assert Run.objects.get().message == WORKER_LOST


@pytest.mark.parametrize("state", ["queued", "running"])
def test_a_run_that_nobody_takes_up_fails_but_not_right_after_a_restart(state, sent, finished):
    run = planned_run(searches=state == "running", heartbeat_at=timing.ago(timing.patience()))
    Run.objects.update(state=state)
    check()
    assert finished == []
    check(for_seconds=timing.patience())
    assert finished == [(run.pk, "failed")]
    assert Run.objects.get().message == NO_WORKER


def test_a_run_is_settled_within_a_minute():
    assert timing.silence() < timing.patience() < 60 - timing.beat()


def test_live_and_finished_runs_are_left_alone(finished, sent):
    Run.objects.create(seconds=60, state="done", heartbeat_at=timing.ago(DAY))
    Run.objects.create(seconds=60)
    planned_run().parts.update(state="running")
    check(for_seconds=DAY)
    assert finished == sent == []


def test_a_lost_message_is_sent_again_but_not_at_every_check(sent):
    run = Run.objects.create(seconds=60, sent_at=timing.ago(timing.beat()))
    check()
    check()
    assert sent == [run.pk]


@pytest.mark.django_db(transaction=True)
def test_the_heartbeat_keeps_a_part_alive(settings):
    part = fall_silent(planned_run())
    settings.SILENCE_SECONDS = 0.25
    with heartbeat(part):
        wait_for(lambda: Part.objects.get().heartbeat_at > part.heartbeat_at)
    settings.SILENCE_SECONDS = 20
    check()
    assert Part.objects.get().state == "running"
