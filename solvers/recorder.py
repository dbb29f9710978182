"""The link between a search and its rows: progress goes one way, the wish to stop the other."""

import logging
from time import monotonic
from typing import Any

from django.db import Error, close_old_connections, transaction
from django.db.models import F, Sum
from django.utils import timezone

from solvers.engine import Progress, Result
from solvers.models import Part, Run, encode, lock_run

logger = logging.getLogger(__name__)

SECONDS_BETWEEN_SCHEDULES = 1.0
SECONDS_BETWEEN_LOOKS = 0.1  # for a stop; a search asks far more often
MAX_TRACE_POINTS = 400


class Watcher:
    """Tells a part when to stop."""

    def __init__(self, part: Part) -> None:
        self.wanted = part.held().filter(run__state__in=Run.ACTIVE_STATES)
        if part.heeds_stop:
            self.wanted = self.wanted.filter(run__stop_requested=False)
        self.next_look_at = 0.0
        self.stopped = False

    def stop_requested(self) -> bool:
        """Also true if the run has ended or is deleted, or the part went to another worker."""
        if not self.stopped and monotonic() >= self.next_look_at:
            try:
                self.stopped = not self.wanted.exists()
            except Error as error:
                _carry_on(error)
            self.next_look_at = monotonic() + SECONDS_BETWEEN_LOOKS
        return self.stopped


class Recorder:
    """Writes a part's progress, and the run's. The run shows the best of all its searches."""

    def __init__(self, part: Part) -> None:
        self.part = part
        self.is_group = part.stage == Part.Stage.GROUP
        self.started = monotonic()
        self.unsaved = True  # there is a better schedule than the saved one
        self.leads = True  # as far as it knows, no other search has a better one
        self.next_schedule_at = 0.0

    def record(self, progress: Progress) -> None:
        self.unsaved |= progress.improved
        due = self.unsaved and self.leads and progress.seconds >= self.next_schedule_at
        began = monotonic()
        text = encode(progress.schedule()) if due else ""
        try:
            self._write(progress, text)
        except Error as error:
            _carry_on(error)
            return
        if due and self.leads:
            self.unsaved = False
            # A huge roster is saved less often, so that it takes a small share of the time.
            pause = max(SECONDS_BETWEEN_SCHEDULES, 10 * (monotonic() - began))
            self.next_schedule_at = progress.seconds + pause

    def finish(self, result: Result) -> None:
        evaluation, text = result.evaluation, encode(result.schedule)
        with transaction.atomic():
            run = lock_run(self.part.run_id)
            if run and self.part.held().update(
                state=Part.State.DONE,
                progress=1,
                iterations=self.part.iterations + result.iterations,
                best_json=text,
                severity=evaluation.severity,
                penalty=evaluation.penalty,
            ):
                self._update(run, result.bound)

    @transaction.atomic
    def _write(self, progress: Progress, text: str) -> None:
        part, run = self.part, lock_run(self.part.run_id)
        # By the clock, as a search that is stopped says that it is complete.
        spent = (monotonic() - self.started) / part.seconds if part.seconds else 1
        fields: dict[str, Any] = {
            "progress": min(1, part.progress + spent),
            "iterations": part.iterations + progress.iterations,
        }
        if text and self.is_group:
            fields["best_json"] = text
        if run and part.held().update(**fields):
            news = {} if self.is_group else self._news(run, progress, text)
            self._update(run, progress.bound, **news)

    def _news(self, run: Run, progress: Progress, text: str) -> dict[str, Any]:
        if run.penalty is None:
            self.leads = True
        elif progress.legal:
            self.leads = not run.legal or progress.penalty <= run.penalty
        else:  # How severe the breaches are is known only at the end: follow the first search.
            self.leads = not run.legal and self.part.number == 0
        fields: dict[str, Any] = {}
        if self.leads and (progress.penalty, progress.legal) != (run.penalty, run.legal):
            fields |= improvement(run, progress.penalty, progress.legal)
        if self.leads and text:
            fields |= {"best_json": text, "best_version": F("best_version") + 1}
        return fields

    def _update(self, run: Run, bound: float | None, **fields: Any) -> None:
        if bound is not None and not self.is_group:
            fields["bound"] = max(bound, run.bound or 0)
        Run.objects.filter(pk=run.pk).update(heartbeat_at=timezone.now(), **totals(run), **fields)


def totals(run: Run) -> dict[str, Any]:
    sums = run.parts.aggregate(done=Sum(F("progress") * F("weight")), steps=Sum("iterations"))
    return {"progress": min(1, sums["done"] or 0), "iterations": sums["steps"] or 0}


def improvement(run: Run, penalty: float, legal: bool) -> dict[str, Any]:
    trace = list(run.trace)
    if len(trace) >= MAX_TRACE_POINTS:
        del trace[1::2]
    trace.append((round(run.elapsed, 2), float(penalty), bool(legal)))
    return {"penalty": penalty, "legal": legal, "trace": trace}


def _carry_on(error: Error) -> None:
    """A busy or restarting database is no reason to throw a search away."""
    logger.warning("A run could not reach the database: %s", error)
    close_old_connections()
