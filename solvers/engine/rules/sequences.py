"""Forbidden or unwanted sequences of shifts."""

from collections.abc import Hashable, Iterator
from dataclasses import dataclass
from typing import Annotated

from solvers.engine import wording
from solvers.engine.finding import Finding
from solvers.engine.primitives import REACH, Primitives, Track, labelled_days, seen_days
from solvers.engine.records import ANY_SHIFT, ANYTHING, DAY_OFF
from solvers.engine.roster_view import Row
from solvers.engine.rules.base import Names, RowRule
from solvers.engine.rules.parameters import Parameter, ParameterError
from solvers.engine.rules.runs import GROUP
from solvers.engine.timeline import Person, Timeline

Steps = tuple[frozenset[str | None], ...]


@dataclass(frozen=True)
class Matcher:
    """The state holds how far each match under way has come; the label, if one may begin."""

    steps: Steps
    cost: complex
    start = frozenset[int]()

    def step(
        self, state: frozenset[int], label: bool, shift: str | None
    ) -> tuple[Hashable, complex]:
        reached = {
            done + 1 for done in state | ({0} if label else set()) if shift in self.steps[done]
        }
        complete = len(self.steps)
        return frozenset(reached - {complete}), self.cost * (complete in reached)

    def close(self, state: frozenset[int]) -> complex:
        return 0


class Sequence(RowRule, frozen=True, kw_only=True, tag="sequence"):
    """Shifts and days off that must not follow each other. The chosen days are where it begins."""

    steps: Annotated[
        tuple[tuple[str, ...], ...],
        Parameter(
            "Day by day",
            "steps",
            f"For each day one or more codes, or {ANY_SHIFT} for any shift, {DAY_OFF} for a day "
            f"off, {ANYTHING} for anything",
        ),
    ] = ()

    title = "Unwanted sequence"
    group = GROUP
    measure = "time"

    def validate(self) -> None:
        if not 1 <= len(self.steps) <= REACH or not all(self.steps):
            raise ParameterError("steps", f"Name a shift for each of 1 to {REACH} days")

    def clause(self, names: Names) -> str:
        words = {ANY_SHIFT: f"any {self.shift_noun()}", DAY_OFF: "a day off", ANYTHING: "anything"}
        steps = (wording.list_text([words.get(c, c) for c in step], "or") for step in self.steps)
        return f"not have {', then '.join(steps)}"

    def days_joint(self) -> str:
        return "beginning on"

    def _steps(self, timeline: Timeline) -> Steps:
        def matching(code: str) -> set[str | None]:
            if code == ANYTHING:
                return {None, *timeline.shift_types}
            return (
                {*self.codes(timeline)}
                if code == ANY_SHIFT
                else {None if code == DAY_OFF else code}
            )

        return timeline.remember(
            (self, "steps"),
            lambda: tuple(frozenset(s for c in step for s in matching(c)) for step in self.steps),
        )

    def check_row(self, row: Row) -> Iterator[Finding]:
        timeline, steps = row.timeline, self._steps(row.timeline)
        seen = seen_days(timeline, row.person)
        for first in range(max(seen.start, 1 - len(steps)), seen.stop - len(steps) + 1):
            if (
                row.shift(first) not in steps[0]
                or row.shift(first + len(steps) - 1) not in steps[-1]
            ):
                continue
            days = range(first, first + len(steps))
            matches = all(row.shift(day) in step for day, step in zip(days, steps, strict=True))
            if matches and self.begins(timeline, first):
                found = ", then ".join(row.shift(day) or "off" for day in days)
                dates = wording.span_text(timeline.date(first), timeline.date(days[-1]))
                verdict = "not allowed" if self.hard else "unwanted"
                text = f"has {found}, {dates}; that sequence is {verdict}"
                yield self.row_finding(row, days, self.curve(1), text)

    def compile_row(self, into: Primitives, person: Person) -> None:
        timeline = into.timeline
        labels = timeline.remember(
            (self, "labels"), lambda: {d: self.begins(timeline, d) for d in labelled_days(timeline)}
        )
        machine = Matcher(self._steps(timeline), self.curve(1))
        into.tracks[person.index].append(Track(machine, labels, self.label))
