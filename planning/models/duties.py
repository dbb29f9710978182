from django.db import models

from planning.models.staff import Employee, ShiftType, Skill
from planning.models.unit import NAME_LENGTH, Unit
from solvers.engine.wording import dated_text


class Duty(models.Model):
    """A piece of work for one person. A cell refers to it by its day and its code."""

    unit = models.ForeignKey(Unit, models.CASCADE, related_name="duties")
    day = models.DateField()
    code = models.CharField(max_length=NAME_LENGTH)
    start = models.TimeField()
    end = models.TimeField()  # at or before the start: on the next day
    shift_type = models.ForeignKey(ShiftType, models.RESTRICT, related_name="duties")
    unpaid_minutes = models.PositiveSmallIntegerField(default=0)
    skills = models.ManyToManyField(Skill, blank=True, related_name="duties")
    employee = models.ForeignKey(  # pre-assigned
        Employee, models.RESTRICT, null=True, blank=True, related_name="duties"
    )

    class Meta:
        ordering = ["day", "start", "id"]
        verbose_name_plural = "duties"
        constraints = [models.UniqueConstraint(fields=["unit", "day", "code"], name="unique_duty")]

    def __str__(self) -> str:
        return f"{self.code} on {dated_text(self.day)}"
