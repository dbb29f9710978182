from django.db import models

from planning.models.unit import Unit


class Rule(models.Model):
    """A rule of the engine's catalogue, as JSON.

    It names shift types, skills, contracts and employees by primary key, so that renaming them is
    harmless. `planning.keys.Keys` translates in both directions.
    """

    unit = models.ForeignKey(Unit, models.CASCADE, related_name="rules")
    data = models.JSONField()

    class Meta:
        ordering = ["id"]

    def __str__(self) -> str:
        return str(self.data.get("name") or self.data["kind"])
