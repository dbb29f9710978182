"""The kinds of record that are edited in a grid, and how a form becomes a row of one."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from django import forms
from django.db.models import Model, QuerySet

from planning.colours import palette_colour
from planning.dependents import REFERENTS, rules_naming
from planning.forms import records
from planning.models import ShiftType, Unit
from solvers.engine.records import minutes_between
from solvers.engine.rules.parameters import Referent
from solvers.engine.wording import duration_text


@dataclass(frozen=True)
class Grid:
    name: str  # of the page's URL, and of the unit's relation to the records
    title: str
    noun: str
    form: type[records.RecordForm]
    intro: str
    note: Callable[[Any], str] | None = None  # worked out from a record, and shown beside it
    note_title: str = ""
    has_rules: bool = False

    @property
    def referent(self) -> Referent | None:
        """What rules call these records. Only records that can be referred to are archived."""
        return REFERENTS.get(self.form._meta.model)

    def records(self, unit: Unit) -> QuerySet[Any]:
        rows: QuerySet[Any] = getattr(unit, self.name).all()
        return rows.prefetch_related(*(field.name for field in rows.model._meta.many_to_many))


def _length(shift: ShiftType) -> str:
    worked = duration_text(minutes_between(shift.start, shift.end) - shift.unpaid_minutes)
    return f"{worked}, ends next day" if shift.end <= shift.start else worked


GRIDS = (
    Grid(
        "employees",
        "Employees",
        "employee",
        records.EmployeeForm,
        "Everyone who gets a row in the roster. Only the name is needed.",
        has_rules=True,
    ),
    Grid(
        "contracts",
        "Contracts",
        "contract",
        records.ContractForm,
        "Terms that several people share, such as Full time. A contract can have its own rules.",
        has_rules=True,
    ),
    Grid(
        "skills",
        "Skills",
        "skill",
        records.SkillForm,
        "Qualifications that a shift or its demand can ask for. A unit may have none.",
    ),
    Grid(
        "supplements",
        "Pay supplements",
        "supplement",
        records.SupplementForm,
        "Extra pay for certain hours and days. Supplements that overlap add up.",
    ),
    Grid(
        "shift_types",
        "Shift types",
        "shift type",
        records.ShiftTypeForm,
        "The shifts that people work. One that runs past midnight belongs to the day it starts on.",
        note=_length,
        note_title="Paid time",
    ),
    Grid(
        "holidays",
        "Own holidays",
        "holiday",
        records.HolidayForm,
        "Days that count as holidays for rules and pay, besides the country's public holidays.",
    ),
)


@dataclass(frozen=True)
class Option:
    value: str
    label: str
    archived: bool = False


@dataclass(frozen=True)
class Column:
    name: str
    field: forms.Field

    @cached_property
    def control(self) -> str:
        if isinstance(self.field, forms.MultipleChoiceField | forms.ModelMultipleChoiceField):
            return "several"
        if isinstance(self.field, forms.ChoiceField):
            return "select"
        return str(self.field.widget.input_type)  # text, checkbox or color

    @cached_property
    def options(self) -> dict[str, Option]:
        if isinstance(self.field, forms.ModelChoiceField):
            rows: Any = self.field.queryset
            return {str(row.pk): Option(str(row.pk), str(row), row.archived) for row in rows}
        choices = getattr(self.field, "choices", ())
        return {str(value): Option(str(value), label) for value, label in choices}

    def value(self, record: Model) -> Any:
        """What the control holds: text, a flag, or the options that are chosen."""
        value = getattr(record, f"{self.name}_id" if self.control == "select" else self.name)
        if self.control == "several":
            chosen = value if isinstance(value, list) else [row.pk for row in value.all()]
            return [self.options[str(item)] for item in chosen]
        if self.control == "select":
            return self.options.get(str(value))
        value = self.field.prepare_value(value)
        return value if self.control == "checkbox" else "" if value is None else str(value)


class Sheet:
    """A grid for one unit. It looks up the options of a column once, however many rows it has."""

    def __init__(self, grid: Grid, unit: Unit) -> None:
        self.grid, self.unit = grid, unit
        self.columns = [Column(name, field) for name, field in grid.form(unit).fields.items()]

    @cached_property
    def _rule_counts(self) -> dict[int, int]:
        if not self.grid.has_rules or not self.grid.referent:
            return {}
        return {pk: len(rules) for pk, rules in rules_naming(self.unit, self.grid.referent).items()}

    @property
    def width(self) -> int:
        return len(self.columns) + bool(self.grid.note) + self.grid.has_rules + 1

    @property
    def empty_cells(self) -> list[tuple[Column, str]]:
        return [(column, "") for column in self.columns]

    def note(self, record: Model) -> str:
        return self.grid.note(record) if self.grid.note else ""

    @cached_property
    def _usual_colours(self) -> dict[int, str]:
        keys = self.unit.shift_types.values_list("pk", flat=True)
        return {pk: palette_colour(position) for position, pk in enumerate(keys)}

    def _value(self, column: Column, record: Model) -> Any:
        if column.control == "color":
            return column.value(record) or self._usual_colours[record.pk]
        return column.value(record)

    def row(self, record: Model) -> dict[str, Any]:
        return {
            "record": record,
            "cells": [(column, self._value(column, record)) for column in self.columns],
            "note": self.note(record),
            "rules": self._rule_counts.get(record.pk, 0),
        }

    def texts(self, record: Model) -> dict[str, str]:
        """The typed fields and the note, as they read once saved."""
        typed = [column for column in self.columns if column.control == "text"]
        return {column.name: column.value(record) for column in typed} | {"note": self.note(record)}
