"""Who has an account in a unit, and what they ask of each other."""

import hashlib
import secrets
from datetime import date, datetime, timedelta

from django.conf import settings
from django.db import models
from django.utils import timezone

from planning.models.roster import Roster
from planning.models.staff import Employee
from planning.models.unit import NAME_LENGTH, Unit
from solvers.engine.wording import span_text

USER = settings.AUTH_USER_MODEL
COMMENT_LENGTH = 2000
INVITATION_LASTS = timedelta(days=14)


def new_secret() -> str:
    return secrets.token_urlsafe(32)


def digest_of(secret: str) -> str:
    """What is stored of a secret that is shown only once."""
    return hashlib.sha256(secret.encode(errors="replace")).hexdigest()


class Role(models.TextChoices):
    ADMINISTRATOR = "administrator"
    PLANNER = "planner"
    APPROVER = "approver"
    EMPLOYEE = "employee"


class Answer(models.TextChoices):
    WAITING = "waiting"
    AGREED = "agreed"
    DRAFTED = "drafted", "Agreed"  # a swap that is in a draft, and so does not count yet
    DECLINED = "declined"
    WITHDRAWN = "withdrawn"
    LAPSED = "lapsed"  # a swap that no longer fits the approved shifts


class Membership(models.Model):
    unit = models.ForeignKey(Unit, models.CASCADE, related_name="memberships")
    user = models.ForeignKey(USER, models.CASCADE, related_name="memberships")
    role = models.CharField(max_length=20, choices=Role)
    # The member's own row in the rosters. A planner can have one too.
    employee = models.OneToOneField(
        Employee, models.SET_NULL, null=True, blank=True, related_name="membership"
    )
    feed_secret = models.CharField(max_length=64, blank=True, db_index=True)  # empty: no feed

    class Meta:
        ordering = ["id"]
        constraints = [models.UniqueConstraint(fields=["unit", "user"], name="unique_membership")]

    def __str__(self) -> str:
        return f"{self.user}, {self.role} of {self.unit}"


class Invitation(models.Model):
    """A link that can be used once. It is deleted when it is."""

    unit = models.ForeignKey(Unit, models.CASCADE, related_name="invitations")
    role = models.CharField(max_length=20, choices=Role, default=Role.EMPLOYEE)
    employee = models.ForeignKey(Employee, models.CASCADE, null=True, blank=True, related_name="+")
    email = models.EmailField(blank=True)
    digest = models.CharField(max_length=64, unique=True)
    created_at = models.DateTimeField(default=timezone.now)

    class Meta:
        ordering = ["id"]

    def __str__(self) -> str:
        return str(self.employee or self.email or "Anyone with the link")

    @property
    def expires_at(self) -> datetime:
        return self.created_at + INVITATION_LASTS


class RequestPeriod(models.Model):
    """Days for which employees may enter requests, up to and including the deadline."""

    unit = models.ForeignKey(Unit, models.CASCADE, related_name="request_periods")
    first = models.DateField()
    last = models.DateField()
    deadline = models.DateField()

    class Meta:
        ordering = ["first", "id"]

    def __str__(self) -> str:
        return span_text(self.first, self.last)


class LeaveRequest(models.Model):
    """It becomes paid leave when a planner agrees."""

    employee = models.ForeignKey(Employee, models.CASCADE, related_name="leave_requests")
    first = models.DateField()
    last = models.DateField()
    reason = models.CharField(max_length=NAME_LENGTH, blank=True)
    answer = models.CharField(max_length=20, choices=Answer, default=Answer.WAITING)
    created_at = models.DateTimeField(default=timezone.now)

    class Meta:
        ordering = ["first", "id"]

    def __str__(self) -> str:
        return span_text(self.first, self.last)


class SwapOffer(models.Model):
    """Two people exchange what they have on a day of an approved roster, or on two."""

    roster = models.ForeignKey(Roster, models.CASCADE, related_name="swap_offers")
    employee = models.ForeignKey(Employee, models.CASCADE, related_name="swaps_offered")
    colleague = models.ForeignKey(Employee, models.CASCADE, related_name="swaps_received")
    day = models.DateField()
    other_day = models.DateField(null=True, blank=True)
    cells = models.JSONField()  # those concerned, as they were offered; see `Keys.store_cell`
    terms = models.TextField()  # the same in words
    colleague_agreed = models.BooleanField(default=False)
    drawbacks = models.TextField(blank=True)  # by the weighted rules, then; only for planners
    answer = models.CharField(max_length=20, choices=Answer, default=Answer.WAITING)
    created_at = models.DateTimeField(default=timezone.now)

    class Meta:
        ordering = ["day", "id"]

    def __str__(self) -> str:
        return self.terms

    @property
    def days(self) -> list[date]:
        return sorted({self.day, self.other_day or self.day})

    @property
    def moves(self) -> list[tuple[date, Employee, Employee]]:
        """On which day who gets whose cell. `cells` has what each taker had, in this order."""
        pairs = (self.colleague, self.employee), (self.employee, self.colleague)
        return [(day, taker, giver) for day in self.days for taker, giver in pairs]


class Submission(models.Model):
    """A draft that was handed in for approval. To decline it is to send it back."""

    roster = models.ForeignKey(Roster, models.CASCADE, related_name="submissions")
    revision = models.PositiveIntegerField()  # the roster's, at that time
    user = models.ForeignKey(USER, models.SET_NULL, null=True, blank=True, related_name="+")
    comment = models.TextField(blank=True)
    created_at = models.DateTimeField(default=timezone.now)
    answer = models.CharField(max_length=20, choices=Answer, default=Answer.WAITING)
    answered_by = models.ForeignKey(USER, models.SET_NULL, null=True, blank=True, related_name="+")
    reply = models.TextField(blank=True)

    class Meta:
        ordering = ["id"]

    def __str__(self) -> str:
        return f"Submission of {self.roster}"


class ApiToken(models.Model):
    user = models.ForeignKey(USER, models.CASCADE, related_name="api_tokens")
    name = models.CharField(max_length=NAME_LENGTH)
    digest = models.CharField(max_length=64, unique=True)
    created_at = models.DateTimeField(default=timezone.now)

    class Meta:
        ordering = ["id"]

    def __str__(self) -> str:
        return self.name


class ApiRun(models.Model):
    """Whose a run is that was started through the API."""

    run = models.OneToOneField("solvers.Run", models.CASCADE, related_name="api_run")
    user = models.ForeignKey(USER, models.CASCADE, related_name="+")

    def __str__(self) -> str:
        return f"Run {self.run_id} of {self.user}"
