"""The link between a search and its row: progress goes one way, the wish to stop the other."""

import logging
from time import monotonic
from typing import Any

from django.db import DatabaseError, close_old_connections
from django.db.models import F

from solvers.engine import Progress, Result, Schedule
from solvers.models import Run, encode

logger = logging.getLogger(__name__)

SECONDS_BETWEEN_SCHEDULES = 1.0
SECONDS_BETWEEN_LOOKS = 0.1  # for a stop; a search asks far more often
MAX_TRACE_POINTS = 400


class Recorder:
    def __init__(self, run: Run) -> None:
        self.row = Run.objects.filter(pk=run.pk, state=Run.State.RUNNING)
        self.trace: list[tuple[float, float, bool]] = []
        self.unsaved = True  # there is a better schedule than the row's
        self.next_schedule_at = 0.0
        self.next_look_at = 0.0

    def stop_requested(self) -> bool:
        """Also true for a run that was deleted, or failed for its silence."""
        if monotonic() < self.next_look_at:
            return False
        try:
            if self.row.filter(stop_requested=False).exists():
                self.next_look_at = monotonic() + SECONDS_BETWEEN_LOOKS
                return False
        except DatabaseError as error:
            _carry_on(error)
            return False
        return True

    def record(self, progress: Progress) -> None:
        fields: dict[str, Any] = {"progress": progress.fraction, "iterations": progress.iterations}
        fields["bound"] = progress.bound
        if progress.improved or not self.trace:
            self.unsaved = True
            fields |= self._improvement(progress.seconds, progress.penalty, progress.legal)
        with_schedule = self.unsaved and progress.seconds >= self.next_schedule_at
        if with_schedule:
            fields |= _best(progress.schedule())
        try:
            self.row.update(**fields)
        except DatabaseError as error:
            _carry_on(error)
            return
        if with_schedule:
            self.unsaved = False
            self.next_schedule_at = progress.seconds + SECONDS_BETWEEN_SCHEDULES

    def final_fields(self, result: Result) -> dict[str, Any]:
        evaluation = result.evaluation
        return {
            "progress": 1,
            "iterations": result.iterations,
            "bound": result.bound,
            **self._improvement(result.seconds, evaluation.penalty, not evaluation.hard),
            **_best(result.schedule),
        }

    def _improvement(self, seconds: float, penalty: float, legal: bool) -> dict[str, Any]:
        if len(self.trace) >= MAX_TRACE_POINTS:
            del self.trace[1::2]
        self.trace.append((round(seconds, 2), float(penalty), bool(legal)))
        return {"penalty": penalty, "legal": legal, "trace": self.trace}


def _best(schedule: Schedule) -> dict[str, Any]:
    return {"best_json": encode(schedule), "best_version": F("best_version") + 1}


def _carry_on(error: DatabaseError) -> None:
    """A busy or restarting database is no reason to throw a search away."""
    logger.warning("A run could not reach the database: %s", error)
    close_old_connections()
