import logging
import time
from collections.abc import Iterator
from contextlib import contextmanager
from threading import Event, Thread

from django.db import DatabaseError, connection
from django.utils import timezone

from solvers.models import Run

logger = logging.getLogger(__name__)

BEAT_SECONDS = 5.0
# Past its time limit by this much, compiling included, a run hangs: let it be taken for dead.
OVERDUE_SECONDS = 600.0


@contextmanager
def heartbeat(run: Run) -> Iterator[None]:
    """Show that the run's worker is alive, also while it compiles and reports no progress."""
    ended = Event()
    Thread(target=_beat, args=(run, ended), name="heartbeat", daemon=True).start()
    try:
        yield
    finally:
        ended.set()


def _beat(run: Run, ended: Event) -> None:
    deadline = time.monotonic() + run.seconds + OVERDUE_SECONDS
    while not ended.wait(BEAT_SECONDS) and time.monotonic() < deadline:
        try:
            Run.objects.filter(pk=run.pk).update(heartbeat_at=timezone.now())
        except DatabaseError as error:
            logger.warning("Run %s missed a heartbeat: %s", run.pk, error)
        finally:
            connection.close()
