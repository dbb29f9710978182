import secrets
from datetime import date, timedelta
from typing import Any

from django import forms

from planning.forms.fields import DayField
from planning.models import Roster, Unit
from planning.models.unit import NAME_LENGTH
from solvers.engine.kinds import planning_kind
from solvers.engine.limits import MAX_DAYS

DURATIONS = {10: "10 seconds", 30: "30 seconds", 120: "2 minutes", 600: "10 minutes"}
MAX_SEED = 2**31 - 1
USUAL_DAYS = 28
MAX_CHART_DAYS = 35


class RosterNameForm(forms.Form):
    name = forms.CharField(
        max_length=NAME_LENGTH, required=False, help_text="Without a name, it goes by its dates."
    )


class NewRosterForm(RosterNameForm):
    start = DayField(label="First day")
    end = DayField(label="Last day")

    def clean(self) -> dict[str, Any]:
        start, end = self.cleaned_data.get("start"), self.cleaned_data.get("end")
        if start and end and end < start:
            self.add_error("end", "The last day must not be before the first.")
        elif start and end and (end - start).days >= MAX_DAYS:
            self.add_error("end", f"A roster can be at most {MAX_DAYS} days long.")
        return self.cleaned_data

    def roster(self, unit: Unit) -> Roster:
        start, end = self.cleaned_data["start"], self.cleaned_data["end"]
        name = self.cleaned_data["name"]
        return Roster(
            unit=unit, kind=unit.kind, name=name, start=start, days=(end - start).days + 1
        )


def next_period(unit: Unit) -> dict[str, date]:
    """The period after the unit's last roster, or else four weeks from the start of next week."""
    last = unit.rosters.first()
    if last is None:
        today = unit.today()
        start = today + timedelta((unit.first_weekday - today.weekday() - 1) % 7 + 1)
        return {"start": start, "end": start + timedelta(USUAL_DAYS - 1)}
    start = last.end + timedelta(1)
    if last.start.day == start.day == 1 and last.days <= 31:
        return {"start": start, "end": (start + timedelta(31)).replace(day=1) - timedelta(1)}
    return {"start": start, "end": start + timedelta(last.days - 1)}


class OptimiseForm(forms.Form):
    seconds = forms.TypedChoiceField(label="Time", choices=DURATIONS, coerce=int, initial=30)
    algorithm = forms.ChoiceField(required=False)
    seed = forms.IntegerField(
        min_value=0,
        max_value=MAX_SEED,
        required=False,
        help_text="Where the random choices start. Leave it empty for a new one each time.",
    )

    def __init__(self, roster: Roster, *args: Any) -> None:
        super().__init__(*args)
        names = planning_kind(roster.kind).algorithms
        self.fields["algorithm"] = forms.ChoiceField(choices={n: n for n in names}, required=False)

    def clean_algorithm(self) -> str:
        return self.cleaned_data["algorithm"] or "auto"

    def clean_seed(self) -> int:
        seed = self.cleaned_data["seed"]
        return secrets.randbelow(MAX_SEED) if seed is None else seed


class ApproveForm(forms.Form):
    revision = forms.IntegerField(min_value=0)
    accepted_breaches = forms.IntegerField(min_value=0, required=False)


class ChartForm(forms.Form):
    """The days that a chart shows. Its size is bounded whatever the length of the roster."""

    first = forms.IntegerField(min_value=0, required=False)
    days = forms.IntegerField(min_value=1, max_value=MAX_CHART_DAYS, required=False)

    def days_of(self, roster: Roster) -> range:
        first = min(self.cleaned_data["first"] or 0, roster.days - 1)
        return range(first, min(first + (self.cleaned_data["days"] or 7), roster.days))
