"""What is wanted or known on given days, whichever roster covers them."""

from django.db import models
from django.db.models import Q
from django.db.models.functions import Coalesce

from planning.models.staff import Employee, ShiftType, Skill
from planning.models.unit import NAME_LENGTH

WEEKDAY_OR_DAY = Q(weekday__isnull=True, day__isnull=False) | Q(
    weekday__isnull=False, day__isnull=True
)


class Demand(models.Model):
    """People wanted on a shift: every `weekday` (0 is Monday), or instead on one `day`."""

    shift_type = models.ForeignKey(ShiftType, models.CASCADE, related_name="demand")
    skill = models.ForeignKey(Skill, models.RESTRICT, null=True, blank=True, related_name="demand")
    weekday = models.PositiveSmallIntegerField(null=True, blank=True)
    day = models.DateField(null=True, blank=True)
    minimum = models.PositiveIntegerField(default=0)
    preferred = models.PositiveIntegerField()
    maximum = models.PositiveIntegerField(null=True, blank=True)
    under_weight = models.FloatField(null=True, blank=True)
    over_weight = models.FloatField(null=True, blank=True)

    class Meta:
        ordering = ["id"]
        constraints = [
            models.CheckConstraint(condition=WEEKDAY_OR_DAY, name="demand_has_weekday_or_day"),
            # Two nulls never clash, so a line without a skill counts as skill 0.
            models.UniqueConstraint(
                "shift_type", Coalesce("skill", 0), "weekday", name="unique_weekly_demand"
            ),
            models.UniqueConstraint(
                "shift_type", Coalesce("skill", 0), "day", name="unique_dated_demand"
            ),
        ]

    def __str__(self) -> str:
        return f"{self.preferred} on {self.shift_type}"


class TimeDemand(models.Model):
    """People wanted on an activity between two times: every `weekday`, or instead on one `day`."""

    skill = models.ForeignKey(Skill, models.RESTRICT, related_name="time_demand")
    weekday = models.PositiveSmallIntegerField(null=True, blank=True)
    day = models.DateField(null=True, blank=True)
    start = models.TimeField()
    end = models.TimeField()  # at or before the start: on the next day
    minimum = models.PositiveIntegerField(default=0)
    preferred = models.PositiveIntegerField()
    maximum = models.PositiveIntegerField(null=True, blank=True)

    class Meta:
        ordering = ["id"]
        constraints = [
            models.CheckConstraint(condition=WEEKDAY_OR_DAY, name="time_demand_has_weekday_or_day")
        ]

    def __str__(self) -> str:
        return f"{self.preferred} on {self.skill} from {self.start:%H:%M}"


class Request(models.Model):
    """A wish to work (`on`) or not to work a shift, or any shift if none is named."""

    employee = models.ForeignKey(Employee, models.CASCADE, related_name="requests")
    day = models.DateField()
    on = models.BooleanField()
    shift_type = models.ForeignKey(
        ShiftType, models.RESTRICT, null=True, blank=True, related_name="requests"
    )
    weight = models.FloatField(default=1)
    hard = models.BooleanField(default=False)

    class Meta:
        ordering = ["id"]
        indexes = [models.Index(fields=["employee", "day"], name="request_by_day")]

    def __str__(self) -> str:
        return f"Request of {self.employee} on {self.day}"


class Absence(models.Model):
    """Paid leave if it has paid minutes, and otherwise mere unavailability."""

    employee = models.ForeignKey(Employee, models.CASCADE, related_name="absences")
    day = models.DateField()
    paid_minutes = models.PositiveSmallIntegerField(default=0)
    reason = models.CharField(max_length=NAME_LENGTH, blank=True)

    class Meta:
        ordering = ["id"]
        constraints = [models.UniqueConstraint(fields=["employee", "day"], name="unique_absence")]

    def __str__(self) -> str:
        return f"Absence of {self.employee} on {self.day}"


class FixedDay(models.Model):
    """A typed-in shift or day off: history to later rosters, a fixed day to earlier ones."""

    employee = models.ForeignKey(Employee, models.CASCADE, related_name="fixed_days")
    day = models.DateField()
    shift_type = models.ForeignKey(
        ShiftType, models.RESTRICT, null=True, blank=True, related_name="fixed_days"
    )
    skill = models.ForeignKey(
        Skill, models.RESTRICT, null=True, blank=True, related_name="fixed_days"
    )
    detail = models.JSONField(null=True, blank=True)  # as in a roster's cell

    class Meta:
        ordering = ["id"]
        constraints = [models.UniqueConstraint(fields=["employee", "day"], name="unique_fixed_day")]

    def __str__(self) -> str:
        return f"Fixed day of {self.employee} on {self.day}"
