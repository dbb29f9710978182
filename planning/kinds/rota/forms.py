from datetime import timedelta
from typing import Any, cast

from django import forms
from django.db.models import Q, QuerySet
from msgspec.structs import replace

from planning.forms.fields import CountField
from planning.forms.rosters import NewRosterForm
from planning.kinds.rota.plans import as_record, contract_of, plan_of, usual_name
from planning.kinds.rota.rolling_out import proposed_start, proposed_weeks
from planning.models import Contract, Employee, Roster, ShiftType, Unit
from planning.models.rota import RotaCount, RotaPlan
from planning.models.unit import NAME_LENGTH
from planning.scenarios import build_scenario
from solvers.engine import InputError
from solvers.engine.formats.tidy import UNDATED_START
from solvers.engine.kinds.rota.loop import week_rows
from solvers.engine.kinds.rota.records import MAX_TRAINEES, MAX_WEEKS, WEEK
from solvers.engine.limits import MAX_DAYS

USUAL_DAYS_OFF = 2  # a week
MOST_DAYS = MAX_WEEKS * WEEK


def _usual_days_off(weeks: int, leave_weeks: int) -> int:
    return USUAL_DAYS_OFF * (weeks - leave_weeks)


def _weeks_field() -> CountField:
    help_text = "One for each person or team, as each starts in another week."
    return CountField(1, MAX_WEEKS, label="Weeks in the cycle", help_text=help_text)


def _leave_field() -> CountField:
    help_text = "The last weeks of the cycle, all off."
    return CountField(0, MAX_WEEKS, label="Leave weeks", required=False, help_text=help_text)


def _check_leave(form: forms.Form) -> None:
    data = form.cleaned_data
    if "weeks" in data and (data.get("leave_weeks") or 0) >= data["weeks"]:
        form.add_error("leave_weeks", "Leave at least one week for work.")


def _offer(form: forms.Form, name: str, choices: QuerySet[Any]) -> None:
    cast("forms.ModelChoiceField[Any]", form.fields[name]).queryset = choices


class NewRotaForm(NewRosterForm):
    start = end = None  # type: ignore[assignment]
    name = forms.CharField(max_length=NAME_LENGTH, required=False)
    weeks = _weeks_field()
    leave_weeks = _leave_field()

    def clean(self) -> dict[str, Any]:
        _check_leave(self)
        return self.cleaned_data

    def roster(self, unit: Unit) -> Roster:
        weeks, leave = self.cleaned_data["weeks"], self.cleaned_data["leave_weeks"] or 0
        roster = Roster(
            unit=unit,
            kind=unit.kind,
            name=self.cleaned_data["name"] or usual_name(weeks),
            start=UNDATED_START + timedelta(unit.first_weekday),
            days=WEEK,
        )
        days_off = _usual_days_off(weeks, leave)
        roster.rota_plan = RotaPlan(weeks=weeks, leave_weeks=leave, days_off=days_off)
        return roster


class SetUpForm(forms.Form):
    weeks = _weeks_field()
    leave_weeks = _leave_field()
    contract = forms.ModelChoiceField(
        Contract.objects.none(),
        required=False,
        empty_label="None",
        help_text="Whose hours and rules the rota has to meet.",
    )
    days_off = CountField(
        0,
        MOST_DAYS,
        required=False,
        help_text="In the whole cycle, besides the leave weeks. Leave it empty to let the "
        "optimiser choose how many shifts there are.",
    )
    flexible_days = CountField(0, MOST_DAYS, required=False, help_text="In the whole cycle.")
    flexible_shift = forms.ModelChoiceField(
        ShiftType.objects.none(), label="Shown as", required=False, empty_label="No shift type"
    )
    trainees = CountField(
        0, MAX_TRAINEES, required=False, help_text="Their best start weeks are found for you."
    )
    trainee_check = forms.ChoiceField(
        label="Check the supervision", choices=RotaPlan.TraineeCheck.choices
    )

    def __init__(self, roster: Roster, data: Any = None) -> None:
        self.plan, unit, contract = plan_of(roster), roster.unit, contract_of(roster)
        initial = {name: getattr(self.plan, name, contract) for name in self.base_fields}
        super().__init__(data, initial=initial)
        self.shift_types = unit.shift_types.filter(archived=False)
        _offer(self, "flexible_shift", self.shift_types)
        kept = Q(pk=contract.pk if contract else None)
        _offer(self, "contract", unit.contracts.filter(Q(archived=False) | kept))
        counts = dict(self.plan.counts.values_list("shift_type", "count"))
        for shift in self.shift_types:
            self.fields[f"count_{shift.pk}"] = CountField(
                0,
                MOST_DAYS,
                label=f"Number of {shift}",
                required=False,
                initial=counts.get(shift.pk),
            )
            self.fields[f"free_{shift.pk}"] = forms.BooleanField(
                label=f"Leave {shift} free", required=False, initial=counts.get(shift.pk, 0) is None
            )
        self.counts: list[RotaCount] = []

    def clean(self) -> dict[str, Any]:
        data, plan = self.cleaned_data, self.plan
        _check_leave(self)
        flexible = data.get("flexible_shift")
        if data.get("flexible_days") and not flexible:
            self.add_error("flexible_shift", "Choose the shift type for a flexible day.")
        for shift in self.shift_types:
            count, free = data.get(f"count_{shift.pk}"), data.get(f"free_{shift.pk}")
            if shift == flexible and (free or count is not None):
                self.add_error(f"count_{shift.pk}", "The flexible days above set this number.")
            elif free and count is not None:
                self.add_error(f"count_{shift.pk}", "Give a number or leave it free, not both.")
            elif free or count is not None:
                self.counts.append(RotaCount(plan=plan, shift_type=shift, count=count))
        if not self.errors:
            if data["days_off"] == plan.days_off == _usual_days_off(plan.weeks, plan.leave_weeks):
                data["days_off"] = _usual_days_off(data["weeks"], data["leave_weeks"] or 0)
            for name in ("weeks", "days_off", "flexible_shift", "trainee_check"):
                setattr(plan, name, data[name])
            for name in ("leave_weeks", "flexible_days", "trainees"):
                setattr(plan, name, data[name] or 0)
            self._check_as_a_whole()
        return data

    def _check_as_a_whole(self) -> None:
        try:
            rota, weeks = as_record(self.plan, self.counts), week_rows(self.plan.weeks)
            replace(build_scenario(self.plan.roster), rota=rota, employees=weeks, locks=())
        except InputError as error:
            self.add_error(None, f"{error}.")


class RollOutForm(NewRosterForm):
    def __init__(self, rota: Roster, data: Any = None) -> None:
        self.weeks, start = plan_of(rota).weeks, proposed_start(rota)
        end = start + timedelta(min(self.weeks * WEEK, MAX_DAYS // 2 // WEEK * WEEK) - 1)
        super().__init__(data, initial={"start": start, "end": end})
        self.people = list(rota.unit.employees.filter(archived=False))
        proposed = proposed_weeks(rota, self.people, start)
        for person in self.people:
            self.fields[f"week_{person.pk}"] = CountField(
                1, self.weeks, label=str(person), required=False, initial=proposed.get(person.pk)
            )

    def week_fields(self) -> list[forms.BoundField]:
        return [self[f"week_{person.pk}"] for person in self.people]

    def start_weeks(self) -> dict[Employee, int]:
        weeks = {person: self.cleaned_data.get(f"week_{person.pk}") for person in self.people}
        return {person: week for person, week in weeks.items() if week}

    def clean(self) -> dict[str, Any]:
        super().clean()
        if not self.errors and not self.start_weeks():
            self.add_error(None, "Give at least one person a start week.")
        return self.cleaned_data


class PatternForm(forms.Form):
    name = forms.CharField(label="Name of the pattern", max_length=NAME_LENGTH)

    def __init__(self, rota: Roster, units: QuerySet[Unit], may_add_unit: bool, data: Any) -> None:
        super().__init__(data, initial={"name": str(rota), "unit": units.first()})
        self.has_choice = may_add_unit or units.exists()
        self.fields["unit"] = forms.ModelChoiceField(
            units,
            label="In the library of",
            required=not may_add_unit,
            empty_label="A new unit" if may_add_unit else None,
        )
