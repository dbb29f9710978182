"""Deletes what has had its time. `serve` and `worker` do so at their start and every hour."""

import logging
import time
from datetime import timedelta
from threading import Thread

from axes.models import AccessAttempt
from django.conf import settings
from django.contrib.sessions.models import Session
from django.db import Error, connection
from django.utils import timezone

from planning.models.people import INVITATION_LASTS, Invitation
from planning.models.sheets import delete_old_uploads
from solvers.engine.kernel_cache import prune_kernels
from solvers.models import Run, Worker

logger = logging.getLogger(__name__)

SECONDS_BETWEEN_PRUNINGS = 60 * 60
RUNS_AT_ONCE = 20  # few enough not to keep others from writing
DAY = timedelta(days=1)


def start_pruning() -> None:
    Thread(target=_keep_pruning, name="pruning", daemon=True).start()


def _keep_pruning() -> None:
    while True:
        for prune in (prune_rows, prune_kernels):
            try:
                prune()
            except (Error, OSError) as error:
                logger.warning("Old data could not be deleted, and will be in an hour: %s", error)
        connection.close()
        time.sleep(SECONDS_BETWEEN_PRUNINGS)


def prune_rows() -> None:
    now = timezone.now()
    Session.objects.filter(expire_date__lt=now).delete()
    Invitation.objects.filter(created_at__lt=now - INVITATION_LASTS).delete()
    AccessAttempt.objects.filter(attempt_time__lt=now - DAY).delete()
    delete_old_uploads()
    Worker.objects.filter(seen_at__lt=now - DAY).delete()
    old = Run.objects.filter(finished_at__lt=now - settings.KEEP_RUNS_DAYS * DAY)
    while some := list(old.values_list("pk", flat=True)[:RUNS_AT_ONCE]):
        Run.objects.filter(pk__in=some).only("pk").delete()
        time.sleep(0.1)  # SQLite keeps no queue of those who wait to write.
