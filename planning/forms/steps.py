"""The field for a sequence of days: a row of tick boxes for each day."""

from collections.abc import Mapping
from typing import Any

from django import forms
from django.core.exceptions import ValidationError
from django.template.loader import render_to_string
from django.utils.safestring import SafeString, mark_safe

from solvers.engine.records import ANY_SHIFT, ANYTHING, DAY_OFF

MARKS = [(ANY_SHIFT, "Any shift"), (DAY_OFF, "Day off"), (ANYTHING, "Anything")]
FEWEST_SHOWN = 3


class StepsWidget(forms.CheckboxSelectMultiple):
    """Each box has a value like `2:N`, for shift N on the third day."""

    def render(self, name: str, value: Any, *args: Any, **options: Any) -> SafeString:
        steps = list(value or ())
        steps += [()] * max(1, FEWEST_SHOWN - len(steps))
        context = {"name": name, "steps": steps, "choices": list(self.choices)}
        return mark_safe(render_to_string("units/_steps.html", context))

    def value_from_datadict(self, data: Mapping[str, Any], files: Any, name: str) -> Any:
        ticked: dict[int, tuple[str, ...]] = {}
        for value in super().value_from_datadict(data, files, name) or ():
            day, _, code = value.partition(":")
            if day.isdecimal() and len(day) <= 3:
                ticked[int(day)] = (*ticked.get(int(day), ()), code)
        return tuple(ticked.get(day, ()) for day in range(max(ticked, default=-1) + 1))


class StepsField(forms.Field):
    def __init__(self, shifts: list[tuple[str, str]], **options: Any) -> None:
        self.codes = dict(shifts + MARKS)
        super().__init__(widget=StepsWidget(choices=shifts + MARKS), **options)

    def validate(self, value: tuple[tuple[str, ...], ...]) -> None:
        for number, step in enumerate(value, 1):
            if not step:
                raise ValidationError(f"Tick something for day {number}, if only “Anything”.")
            if not self.codes.keys() >= set(step):
                raise ValidationError(f"A shift type on day {number} no longer exists.")
