"""Finds the records that a sheet's names and codes stand for, and asks about the others."""

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from hashlib import sha256
from typing import Any

from planning.models import Contract, Employee, ShiftType, Skill, Unit
from planning.models.unit import NAME_LENGTH
from planning.sheets.catalogues import Catalogue, Contracts, People, ShiftTypes, Skills, Times
from solvers.engine.formats.source import folded
from solvers.engine.sheets.book import Choices
from solvers.engine.sheets.layouts.strip import Who
from solvers.engine.sheets.values import check_not_error, span_text, time_span

NEW, LEAVE_OUT = "new", "skip"
MOST_CHOICES = 500  # in a larger unit, only the likely records are offered


@dataclass
class Match:
    """A row of the preview, in which the planner says what a text stands for."""

    catalogue: Catalogue
    topic: str  # under which it is remembered
    key: str  # of its answer
    text: str
    why: str = "Not in this unit"
    value: str = ""  # a primary key, NEW, LEAVE_OUT or a meaning; empty while undecided
    likely: Sequence[Any] = ()
    meanings: Choices = ()
    times: str = ""  # of a new shift type
    was_proposed: bool = False
    is_open: bool = False
    is_remembered: bool = True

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
        self._shared_names: set[str] = set()

    def employee(self, name: str, code: str = "", namesake: str = "") -> Employee | None:
        """By `code` if there is one. `namesake` tells apart rows of one sheet with one name."""
        who = Who(name, code, namesake)
        return self.everyone([who])[who]

    def everyone(self, people: Iterable[Who]) -> dict[Who, Employee | None]:
        """Unlike one at a time, this notices that two ids in the sheet have the same name."""
        whos = dict.fromkeys(people)
        names = Counter(name for name, _ in {(folded(w.name), w.code) for w in whos if w.code})
        self._shared_names |= {name for name, count in names.items() if count > 1}
        for who in whos:
            if who not in self._found:
                self._found[who] = self._employee(*who)
        self.people.save()
        return {who: self._found[who] for who in whos}

    def skill(self, text: str) -> Skill | None:
        return self._look_up(self._skills, text)

    def contract(self, text: str) -> Contract | None:
        return self._look_up(self._contracts, text)

    def shift(self, text: str, times: Times | None = None) -> ShiftType | None:
        """By code, name or times. `times` are proposed for a new one."""
        return self._look_up(self.shift_types, text, times=times)

    def shift_or_meaning(
        self,
        text: str,
        meanings: Choices,
        proposed: str = "",
        times: Times | None = None,
        topic: str = "",
    ) -> ShiftType | str | None:
        """For a cell that may also mean something else. Each `topic` has a memory of its own."""
        return self._look_up(self.shift_types, text, meanings, proposed, times, topic)

    @cached_property
    def known_words(self) -> tuple[set[str], set[str]]:
        """What the unit and its earlier sheets call its people, and its shifts."""
        people, shifts = (
            {name for one in some.records.values() for name in some.names(one) if name}
            | {
                text
                for (kind, text), value in self._remembered.items()
                if kind == some.kind and value != LEAVE_OUT
            }
            for some in (self.people, self.shift_types)
        )
        return people, shifts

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
            (row.kind, row.text): row.meaning or str(row.record_id)
            for row in self.unit.sheet_matches.all()
        }

    def _look_up(
        self,
        catalogue: Catalogue,
        text: str,
        meanings: Choices = (),
        proposed: str = "",
        times: Times | None = None,
        topic: str = "",
    ) -> Any:
        key = (topic or catalogue.kind, text)
        if key not in self._found:
            found = catalogue.find(check_not_error(text))
            if len(found) != 1:
                times = times or time_span(text)
                match = _new_match(catalogue, text, found, topic)
                match.meanings, match.times = meanings, span_text(times) if times else ""
                found = [self._settle(match, text, proposed=proposed)]
                catalogue.save()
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
        if len(named) == 1 and is_sure and folded(name) not in self._shared_names:
            return named[0]
        remark = namesake or (code if code != name else "")
        match = _new_match(people, f"{name} ({remark})" if remark else name, found or named)
        if namesake:
            match.why = "The sheet has this name more than once"
        elif len(named) == 1:
            match.why = "Someone with this name has another ID, or none"
        # Which of several namesakes is meant can differ from one sheet to the next.
        match.is_remembered = not namesake and (bool(code) or not named)
        return self._settle(match, name, code)

    def _settle(self, match: Match, name: str, code: str = "", proposed: str = "") -> Any:
        if match.key in self._settled:
            return self._settled[match.key]
        memory = match.topic, folded(match.text)[:NAME_LENGTH]
        earlier = self._remembered.get(memory, "") if match.is_remembered else ""
        if self._is_choice(match, earlier):
            match.value, match.why = earlier, "As in an earlier import"
        elif match.is_remembered and not match.likely:
            self._propose(match, name, proposed)
        match.was_proposed = bool(match.value)
        if self._is_choice(match, answer := self.answers.get(match.key, "")):
            match.value = answer
        match.times = self.answers.get(f"{match.key}-times") or match.times
        result = self._settled[match.key] = self._carry_out(match, name, code)
        self.matches.append(match)
        if match.is_remembered and not match.is_open and match.value != earlier:
            self._remember(match, memory, result, is_known=bool(earlier))
        return result

    def _remember(self, match: Match, memory: tuple[str, str], result: Any, is_known: bool) -> None:
        catalogue, (kind, text) = match.catalogue, memory
        if is_known:
            self.unit.sheet_matches.filter(kind=kind, text=text).delete()
        if result is None or isinstance(result, str):
            self.unit.sheet_matches.create(kind=kind, text=text, meaning=match.value)
        elif match.value != NEW or not catalogue.is_called(result, match.text):
            catalogue.save()
            self.unit.sheet_matches.create(kind=kind, text=text, **{catalogue.kind: result})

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


def _new_match(catalogue: Catalogue, text: str, found: Sequence[Any], topic: str = "") -> Match:
    digest = sha256(folded(text).encode()).hexdigest()[:16]
    topic = topic or catalogue.kind
    match = Match(catalogue, topic, f"{topic}-{digest}", text, likely=found)
    if len(found) > 1:
        match.why = f"Fits {len(found)} {catalogue.nouns[1]}"
    return match
