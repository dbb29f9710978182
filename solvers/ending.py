"""How a run ends: with the best of its searches, or with a message."""

import logging
from typing import Any

from django.db.models import F
from django.utils import timezone

from solvers import engine
from solvers.engine.gap import is_proven
from solvers.models import NO_ROSTER, Part, Run
from solvers.recorder import improvement, totals

logger = logging.getLogger(__name__)

SHUT_DOWN = "Stopped early, because Shiftloom was shut down."


def best_search(parts: list[Part]) -> Part | None:
    """Of those that have searched the whole roster to their end."""
    done = [p for p in parts if p.stage == Part.Stage.WHOLE and p.state == Part.State.DONE]
    return min(done, key=lambda part: (part.severity, part.penalty), default=None)


def is_settled(run: Run, parts: list[Part]) -> bool:
    """Whether a search has ended with a roster that the others cannot beat."""
    best = best_search(parts)
    if best is None or best.severity or best.penalty is None or run.bound is None:
        return False
    return is_proven(best.penalty, run.bound)


def conclude(run: Run, parts: list[Part]) -> None:
    """`run` is locked."""
    fields: dict[str, Any] = totals(run) | {"progress": 1}
    candidates = []
    if best := best_search(parts):
        candidates.append((best.severity or 0, best.penalty or 0, best.best_json))
    interrupted = any(part.attempt > (part.state == Part.State.DONE) for part in parts)
    if interrupted and (saved := run.best):  # It may be the work of a search that did not end.
        evaluation = engine.evaluate(run.scenario, saved)
        candidates.append((evaluation.severity, evaluation.penalty, run.best_json))
    fields["message"] = SHUT_DOWN if run.message == SHUT_DOWN else "" if candidates else NO_ROSTER
    if candidates:
        severity, penalty, text = min(candidates)
        fields |= improvement(run, penalty, legal=not severity)
        fields |= {"best_json": text, "best_version": F("best_version") + 1}
        if run.bound is not None and not severity:
            fields["bound"] = min(run.bound, penalty)
    run.finish(Run.State.DONE, **fields)


def fail_run(run_id: int, message: str) -> None:
    """End a run as failed, even if a receiver of `run_finished` raises."""
    try:
        Run(pk=run_id).finish(Run.State.FAILED, message=message)
    except Exception:
        logger.exception("The end of run %s could not be handled", run_id)
        active = Run.objects.filter(pk=run_id, state__in=Run.ACTIVE_STATES)
        active.update(state=Run.State.FAILED, message=message, finished_at=timezone.now())


def fail_by(run_id: int, error: Exception) -> None:
    if isinstance(error, engine.InputError):
        fail_run(run_id, str(error))
        return
    logger.error("Run %s failed", run_id, exc_info=error)
    name = type(error).__name__
    fail_run(run_id, f"The optimiser ran into an error ({name}). The details are in its log.")
