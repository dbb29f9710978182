"""Who is on a shift with whom."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Annotated

import numpy as np

from solvers.engine import wording
from solvers.engine.finding import Finding
from solvers.engine.primitives import Costs, Layer, Primitives, Tally
from solvers.engine.roster_view import RosterView
from solvers.engine.rules.base import Names, Rule
from solvers.engine.rules.parameters import Parameter, ParameterError
from solvers.engine.timeline import Person, Timeline


def _names(people: list[Person]) -> str:
    return wording.list_text(person.name for person in people)


def _works(people: list[Person]) -> str:
    return f"{_names(people)} {'works' if len(people) == 1 else 'work'}"


class CompanyRule(Rule, frozen=True, kw_only=True):
    """Judges each shift by how many of the people covered, and of their partners, are on it."""

    group = "People"

    def partners(self, timeline: Timeline) -> list[Person]:
        return []

    def size(self, on_shift: int, with_partner: bool, at_work: int) -> int:
        """`at_work` is how many of the people covered are not away that day."""
        raise NotImplementedError

    def message(self, on_shift: list[Person], others: list[Person], where: str) -> str:
        raise NotImplementedError

    def concerned(self, on_shift: list[Person], others: list[Person]) -> list[Person]:
        return on_shift

    def _shifts(self, timeline: Timeline) -> Iterator[tuple[int, list[Person], list[str]]]:
        """Each day covered, with the people who are not away and the codes covered."""
        people = self.people(timeline)
        codes = [code for code in timeline.shift_types if code in self.codes(timeline)]
        for day in timeline.period:
            if self.covers_day(timeline, day):
                yield day, [person for person in people if not person.is_away(day)], codes

    def check(self, roster: RosterView) -> Iterator[Finding]:
        timeline = roster.timeline
        covered, partners = set(self.people(timeline)), set(self.partners(timeline))
        for day, at_work, codes in self._shifts(timeline):
            for code in codes:
                everyone = roster.on_duty.get((day, code, None), [])
                on_shift = [person for person in everyone if person in covered]
                if size := self.size(
                    len(on_shift), not partners.isdisjoint(everyone), len(at_work)
                ):
                    others = [person for person in at_work if person not in on_shift]
                    when = wording.day_text(timeline.date(day))
                    where = f"{timeline.shift_types[code].label} on {when}"
                    message = self.message(on_shift, others, where)
                    people = self.concerned(on_shift, others)
                    # A partner can still come while one of them is unlocked.
                    mendable = any(day not in partner.locks for partner in partners)
                    found = self.finding(
                        timeline, people, [day], self.curve(size), message, shift=code
                    )
                    yield replace(found, by_locks=found.by_locks and not mendable)

    def compile(self, into: Primitives) -> None:
        timeline = into.timeline
        covered, partners = self.people(timeline), self.partners(timeline)
        # One total holds both counts: a partner adds more than all the people covered together.
        stride = len(covered) + 1
        steps = np.zeros(len(timeline.people), np.int64)
        steps[[person.index for person in covered]] = 1
        steps[[person.index for person in partners]] = stride
        tables: dict[int, Costs] = {}
        layer = Layer(steps, [])
        for day, at_work, codes in self._shifts(timeline):
            if len(at_work) not in tables:
                alone, accompanied = (
                    [self.size(count, with_partner, len(at_work)) for count in range(stride)]
                    for with_partner in (False, True)
                )
                sizes = np.array(alone + accompanied * len(partners))
                tables[len(at_work)] = self.curve.table(sizes)
            layer.tallies.extend(Tally(day, into.counting(c), tables[len(at_work)]) for c in codes)
        into.layers.append(layer)


class Together(CompanyRule, frozen=True, kw_only=True, tag="together"):
    """The people covered work the same shifts. Someone who is absent is not missed."""

    title = "Work together"
    measure = "shift"
    unused = frozenset({"penalty"})

    def clause(self, names: Names) -> str:
        return f"work the same {self.shift_noun()}s"

    def size(self, on_shift: int, with_partner: bool, at_work: int) -> int:
        return int(0 < on_shift < at_work)

    def message(self, on_shift: list[Person], others: list[Person], where: str) -> str:
        return f"{_works(on_shift)} {where} without {_names(others)}; they are to work together"

    def concerned(self, on_shift: list[Person], others: list[Person]) -> list[Person]:
        return on_shift + others


class Apart(CompanyRule, frozen=True, kw_only=True, tag="apart"):
    """No two of the people covered are on the same shift."""

    title = "Work apart"
    measure = "person"

    def clause(self, names: Names) -> str:
        return f"not be on the same {self.shift_noun()}"

    def size(self, on_shift: int, with_partner: bool, at_work: int) -> int:
        return max(on_shift - 1, 0)

    def message(self, on_shift: list[Person], others: list[Person], where: str) -> str:
        return f"{_works(on_shift)} {where}; at most one of them is to"


class Supervision(CompanyRule, frozen=True, kw_only=True, tag="supervision"):
    """The people covered are trainees, who need an experienced colleague on their shift."""

    mentors: Annotated[
        tuple[str, ...], Parameter("Experienced colleagues", "names", refers_to="employee")
    ] = ()
    mentor_skills: Annotated[
        tuple[str, ...],
        Parameter(
            "Or anyone with the skill",
            "names",
            "Leave both empty for anyone who is not a trainee",
            refers_to="skill",
        ),
    ] = ()

    title = "Trainees"
    measure = "person"

    def validate(self) -> None:
        if not self.contracts and not self.employees:
            raise ParameterError("employees", "Say who the trainees are, by name or by contract")

    def clause(self, names: Names) -> str:
        mentors = [names.get(mentor, mentor) for mentor in self.mentors]
        mentors += [f"someone skilled in {skill}" for skill in self.mentor_skills]
        who = wording.list_text(mentors, "or") or "an experienced colleague"
        return f"have {who} on each {self.shift_noun()}"

    def partners(self, timeline: Timeline) -> list[Person]:
        return [
            person
            for person in timeline.people
            if not self.covers_person(person)
            and (
                not (self.mentors or self.mentor_skills)
                or person.employee.id in self.mentors
                or not set(self.mentor_skills).isdisjoint(person.employee.skills)
            )
        ]

    def size(self, on_shift: int, with_partner: bool, at_work: int) -> int:
        return 0 if with_partner else on_shift

    def message(self, on_shift: list[Person], others: list[Person], where: str) -> str:
        return f"{_works(on_shift)} {where} with no experienced colleague; one is needed"
