"""Translates between the names that the engine uses and the primary keys of the database."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any, Self

import msgspec

from planning.models import Roster, Unit
from solvers.engine import OFF, Cell
from solvers.engine.rules import AnyRule, Rule
from solvers.engine.rules.parameters import Referent, references, rename

# A cell's `duty`, `start`, `end` and `segments` as in a scenario file, but with the primary key of
# a skill for each activity.
Detail = dict[str, Any] | None
Stored = tuple[int | None, int | None, Detail]  # shift type, skill and detail
NO_WORK: Stored = None, None, None


@dataclass
class Keys:
    ids: dict[Referent, dict[str, int]]  # ids["shift"]["N"] is a primary key

    @classmethod
    def of(cls, owner: Unit | Roster) -> Self:
        """A unit's, or those of one of its rosters, which differ for a rota."""
        if isinstance(owner, Roster):
            unit, employees = owner.unit, owner.employees()
        else:
            unit, employees = owner, owner.employees.all()
        return cls(
            {
                "shift": dict(unit.shift_types.values_list("code", "pk")),
                "skill": dict(unit.skills.values_list("name", "pk")),
                "contract": dict(unit.contracts.values_list("name", "pk")),
                "employee": dict(employees.values_list("code", "pk")),
            }
        )

    @cached_property
    def names(self) -> dict[Referent, dict[int, str]]:
        return {kind: {pk: name for name, pk in ids.items()} for kind, ids in self.ids.items()}

    def pk(self, kind: Referent, name: str | None) -> int | None:
        return None if name is None else self.ids[kind][name]

    def store_cell(self, cell: Cell) -> Stored:
        return self.pk("shift", cell.shift), self.pk("skill", cell.skill), self.store_detail(cell)

    def store_detail(self, cell: Cell) -> Detail:
        if not cell.has_detail:
            return None
        detail: dict[str, Any] = msgspec.json.decode(msgspec.json.encode(cell))
        for field in ("shift", "skill"):
            detail.pop(field, None)
        for segment in detail.get("segments", ()):
            if "activity" in segment:
                segment["activity"] = self.pk("skill", segment["activity"])
        return detail

    def load_cell(self, shift: int | None, skill: int | None, detail: Detail = None) -> Cell:
        """What refers to a shift type or a skill that is gone is left out."""
        code, skills = self.names["shift"].get(shift or 0), self.names["skill"]
        if code is None:
            return OFF
        if not detail:
            return Cell(shift=code, skill=skills.get(skill or 0))
        segments = [
            segment | {"activity": skills[segment["activity"]]}
            if "activity" in segment
            else segment
            for segment in detail.get("segments", ())
            if "activity" not in segment or segment["activity"] in skills
        ]
        named = {"shift": code, "skill": skills.get(skill or 0), "segments": segments}
        return msgspec.convert(detail | named, Cell)

    def knows(self, data: dict[str, Any]) -> bool:
        """Whether a stored rule names only what these keys have."""
        return all(int(pk) in self.names[kind] for kind, pk in references(stored_rule(data)))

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
