"""Form fields that take numbers, times and dates the way people type them."""

import re
from datetime import date, time
from typing import Any

from django import forms
from django.core.exceptions import ValidationError

from solvers.engine.limits import FIRST_YEAR, LAST_YEAR
from solvers.engine.wording import WEEKDAYS, dated_text


def range_messages(low: float, high: float) -> dict[str, str]:
    text = f"Enter a number from {low:,} to {high:,}."
    return {"min_value": text, "max_value": text}


class NumberField(forms.FloatField):
    """Shown as text, since a browser sends a number box with a typo in it as empty."""

    widget = forms.TextInput(attrs={"inputmode": "decimal"})

    def __init__(self, low: float, high: float, **options: Any) -> None:
        messages = range_messages(low, high)
        super().__init__(min_value=low, max_value=high, error_messages=messages, **options)

    def to_python(self, value: Any) -> Any:
        if isinstance(value, str):
            value = value.strip()
            if re.fullmatch(r"[1-9]\d{0,2},\d{3}", value):
                raise ValidationError("Write thousands without a comma, and decimals with a point.")
            value = value.replace(",", ".")
        return super().to_python(value)

    def prepare_value(self, value: Any) -> Any:
        return repr(value).removesuffix(".0") if isinstance(value, float) else value


class CountField(forms.IntegerField):
    widget = forms.TextInput(attrs={"inputmode": "numeric"})

    def __init__(self, low: float, high: float, **options: Any) -> None:
        messages = range_messages(low, high)
        super().__init__(
            min_value=int(low), max_value=int(high), error_messages=messages, **options
        )

    def to_python(self, value: Any) -> int | None:
        return super().to_python(value.strip() if isinstance(value, str) else value)


class ClockField(forms.Field):
    """Takes 7, 7:30, 7.30, 0730, 7pm and 24:00."""

    widget = forms.TextInput(attrs={"placeholder": "hh:mm"})

    def to_python(self, value: Any) -> time | None:
        if isinstance(value, time):
            return value
        text = (value or "").strip().lower()
        if not text:
            return None
        if match := re.fullmatch(r"(\d\d?)(?:[:.h]?(\d\d))?(?::00)? ?([ap]m)?", text):
            hour, minute = int(match[1]), int(match[2] or 0)
            if match[3] and 1 <= hour <= 12:
                hour = hour % 12 + 12 * (match[3] == "pm")
            if minute < 60 and (hour, minute) <= (24, 0):
                return time(hour % 24, minute)
        raise ValidationError("Enter a time like 07:30.")

    def prepare_value(self, value: Any) -> Any:
        return f"{value:%H:%M}" if isinstance(value, time) else value


class DayField(forms.DateField):
    """A date from the browser's calendar, within the years that a roster can have."""

    widget = forms.DateInput(attrs={"type": "date"}, format="%Y-%m-%d")
    input_formats = ["%Y-%m-%d", "%d %b %Y", "%d %B %Y", "%d/%m/%Y", "%d-%m-%Y", "%d.%m.%Y"]
    default_error_messages = {"invalid": "Enter a date like 31 Jan 2027 or 2027-01-31."}

    def validate(self, value: date | None) -> None:
        super().validate(value)
        if value and not FIRST_YEAR <= value.year <= LAST_YEAR:
            raise ValidationError(f"Enter a year from {FIRST_YEAR} to {LAST_YEAR}.")


class TypedDayField(DayField):
    """Read back with the name of its month, so that a swapped day and month shows."""

    widget = forms.DateInput()

    def prepare_value(self, value: Any) -> Any:
        return dated_text(value) if isinstance(value, date) else value


class WeekdaysField(forms.TypedMultipleChoiceField):
    widget = forms.CheckboxSelectMultiple

    def __init__(self, **options: Any) -> None:
        choices = [(number, name[:3]) for number, name in enumerate(WEEKDAYS)]
        super().__init__(choices=choices, coerce=int, required=False, **options)
