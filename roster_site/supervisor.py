"""Keeps the worker of `serve` alive."""

import logging
import os
import signal
import subprocess
import sys
import time
from contextlib import suppress

from django.conf import settings
from django.db import Error

from roster_site.startup import own_name
from roster_site.worker import SECONDS_TO_SAVE
from solvers import timing
from solvers.recovery import forget_worker

logger = logging.getLogger(__name__)

MANAGE = [sys.executable, "-P", "-m", "roster_site.cli"]


def child_environment() -> dict[str, str]:
    """For a process that is to find the same code as this one, installed or not."""
    return {**os.environ, "PYTHONPATH": os.pathsep.join(sys.path)}


class Supervisor:
    def __init__(self) -> None:
        # With the same name as before a crash, the new worker takes over without waiting.
        self.name = "serve" if settings.BROKER_IS_LOCAL else own_name()
        self._start_worker()

    def check(self) -> None:
        status = self.worker.poll()
        # One that keeps dying is started again at a measured pace.
        if status is not None and time.monotonic() > self.started_at + timing.beat():
            logger.error("The worker ended with status %s and is started again", status)
            self.close()
            self._start_worker()

    def close(self) -> None:
        with suppress(subprocess.TimeoutExpired):
            self.worker.communicate(timeout=2 * SECONDS_TO_SAVE + 2)  # closes its standard input
        with suppress(ProcessLookupError, PermissionError):
            os.killpg(self.worker.pid, signal.SIGKILL)
        self.worker.wait()
        with suppress(Error):
            forget_worker(self.name)

    def _start_worker(self) -> None:
        self.started_at = time.monotonic()
        self.worker = subprocess.Popen(
            [*MANAGE, "worker", "--embedded", "--name", self.name],
            stdin=subprocess.PIPE,
            env=child_environment(),
            process_group=0,  # Ctrl-C is for `serve`, which ends the worker in good order
        )
