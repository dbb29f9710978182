"""Describes a rule's parameters, so that forms, checks and docs can be derived from them."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from functools import cache
from typing import TYPE_CHECKING, Any, Literal, TypeVar, get_type_hints

import msgspec

from solvers.engine.errors import InputError
from solvers.engine.records import ANY_SHIFT, ANYTHING, DAY_OFF

if TYPE_CHECKING:
    from solvers.engine.rules.base import Rule

RuleT = TypeVar("RuleT", bound="Rule")
Referent = Literal["shift", "skill", "contract", "employee"]
ParameterType = Literal[
    "text",
    "flag",
    "integer",
    "number",
    "date",
    "time",
    "choice",  # one key of `choices`
    "weekdays",  # a tuple of 0 (Monday) to 6
    "names",  # a tuple of names of what `refers_to` says
    "steps",  # a tuple with, per day, a tuple of shift codes, ANY_SHIFT, DAY_OFF or ANYTHING
]
Section = Literal["limits", "importance", "people", "days", "shifts"]


@dataclass(frozen=True)
class Parameter:
    """Annotates a field of a rule. `parameters` fills in the name and the default.

    A parameter whose default is None may be left empty.
    """

    label: str
    type: ParameterType
    help: str = ""
    section: Section = "limits"
    low: float = 0
    high: float = 0
    choices: tuple[tuple[str, str], ...] = ()  # key and label
    refers_to: Referent | None = None
    advanced: bool = False
    name: str = ""
    default: Any = None


class ParameterError(InputError):
    """A wrong parameter of a rule; `field` names it, so that a form can mark it."""

    def __init__(self, field: str, message: str) -> None:
        super().__init__(message)
        self.field = field


@cache
def parameters(kind: type["Rule"]) -> tuple[Parameter, ...]:
    """The parameters that mean something for this kind: its own first, then the common ones."""
    hints = get_type_hints(kind, include_extras=True)
    found = [
        replace(hints[field.name].__metadata__[0], name=field.name, default=field.default)
        for field in msgspec.structs.fields(kind)
        if field.name not in kind.unused
    ]
    return tuple(sorted(found, key=lambda parameter: parameter.section != "limits"))


def check_parameters(rule: "Rule") -> None:
    for field in msgspec.structs.fields(rule) if rule.unused else ():
        if field.name in rule.unused and getattr(rule, field.name) != field.default:
            raise ParameterError(field.name, f"A {rule.kind} rule cannot have {field.name}")
    for parameter in parameters(type(rule)):
        value = getattr(rule, parameter.name)
        if value is not None and (fault := _fault(parameter, value)):
            raise ParameterError(parameter.name, f"“{parameter.label}” {fault}")


def _fault(parameter: Parameter, value: Any) -> str | None:
    if parameter.type in ("integer", "number") and not parameter.low <= value <= parameter.high:
        return f"must be between {parameter.low:,} and {parameter.high:,}, not {value}"
    if parameter.type == "choice" and value not in dict(parameter.choices):
        return f"must be one of {', '.join(dict(parameter.choices))}, not {value!r}"
    if parameter.type == "time" and (value.second or value.microsecond or value.tzinfo):
        return f"must be a local time in whole minutes, not {value}"
    if parameter.type == "weekdays" and not set(value) <= set(range(7)):
        return "must hold numbers from 0 (Monday) to 6"
    return None


def rename(rule: RuleT, new_name: Callable[[Referent, str], str]) -> RuleT:
    """The rule with every shift, skill, contract and employee that it names passed through."""
    changes: dict[str, Any] = {}
    for parameter in parameters(type(rule)):
        value = getattr(rule, parameter.name)
        if parameter.type == "steps":
            marks = (ANY_SHIFT, DAY_OFF, ANYTHING)
            changes[parameter.name] = tuple(
                tuple(code if code in marks else new_name("shift", code) for code in step)
                for step in value
            )
        elif parameter.refers_to:
            changes[parameter.name] = tuple(new_name(parameter.refers_to, name) for name in value)
    return msgspec.structs.replace(rule, **changes)


def references(rule: "Rule") -> Iterator[tuple[Referent, str]]:
    """Every shift, skill, contract and employee that the rule names."""
    found: list[tuple[Referent, str]] = []

    def note(kind: Referent, name: str) -> str:
        found.append((kind, name))
        return name

    rename(rule, note)
    return iter(found)
