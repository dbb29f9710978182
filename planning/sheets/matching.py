"""Finds the records that a sheet's names and codes stand for, and asks about the others."""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from hashlib import sha256
from typing import Any

from planning.models import Contract, Employee, ShiftType, Skill, Unit
from planning.models.sheets import SheetMatch
from planning.models.unit import NAME_LENGTH
from planning.sheets.catalogues import Catalogue, Contracts, People, ShiftTypes, Skills, Times
from solvers.engine.formats.source import folded
from solvers.engine.sheets.book import Choices
from solvers.engine.sheets.values import check_not_error, span_text, time_span

NEW, LEAVE_OUT = "new", "skip"
MOST_CHOICES = 500  # in a larger unit, only the likely records are offered


@dataclass
class Match:
    """A row of the preview, in which the planner says what a text stands for."""

    catalogue: Catalogue
    key: str  # of its answer
    text: str
    why: str = "Not in this unit"
    value: str = ""  # a primary key, NEW, LEAVE_OUT or a meaning; empty while undecided
    likely: Sequence[Any] = ()
    meanings: Choices = ()
    times: str = ""  # of a new shift type
    is_open: bool = False

    @property
    def noun(self) -> str:
        return self.catalogue.nouns[0]

    @property
    def needs_times(self) -> bool:
        return self.value == NEW and isinstance(self.catalogue, ShiftTypes)

    @property
    def actions(self) -> Choices:
        return [(NEW, f"Add as a new {self.noun}"), *self.meanings, (LEAVE_OUT, "Leave out")]

    @property
    def records(self) -> Choices:
        everyone = self.catalogue.records.values()
        others = (
            [one for one in everyone if not one.archived] if len(everyone) <= MOST_CHOICES else []
        )
        records = dict.fromkeys([*self.likely, *others])
        return [(str(record.pk), self.catalogue.label(record)) for record in records]


class Matcher:
    """Each look-up gives None if the planner leaves the text out, or has yet to decide."""

    def __init__(self, unit: Unit, answers: Mapping[str, str]) -> None:
        self.unit, self.answers = unit, answers
        self.matches: list[Match] = []
        self.created: Counter[tuple[str, str]] = Counter()
        self._found: dict[tuple[Any, ...], Any] = {}
        self._settled: dict[str, Any] = {}

    def employee(self, name: str, code: str = "", namesake: str = "") -> Employee | None:
        """By `code` if there is one. `namesake` tells apart rows of one sheet with one name."""
        key = ("employee", name, code, namesake)
        if key not in self._found:
            self._found[key] = self._employee(name, code, namesake)
        return self._found[key]

    def skill(self, text: str) -> Skill | None:
        return self._look_up(self._skills, text)

    def contract(self, text: str) -> Contract | None:
        return self._look_up(self._contracts, text)

    def shift(self, text: str, times: Times | None = None) -> ShiftType | None:
        """By code, name or times. `times` are proposed for a new one."""
        return self._look_up(self.shift_types, text, times=times)

    def shift_or_meaning(
        self, text: str, meanings: Choices, proposed: str = "", times: Times | None = None
    ) -> ShiftType | str | None:
        """For a cell that may also mean something else, such as leave."""
        return self._look_up(self.shift_types, text, meanings, proposed, times)

    @cached_property
    def people(self) -> People:
        return People(self.unit)

    @cached_property
    def shift_types(self) -> ShiftTypes:
        return ShiftTypes(self.unit)

    @cached_property
    def _skills(self) -> Skills:
        return Skills(self.unit)

    @cached_property
    def _contracts(self) -> Contracts:
        return Contracts(self.unit)

    @cached_property
    def _remembered(self) -> dict[tuple[str, str], str]:
        return {
            (row.kind, row.text): row.meaning or str(getattr(row, f"{row.kind}_id"))
            for row in self.unit.sheet_matches.all()
        }

    def is_remembered(self, kind: str, text: str) -> bool:
        return (kind, folded(text)[:NAME_LENGTH]) in self._remembered

    def _look_up(
        self,
        catalogue: Catalogue,
        text: str,
        meanings: Choices = (),
        proposed: str = "",
        times: Times | None = None,
    ) -> Any:
        key = (catalogue.kind, text)
        if key not in self._found:
            found = catalogue.find(check_not_error(text))
            if len(found) != 1:
                times = times or time_span(text)
                match = _new_match(catalogue, text, found)
                match.meanings, match.times = meanings, span_text(times) if times else ""
                found = [self._settle(match, text, proposed=proposed)]
            self._found[key] = found[0]
        return self._found[key]

    def _employee(self, name: str, code: str, namesake: str) -> Any:
        people, name = self.people, check_not_error(name or code)
        found = people.find(check_not_error(code)) if code else []
        if len(found) == 1:
            return found[0]
        named = people.find(name, is_code=False)
        # Someone who is stored with another ID may be a namesake.
        is_sure = not namesake and all(not code or one.code == one.name for one in named)
        if len(named) == 1 and is_sure:
            return named[0]
        remark = namesake or (code if code != name else "")
        match = _new_match(people, f"{name} ({remark})" if remark else name, found or named)
        if namesake:
            match.why = "The sheet has this name more than once"
        elif len(named) == 1:
            match.why = "Someone with this name has another ID"
        is_unique = not namesake and (bool(code) or not named)
        return self._settle(match, name, code, remember=is_unique)

    def _settle(
        self, match: Match, name: str, code: str = "", proposed: str = "", remember: bool = True
    ) -> Any:
        if match.key in self._settled:
            return self._settled[match.key]
        catalogue, text = match.catalogue, folded(match.text)[:NAME_LENGTH]
        earlier = self._remembered.get((catalogue.kind, text), "") if remember else ""
        if self._is_choice(match, earlier):
            match.value, match.why = earlier, "As in an earlier import"
        elif not match.likely:
            self._propose(match, name, proposed)
        if self._is_choice(match, answer := self.answers.get(match.key, "")):
            match.value = answer
        match.times = self.answers.get(f"{match.key}-times") or match.times
        result = self._settled[match.key] = self._carry_out(match, name, code)
        self.matches.append(match)
        is_record = result is not None and not isinstance(result, str)
        is_obvious = match.value == NEW and match.text in (
            catalogue.code(result) if result else "",
        )
        if remember and not match.is_open and match.value != earlier and not is_obvious:
            fields = {catalogue.kind: result if is_record else None}
            SheetMatch.objects.update_or_create(
                fields | {"meaning": "" if is_record else match.value},
                unit=self.unit,
                kind=catalogue.kind,
                text=text,
            )
        return result

    def _is_choice(self, match: Match, value: str) -> bool:
        if value.isascii() and value.isdecimal():
            return int(value) in match.catalogue.records
        return value in dict(match.actions)

    def _propose(self, match: Match, name: str, proposed: str) -> None:
        catalogue = match.catalogue
        if proposed:
            match.value, match.why = proposed, "Usually means this"
        elif respelled := catalogue.respelled(name) or (
            catalogue.find(match.times) if match.times else []
        ):
            match.likely, match.why = respelled, "Written differently here"
            match.value = str(respelled[0].pk) if len(respelled) == 1 else ""
        elif similar := catalogue.similar(name):
            match.likely, match.why = similar, f"Similar to {catalogue.label(similar[0])}"
        elif match.times or not isinstance(catalogue, ShiftTypes):
            match.value = NEW

    def _carry_out(self, match: Match, name: str, code: str) -> Any:
        times = time_span(match.times)
        match.is_open = not match.value or (match.needs_times and times is None)
        if match.is_open or match.value == LEAVE_OUT:
            return None
        if match.value == NEW:
            record = match.catalogue.create(name, code, times)
            self.created[match.catalogue.nouns] += 1
            return record
        if match.value.isdecimal():
            record = match.catalogue.records[int(match.value)]
            match.likely = [*match.likely, record]
            return record
        return match.value


def _new_match(catalogue: Catalogue, text: str, found: Sequence[Any]) -> Match:
    digest = sha256(folded(text).encode()).hexdigest()[:16]
    match = Match(catalogue, f"{catalogue.kind}-{digest}", text, likely=found)
    if len(found) > 1:
        match.why = f"Fits {len(found)} {catalogue.nouns[1]}"
    return match
