"""What a Celery worker does. One UPDATE decides who has a run or a part, so a message that comes
twice does no harm.
"""

import logging

from celery import shared_task
from django.db import InterfaceError, OperationalError, close_old_connections, transaction
from django.db.models import F
from django.utils import timezone

from solvers import engine, stages
from solvers.dispatch import advance
from solvers.ending import fail_by
from solvers.heartbeat import heartbeat
from solvers.models import Part, Run, Worker
from solvers.presence import here
from solvers.recovery import move_on

logger = logging.getLogger(__name__)


@shared_task(name="solvers.optimise")
def optimise(run_id: int) -> None:
    """Plans a run and hands out its parts. Called outside a worker, it does them all itself."""
    if here.leaving.is_set() or (part := _claim_run(run_id)) is None:
        return
    _carry_out(part)
    if here.name:
        move_on(run_id)
        return
    try:
        while parts := advance(run_id, [Worker(name=here.name)]):
            for each in parts:
                work_on_part(each.pk, here.name)
    except Exception as error:
        fail_by(run_id, error)


@shared_task(name="solvers.work_on_part")
def work_on_part(part_id: int, worker: str) -> None:
    if here.leaving.is_set() or (part := _claim_part(part_id, worker)) is None:
        return
    _carry_out(part)
    if here.name:
        move_on(part.run_id)


@transaction.atomic
def _claim_run(run_id: int) -> Part | None:
    queued = Run.objects.filter(pk=run_id, state=Run.State.QUEUED)
    kind, seconds = queued.values_list("kind", "seconds").first() or ("", 0)
    if not kind or not queued.update(
        state=Run.State.RUNNING if engine.kernels_ready(kind) else Run.State.COMPILING,
        heartbeat_at=timezone.now(),
        message="",
    ):
        return None
    return Part.objects.create(
        run_id=run_id,
        stage=Part.Stage.PLAN,
        state=Part.State.RUNNING,
        worker=here.name,
        seconds=seconds,
        attempt=1,
    )


def _claim_part(part_id: int, worker: str) -> Part | None:
    row = Part.objects.filter(pk=part_id, worker=worker)
    with transaction.atomic():
        claimed = row.filter(state=Part.State.SENT).update(
            state=Part.State.RUNNING, attempt=F("attempt") + 1, heartbeat_at=timezone.now()
        )
        return row.first() if claimed else None


def _carry_out(part: Part) -> None:
    here.parts.add(part.pk)
    try:
        with heartbeat(part):
            (stages.plan if part.stage == Part.Stage.PLAN else stages.search)(part)
        if here.leaving.is_set():
            part.held().update(state=Part.State.WAITING)
    except (OperationalError, InterfaceError) as error:
        # The part falls silent, and is done again once the database is back.
        logger.warning("Run %s lost the database: %s", part.run_id, error)
        close_old_connections()
    except Exception as error:
        fail_by(part.run_id, error)
    finally:
        here.parts.discard(part.pk)
