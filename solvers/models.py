from functools import cached_property, lru_cache
from typing import Any

import msgspec
from django.db import models, transaction
from django.utils import timezone

from solvers.engine.scenario import Scenario
from solvers.engine.schedule import Schedule
from solvers.signals import run_finished

NO_ROSTER = "Stopped before there was a roster."


class Run(models.Model):
    """One optimisation. This row and its parts are the truth about it; messages hold only ids."""

    class State(models.TextChoices):
        QUEUED = "queued", "Waiting to start"
        COMPILING = "compiling", "Preparing the optimiser"
        RUNNING = "running", "Optimising"
        DONE = "done", "Done"
        FAILED = "failed", "Failed"

    ACTIVE_STATES = (State.QUEUED, State.COMPILING, State.RUNNING)
    BULKY_FIELDS = ("scenario_json", "initial_json", "best_json")

    scenario_json = models.TextField()
    initial_json = models.TextField(blank=True)
    kind = models.CharField(max_length=20, default="shifts")  # the scenario's
    seconds = models.FloatField()  # the time limit
    seed = models.BigIntegerField(default=0)
    algorithm = models.CharField(max_length=50, default="auto")

    state = models.CharField(max_length=20, choices=State, default=State.QUEUED, db_index=True)
    message = models.TextField(blank=True)  # for the planner: why it waits, or why it failed
    stop_requested = models.BooleanField(default=False)
    created_at = models.DateTimeField(default=timezone.now)
    sent_at = models.DateTimeField(default=timezone.now)
    started_at = models.DateTimeField(null=True, blank=True)
    heartbeat_at = models.DateTimeField(default=timezone.now)  # the last sign of a worker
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

    @property
    def elapsed(self) -> float:
        """Seconds since its time began to count."""
        return (timezone.now() - self.started_at).total_seconds() if self.started_at else 0

    @cached_property
    def scenario(self) -> Scenario:
        return decode_scenario(self.scenario_json)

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
                self.finish(Run.State.DONE, message=NO_ROSTER)

    def finish(self, state: "Run.State", **fields: Any) -> bool:
        """End the run and tell the receivers of `run_finished`, unless it has ended already."""
        with transaction.atomic():
            active = Run.objects.filter(pk=self.pk, state__in=self.ACTIVE_STATES)
            if not active.update(state=state, finished_at=timezone.now(), **fields):
                return False
            self.parts.update(scenario_json="", best_json="")
            self.refresh_from_db()
            run_finished.send(Run, run=self)
        return True


class Part(models.Model):
    """What one Celery task does for a run. A stage begins when those before it have ended."""

    class Stage(models.IntegerChoices):
        PLAN = 0, "Make the other parts"
        GROUP = 1, "Search one group"
        WHOLE = 2, "Search the whole roster"

    class State(models.TextChoices):
        WAITING = "waiting"
        SENT = "sent"
        RUNNING = "running"
        DONE = "done"
        DROPPED = "dropped"

    OPEN_STATES = (State.WAITING, State.SENT, State.RUNNING)
    BULKY_FIELDS = ("scenario_json", "best_json")

    run = models.ForeignKey(Run, models.CASCADE, related_name="parts")
    stage = models.PositiveSmallIntegerField(choices=Stage)
    number = models.PositiveIntegerField(default=0)  # within its stage
    scenario_json = models.TextField(blank=True)  # a group's
    algorithm = models.CharField(max_length=50, blank=True)
    weight = models.FloatField(default=0)  # its share of the run; all of them add up to 1

    state = models.CharField(max_length=20, choices=State, default=State.WAITING)
    worker = models.CharField(max_length=200, blank=True)  # a name, as its row may be gone
    threads = models.PositiveSmallIntegerField(null=True, blank=True)  # null: all the worker's
    seconds = models.FloatField(default=0)  # the time limit, over all attempts
    heeds_stop = models.BooleanField(default=True)
    attempt = models.PositiveSmallIntegerField(default=0)  # only the latest one may write
    losses = models.PositiveSmallIntegerField(default=0)  # attempts whose worker fell silent
    heartbeat_at = models.DateTimeField(default=timezone.now)  # while sent: when that was

    progress = models.FloatField(default=0)  # 0 to 1
    iterations = models.BigIntegerField(default=0)
    best_json = models.TextField(blank=True)  # its result; a group's best so far
    severity = models.FloatField(null=True, blank=True)  # of its result's hard breaches
    penalty = models.FloatField(null=True, blank=True)  # of its result

    class Meta:
        ordering = ["run_id", "stage", "number"]
        constraints = [models.UniqueConstraint(fields=["run", "stage", "number"], name="one_part")]

    def __str__(self) -> str:
        return f"Part {self.stage}.{self.number} of run {self.run_id} ({self.state})"

    @property
    def best(self) -> Schedule | None:
        return _decode_schedule(self.best_json)

    def held(self) -> models.QuerySet["Part"]:
        """Its row, unless it was taken from this attempt."""
        return Part.objects.filter(pk=self.pk, attempt=self.attempt, state=Part.State.RUNNING)


class Worker(models.Model):
    """A process that is connected to the broker. It takes parts from the queue of its name."""

    name = models.CharField(max_length=200, unique=True)
    cores = models.PositiveSmallIntegerField(default=1)
    kinds = models.JSONField(default=list)  # of planning, for which it has compiled kernels
    seen_at = models.DateTimeField(default=timezone.now)

    class Meta:
        ordering = ["name"]

    def __str__(self) -> str:
        return self.name


def lock_run(run_id: int) -> Run | None:
    """The run if it is active. A transaction that changes a run and its parts begins with this."""
    active = Run.objects.filter(pk=run_id, state__in=Run.ACTIVE_STATES)
    return active.select_for_update(no_key=True).defer(*Run.BULKY_FIELDS).first()


@lru_cache(maxsize=1)
def decode_scenario(text: str) -> Scenario:
    """One part of a run after another reads the same scenario, which can take seconds."""
    return msgspec.json.decode(text, type=Scenario)


def encode(record: Scenario | Schedule | None) -> str:
    return "" if record is None else msgspec.json.encode(record).decode()


def _decode_schedule(text: str) -> Schedule | None:
    return msgspec.json.decode(text, type=Schedule) if text else None
