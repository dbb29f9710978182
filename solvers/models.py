from functools import cached_property
from typing import Any

import msgspec
from django.db import models, transaction
from django.utils import timezone

from solvers.engine.scenario import Scenario
from solvers.engine.schedule import Schedule
from solvers.signals import run_finished


class Run(models.Model):
    """One optimisation. This row is the truth about it; the Celery message holds only its id."""

    class State(models.TextChoices):
        QUEUED = "queued", "Waiting to start"
        COMPILING = "compiling", "Preparing the optimiser"
        RUNNING = "running", "Optimising"
        DONE = "done", "Done"
        FAILED = "failed", "Failed"

    ACTIVE_STATES = (State.QUEUED, State.COMPILING, State.RUNNING)

    scenario_json = models.TextField()
    initial_json = models.TextField(blank=True)
    seconds = models.FloatField()  # the time limit
    seed = models.BigIntegerField(default=0)
    algorithm = models.CharField(max_length=50, default="auto")

    state = models.CharField(max_length=20, choices=State, default=State.QUEUED, db_index=True)
    message = models.TextField(blank=True)  # for the planner: why it failed or has no roster
    stop_requested = models.BooleanField(default=False)
    created_at = models.DateTimeField(default=timezone.now)
    started_at = models.DateTimeField(null=True, blank=True)
    heartbeat_at = models.DateTimeField(default=timezone.now)  # while queued: when last sent
    finished_at = models.DateTimeField(null=True, blank=True)

    progress = models.FloatField(default=0)  # 0 to 1
    iterations = models.BigIntegerField(default=0)
    penalty = models.FloatField(null=True, blank=True)  # of the best schedule so far
    legal = models.BooleanField(default=False)  # likewise: it has no hard breach
    bound = models.FloatField(null=True, blank=True)
    trace = models.JSONField(default=list, blank=True)  # [seconds, penalty, legal], as it improved
    best_json = models.TextField(blank=True)
    best_version = models.PositiveIntegerField(default=0)  # rises whenever `best_json` is saved

    def __str__(self) -> str:
        return f"Run {self.pk} ({self.state})"

    @property
    def is_active(self) -> bool:
        return self.state in self.ACTIVE_STATES

    @cached_property
    def scenario(self) -> Scenario:
        return msgspec.json.decode(self.scenario_json, type=Scenario)

    @property
    def initial(self) -> Schedule | None:
        return _decode_schedule(self.initial_json)

    @property
    def best(self) -> Schedule | None:
        """The best schedule so far. A run that failed may have one too."""
        return _decode_schedule(self.best_json)

    def request_stop(self) -> None:
        """Stop early and keep the best schedule. A run that has not begun to search ends here."""
        with transaction.atomic():
            active = Run.objects.filter(pk=self.pk, state__in=self.ACTIVE_STATES)
            active.update(stop_requested=True)
            self.refresh_from_db()
            if self.state in (Run.State.QUEUED, Run.State.COMPILING):
                self.finish(Run.State.DONE, message="Stopped before there was a roster.")

    def finish(self, state: "Run.State", **fields: Any) -> bool:
        """End the run and tell the receivers of `run_finished`, unless it has ended already."""
        with transaction.atomic():
            active = Run.objects.filter(pk=self.pk, state__in=self.ACTIVE_STATES)
            if not active.update(state=state, finished_at=timezone.now(), **fields):
                return False
            self.refresh_from_db()
            run_finished.send(Run, run=self)
        return True


def encode(record: Scenario | Schedule | None) -> str:
    return "" if record is None else msgspec.json.encode(record).decode()


def _decode_schedule(text: str) -> Schedule | None:
    return msgspec.json.decode(text, type=Schedule) if text else None
