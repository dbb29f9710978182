from typing import Any

from django import forms

from planning.forms.fields import CountField
from planning.kinds.patterns.library import check_name, save_pattern
from planning.kinds.patterns.names import tidy_name
from planning.models import Unit
from planning.models.patterns import Pattern
from planning.models.unit import NAME_LENGTH
from planning.refusal import Refused
from solvers.engine.kinds.patterns.records import MAX_WEEKS


class NewPatternForm(forms.Form):
    name = forms.CharField(max_length=NAME_LENGTH, label="Name of a new pattern")
    weeks = CountField(1, MAX_WEEKS, label="Weeks", initial=4)

    def __init__(self, unit: Unit, data: Any = None) -> None:
        super().__init__(data)
        self.unit = unit

    def clean_name(self) -> str:
        name = tidy_name(self.cleaned_data["name"])
        try:
            check_name(self.unit, name)
        except Refused as refusal:
            raise forms.ValidationError(str(refusal)) from None
        return name

    def save(self) -> Pattern:
        weeks = [[None] * 7] * self.cleaned_data["weeks"]
        return save_pattern(self.unit, self.cleaned_data["name"], weeks, self.unit.first_weekday)
