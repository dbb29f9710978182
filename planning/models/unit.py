from datetime import date
from uuid import uuid4
from zoneinfo import ZoneInfo

from django.db import models
from django.urls import reverse
from django.utils import timezone

from solvers.engine.wording import WEEKDAYS

NAME_LENGTH = 200


class Unit(models.Model):
    """A ward, depot or port: the owner of every other record."""

    class Kind(models.TextChoices):
        SHIFTS = "shifts", "Shifts"
        ROTA = "rota", "Cyclic rota"
        PATTERNS = "patterns", "Patterns"
        DUTIES = "duties", "Duties"
        WITHIN_DAY = "within_day", "Within the day"

    name = models.CharField(max_length=NAME_LENGTH)
    kind = models.CharField(max_length=20, choices=Kind, default=Kind.SHIFTS)
    time_zone = models.CharField(max_length=NAME_LENGTH, default="UTC")
    first_weekday = models.PositiveSmallIntegerField(
        "week starts on", choices=list(enumerate(WEEKDAYS)), default=0
    )
    country = models.CharField(max_length=NAME_LENGTH, blank=True)  # "NL" or "DE-BY"
    slot_minutes = models.PositiveSmallIntegerField(default=60)  # of the time demand
    stamp = models.UUIDField(default=uuid4)  # a new one whenever any of its records changes
    created_at = models.DateTimeField(default=timezone.now)

    class Meta:
        ordering = ["name", "id"]

    def __str__(self) -> str:
        return self.name

    def get_absolute_url(self) -> str:
        return reverse("unit", args=[self.pk])

    def touch(self) -> None:
        """Says that its records have changed, so that nothing cached about them is used again."""
        self.stamp = uuid4()
        Unit.objects.filter(pk=self.pk).update(stamp=self.stamp)

    def today(self) -> date:
        return timezone.localdate(timezone=ZoneInfo(self.time_zone))

    def employee_names(self) -> dict[str, str]:
        """The name to show for each employee code."""
        return {code: name or code for code, name in self.employees.values_list("code", "name")}


class Holiday(models.Model):
    """A holiday of the unit's own, besides those of its country."""

    unit = models.ForeignKey(Unit, models.CASCADE, related_name="holidays")
    day = models.DateField("date")
    name = models.CharField(max_length=NAME_LENGTH, blank=True)

    class Meta:
        ordering = ["day", "id"]

    def __str__(self) -> str:
        return self.name or str(self.day)
