"""A worker process: Celery takes the messages, while the main thread keeps watch over the runs.

Started by `serve`, it lives for as long as its standard input is open. That pipe closes however
`serve` ends, even when it is killed, so no worker is left behind.
"""

import logging
import os
import signal
import sys
import time
from collections.abc import Callable
from contextlib import suppress
from threading import Event, Thread
from typing import Any, NoReturn

from celery import bootsteps
from django.conf import settings
from django.db import Error, connection

from roster_site.celery import app
from roster_site.startup import tune_for_threads
from solvers import engine, timing
from solvers.ending import SHUT_DOWN
from solvers.models import Run
from solvers.presence import here
from solvers.recovery import Watch, forget_worker
from solvers.sending import queue_of

logger = logging.getLogger(__name__)

SECONDS_TO_SAVE = 5
NICENESS = 5  # Planners' edits come before searches.

_connected = Event()


class Presence(bootsteps.StartStopStep):
    """A worker is offered parts only while the broker can reach it."""

    requires = ("celery.worker.consumer.tasks:Tasks",)

    def start(self, consumer: Any) -> None:
        _connected.set()
        _show_presence()

    def stop(self, consumer: Any) -> None:
        _connected.clear()
        _show_presence()


def work(name: str, cores: int | None, embedded: bool) -> NoReturn:
    here.name, here.cores = name, cores
    os.nice(NICENESS)
    tune_for_threads()
    ending = Event()
    for number in (signal.SIGINT, signal.SIGTERM):
        signal.signal(number, lambda *_: Thread(target=ending.set).start())
    if embedded:
        Thread(target=_end_with_serve, args=[ending], daemon=True).start()
    forget_worker(name)  # Whatever an earlier process of this name was doing is lost.
    consumer = Thread(target=_controller().start, name="celery", daemon=True)
    consumer.start()
    Thread(target=engine.compile_kernels, name="kernels", daemon=True).start()
    watch = Watch()
    while consumer.is_alive() and not ending.wait(timing.beat()):
        _show_presence()
        watch.check()
    with suppress(Error):
        if embedded and settings.BROKER_IS_LOCAL and ending.is_set():
            _end_runs()
        _hand_back_parts()
    os._exit(0 if ending.is_set() else 1)  # An orderly exit would wait for a compilation to finish.


def _controller() -> Any:
    os.environ["CELERY_SKIP_CHECKS"] = "1"  # They would load all the site's pages.
    app.steps["consumer"].add(Presence)
    cores = engine.SolveParams(workers=here.cores).threads
    return app.WorkController(
        hostname=here.name,
        queues=[app.conf.task_default_queue, queue_of(here.name)],
        pool="threads",  # The kernels release the GIL, and are then loaded only once.
        concurrency=settings.MAX_RUNS * (cores + 2),  # so many that no part waits for a thread
        without_gossip=True,
        without_mingle=True,
        without_heartbeat=True,
    )


def _show_presence() -> None:
    try:
        if _connected.is_set() and not here.leaving.is_set():
            here.announce()
        else:
            here.withdraw()
    except Error as error:
        logger.warning("The worker could not reach the database: %s", error)
        connection.close()


def _end_with_serve(ending: Event) -> None:
    os.read(sys.stdin.fileno(), 1)
    ending.set()


def _end_runs() -> None:
    """Nobody would take them over, so they end with the best that they have."""
    running = Run.objects.filter(state=Run.State.RUNNING)
    running.update(stop_requested=True, message=SHUT_DOWN)
    _wait_while(running.exists)


def _hand_back_parts() -> None:
    here.leaving.set()
    here.withdraw()
    _wait_while(lambda: bool(here.parts) and engine.kernels_ready())


def _wait_while(is_busy: Callable[[], bool]) -> None:
    deadline = time.monotonic() + SECONDS_TO_SAVE
    while is_busy() and time.monotonic() < deadline:
        time.sleep(0.05)
