from typing import Any

from django import forms

from planning.forms.fields import CountField
from planning.models import Demand
from solvers.engine.limits import MAX_EMPLOYEES


class DemandForm(forms.Form):
    """One shift and skill on one weekday or date."""

    preferred = CountField(0, MAX_EMPLOYEES, label="Wanted", required=False)
    minimum = CountField(0, MAX_EMPLOYEES, label="At least", required=False)
    maximum = CountField(0, MAX_EMPLOYEES, label="At most", required=False)

    def __init__(
        self, typed: dict[str, str], line: Demand, weekly: Demand | None = None, **options: Any
    ) -> None:
        """`typed` has the fields that changed. A new line for a date starts from `weekly`."""
        self.line, self.typed = line, typed
        self.weekly = None if line.pk else weekly
        super().__init__(texts_of(line if line.pk else None) | typed, **options)

    @property
    def is_cleared(self) -> bool:
        """Emptying "Wanted" removes the line, unless a limit is typed along with it."""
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
        if weekly and maximum is None and weekly.maximum is not None:
            maximum = max(weekly.maximum, preferred)
        if minimum is not None and minimum > preferred:
            self._clash("minimum", f"At least {minimum} is more than the {preferred} wanted.")
        elif maximum is not None and maximum < preferred:
            self._clash("maximum", f"At most {maximum} is fewer than the {preferred} wanted.")
        else:
            data.update(preferred=preferred, minimum=minimum or 0, maximum=maximum)

    def _clash(self, limit: str, message: str) -> None:
        self.add_error(limit if limit in self.typed else "preferred", message)

    def save(self) -> Demand | None:
        line = self.line
        if self.is_cleared:
            Demand.objects.filter(pk=line.pk).delete()
            return None
        if self.weekly:
            line.under_weight, line.over_weight = self.weekly.under_weight, self.weekly.over_weight
        for name, value in self.cleaned_data.items():
            setattr(line, name, value)
        line.save()
        return line


def texts_of(line: Demand | None) -> dict[str, str]:
    if line is None:
        return dict.fromkeys(DemandForm.base_fields, "")
    return {
        "preferred": str(line.preferred),
        "minimum": str(line.minimum or ""),
        "maximum": "" if line.maximum is None else str(line.maximum),
    }
