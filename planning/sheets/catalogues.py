"""A unit's people, shift types, skills and contracts, to look up by a sheet's words or add to."""

import re
from collections import defaultdict
from datetime import time
from difflib import get_close_matches
from functools import cached_property
from typing import Any, ClassVar

from planning.models import Contract, Employee, ShiftType, Skill, Unit
from planning.models.unit import NAME_LENGTH
from solvers.engine import InputError
from solvers.engine.formats.source import folded, shown
from solvers.engine.limits import MAX_EMPLOYEES, MAX_SHIFT_TYPES
from solvers.engine.sheets.calendar_words import bare
from solvers.engine.sheets.values import span_text, time_span

Times = tuple[time, time]
MOST_COMPARISONS = 100_000  # of one spelling with another, in one import


def loosely(text: str) -> str:
    """A spreadsheet saves the id 007 as 7."""
    return text.lstrip("0") or "0" if text.isdecimal() else folded(text)


def checked_name(text: str) -> str:
    if len(text) > NAME_LENGTH:
        raise InputError(f"{shown(text)} is longer than {NAME_LENGTH} characters")
    return " ".join(text.split())


def _letters(text: str) -> str:
    """The same for "Müller, Ann" and "Ann Muller"."""
    return " ".join(sorted(re.findall(r"[^\W_]+", bare(text))))


class Catalogue:
    model: ClassVar[type[Any]]
    kind: ClassVar[str]  # its field in a `SheetMatch`
    nouns: ClassVar[tuple[str, str]]
    most: ClassVar[int] = MAX_EMPLOYEES

    def __init__(self, unit: Unit) -> None:
        self.unit = unit
        self.records = {record.pk: record for record in self.model.objects.filter(unit=unit)}
        self.codes = {self.code(record): record for record in self.records.values()}
        self.by_name: dict[str, list[Any]] = defaultdict(list)
        for record in self.records.values():
            for name in {loosely(name) for name in self.names(record) if name}:
                self.by_name[name].append(record)
        self.comparisons = 0
        self.unsaved: list[Any] = []

    def code(self, record: Any) -> str:
        return str(record.name)

    def names(self, record: Any) -> tuple[str, ...]:
        return (record.name,)

    def label(self, record: Any) -> str:
        first, *others = dict.fromkeys(filter(None, self.names(record)))
        return f"{first} ({', '.join(others)})" if others else first

    def is_called(self, record: Any, text: str) -> bool:
        return self.label(record) == text or any(
            folded(text) == folded(n) for n in self.names(record)
        )

    def find(self, text: str, is_code: bool = True) -> list[Any]:
        """Those that existed before the import."""
        if is_code and text in self.codes and self.codes[text].pk in self.records:
            return [self.codes[text]]
        found = self.by_name.get(loosely(text), [])
        coded = [one for one in found if is_code and loosely(self.code(one)) == loosely(text)]
        return coded or [record for record in found if not record.archived] or found

    @cached_property
    def _by_letters(self) -> dict[str, list[Any]]:
        found = defaultdict(list)
        for record in self.records.values():
            for letters in {_letters(name) for name in self.names(record)} - {""}:
                found[letters].append(record)
        return dict(found)

    def respelled(self, text: str) -> list[Any]:
        return self._by_letters.get(_letters(text), [])

    def similar(self, text: str) -> list[Any]:
        self.comparisons += len(self._by_letters)
        if self.comparisons > MOST_COMPARISONS:
            return []
        letters = _letters(text)
        digits, parts = re.findall(r"\d+", letters), set(letters.split())
        close = get_close_matches(letters, self._by_letters, cutoff=0.85)
        close += [known for known in self._by_letters if parts and parts < set(known.split())]
        alike = (known for known in close if re.findall(r"\d+", known) == digits)
        return list(dict.fromkeys(record for known in alike for record in self._by_letters[known]))

    def create(self, text: str, code: str = "", times: Times | None = None) -> Any:
        """It has no primary key until `save` is called."""
        if len(self.codes) >= self.most:
            raise InputError(f"a unit can have at most {self.most:,} {self.nouns[1]}")
        record = self.model(unit=self.unit, **self.fields(text, code, times))
        self.unsaved.append(record)
        self.codes[self.code(record)] = record
        return record

    def save(self) -> None:
        self.model.objects.bulk_create(self.unsaved)
        self.unsaved = []

    def fields(self, text: str, code: str, times: Times | None) -> dict[str, Any]:
        return {"name": self.free_code(text)}

    def free_code(self, wanted: str, joint: str = " ") -> str:
        code, number = checked_name(wanted), 1
        while code in self.codes:
            number += 1
            code = f"{wanted[: NAME_LENGTH - 10]}{joint}{number}"
        return code


class Skills(Catalogue):
    model, kind, nouns = Skill, "skill", ("skill", "skills")


class Contracts(Catalogue):
    model, kind, nouns = Contract, "contract", ("contract", "contracts")


class People(Catalogue):
    model, kind, nouns = Employee, "employee", ("person", "people")

    def code(self, record: Any) -> str:
        return str(record.code)

    def names(self, record: Any) -> tuple[str, ...]:
        return record.name, record.code

    def fields(self, text: str, code: str, times: Times | None) -> dict[str, Any]:
        return {"name": checked_name(text), "code": self.free_code(code or text)}


class ShiftTypes(Catalogue):
    model, kind, nouns = ShiftType, "shift_type", ("shift type", "shift types")
    most = MAX_SHIFT_TYPES

    def code(self, record: Any) -> str:
        return str(record.code)

    def names(self, record: Any) -> tuple[str, ...]:
        return record.code, record.name, span_text((record.start, record.end))

    def find(self, text: str, is_code: bool = True) -> list[Any]:
        times = time_span(text)
        return super().find(text) or (super().find(span_text(times)) if times else [])

    def fields(self, text: str, code: str, times: Times | None) -> dict[str, Any]:
        assert times is not None
        if time_span(text):
            code, text = "-".join(f"{at:%H%M}".removesuffix("00") for at in times), ""
        else:
            code = re.sub(r"[\s:|,]+", "_", text) if text.strip("*-?") else "S"
            code = code.upper() if len(code) <= 3 and code.islower() else code
        name = "" if folded(text) == folded(code) else checked_name(text)
        return {"code": self.free_code(code, "_"), "name": name, "start": times[0], "end": times[1]}
