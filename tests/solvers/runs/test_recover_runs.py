import pytest
from django.utils import timezone

from solvers.heartbeat import heartbeat
from solvers.models import Run
from solvers.runs import SILENCE_LIMIT, WORKER_LOST, recover_runs
from tests.served_site import wait_for

pytestmark = pytest.mark.django_db


def silent_run(state):
    return Run.objects.create(seconds=60, state=state, heartbeat_at=timezone.now() - SILENCE_LIMIT)


@pytest.mark.parametrize("state", ["compiling", "running"])
def test_a_run_whose_worker_fell_silent_fails(state, finished):
    run = silent_run(state)
    recover_runs()
    assert finished == [(run.pk, "failed")]
    assert Run.objects.get().message == WORKER_LOST


def test_live_and_finished_runs_are_left_alone(finished, sent):
    silent_run("done")
    for state in Run.ACTIVE_STATES:
        Run.objects.create(seconds=60, state=state)
    recover_runs()
    assert finished == sent == []


def test_a_lost_message_is_sent_again_but_not_at_every_check(sent):
    run = silent_run("queued")
    recover_runs()
    recover_runs()
    assert sent == [run.pk]


@pytest.mark.django_db(transaction=True)
def test_the_heartbeat_keeps_a_run_alive(monkeypatch):
    monkeypatch.setattr("solvers.heartbeat.BEAT_SECONDS", 0.05)
    run = silent_run("compiling")
    with heartbeat(run):
        wait_for(lambda: Run.objects.get().heartbeat_at > run.heartbeat_at, seconds=5)
        recover_runs()
    assert Run.objects.get().state == "compiling"
