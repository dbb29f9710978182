"""The Celery worker that `serve` starts. It lives for as long as its standard input is open.

That pipe closes however `serve` ends, even when it is killed, so no worker is left behind.
"""

import os
import sys
import warnings
from threading import Thread

import django

from roster_site.celery import app

RUNS_AT_ONCE = 2  # so that one long run does not hold up a quick repair
SECONDS_TO_SAVE = 5


def main() -> None:
    django.setup()
    # Celery would advise its option --uid, which `serve` does not have.
    warnings.filterwarnings("ignore", "You're running the worker with superuser privileges")
    Thread(target=_end_with_serve, daemon=True).start()
    # Threads, because the kernels release the GIL and are then loaded only once.
    options = ["--pool=threads", f"--concurrency={RUNS_AT_ONCE}", "--loglevel=WARNING"]
    alone = ["--without-gossip", "--without-mingle", "--without-heartbeat"]
    app.worker_main(["--quiet", "worker", *options, *alone])


def _end_with_serve() -> None:
    from solvers.tasks import end_searches  # needs django.setup()

    os.read(sys.stdin.fileno(), 1)
    end_searches(SECONDS_TO_SAVE)
    os._exit(0)  # an orderly exit would wait for a compilation to finish


if __name__ == "__main__":
    main()
