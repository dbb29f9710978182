"""One row of a grid of records. A form's fields are the grid's columns."""

from typing import Any, ClassVar

from django import forms
from django.core.exceptions import ValidationError
from django.core.validators import RegexValidator
from django.db.models import QuerySet

from planning.forms.fields import ClockField, CountField, NumberField, TypedDayField, WeekdaysField
from planning.models import Contract, Employee, Holiday, ShiftType, Skill, Supplement, Unit
from solvers.engine import InputError
from solvers.engine.formats.source import folded
from solvers.engine.limits import MAX_EMPLOYEES, MAX_SHIFT_TYPES, MAX_WEIGHT
from solvers.engine.records import MINUTES_PER_DAY, check_shift_code, minutes_between


class RecordForm(forms.ModelForm):
    unique: ClassVar[str | None] = "name"  # the field that no two records of a unit share
    case_matters: ClassVar[bool] = False  # in that field
    most: ClassVar[int] = MAX_EMPLOYEES  # records of this kind in a unit

    def __init__(self, unit: Unit, *args: Any, **options: Any) -> None:
        super().__init__(*args, **options)
        self.instance.unit = self.unit = unit
        for field in self.fields.values():
            field.error_messages["required"] = "Fill this in."
            if isinstance(field, forms.ModelChoiceField) and field.queryset is not None:
                field.queryset = field.queryset.filter(unit=unit)

    def limit_to(self, changed: list[str]) -> None:
        """Keeps the other fields as they are stored, so that a colleague's edit is not undone."""
        for name, field in self.fields.items():
            field.disabled = name not in changed

    @property
    def others(self) -> QuerySet[Any]:
        records = type(self.instance)._default_manager.filter(unit=self.unit)
        return records.exclude(pk=self.instance.pk)

    def clean(self) -> None:
        for name, value in self.cleaned_data.items():
            column = self.instance._meta.get_field(name)
            if value is None and not column.null:
                self.cleaned_data[name] = column.get_default()
        self.check()
        if self.unique in self.cleaned_data:
            self._check_unique(self.unique)
        if self.instance.pk is None and self.others.count() >= self.most:
            self.add_error(None, f"A unit can have at most {self.most:,} of these.")

    def check(self) -> None:
        """Adds errors for fields that do not fit together."""

    def _check_unique(self, name: str) -> None:
        value = self.cleaned_data[name]
        if twin := self.others.filter(**{name: value}).first() or self._lookalike(name, value):
            archived = getattr(twin, "archived", False)
            where = "among the archived ones; restore that" if archived else "in the list"
            shown = self.fields[name].prepare_value(getattr(twin, name))
            self.add_error(name, f"“{shown}” is already {where}.")

    def _lookalike(self, name: str, value: Any) -> Any:
        """Imports ignore case and spaces, and could not tell the two apart."""
        if self.case_matters or not isinstance(value, str) or value == getattr(self.instance, name):
            return None
        stored = self.others.values_list(name, flat=True)
        alike = [text for text in stored if folded(text) == folded(value)]
        return self.others.filter(**{f"{name}__in": alike}).first()


class SkillForm(RecordForm):
    class Meta:
        model = Skill
        fields = ["name"]


class ShiftTypeForm(RecordForm):
    unique = "code"
    case_matters = True  # Some units have both n and N.
    most = MAX_SHIFT_TYPES

    start = ClockField(label="Starts")
    end = ClockField(label="Ends", help_text="An end at or before the start is on the next day")
    unpaid_minutes = CountField(0, MINUTES_PER_DAY, label="Unpaid break (min)", required=False)
    colour = forms.CharField(
        label="Colour",
        required=False,
        widget=forms.ColorInput,
        validators=[RegexValidator(r"^#[0-9a-fA-F]{6}\Z", "Enter a colour like #1f77b4.")],
    )

    class Meta:
        model = ShiftType
        fields = ["code", "name", "start", "end", "unpaid_minutes", "skills", "priority", "colour"]
        labels = {"skills": "Everyone needs"}
        help_texts = {
            "code": "What the roster shows, such as E or N",
            "skills": "Skills that everyone on this shift needs",
            "priority": "A shortage on this shift weighs more",
        }

    def clean_code(self) -> str:
        code: str = self.cleaned_data["code"]
        try:
            check_shift_code(code)
        except InputError:
            raise ValidationError("Use letters or digits, without spaces or : | ,") from None
        return code

    def check(self) -> None:
        start, end, unpaid = map(self.cleaned_data.get, ("start", "end", "unpaid_minutes"))
        if start and end and unpaid and unpaid > minutes_between(start, end):
            self.add_error("unpaid_minutes", "The break is longer than the shift.")


class ContractForm(RecordForm):
    weekly_hours = NumberField(0, 168, label="Hours a week", required=False)
    hourly_pay = NumberField(0, MAX_WEIGHT, label="Pay an hour", required=False)

    class Meta:
        model = Contract
        fields = ["name", "weekly_hours", "hourly_pay"]


class EmployeeForm(RecordForm):
    unique = "code"

    weekly_hours = NumberField(
        0, 168, label="Own hours a week", required=False, help_text="If not the contract's"
    )
    hourly_pay = NumberField(
        0, MAX_WEIGHT, label="Own pay an hour", required=False, help_text="If not the contract's"
    )
    joins = TypedDayField(label="First day", required=False)
    leaves = TypedDayField(label="Last day", required=False)
    preferred_run = CountField(1, 31, label="Preferred shifts in a row", required=False)
    preferred_days_off = CountField(1, 31, label="Preferred days off in a row", required=False)

    class Meta:
        model = Employee
        fields = [
            *("name", "code", "contract", "weekly_hours", "skills", "substitute_skills", "team"),
            *("joins", "leaves", "hourly_pay", "preferred_run", "preferred_days_off"),
        ]
        labels = {"code": "ID", "substitute_skills": "Can stand in as"}
        help_texts = {"code": "Names the person in files: a staff number, or else the name"}

    def __init__(self, *args: Any, **options: Any) -> None:
        super().__init__(*args, **options)
        self.fields["code"].required = False

    def check(self) -> None:
        data, stored = self.cleaned_data, self.instance
        if "name" in data and data.get("code") in ("", stored.name):
            data["code"] = data["name"] or data["code"]  # An ID that is the name follows the name.
            if not data["code"]:
                self.add_error("name", "Enter a name or an ID.")
        if data.get("joins") and data.get("leaves") and data["leaves"] < data["joins"]:
            self.add_error("leaves", "The last day is before the first.")


class SupplementForm(RecordForm):
    unique = None

    percent = NumberField(0, 1000, label="Extra pay (%)")
    start = ClockField(label="From", required=False)
    end = ClockField(label="Until", required=False, help_text="00:00 until 00:00 is all day")
    weekdays = WeekdaysField(label="On", help_text="No days and no holidays means every day")

    class Meta:
        model = Supplement
        fields = ["name", "percent", "start", "end", "weekdays", "holidays"]
        labels = {"holidays": "On holidays"}


class HolidayForm(RecordForm):
    unique = "day"

    day = TypedDayField(label="Date")

    class Meta:
        model = Holiday
        fields = ["day", "name"]
