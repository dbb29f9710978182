"""Rows of the task list, of the shift windows and of the pool."""

from copy import copy
from typing import Any

from django import forms
from django.core.exceptions import ValidationError

from planning.forms.fields import ClockField, CountField, NumberField, TypedDayField
from planning.forms.records import RecordForm
from planning.kinds.within_day.plan import task_record, window_record
from planning.kinds.within_day.task_codes import free_codes, given_out
from planning.models import Contract, Skill, Unit
from planning.models.within_day import DayTerms, ShiftWindow, Task
from solvers.engine import InputError
from solvers.engine.kinds.within_day import records
from solvers.engine.limits import MAX_EMPLOYEES
from solvers.engine.records import MINUTES_PER_DAY
from solvers.engine.sheets.values import parse_hours

MOST_TASKS = 1_000_000  # in a unit, over the years
MOST_MINUTES = records.MAX_TASK_DAYS * MINUTES_PER_DAY
MOST_PLACES = 500  # added to the pool at once


class LengthField(forms.Field):
    """Typed in hours, as 7.5 or 7:30, and stored in minutes."""

    widget = forms.TextInput(attrs={"placeholder": "h:mm"})

    def to_python(self, value: Any) -> int | None:
        if isinstance(value, int) or not (value or "").strip():
            return value or None
        try:
            return round(60 * parse_hours(value, "The hours", records.LONGEST_SHIFT / 60))
        except InputError:
            raise ValidationError("Enter hours like 7:30, up to 48.") from None

    def prepare_value(self, value: Any) -> Any:
        return f"{value // 60}:{value % 60:02}" if isinstance(value, int) else value


class DraftForm(RecordForm):
    def draft(self) -> Any:
        """The record as it would be saved."""
        draft = copy(self.instance)
        for name, value in self.cleaned_data.items():
            if not draft._meta.get_field(name).many_to_many:
                setattr(draft, name, value)
        return draft

    def validate_unique(self) -> None:
        """`unique` sees to that, in better words."""

    def _check_unique(self, name: str) -> None:
        if self.others.filter(**{name: self.cleaned_data[name]}).exists():
            self.add_error(name, f"“{self.cleaned_data[name]}” is already in the list.")


class TaskForm(DraftForm):
    unique = "code"
    most = MOST_TASKS

    day = TypedDayField(label="Date")
    start = ClockField(label="From")
    end = ClockField(label="Until", help_text="An end at or before the start is on the next day")
    minutes = CountField(
        1,
        MOST_MINUTES,
        label="Takes (min)",
        required=False,
        help_text="For a task that can be done at any time between From and Until",
    )
    people = CountField(1, records.MAX_TASK_PEOPLE, label="People", required=False)
    last_day = TypedDayField(
        label="Until (date)", required=False, help_text="If there are several days to do it in"
    )
    parts = CountField(
        1,
        records.MAX_TASK_PARTS,
        label="Parts",
        required=False,
        help_text="At most, if it may be split",
    )
    shortest_part = CountField(1, MOST_MINUTES, label="Shortest part (min)", required=False)

    class Meta:
        model = Task
        fields = [
            *("name", "code", "day", "start", "end", "minutes", "people", "skills", "assigned"),
            *("qualified", "last_day", "parts", "shortest_part", "extra"),
        ]
        labels = {
            "code": "ID",
            "skills": "Needs",
            "assigned": "Must go to",
            "qualified": "Only for",
            "extra": "Outside target",
        }
        help_texts = {
            "code": "Names the task in rosters and files; leave it empty to have one made",
            "qualified": "If anyone is named here, nobody else may do it",
            "extra": "Does not count towards a person's target for time on tasks",
        }

    def __init__(self, *args: Any, **options: Any) -> None:
        super().__init__(*args, **options)
        self.fields["code"].required = False

    def check(self) -> None:
        data, stored = self.cleaned_data, self.instance
        if self.errors:
            return
        data["code"] = data["code"] or stored.code or next(free_codes(self.unit, [data["day"]]))
        if not self.fields["qualified"].disabled:
            stored.restricted = bool(data["qualified"])
        is_renamed = stored.pk and data["code"] != stored.code
        if is_renamed and stored.code in given_out(self.unit, [stored.day]):
            self.add_error(
                "code", "A roster has this task under its ID, which must therefore stay."
            )
        try:
            task_record(self.draft(), assigned=tuple(person.code for person in data["assigned"]))
        except InputError as error:
            self.add_error(None, f"{error}.")


class WindowForm(DraftForm):
    unique = "shift_type"

    earliest_start = ClockField(label="Starts from")
    latest_start = ClockField(label="Starts by")
    shortest = LengthField(label="Shortest (hours)", help_text="Breaks included")
    longest = LengthField(label="Longest (hours)", help_text="Breaks included")
    earliest_end = ClockField(label="Ends from", required=False)
    latest_end = ClockField(label="Ends by", required=False)

    class Meta:
        model = ShiftWindow
        fields = [
            *("shift_type", "earliest_start", "latest_start", "shortest", "longest"),
            *("earliest_end", "latest_end"),
        ]

    def check(self) -> None:
        if self.errors:
            return
        if self.cleaned_data["longest"] < self.cleaned_data["shortest"]:
            self.add_error("longest", "The longest is shorter than the shortest.")
            return
        try:
            window_record(self.draft())
        except InputError as error:
            self.add_error(None, f"{error}.")


class TermsForm(DraftForm):
    unique = "employee"

    weekly_task_hours = NumberField(
        0,
        168,
        label="Target for tasks (hours a week)",
        required=False,
        help_text="For the rule on equity of tasks",
    )

    class Meta:
        model = DayTerms
        fields = ["employee", "pooled", "weekly_task_hours"]
        labels = {"pooled": "In the pool"}


class PlacesForm(forms.Form):
    count = CountField(1, MOST_PLACES, label="Number of places")
    contract = forms.ModelChoiceField(Contract.objects.none(), required=False, empty_label="None")
    skills = forms.ModelMultipleChoiceField(
        Skill.objects.none(), required=False, widget=forms.CheckboxSelectMultiple
    )

    def __init__(self, unit: Unit, *args: Any) -> None:
        super().__init__(*args)
        self.unit = unit
        for name, rows in (("contract", unit.contracts), ("skills", unit.skills)):
            self.fields[name].queryset = rows.filter(archived=False)  # type: ignore[attr-defined]
        self.initial["skills"] = unit.skills.filter(archived=False)

    def clean_count(self) -> int:
        count: int = self.cleaned_data["count"]
        if self.unit.employees.count() + count > MAX_EMPLOYEES:
            raise ValidationError(f"A unit can have at most {MAX_EMPLOYEES:,} people.")
        return count


class WorkingDayForm(forms.Form):
    starts = ClockField(
        label="The working day starts at",
        required=False,
        help_text="If filled in, an earlier task belongs to the day before, and a night shift "
        "takes no task that starts after this time.",
    )
