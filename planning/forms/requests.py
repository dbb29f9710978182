"""Requests and absences of one person, for a day or a range of days."""

from datetime import date, timedelta
from typing import Any

from django import forms
from django.db.models import Q

from planning import importance
from planning.forms.fields import DayField, NumberField
from planning.leave import usual_leave_minutes
from planning.models import Absence, Employee, Request, ShiftType
from planning.models.unit import NAME_LENGTH

MOST_DAYS = 366


class SpanForm(forms.Form):
    first = DayField(label="From")
    last = DayField(label="Until", required=False)

    def clean(self) -> None:
        first, last = self.cleaned_data.get("first"), self.cleaned_data.get("last")
        if first and last and last < first:
            self.add_error("last", "The last day is before the first.")
        elif first and last and (last - first).days >= MOST_DAYS:
            self.add_error("last", f"Enter at most {MOST_DAYS} days at a time.")

    @property
    def span(self) -> tuple[date, date]:
        return self.cleaned_data["first"], self.cleaned_data["last"] or self.cleaned_data["first"]

    @property
    def days(self) -> list[date]:
        first, last = self.span
        return [first + timedelta(offset) for offset in range((last - first).days + 1)]


class EntryForm(SpanForm):
    what = forms.ChoiceField(
        widget=forms.RadioSelect,
        initial="off",
        choices=[
            ("off", "Wants to be off"),
            ("on", "Wants to work"),
            ("leave", "Paid leave"),
            ("away", "Not available"),
        ],
    )
    shift_type = forms.ModelChoiceField(
        ShiftType.objects.none(), label="Shift", required=False, empty_label="Any shift"
    )
    level = forms.ChoiceField(
        label="Importance", choices=importance.REQUESTS.choices, initial="normal"
    )
    hours = NumberField(
        0,
        24,
        label="Paid hours each day",
        required=False,
        help_text="If empty: a fifth of the contract week, for at most five days in seven.",
    )
    reason = forms.CharField(max_length=NAME_LENGTH, required=False)

    def __init__(self, employee: Employee, *args: Any, **options: Any) -> None:
        super().__init__(*args, **options)
        self.employee = employee
        shifts = self.fields["shift_type"]
        assert isinstance(shifts, forms.ModelChoiceField)
        shifts.queryset = employee.unit.shift_types.filter(archived=False)
        # The page hides the fields that do not apply, so nothing in them may stand in the way.
        self.fields["hours"].disabled = self.is_bound and self.data.get("what") != "leave"

    def save(self) -> None:
        if self.cleaned_data["what"] in ("on", "off"):
            self._save_requests(on=self.cleaned_data["what"] == "on")
        else:
            self._save_absences()

    def _save_requests(self, on: bool) -> None:
        """They take the place of the same wish, and of wishes that contradict them."""
        shift = self.cleaned_data["shift_type"]
        replaced = Q(shift_type=shift)
        if on:
            replaced |= Q(on=False, shift_type=None)
        elif shift is None:
            replaced |= Q(on=True)
        self.employee.requests.filter(replaced, day__range=self.span).delete()
        weighed = request_weight(self.cleaned_data["level"])
        Request.objects.bulk_create(
            Request(employee=self.employee, day=day, on=on, shift_type=shift, **weighed)
            for day in self.days
        )

    def _save_absences(self) -> None:
        hours, reason = self.cleaned_data["hours"], self.cleaned_data["reason"]
        if self.cleaned_data["what"] == "leave" and hours is None:
            minutes = usual_leave_minutes(self.employee, self.days)
        else:
            minutes = dict.fromkeys(self.days, round(60 * (hours or 0)))
        self.employee.absences.filter(day__range=self.span).delete()
        Absence.objects.bulk_create(
            Absence(employee=self.employee, day=day, paid_minutes=paid, reason=reason)
            for day, paid in minutes.items()
        )


def request_weight(level: str) -> dict[str, Any]:
    """The fields of a request that a level of importance sets."""
    if level == importance.MUST:
        return {"hard": True}
    return {"hard": False, "weight": importance.REQUESTS.weights[level]}
