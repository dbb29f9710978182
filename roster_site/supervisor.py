"""Keeps the worker of `serve` alive, and the runs true to what has become of it."""

import logging
import os
import signal
import subprocess
import sys
import time
from contextlib import suppress
from datetime import timedelta

from django.conf import settings
from django.db import DatabaseError, connection

from roster_site.worker import SECONDS_TO_SAVE
from solvers.runs import SILENCE_LIMIT, recover_runs

logger = logging.getLogger(__name__)

SECONDS_BETWEEN_STARTS = 5  # of a worker that keeps dying


class Supervisor:
    def __init__(self) -> None:
        self._recover(worker_gone=True)
        self._start_worker()

    def check(self) -> None:
        status = self.worker.poll()
        if status is None:
            self._recover(worker_gone=False)
        elif time.monotonic() > self.started_at + SECONDS_BETWEEN_STARTS:
            logger.error("The worker ended with status %s and is started again", status)
            self._end_worker()
            self._recover(worker_gone=True)
            self._start_worker()

    def close(self) -> None:
        self._end_worker()

    def _start_worker(self) -> None:
        self.started_at = time.monotonic()
        self.worker = subprocess.Popen(
            [sys.executable, "-P", "-m", "roster_site.worker"],
            stdin=subprocess.PIPE,
            env={**os.environ, "PYTHONPATH": os.pathsep.join(sys.path)},
            start_new_session=True,  # Ctrl-C is for `serve`, which ends the worker in good order
        )

    def _end_worker(self) -> None:
        with suppress(subprocess.TimeoutExpired):
            self.worker.communicate(timeout=SECONDS_TO_SAVE + 2)  # closes its standard input
        with suppress(ProcessLookupError, PermissionError):
            os.killpg(self.worker.pid, signal.SIGKILL)
        self.worker.wait()

    def _recover(self, worker_gone: bool) -> None:
        # With a shared broker, an active run may be in the hands of another worker.
        nobody_works = worker_gone and settings.BROKER_IS_LOCAL
        try:
            recover_runs(timedelta(0) if nobody_works else SILENCE_LIMIT)
        except DatabaseError as error:
            logger.warning("The runs could not be checked: %s", error)
            connection.close()
