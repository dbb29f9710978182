"""What a Celery worker does."""

import logging
import time
from threading import Event, Thread
from typing import Any

from celery import shared_task
from celery.signals import worker_ready
from django.utils import timezone

from solvers import engine
from solvers.heartbeat import heartbeat
from solvers.models import Run
from solvers.recorder import Recorder
from solvers.runs import fail_run

logger = logging.getLogger(__name__)

CRASHED = "The optimiser ran into an error ({}). The details are in the server's console."
SHUT_DOWN = "Stopped early, because Shiftloom was shut down."

_shutting_down = Event()
_searching: set[int] = set()


@worker_ready.connect
def load_kernels(**details: Any) -> None:
    Thread(target=engine.compile_kernels, name="kernels", daemon=True).start()


@shared_task(name="solvers.optimise")
def optimise(run_id: int) -> None:
    if _shutting_down.is_set() or (run := _claim(run_id)) is None:
        return
    try:
        with heartbeat(run):
            engine.compile_kernels(run.scenario.kind)
            if _begin_search(run):
                _searching.add(run_id)
                _search(run)
    except engine.InputError as error:
        fail_run(run, str(error))
    except Exception as error:
        logger.exception("Run %s failed", run_id)
        fail_run(run, CRASHED.format(type(error).__name__))
    finally:
        _searching.discard(run_id)


def end_searches(patience_seconds: float) -> None:
    """Have this process's searches stop and keep their best, as the process is about to end."""
    _shutting_down.set()
    deadline = time.monotonic() + patience_seconds
    while _searching and time.monotonic() < deadline:
        time.sleep(0.05)


def _claim(run_id: int) -> Run | None:
    """One UPDATE decides who has the run, so a message that comes twice does no harm."""
    claimed = Run.objects.filter(pk=run_id, state=Run.State.QUEUED).update(
        state=Run.State.RUNNING if engine.kernels_ready() else Run.State.COMPILING,
        heartbeat_at=timezone.now(),
        message="",
    )
    return Run.objects.filter(pk=run_id).first() if claimed else None


def _begin_search(run: Run) -> bool:
    """False if the run was stopped while the kernels compiled."""
    active = Run.objects.filter(pk=run.pk, state__in=Run.ACTIVE_STATES)
    return bool(active.update(state=Run.State.RUNNING, started_at=timezone.now()))


def _search(run: Run) -> None:
    recorder = Recorder(run)
    cancelled = engine.Cancelled(lambda: _shutting_down.is_set() or recorder.stop_requested())
    result = engine.solve(
        run.scenario,
        engine.FirstOf(engine.MaxRuntime(run.seconds), cancelled),
        seed=run.seed,
        params=engine.SolveParams(algorithm=run.algorithm),
        initial=run.initial,
        on_progress=recorder.record,
    )
    message = SHUT_DOWN if _shutting_down.is_set() else ""
    run.finish(Run.State.DONE, message=message, **recorder.final_fields(result))
