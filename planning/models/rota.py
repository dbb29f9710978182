"""What a cyclic rota holds besides its cells, and where it was rolled out."""

from django.db import models

from planning.models.roster import Roster
from planning.models.staff import ShiftType


class RotaPlan(models.Model):
    """The fields are those of the engine's `Rota`. The roster has a row for each of the weeks."""

    class TraineeCheck(models.TextChoices):
        SEARCH = "search", "During the search, which finds better rotas"
        END = "end", "Only at the end, which is quicker"

    roster = models.OneToOneField(Roster, models.CASCADE, related_name="rota_plan")
    weeks = models.PositiveSmallIntegerField()
    leave_weeks = models.PositiveSmallIntegerField(default=0)
    days_off = models.PositiveSmallIntegerField(null=True, blank=True)
    flexible_shift = models.ForeignKey(
        ShiftType, models.SET_NULL, null=True, blank=True, related_name="+"
    )
    flexible_days = models.PositiveSmallIntegerField(default=0)
    trainees = models.PositiveSmallIntegerField(default=0)
    trainee_check = models.CharField(
        max_length=20, choices=TraineeCheck, default=TraineeCheck.SEARCH
    )

    def __str__(self) -> str:
        return f"Plan of {self.roster}"


class RotaCount(models.Model):
    """Replaces a shift type's share of the rota. Without a count, the optimiser chooses."""

    plan = models.ForeignKey(RotaPlan, models.CASCADE, related_name="counts")
    shift_type = models.ForeignKey(ShiftType, models.CASCADE, related_name="+")
    count = models.PositiveSmallIntegerField(null=True, blank=True)

    class Meta:
        ordering = ["shift_type_id"]
        constraints = [
            models.UniqueConstraint(fields=["plan", "shift_type"], name="unique_rota_count")
        ]

    def __str__(self) -> str:
        return f"{self.shift_type} in {self.plan.roster}"


class RollOut(models.Model):
    """Remembers who started where, so that the next period can go on from there."""

    rota = models.ForeignKey(Roster, models.CASCADE, related_name="roll_outs")
    roster = models.OneToOneField(Roster, models.CASCADE, related_name="rolled_out_from")
    start_weeks = models.JSONField()  # from 1, by the primary key of the employee

    def __str__(self) -> str:
        return f"{self.rota} as {self.roster}"
