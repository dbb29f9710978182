"""Sees to it that no run is left hanging. The server and every worker keep this watch."""

import logging
from time import monotonic

from django.db import Error, InterfaceError, OperationalError, close_old_connections, connection
from django.db.models import F
from django.utils import timezone

from solvers import timing
from solvers.dispatch import advance
from solvers.ending import fail_by, fail_run
from solvers.models import Part, Run, Worker
from solvers.presence import live_workers
from solvers.sending import send_part, send_run

logger = logging.getLogger(__name__)

NO_WORKER = (
    "The optimiser did not answer: no worker is running, or the queue that leads to it is down. "
    "Tell whoever runs Shiftloom, and press Optimise again afterwards."
)


def move_on(run_id: int) -> None:
    """Takes the run's next step, if it has one."""
    try:
        parts = advance(run_id, live_workers())
    except (OperationalError, InterfaceError) as error:
        logger.warning("Run %s could not move on, and will be tried again: %s", run_id, error)
        close_old_connections()
        return
    except Exception as error:
        fail_by(run_id, error)
        return
    for part in parts:
        send_part(part)


def forget_worker(name: str) -> None:
    """For a worker that is known to be dead, so that nobody waits for its heartbeat."""
    Worker.objects.filter(name=name).delete()
    Part.objects.filter(worker=name, state=Part.State.RUNNING).update(
        state=Part.State.WAITING, losses=F("losses") + 1
    )


class Watch:
    def __init__(self) -> None:
        self.since = monotonic()  # from when the database has answered without a break

    def check(self) -> None:
        try:
            self._resend_queued()
            under_way = Run.objects.filter(state__in=(Run.State.COMPILING, Run.State.RUNNING))
            for run_id in list(under_way.values_list("pk", flat=True)):
                move_on(run_id)
            # After a restart, the workers get their time to come back.
            if monotonic() - self.since >= timing.patience():
                self._fail_abandoned()
        except Error as error:
            logger.warning("The runs could not be checked: %s", error)
            self.since = monotonic()
            connection.close()

    def _resend_queued(self) -> None:
        due = Run.objects.filter(state=Run.State.QUEUED, sent_at__lte=timing.ago(timing.beat()))
        for run_id in list(due.values_list("pk", flat=True)):
            if due.filter(pk=run_id).update(sent_at=timezone.now()):
                send_run(run_id)

    def _fail_abandoned(self) -> None:
        abandoned = Run.objects.filter(
            state__in=Run.ACTIVE_STATES, heartbeat_at__lte=timing.ago(timing.patience())
        ).exclude(parts__state=Part.State.RUNNING)
        for run_id in list(abandoned.values_list("pk", flat=True)):
            fail_run(run_id, NO_WORKER)
