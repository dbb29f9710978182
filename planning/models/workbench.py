"""What planners keep beside a roster's cells."""

from django.conf import settings
from django.db import models
from django.utils import timezone

from planning.models.roster import Roster
from planning.models.staff import Employee
from planning.models.unit import NAME_LENGTH

NOTE_LENGTH = 500


class CellNote(models.Model):
    roster = models.ForeignKey(Roster, models.CASCADE, related_name="notes")
    employee = models.ForeignKey(Employee, models.CASCADE, related_name="notes")
    day = models.DateField()
    text = models.CharField(max_length=NOTE_LENGTH)

    class Meta:
        ordering = ["day", "employee_id"]
        constraints = [
            models.UniqueConstraint(fields=["roster", "employee", "day"], name="unique_note")
        ]

    def __str__(self) -> str:
        return self.text


class RosterVersion(models.Model):
    """A draft's cells and locks, kept under a name."""

    roster = models.ForeignKey(Roster, models.CASCADE, related_name="versions")
    name = models.CharField(max_length=NAME_LENGTH)
    user = models.ForeignKey(
        settings.AUTH_USER_MODEL, models.SET_NULL, null=True, blank=True, related_name="+"
    )
    time = models.DateTimeField(default=timezone.now)
    cells = models.JSONField()  # `CellValue`s, without the unlocked days off

    class Meta:
        ordering = ["id"]
        constraints = [models.UniqueConstraint(fields=["roster", "name"], name="unique_version")]

    def __str__(self) -> str:
        return self.name
