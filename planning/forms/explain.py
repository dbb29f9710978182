from typing import Any

from django import forms

from planning.report import ORDERS
from solvers.engine.timeline import Timeline


class DayForm(forms.Form):
    """Rows and days are positions on the board, from 0."""

    def __init__(self, data: Any, timeline: Timeline) -> None:
        super().__init__(data)
        self.fields["day"] = forms.IntegerField(min_value=0, max_value=timeline.days - 1)


class CellForm(DayForm):
    def __init__(self, data: Any, timeline: Timeline) -> None:
        super().__init__(data, timeline)
        self.fields["row"] = forms.IntegerField(min_value=0, max_value=len(timeline.people) - 1)


class ShortageForm(DayForm):
    def __init__(self, data: Any, timeline: Timeline) -> None:
        super().__init__(data, timeline)
        skills = [(skill, skill) for skill in timeline.scenario.skills]
        self.fields["shift"] = forms.ChoiceField(choices=[(c, c) for c in timeline.shift_types])
        self.fields["skill"] = forms.ChoiceField(choices=skills, required=False)


class ReportForm(forms.Form):
    order = forms.ChoiceField(
        label="Order by",
        choices=[(name, order.label) for name, order in ORDERS.items()],
        required=False,
    )
    name = forms.CharField(label="Name or team", required=False, max_length=200)
