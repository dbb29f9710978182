from django import forms

from planning.exports.paper import PAPERS
from planning.exports.spreadsheet import LAYOUTS, SEPARATORS
from solvers.engine.wording import list_text

LARGEST_ID = 2**63 - 1


def _one_of(what: str, names: list[str], default: str | None = None) -> forms.ChoiceField:
    message = f"The {what} must be {list_text(names, 'or')}."
    choices = {name: name for name in names}
    return forms.ChoiceField(
        choices=choices,
        required=False,
        initial=default,
        error_messages={"invalid_choice": message},
    )


def _number(what: str) -> forms.IntegerField:
    messages = dict.fromkeys(("invalid", "min_value", "max_value"), f"The {what} must be a number.")
    return forms.IntegerField(
        min_value=1, max_value=LARGEST_ID, required=False, error_messages=messages
    )


class ExportForm(forms.Form):
    """The query of any download. Each takes what means something for it."""

    layout = _one_of("layout", list(LAYOUTS))
    separator = _one_of("separator", list(SEPARATORS), "comma")
    paper = _one_of("paper", list(PAPERS), "a4")
    employee = _number("employee")
    revision = _number("revision")

    def clean(self) -> None:
        for name, value in self.cleaned_data.items():
            self.cleaned_data[name] = value or self.fields[name].initial
