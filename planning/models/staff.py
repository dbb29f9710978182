"""Who works in a unit, on what terms and in which shifts.

Deleting one of these while something depends on it is restricted; it is archived instead.
"""

from datetime import time

from django.db import models
from django.db.models.functions import Coalesce

from planning.models.unit import NAME_LENGTH, Unit


class Skill(models.Model):
    unit = models.ForeignKey(Unit, models.CASCADE, related_name="skills")
    name = models.CharField(max_length=NAME_LENGTH)
    archived = models.BooleanField(default=False)

    class Meta:
        ordering = ["id"]
        constraints = [models.UniqueConstraint(fields=["unit", "name"], name="unique_skill")]

    def __str__(self) -> str:
        return self.name


class ShiftType(models.Model):
    unit = models.ForeignKey(Unit, models.CASCADE, related_name="shift_types")
    code = models.CharField(max_length=NAME_LENGTH)
    name = models.CharField(max_length=NAME_LENGTH, blank=True)
    start = models.TimeField()
    end = models.TimeField()  # at or before the start: on the next day
    unpaid_minutes = models.PositiveSmallIntegerField(default=0)
    skills = models.ManyToManyField(Skill, blank=True, related_name="shift_types")
    priority = models.BooleanField(default=False)
    colour = models.CharField(max_length=7, blank=True)
    archived = models.BooleanField(default=False)

    class Meta:
        ordering = ["id"]
        constraints = [models.UniqueConstraint(fields=["unit", "code"], name="unique_shift_type")]

    def __str__(self) -> str:
        return self.name or self.code


class Contract(models.Model):
    unit = models.ForeignKey(Unit, models.CASCADE, related_name="contracts")
    name = models.CharField(max_length=NAME_LENGTH)
    weekly_hours = models.FloatField(null=True, blank=True)
    hourly_pay = models.FloatField(default=0)
    archived = models.BooleanField(default=False)

    class Meta:
        ordering = ["id"]
        constraints = [models.UniqueConstraint(fields=["unit", "name"], name="unique_contract")]

    def __str__(self) -> str:
        return self.name


class People(models.Manager["Employee"]):
    def get_queryset(self) -> models.QuerySet["Employee"]:
        return super().get_queryset().filter(rota=None)


class Employee(models.Model):
    """A person, or else one week of a cyclic rota, which has a row just as a person does."""

    unit = models.ForeignKey(Unit, models.CASCADE, related_name="employees")
    code = models.CharField(max_length=NAME_LENGTH)  # the id in scenarios and files
    name = models.CharField(max_length=NAME_LENGTH, blank=True)
    contract = models.ForeignKey(
        Contract, models.RESTRICT, null=True, blank=True, related_name="employees"
    )
    weekly_hours = models.FloatField(null=True, blank=True)  # replaces the contract's
    hourly_pay = models.FloatField(null=True, blank=True)  # likewise
    skills = models.ManyToManyField(Skill, blank=True, related_name="employees")
    substitute_skills = models.ManyToManyField(Skill, blank=True, related_name="substitutes")
    team = models.CharField(max_length=NAME_LENGTH, blank=True)
    joins = models.DateField(null=True, blank=True)
    leaves = models.DateField(null=True, blank=True)
    preferred_run = models.PositiveSmallIntegerField(null=True, blank=True)
    preferred_days_off = models.PositiveSmallIntegerField(null=True, blank=True)
    archived = models.BooleanField(default=False)
    rota = models.ForeignKey("Roster", models.CASCADE, null=True, blank=True, related_name="+")

    objects = People()
    with_weeks = models.Manager()  # noqa: DJ012 (ruff takes the line above for a field)

    class Meta:
        ordering = ["id"]
        constraints = [
            models.UniqueConstraint("unit", "code", Coalesce("rota", 0), name="unique_employee")
        ]

    def __str__(self) -> str:
        return self.name or self.code

    @property
    def contract_hours(self) -> float | None:
        """The person's own hours a week, or else the contract's."""
        if self.weekly_hours is None and self.contract:
            return self.contract.weekly_hours
        return self.weekly_hours


class Supplement(models.Model):
    """Extra pay for certain hours of certain days."""

    unit = models.ForeignKey(Unit, models.CASCADE, related_name="supplements")
    name = models.CharField(max_length=NAME_LENGTH)
    percent = models.FloatField()
    start = models.TimeField(default=time(0))
    end = models.TimeField(default=time(0))
    weekdays = models.JSONField(default=list, blank=True)  # 0 is Monday
    holidays = models.BooleanField(default=False)

    class Meta:
        ordering = ["id"]

    def __str__(self) -> str:
        return self.name
