"""Translates between the names that the engine uses and the primary keys of the database."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any, Self

import msgspec

from planning.models import Unit
from solvers.engine.rules import AnyRule, Rule
from solvers.engine.rules.parameters import Referent, rename


@dataclass
class Keys:
    ids: dict[Referent, dict[str, int]]  # ids["shift"]["N"] is a primary key

    @classmethod
    def of(cls, unit: Unit) -> Self:
        return cls(
            {
                "shift": dict(unit.shift_types.values_list("code", "pk")),
                "skill": dict(unit.skills.values_list("name", "pk")),
                "contract": dict(unit.contracts.values_list("name", "pk")),
                "employee": dict(unit.employees.values_list("code", "pk")),
            }
        )

    @cached_property
    def names(self) -> dict[Referent, dict[int, str]]:
        return {kind: {pk: name for name, pk in ids.items()} for kind, ids in self.ids.items()}

    def pk(self, kind: Referent, name: str | None) -> int | None:
        return None if name is None else self.ids[kind][name]

    def store_rule(self, rule: AnyRule) -> dict[str, Any]:
        """The `data` under which a rule is stored."""
        return as_data(rename(rule, lambda kind, name: str(self.ids[kind][name])))

    def load_rule(self, data: dict[str, Any]) -> AnyRule:
        return rename(stored_rule(data), lambda kind, pk: self.names[kind][int(pk)])


def stored_rule(data: dict[str, Any]) -> AnyRule:
    """The rule in stored `data`, still with primary keys for names."""
    rule: AnyRule = msgspec.convert(data, AnyRule)
    return rule


def as_data(rule: Rule) -> dict[str, Any]:
    """The reverse of `stored_rule`."""
    data: dict[str, Any] = msgspec.json.decode(msgspec.json.encode(rule))
    return data
