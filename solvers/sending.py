"""Messages to the workers. One that is lost is sent again, so a failure here is only noted."""

import logging

from celery import current_app

from solvers.models import Part, Run

logger = logging.getLogger(__name__)

BROKER_DOWN = "The optimiser cannot be reached at the moment. The run starts when it is back."


def send_run(run_id: int) -> None:
    """To whichever worker takes it first."""
    if not _send("solvers.optimise", run_id):
        Run.objects.filter(pk=run_id, state=Run.State.QUEUED).update(message=BROKER_DOWN)


def send_part(part: Part) -> None:
    _send("solvers.work_on_part", part.pk, part.worker, queue=queue_of(part.worker))


def queue_of(worker: str) -> str:
    return f"worker-{worker}"


def _send(task: str, *arguments: object, queue: str | None = None) -> bool:
    try:
        current_app.send_task(task, args=arguments, queue=queue, retry=False, ignore_result=True)
    except Exception as error:
        logger.error("A message could not be sent to a worker, and will be again: %s", error)
        return False
    return True
