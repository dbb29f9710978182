import secrets
from datetime import date, timedelta
from typing import Any, cast

from django import forms

from planning.forms.fields import DayField
from planning.models import Roster, Unit
from planning.models.unit import NAME_LENGTH
from planning.models.workbench import NOTE_LENGTH
from planning.run_results import Scope
from solvers.engine.kinds import planning_kind
from solvers.engine.limits import MAX_DAYS, MAX_SEED
from solvers.engine.reoptimising import CLOSENESS
from solvers.engine.wording import dated_text

DURATIONS = {10: "10 seconds", 30: "30 seconds", 120: "2 minutes", 600: "10 minutes"}
USUAL_DAYS = 28
LONGEST_PROPOSED = 42  # days
MAX_CHART_DAYS = 35
COPYING: dict[str, str] = {
    Unit.Kind.ROTA: "Copies its shifts week by week, except onto leave weeks and locked cells.",
    Unit.Kind.DUTIES: "Gives each person the duties with the same numbers, weekday by weekday.",
}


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
    """What the form proposes. Duties have dates of their own, so the period goes where they are."""
    last = unit.rosters.first()
    usual = _period_after(unit, last)
    days = unit.duties.order_by("day").values_list("day", flat=True)
    coming = days.filter(day__gte=usual["start"] if last else unit.today())
    if not last and not coming.exists():
        coming = days
    start, end = coming.first(), coming.last()
    if start is None or end is None or (last and start <= usual["end"]):
        return usual
    is_one_period = (end - start).days < LONGEST_PROPOSED
    return {"start": start, "end": end if is_one_period else start + timedelta(USUAL_DAYS - 1)}


def _period_after(unit: Unit, last: Roster | None) -> dict[str, date]:
    """Without a last roster, four weeks from the start of next week."""
    if last is None:
        today = unit.today()
        start = today + timedelta((unit.first_weekday - today.weekday() - 1) % 7 + 1)
        return {"start": start, "end": start + timedelta(USUAL_DAYS - 1)}
    start = last.end + timedelta(1)
    if last.start.day == start.day == 1 and last.days <= 31:
        return {"start": start, "end": (start + timedelta(31)).replace(day=1) - timedelta(1)}
    return {"start": start, "end": start + timedelta(last.days - 1)}


class StartFromForm(forms.Form):
    earlier = forms.ModelChoiceField(
        Roster.objects.none(),
        label="Start from",
        required=False,
        empty_label="An empty roster",
        help_text="Copies its shifts weekday by weekday, except onto absences and locked cells.",
    )

    def __init__(self, unit: Unit, *args: Any, target: Roster | None = None) -> None:
        super().__init__(*args)
        kind = target.kind if target else unit.kind
        rosters = unit.rosters.filter(kind=kind)
        field = cast("forms.ModelChoiceField[Roster]", self.fields["earlier"])
        self.rosters = field.queryset = rosters.exclude(pk=target.pk) if target else rosters
        if target:
            field.required, field.empty_label = True, None
        elif kind == Unit.Kind.PATTERNS:
            field.empty_label = "Everyone's current pattern"
        elif kind == Unit.Kind.ROTA:
            field.empty_label = "An empty rota"
        field.help_text = COPYING.get(kind, field.help_text)


class OptimiseForm(forms.Form):
    seconds = forms.TypedChoiceField(label="Time", choices=DURATIONS, coerce=int, initial=30)
    closeness = forms.ChoiceField(choices={name: name for name in CLOSENESS}, required=False)
    algorithm = forms.ChoiceField(required=False)
    seed = forms.IntegerField(
        min_value=0,
        max_value=MAX_SEED,
        required=False,
        help_text="Where the random choices start. Leave it empty for a new one each time.",
    )
    # The part that may change: positions of days, and primary keys with commas between them.
    first = forms.IntegerField(label="First day", min_value=0, required=False)
    last = forms.IntegerField(label="Last day", min_value=0, required=False)
    employees = forms.RegexField(r"^\d{1,18}(,\d{1,18})*$", label="People", required=False)

    def __init__(self, roster: Roster, *args: Any) -> None:
        super().__init__(*args)
        self.roster = roster
        names = planning_kind(roster.kind).algorithms
        self.fields["algorithm"] = forms.ChoiceField(choices={n: n for n in names}, required=False)

    def clean(self) -> dict[str, Any]:
        data, final = self.cleaned_data, self.roster.days - 1
        first, last, people = (data.pop(name, None) for name in ("first", "last", "employees"))
        scope = Scope(
            first or 0,
            final if last is None else last,
            [int(pk) for pk in people.split(",")] if people else None,
        )
        if not scope.first <= scope.last <= final:
            self.add_error("first", "Choose days of this roster.")
        return data | {"scope": None if scope == Scope(0, final) else scope}

    def clean_closeness(self) -> str:
        return self.cleaned_data["closeness"] or "best"

    def clean_algorithm(self) -> str:
        return self.cleaned_data["algorithm"] or "auto"

    def clean_seed(self) -> int:
        seed = self.cleaned_data["seed"]
        return secrets.randbelow(MAX_SEED) if seed is None else seed


class SickForm(forms.Form):
    employee = forms.IntegerField(label="Who")
    first = DayField(label="First day")
    last = DayField(label="Last day")

    def __init__(self, roster: Roster, *args: Any) -> None:
        super().__init__(*args)
        self.roster = roster

    def clean(self) -> dict[str, Any]:
        first, last = self.cleaned_data.get("first"), self.cleaned_data.get("last")
        for name, day in (("first", first), ("last", last)):
            if day and not self.roster.start <= day <= self.roster.end:
                self.add_error(name, f"{dated_text(day)} is not a day of this roster.")
        if first and last and last < first:
            self.add_error("last", "The last day must not be before the first.")
        return self.cleaned_data


class NoteForm(forms.Form):
    employee = forms.IntegerField()
    day = DayField()
    text = forms.CharField(label="Note", max_length=NOTE_LENGTH, required=False)
    seen = forms.CharField(required=False)


class VersionForm(forms.Form):
    name = forms.CharField(max_length=NAME_LENGTH, help_text="For example “Before the swaps”.")


class ProposalForm(forms.Form):
    run = forms.IntegerField()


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
