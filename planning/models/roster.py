from datetime import date, timedelta

from django.conf import settings
from django.db import models
from django.urls import reverse
from django.utils import timezone

from planning.models.staff import Employee, ShiftType, Skill
from planning.models.unit import NAME_LENGTH, Unit
from solvers.engine.wording import dated_text


class Roster(models.Model):
    """A unit's grid of employees by days for one period."""

    unit = models.ForeignKey(Unit, models.CASCADE, related_name="rosters")
    # The unit's, except that a rota is rolled out as a roster of shifts.
    kind = models.CharField(max_length=20, choices=Unit.Kind, default=Unit.Kind.SHIFTS)
    name = models.CharField(max_length=NAME_LENGTH, blank=True)
    start = models.DateField()
    days = models.PositiveSmallIntegerField()
    revision = models.PositiveIntegerField(default=0)  # goes up with every change
    created_at = models.DateTimeField(default=timezone.now)
    approved_at = models.DateTimeField(null=True, blank=True)
    approved_by = models.ForeignKey(
        settings.AUTH_USER_MODEL, models.SET_NULL, null=True, blank=True, related_name="+"
    )

    class Meta:
        ordering = ["-start", "-id"]

    def __str__(self) -> str:
        return self.name or f"{dated_text(self.start)} to {dated_text(self.end)}"

    def get_absolute_url(self) -> str:
        return reverse("roster", args=[self.pk])

    @property
    def end(self) -> date:
        """The last day."""
        return self.start + timedelta(self.days - 1)

    @property
    def is_approved(self) -> bool:
        """Whether it stands as last approved. Reopening it makes it a draft again."""
        return self.approved_at is not None

    def employees(self) -> models.QuerySet[Employee]:
        """The unit's people, or a rota's weeks. Those that are not archived have a row."""
        rota = self.pk if self.kind == Unit.Kind.ROTA else None
        return Employee.with_weeks.filter(unit=self.unit_id, rota=rota)


class ApprovedRevision(models.Model):
    """A roster and its unit as they were at one approval. It never changes."""

    roster = models.ForeignKey(Roster, models.CASCADE, related_name="approvals")
    number = models.PositiveIntegerField()  # 1 for the roster's first approval
    approved_at = models.DateTimeField(default=timezone.now)
    approved_by = models.ForeignKey(
        settings.AUTH_USER_MODEL, models.SET_NULL, null=True, blank=True, related_name="+"
    )
    content = models.TextField()  # a scenario file, which every later version can read
    employee_ids = models.JSONField()  # the primary key for each id that has a row in it
    notes = models.JSONField(default=list)  # [employee's id, day, text]

    class Meta:
        ordering = ["roster_id", "number"]
        constraints = [models.UniqueConstraint(fields=["roster", "number"], name="unique_approval")]

    def __str__(self) -> str:
        return f"Revision {self.number}"


class ApprovedRow(models.Model):
    """One person's part of an approved revision, to be read without the rest."""

    revision = models.ForeignKey(ApprovedRevision, models.CASCADE, related_name="rows")
    employee = models.ForeignKey(Employee, models.CASCADE, related_name="approved_rows")
    cells = models.JSONField()  # [shift type, skill, detail] for each day, by primary keys
    shifts = models.JSONField()  # `ApprovedShift`s, with the names and times of that moment

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["revision", "employee"], name="unique_approved_row")
        ]

    def __str__(self) -> str:
        return f"{self.employee} in {self.revision}"


class RosterCell(models.Model):
    """One person on one day. A cell without a row is an unlocked day off."""

    roster = models.ForeignKey(Roster, models.CASCADE, related_name="cells")
    employee = models.ForeignKey(Employee, models.CASCADE, related_name="cells")
    day = models.DateField()
    shift_type = models.ForeignKey(
        ShiftType, models.RESTRICT, null=True, blank=True, related_name="cells"
    )
    skill = models.ForeignKey(Skill, models.RESTRICT, null=True, blank=True, related_name="cells")
    detail = models.JSONField(null=True, blank=True)  # its duty, times and segments; see `Keys`
    locked = models.BooleanField(default=False)
    pins = models.JSONField(
        null=True, blank=True
    )  # locks on less than a cell, as its kind has them
    revision = models.PositiveIntegerField(default=0)  # the roster's, when this cell last changed

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["roster", "employee", "day"], name="unique_cell")
        ]
        indexes = [models.Index(fields=["roster", "revision"], name="cell_by_revision")]

    def __str__(self) -> str:
        return f"{self.employee} on {self.day}"


class RosterChange(models.Model):
    """An entry in a roster's log, with what it touched before and after."""

    roster = models.ForeignKey(Roster, models.CASCADE, related_name="changes")
    revision = models.PositiveIntegerField()
    user = models.ForeignKey(
        settings.AUTH_USER_MODEL, models.SET_NULL, null=True, blank=True, related_name="+"
    )
    time = models.DateTimeField(default=timezone.now)
    what = models.CharField(max_length=NAME_LENGTH)
    label = models.TextField(blank=True)  # what the log and the Undo button call it
    before = models.JSONField(default=list)  # `CellValue`s
    after = models.JSONField(default=list)
    besides = models.JSONField(default=dict)  # the name, notes and absences; see `journal.write`
    undone_in = models.PositiveIntegerField(null=True, blank=True)  # a revision; none once redone

    class Meta:
        ordering = ["id"]
        constraints = [models.UniqueConstraint(fields=["roster", "revision"], name="unique_change")]

    def __str__(self) -> str:
        return f"Revision {self.revision}: {self.what}"


class RosterRun(models.Model):
    """Ties a run of the optimiser to the roster that it works on."""

    roster = models.ForeignKey(Roster, models.CASCADE, related_name="runs")
    run = models.OneToOneField("solvers.Run", models.CASCADE, related_name="roster_run")
    user = models.ForeignKey(
        settings.AUTH_USER_MODEL, models.SET_NULL, null=True, blank=True, related_name="+"
    )
    revision = models.PositiveIntegerField()  # the roster's, when the run began
    keys = models.JSONField()  # `Keys.ids` at that time, so that a rename meanwhile is harmless
    label = models.TextField(default="Optimised")
    scope = models.JSONField(null=True, blank=True)  # the `Scope` that it may change
    fingerprint = models.CharField(max_length=200, blank=True)  # of the problem its bound is for
    is_proposal = models.BooleanField(default=False)  # else it is applied as soon as it ends
    locks_result = models.BooleanField(default=False)  # the cells that it changes get locked
    applied = models.BooleanField(default=False)
    discarded = models.BooleanField(default=False)

    class Meta:
        ordering = ["id"]

    def __str__(self) -> str:
        return f"Run on {self.roster}"

    @property
    def is_open(self) -> bool:
        """Whether its result is still to be written or thrown away."""
        return not self.applied and not self.discarded
