from django import forms

from planning.forms.fields import CountField
from planning.models import Demand
from solvers.engine.limits import MAX_EMPLOYEES

NO_MAXIMUM = "-"


class DemandForm(forms.Form):
    """One shift and skill on one weekday or date."""

    preferred = CountField(0, MAX_EMPLOYEES, label="Preferred", required=False)
    minimum = CountField(0, MAX_EMPLOYEES, label="Minimum", required=False)
    maximum = CountField(0, MAX_EMPLOYEES, label="Maximum", required=False)

    def __init__(self, typed: dict[str, str], line: Demand, weekly: Demand | None = None) -> None:
        """`typed` has the fields that changed. On a date, an empty one is taken from `weekly`."""
        self.line, self.typed, self.weekly = line, typed, weekly
        texts = texts_of(line if line.pk else None, weekly) | typed
        self.is_unlimited = texts["maximum"].strip() == NO_MAXIMUM
        super().__init__(texts | {"maximum": ""} if self.is_unlimited else texts)

    @property
    def is_cleared(self) -> bool:
        """Emptying the preferred number removes the line, unless a limit is typed with it."""
        emptied = "preferred" in self.typed or not self.line.pk
        return emptied and not any(text.strip() for text in self.typed.values())

    def clean(self) -> None:
        if self.errors or self.is_cleared:
            return
        data, weekly = self.cleaned_data, self.weekly
        preferred, minimum, maximum = data["preferred"], data["minimum"], data["maximum"]
        if preferred is None:
            usual = weekly.preferred if weekly else minimum if minimum is not None else maximum
            preferred = max(minimum or 0, usual if maximum is None else min(usual, maximum))
        if weekly and minimum is None:
            minimum = min(weekly.minimum, preferred)
        if weekly and maximum is None and weekly.maximum is not None and not self.is_unlimited:
            maximum = max(weekly.maximum, preferred)
        if minimum is not None and minimum > preferred:
            self._clash("minimum", f"The minimum, {minimum}, is above the preferred {preferred}.")
        elif maximum is not None and maximum < preferred:
            self._clash("maximum", f"The maximum, {maximum}, is below the preferred {preferred}.")
        else:
            data.update(preferred=preferred, minimum=minimum or 0, maximum=maximum)

    def _clash(self, limit: str, message: str) -> None:
        self.add_error(limit if limit in self.typed else "preferred", message)

    def save(self) -> Demand | None:
        line = self.line
        if self.is_cleared:
            Demand.objects.filter(pk=line.pk).delete()
            return None
        if self.weekly and not line.pk:
            line.under_weight, line.over_weight = self.weekly.under_weight, self.weekly.over_weight
        for name, value in self.cleaned_data.items():
            setattr(line, name, value)
        line.save()
        return line


def texts_of(line: Demand | None, weekly: Demand | None = None) -> dict[str, str]:
    """A missing limit is spelled out where an empty cell would show that of the usual week."""
    if line is None:
        return dict.fromkeys(DemandForm.base_fields, "")
    no_minimum = "0" if weekly and weekly.minimum else ""
    no_maximum = NO_MAXIMUM if weekly and weekly.maximum is not None else ""
    return {
        "preferred": str(line.preferred),
        "minimum": str(line.minimum or no_minimum),
        "maximum": no_maximum if line.maximum is None else str(line.maximum),
    }
