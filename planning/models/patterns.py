"""The library of patterns, and what each person works and accepts."""

from datetime import date

from django.db import models

from planning.models.staff import Employee
from planning.models.unit import NAME_LENGTH, Unit


class Pattern(models.Model):
    unit = models.ForeignKey(Unit, models.CASCADE, related_name="patterns")
    name = models.CharField(max_length=NAME_LENGTH)
    first_weekday = models.PositiveSmallIntegerField(default=0)  # of each week; 0 is Monday
    weeks = models.JSONField()  # seven primary keys of shift types each; null is a day off

    class Meta:
        ordering = ["id"]
        constraints = [models.UniqueConstraint(fields=["unit", "name"], name="unique_pattern")]

    def __str__(self) -> str:
        return self.name


class PatternTerms(models.Model):
    """A person's current pattern, of which they work week `week` on the day `known_on`."""

    employee = models.OneToOneField(Employee, models.CASCADE, related_name="pattern_terms")
    pattern = models.ForeignKey(
        Pattern, models.SET_NULL, null=True, blank=True, related_name="worked_by"
    )
    week = models.PositiveSmallIntegerField(default=1)
    known_on = models.DateField()
    accepts = models.ManyToManyField(Pattern, blank=True, related_name="accepted_by")
    prefers = models.JSONField(default=list, blank=True)  # primary keys of skills, the best first

    class Meta:
        ordering = ["employee_id"]

    def __str__(self) -> str:
        return f"Pattern of {self.employee}"

    def week_on(self, day: date) -> int:
        """The pattern runs on from week to week, so a new period needs nothing entered."""
        if self.pattern is None:
            return 1
        into_week = (self.known_on.weekday() - self.pattern.first_weekday) % 7
        passed = ((day - self.known_on).days + into_week) // 7
        return (self.week - 1 + passed) % len(self.pattern.weeks) + 1
