"""The common part of the rules on how many days or weekends come in a row."""

from collections.abc import Hashable, Iterator, Sequence
from dataclasses import dataclass
from itertools import groupby
from typing import Annotated, NamedTuple

from solvers.engine import wording
from solvers.engine.finding import Finding
from solvers.engine.primitives import REACH, Curve, Machine, Primitives, Track
from solvers.engine.roster_view import Row
from solvers.engine.rules.base import Names, RowRule
from solvers.engine.rules.fields import MaximumCount, MinimumCount, check_limits
from solvers.engine.rules.parameters import Parameter
from solvers.engine.timeline import Person, Timeline

BETWEEN_RUNS = 0
UNJUDGED = -1  # in a run that cannot breach the rule (any more)


class Slot(NamedTuple):
    """One day or one weekend of a row."""

    days: range
    may_be_short: bool  # a run that begins here is judged against the minimum
    may_be_long: bool  # likewise, against the maximum
    excused: bool = False  # interrupts a run as far as the maximum goes


class SlotDay(NamedTuple):
    """The label of a day in a slot. Other days have the label None."""

    judged: bool
    excused: bool
    ends_slot: bool


@dataclass(frozen=True)
class RunMachine:
    """The state is the run's length so far, and whether the slot has had a matching day."""

    matching: frozenset[str | None]
    limit: int
    curve: Curve

    def extend(self, length: int) -> tuple[int, complex]:
        raise NotImplementedError

    def end(self, length: int) -> complex:
        return 0

    def step(
        self, state: tuple[int, bool], label: SlotDay | None, shift: str | None
    ) -> tuple[Hashable, complex]:
        if label is None:
            return state, 0
        length, matched = state[0], state[1] or shift in self.matching
        if not label.ends_slot:
            return (length, matched), 0
        if not matched or label.excused:
            return (BETWEEN_RUNS, False), self.end(length)
        if length == UNJUDGED or (length == BETWEEN_RUNS and not label.judged):
            return (UNJUDGED, False), 0
        length, cost = self.extend(length)
        return (length, False), cost


@dataclass(frozen=True)
class LongRuns(RunMachine):
    memory: int
    start = (BETWEEN_RUNS, False)

    def extend(self, length: int) -> tuple[int, complex]:
        excess = length - self.limit
        cost = self.curve(excess + 1) - self.curve(excess)
        return min(length + 1, self.limit + max(self.memory, not self.limit)), cost

    def close(self, state: tuple[int, bool]) -> complex:
        return 0


@dataclass(frozen=True)
class ShortRuns(RunMachine):
    judge_edges: bool

    @property
    def start(self) -> Hashable:
        return (BETWEEN_RUNS if self.judge_edges else UNJUDGED), False

    def extend(self, length: int) -> tuple[int, complex]:
        return (length + 1 if length + 1 < self.limit else UNJUDGED), 0

    def end(self, length: int) -> complex:
        return self.curve(self.limit - length) if length > 0 else 0

    def close(self, state: tuple[int, bool]) -> complex:
        return self.end(state[0]) if self.judge_edges else 0


class RunRule(RowRule, frozen=True, kw_only=True):
    """A kind says what the slots are and which shifts continue a run."""

    minimum: MinimumCount = None
    maximum: MaximumCount = None
    judge_edges: Annotated[
        bool,
        Parameter(
            "Also judge runs at the edge of what is known",
            "flag",
            "Otherwise such a run may be short, as it may go on outside the roster",
            advanced=True,
        ),
    ] = False

    def slots(self, timeline: Timeline, person: Person) -> list[Slot]:
        raise NotImplementedError

    def matching(self, timeline: Timeline) -> frozenset[str | None]:
        return self.codes(timeline)

    def run_text(self, amount: str) -> str:
        """For example "work 5 days in a row", from "5 days"."""
        return f"work {amount} in a row"

    def noun(self) -> str:
        raise NotImplementedError

    def validate(self) -> None:
        check_limits(self.minimum, self.maximum)

    def clause(self, names: Names) -> str:
        return self.run_text(wording.limits_text(self.minimum, self.maximum, self.noun()))

    def check_row(self, row: Row) -> Iterator[Finding]:
        matching = self.matching(row.timeline)
        slots = self.slots(row.timeline, row.person)
        matches = [not matching.isdisjoint(map(row.shift, slot.days)) for slot in slots]
        if self.minimum:
            for run in _runs(matches):
                yield from self._too_short(row, slots, run, self.minimum)
        if self.maximum is not None:
            counted = [
                match and not slot.excused for match, slot in zip(matches, slots, strict=True)
            ]
            for run in _runs(counted):
                yield from self._too_long(row, slots[run.start : run.stop], self.maximum)

    def _too_short(self, row: Row, slots: list[Slot], run: range, limit: int) -> Iterator[Finding]:
        if len(run) >= limit or not slots[run.start].may_be_short:
            return
        if not self.judge_edges and (run.start == 0 or run.stop == len(slots)):
            return
        if run.stop < len(slots) and slots[run.stop].days[-1] < 0:
            return  # It was over before the period.
        with_neighbours = slots[max(run.start - 1, 0) : run.stop + 1]
        text = f"{self._found_text(row, slots[run.start : run.stop])}; the minimum is {limit}"
        days = [day for slot in with_neighbours for day in slot.days]
        yield self.row_finding(row, days, self.curve(limit - len(run)), text)

    def _too_long(self, row: Row, run: list[Slot], limit: int) -> Iterator[Finding]:
        if len(run) <= limit or not run[0].may_be_long:
            return
        # The history's own excess was charged in its own roster.
        earlier = sum(slot.days[-1] < 0 for slot in run)
        cost = self.curve(len(run) - limit) - self.curve(earlier - limit)
        text = f"{self._found_text(row, run)}; the maximum is {limit}"
        yield self.row_finding(row, [day for slot in run for day in slot.days], cost, text)

    def _found_text(self, row: Row, run: list[Slot]) -> str:
        verb, rest = self.run_text(wording.count_text(len(run), self.noun())).split(" ", 1)
        dates = wording.span_text(
            row.timeline.date(run[0].days[0]), row.timeline.date(run[-1].days[-1])
        )
        return f"{'has' if verb == 'have' else verb + 's'} {rest}, {dates}"

    def compile_row(self, into: Primitives, person: Person) -> None:
        timeline, curve = into.timeline, self.curve
        slots, matching = self.slots(timeline, person), self.matching(timeline)

        def add(machine: Machine, short: bool) -> None:
            labels = timeline.remember((self, short, id(slots)), lambda: _labels(slots, short))
            into.tracks[person.index].append(Track(machine, labels, self.label))

        if self.maximum is not None:
            memory = curve.memory(timeline.days + 2 * REACH)
            add(LongRuns(matching, self.maximum, curve, memory), short=False)
        if self.minimum and self.minimum > 1:
            add(ShortRuns(matching, self.minimum, curve, self.judge_edges), short=True)


def _runs(matches: Sequence[bool]) -> Iterator[range]:
    start = 0
    for match, same in groupby(matches):
        stop = start + len(list(same))
        if match:
            yield range(start, stop)
        start = stop


def _labels(slots: list[Slot], short: bool) -> dict[int, SlotDay]:
    return {
        day: SlotDay(
            slot.may_be_short if short else slot.may_be_long,
            slot.excused and not short,
            day == slot.days[-1],
        )
        for slot in slots
        for day in slot.days
    }
