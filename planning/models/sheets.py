"""Spreadsheets on their way in, and what a planner said that their words mean."""

from datetime import timedelta
from uuid import uuid4

from django.conf import settings
from django.db import models
from django.utils import timezone

from planning.models.staff import Contract, Employee, ShiftType, Skill
from planning.models.unit import NAME_LENGTH, Unit

UPLOAD_LASTS = timedelta(days=1)


class SheetUpload(models.Model):
    """A file that is being previewed. It is deleted once imported, or else after a day."""

    id = models.UUIDField(primary_key=True, default=uuid4)
    unit = models.ForeignKey(Unit, models.CASCADE, related_name="+")
    user = models.ForeignKey(settings.AUTH_USER_MODEL, models.CASCADE, related_name="+")
    name = models.CharField(max_length=NAME_LENGTH)
    content = models.BinaryField()
    answers = models.JSONField(default=dict)  # what has been chosen in the preview
    created_at = models.DateTimeField(default=timezone.now)

    def __str__(self) -> str:
        return self.name


class SheetMatch(models.Model):
    """A name or code in the unit's sheets, with the record or else the meaning that it has."""

    unit = models.ForeignKey(Unit, models.CASCADE, related_name="sheet_matches")
    kind = models.CharField(max_length=20)  # one of the next four fields, or "request"
    text = models.CharField(max_length=NAME_LENGTH)  # without case and extra spaces
    employee = models.ForeignKey(Employee, models.CASCADE, null=True, related_name="+")
    shift_type = models.ForeignKey(ShiftType, models.CASCADE, null=True, related_name="+")
    skill = models.ForeignKey(Skill, models.CASCADE, null=True, related_name="+")
    contract = models.ForeignKey(Contract, models.CASCADE, null=True, related_name="+")
    meaning = models.CharField(max_length=20, blank=True)  # such as a day off

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["unit", "kind", "text"], name="unique_sheet_match")
        ]

    def __str__(self) -> str:
        return self.text

    @property
    def record_id(self) -> int | None:
        return self.employee_id or self.shift_type_id or self.skill_id or self.contract_id


def delete_old_uploads() -> None:
    SheetUpload.objects.filter(created_at__lt=timezone.now() - UPLOAD_LASTS).delete()
