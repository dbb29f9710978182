"""Starting runs, and seeing to it that none is left hanging."""

import logging
from datetime import timedelta
from functools import partial

from celery import current_app
from django.db import transaction
from django.utils import timezone

from solvers.engine.scenario import Scenario
from solvers.engine.schedule import Schedule
from solvers.models import Run, encode
from solvers.signals import run_finished

__all__ = ["fail_run", "recover_runs", "run_finished", "start_run"]

logger = logging.getLogger(__name__)

SILENCE_LIMIT = timedelta(seconds=30)
WORKER_LOST = "The optimiser was interrupted before it had finished. Press Optimise to try again."
BROKER_DOWN = "The optimiser cannot be reached at the moment. The run starts when it is back."


def start_run(
    scenario: Scenario,
    initial: Schedule | None = None,
    seconds: float = 30,
    seed: int = 0,
    algorithm: str = "auto",
) -> Run:
    """Queue a run. A worker hears of it only when the caller's transaction commits."""
    run = Run.objects.create(
        scenario_json=encode(scenario),
        initial_json=encode(initial),
        seconds=seconds,
        seed=seed,
        algorithm=algorithm,
    )
    transaction.on_commit(partial(_send, run.pk))
    return run


def fail_run(run: Run, message: str) -> None:
    """End a run as failed, even if a receiver of `run_finished` raises."""
    try:
        run.finish(Run.State.FAILED, message=message)
    except Exception:
        logger.exception("The end of run %s could not be handled", run.pk)
        active = Run.objects.filter(pk=run.pk, state__in=Run.ACTIVE_STATES)
        active.update(state=Run.State.FAILED, message=message, finished_at=timezone.now())


def recover_runs(silence: timedelta = SILENCE_LIMIT) -> None:
    """Fail the runs whose worker has fallen silent, and send long-queued ones again."""
    now = timezone.now()
    silent = Run.objects.filter(state__in=Run.ACTIVE_STATES, heartbeat_at__lte=now - silence)
    for run in list(silent.only("state")):
        if run.state != Run.State.QUEUED:
            fail_run(run, WORKER_LOST)
        elif silent.filter(pk=run.pk).update(heartbeat_at=now):
            _send(run.pk)


def _send(run_id: int) -> None:
    try:
        current_app.send_task("solvers.optimise", args=[run_id], retry=False)
    except Exception as error:
        logger.error("Run %s could not be sent to a worker, and will be again: %s", run_id, error)
        Run.objects.filter(pk=run_id, state=Run.State.QUEUED).update(message=BROKER_DOWN)
