from datetime import datetime, timedelta

from django.db import models

from planning.models.roster import Roster
from planning.models.staff import Employee, ShiftType, Skill
from planning.models.unit import NAME_LENGTH, Unit


class Task(models.Model):
    """Its times are on the unit's clock. Cells name it by its code."""

    unit = models.ForeignKey(Unit, models.CASCADE, related_name="tasks")
    code = models.CharField(max_length=NAME_LENGTH)
    name = models.CharField(max_length=NAME_LENGTH, blank=True)
    day = models.DateField()
    start = models.TimeField()
    end = models.TimeField()
    last_day = models.DateField(null=True, blank=True)  # of the end, unless that is the next such
    minutes = models.PositiveIntegerField(null=True, blank=True)
    people = models.PositiveSmallIntegerField(default=1)
    parts = models.PositiveSmallIntegerField(default=1)
    shortest_part = models.PositiveIntegerField(null=True, blank=True)
    skills = models.ManyToManyField(Skill, blank=True, related_name="tasks")
    assigned = models.ManyToManyField(Employee, blank=True, related_name="assigned_tasks")
    qualified = models.ManyToManyField(Employee, blank=True, related_name="qualified_tasks")
    # Whether `qualified` counts. It still does when the last of them is deleted.
    restricted = models.BooleanField(default=False)
    extra = models.BooleanField(default=False)  # does not count towards a person's target

    class Meta:
        ordering = ["day", "start", "id"]
        constraints = [models.UniqueConstraint(fields=["unit", "code"], name="unique_task")]
        indexes = [models.Index(fields=["unit", "day"], name="task_by_day")]

    def __str__(self) -> str:
        return f"{self.name} ({self.code})" if self.name else self.code

    @property
    def span(self) -> tuple[datetime, datetime]:
        last_day = self.last_day or self.day + timedelta(self.end <= self.start)
        return datetime.combine(self.day, self.start), datetime.combine(last_day, self.end)


class ShiftWindow(models.Model):
    unit = models.ForeignKey(Unit, models.CASCADE, related_name="shift_windows")
    shift_type = models.OneToOneField(ShiftType, models.CASCADE, related_name="window")
    earliest_start = models.TimeField()
    latest_start = models.TimeField()
    shortest = models.PositiveSmallIntegerField()  # minutes
    longest = models.PositiveSmallIntegerField()
    earliest_end = models.TimeField(null=True, blank=True)
    latest_end = models.TimeField(null=True, blank=True)

    class Meta:
        ordering = ["shift_type_id"]

    def __str__(self) -> str:
        return f"the window of {self.shift_type}"


class DayTerms(models.Model):
    """What planning within the day knows of a person besides their record."""

    unit = models.ForeignKey(Unit, models.CASCADE, related_name="day_terms")
    employee = models.OneToOneField(Employee, models.CASCADE, related_name="day_terms")
    pooled = models.BooleanField(default=False)
    weekly_task_hours = models.FloatField(null=True, blank=True)

    class Meta:
        ordering = ["employee_id"]

    def __str__(self) -> str:
        return f"the line for {self.employee}"


class WorkingDay(models.Model):
    """When the day begins that a task belongs to. Without one, any shift can take any task."""

    unit = models.OneToOneField(Unit, models.CASCADE, related_name="working_day")
    starts = models.TimeField()

    def __str__(self) -> str:
        return f"From {self.starts:%H:%M}"


class Opening(models.Model):
    """An imported roster's first and last moment, as on the unit's clock: 2024-01-01T06:00:00."""

    roster = models.OneToOneField(Roster, models.CASCADE, related_name="opening")
    opens = models.CharField(max_length=19, blank=True)
    closes = models.CharField(max_length=19, blank=True)

    def __str__(self) -> str:
        return f"{self.opens} to {self.closes}"
