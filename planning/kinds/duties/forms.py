from contextlib import suppress
from datetime import date
from typing import Any

from django import forms
from django.core.exceptions import ValidationError

from planning.forms.fields import ClockField, CountField, DayField, TypedDayField
from planning.forms.records import RecordForm
from planning.models import FixedDay, RosterCell, Unit
from planning.models.duties import Duty
from planning.models.unit import NAME_LENGTH
from solvers.engine.kinds.duties.records import MAX_DUTIES
from solvers.engine.records import DAY_OFF, MINUTES_PER_DAY, minutes_between
from solvers.engine.wording import dated_text


class DutyForm(RecordForm):
    """A new duty without a date is on the day that the page shows."""

    unique = None
    most = MAX_DUTIES

    day = TypedDayField(label="Date", required=False)
    start = ClockField(label="Starts")
    end = ClockField(label="Ends", help_text="An end at or before the start is on the next day")
    unpaid_minutes = CountField(0, MINUTES_PER_DAY, label="Unpaid break (min)", required=False)

    class Meta:
        model = Duty
        fields = [
            "code",
            "day",
            "start",
            "end",
            "shift_type",
            "unpaid_minutes",
            "skills",
            "employee",
        ]
        labels = {
            "code": "Duty",
            "shift_type": "Kind",
            "skills": "Needs",
            "employee": "Pre-assigned to",
        }
        help_texts = {
            "code": "Its number or name, which the roster shows",
            "shift_type": "One of the shift types; rules and requests go by it",
        }

    def __init__(self, unit: Unit, *args: Any, **options: Any) -> None:
        super().__init__(unit, *args, **options)
        self.fields["day"].widget.attrs["placeholder"] = "This day"
        self._was = (self.instance.day, self.instance.code) if self.instance.pk else None

    def clean_code(self) -> str:
        code: str = self.cleaned_data["code"]
        if code == DAY_OFF:
            raise ValidationError("That stands for a day off. Use letters or digits.")
        return code

    def clean_day(self) -> date:
        day: date | None = self.cleaned_data["day"]
        if day is None and self.instance.pk is None:
            with suppress(ValidationError):
                day = DayField().clean(self.data.get("shown"))
        if day is None:
            raise ValidationError("Fill this in.")
        return day

    def check(self) -> None:
        code, day, start, end, unpaid, employee = map(
            self.cleaned_data.get, ("code", "day", "start", "end", "unpaid_minutes", "employee")
        )
        if start and end and unpaid and unpaid > minutes_between(start, end):
            self.add_error("unpaid_minutes", "The break is longer than the duty.")
        if day and self.others.filter(day=day, code=code).exists():
            self.add_error("code", f"There is a duty “{code}” on {dated_text(day)} already.")
        if day and employee and (twin := self.others.filter(day=day, employee=employee).first()):
            self.add_error("employee", f"{employee} has {twin.code} on that day already.")

    def save(self, commit: bool = True) -> Duty:
        """A duty that is renamed stays with whoever has it."""
        duty: Duty = super().save(commit)
        if self._was and self._was[0] == duty.day and self._was[1] != duty.code:
            old, new = {"duty": self._was[1]}, {"duty": duty.code}
            on_day = {"employee__unit": self.unit, "day": duty.day}
            # Cells may still name a deleted duty that had the new number.
            RosterCell.objects.filter(**on_day, detail=new).update(
                shift_type=None, skill=None, detail=None
            )
            FixedDay.objects.filter(**on_day, detail=new).update(detail=None)
            for model in (RosterCell, FixedDay):
                model.objects.filter(**on_day, detail=old).update(detail=new)
        return duty


class ListForm(forms.Form):
    """What the page of duties shows."""

    day = DayField(required=False)
    search = forms.CharField(required=False, max_length=NAME_LENGTH)


class CopyForm(forms.Form):
    source = DayField(label="Copy the duties of")
    first = DayField(label="To each day from")
    last = DayField(label="Until")
    same_weekday = forms.BooleanField(label="Only to the same day of the week", required=False)


class ClearForm(forms.Form):
    first = DayField(label="From")
    last = DayField(label="Until")
