import logging
import time
from collections.abc import Iterator
from contextlib import contextmanager
from threading import Event, Thread

from django.db import Error, connection
from django.utils import timezone

from solvers import timing
from solvers.models import Part, Run

logger = logging.getLogger(__name__)

# Past its time limit by this much, compiling included, a part hangs: let it be taken for lost.
OVERDUE_SECONDS = 300.0


@contextmanager
def heartbeat(part: Part) -> Iterator[None]:
    """Show that the part's worker is alive, also while it compiles and reports no progress."""
    ended = Event()
    Thread(target=_beat, args=(part, ended), name="heartbeat", daemon=True).start()
    try:
        yield
    finally:
        ended.set()


def _beat(part: Part, ended: Event) -> None:
    deadline = time.monotonic() + part.seconds + OVERDUE_SECONDS
    while not ended.wait(timing.beat()) and time.monotonic() < deadline:
        try:
            if part.held().update(heartbeat_at=timezone.now()):
                Run.objects.filter(pk=part.run_id).update(heartbeat_at=timezone.now())
        except Error as error:
            logger.warning("Run %s missed a heartbeat: %s", part.run_id, error)
        finally:
            connection.close()
