"""The one form for every kind of rule, derived from the kind's parameters."""

from typing import Any

import msgspec
from django import forms
from django.forms import BoundField

from planning import importance
from planning.forms.fields import ClockField, CountField, DayField, NumberField, WeekdaysField
from planning.forms.steps import StepsField
from planning.models import Unit
from planning.models.unit import NAME_LENGTH
from solvers.engine.rules import Rule
from solvers.engine.rules.parameters import (
    Parameter,
    ParameterError,
    Referent,
    parameters,
    references,
)

# The title of each section that narrows a rule, and what it means to leave it empty.
SCOPES = {
    "people": ("Who", "Everyone in the unit, unless you tick contracts or people."),
    "days": ("Which days", "Every day, unless you choose some."),
    "shifts": ("Which shifts", "All shifts, unless you choose some."),
}


class RuleForm(forms.Form):
    """Once valid, `rule` is the rule described. It speaks of records by primary key."""

    rule: Rule

    def __init__(
        self,
        unit: Unit,
        kind: type[Rule],
        data: Any = None,
        stored: Rule | None = None,
        initial: dict[str, Any] | None = None,
    ) -> None:
        self.unit, self.kind = unit, kind
        self.parameters = {item.name: item for item in parameters(kind)}
        self.named = set(references(stored)) if stored else set()
        values = _defaults(kind) | (msgspec.structs.asdict(stored) if stored else initial or {})
        values["importance"] = importance.RULES.key(values["hard"], values["weight"])
        super().__init__(data, initial=values, use_required_attribute=False)
        for name, parameter in self.parameters.items():
            self.fields[name] = self._field(parameter)
            self.fields[name].error_messages["required"] = "Fill this in."
        self._replace_hard_by_levels()

    def _replace_hard_by_levels(self) -> None:
        levels = [*importance.RULES.choices, (importance.OWN_WEIGHT, "Own weight")]
        del self.fields["hard"]
        self.fields["importance"] = forms.ChoiceField(
            label="Importance", choices=levels, widget=forms.RadioSelect
        )
        self.fields["weight"].help_text = f"The penalty per {self.kind.measure}."

    def _field(self, parameter: Parameter) -> forms.Field:
        optional = parameter.default in (None, "", ()) or parameter.type in ("flag", "names")
        options: dict[str, Any] = {"label": parameter.label, "help_text": parameter.help}
        if parameter.type == "weekdays":
            return WeekdaysField(**options)
        options["required"] = not optional
        match parameter.type:
            case "flag":
                return forms.BooleanField(**options)
            case "integer":
                return CountField(parameter.low, parameter.high, **options)
            case "number":
                return NumberField(parameter.low, parameter.high, **options)
            case "date":
                return DayField(**options)
            case "time":
                return ClockField(**options)
            case "choice":
                return forms.ChoiceField(choices=parameter.choices, **options)
            case "steps":
                options["help_text"] = "Tick one or more for each day. More days appear."
                return StepsField(self._choices("shift"), **options)
            case "names":
                assert parameter.refers_to
                choices = self._choices(parameter.refers_to)
                widget = forms.CheckboxSelectMultiple
                return forms.MultipleChoiceField(choices=choices, widget=widget, **options)
            case "text":
                return forms.CharField(max_length=NAME_LENGTH, **options)

    def _choices(self, kind: Referent) -> list[tuple[str, str]]:
        """An archived record is only offered to a rule that names it already."""
        records: Any = {
            "shift": self.unit.shift_types,
            "skill": self.unit.skills,
            "contract": self.unit.contracts,
            "employee": self.unit.employees,
        }[kind]
        return [
            (str(record.pk), str(record))
            for record in records.all()
            if not record.archived or (kind, str(record.pk)) in self.named
        ]

    def clean(self) -> None:
        if self.errors:
            return
        values = {
            name: _in_known_order(value, self.initial.get(name))
            for name, value in self.cleaned_data.items()
        }
        level = values.pop("importance")
        values["hard"] = level == importance.MUST
        values["weight"] = importance.RULES.weights.get(level, values["weight"])
        try:
            self.rule = self.kind(**values)
        except ParameterError as error:
            self.add_error(error.field if error.field in self.fields else None, str(error))

    def _shown(self, section: str | None, advanced: bool = False) -> list[BoundField]:
        return [
            self[name]
            for name, parameter in self.parameters.items()
            if name in self.fields
            and parameter.advanced == advanced
            and section in (None, parameter.section)
            and getattr(self.fields[name], "choices", True)  # Nothing to tick, nothing to show.
        ]

    @property
    def limits(self) -> list[BoundField]:
        """Numbers first, since "at most 4 per week" is the order of the sentence."""
        first = ("minimum", "maximum")
        return sorted(self._shown("limits"), key=lambda field: field.name not in first)

    @property
    def scopes(self) -> list[dict[str, Any]]:
        return [
            {
                "title": title,
                "hint": hint,
                "fields": fields,
                "open": any(field.value() or field.errors for field in fields),
            }
            for section, (title, hint) in SCOPES.items()
            if (fields := self._shown(section))
        ]

    @property
    def advanced(self) -> list[BoundField]:
        return self._shown(None, advanced=True)

    @property
    def advanced_is_open(self) -> bool:
        own_weight = self["importance"].value() == importance.OWN_WEIGHT
        return own_weight or any(field.errors for field in self.advanced)


def _defaults(kind: type[Rule]) -> dict[str, Any]:
    """A new rule starts out as important rather than with the engine's weight of 1."""
    fields = msgspec.structs.fields(kind)
    defaults = {field.name: field.default for field in fields if not field.required}
    return defaults | {"weight": importance.RULES.weights["important"]}


def _in_known_order(value: Any, known: Any) -> Any:
    """Tick boxes have no order, so an unchanged choice keeps the one that it had."""
    if not isinstance(value, list | tuple):
        return value
    if value and isinstance(value[0], tuple):  # a sequence of days
        earlier = dict(enumerate(known or ()))
        return tuple(_in_known_order(step, earlier.get(day)) for day, step in enumerate(value))
    return tuple(known) if known and set(known) == set(value) else tuple(value)
