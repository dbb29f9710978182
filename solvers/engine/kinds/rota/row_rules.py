"""Collins et al.'s penalties on a row. They also hold once a rota is rolled out."""

from collections.abc import Hashable, Iterator
from dataclasses import dataclass
from datetime import time
from itertools import groupby, pairwise
from typing import Annotated

from solvers.engine import wording
from solvers.engine.finding import Finding
from solvers.engine.primitives import Machine, Primitives, Track, labelled_days, seen_days
from solvers.engine.roster_view import Row
from solvers.engine.rules.base import Names, NightsOnly, RowRule, is_night
from solvers.engine.rules.parameters import Parameter
from solvers.engine.rules.runs import GROUP
from solvers.engine.rules.sequences import Matcher
from solvers.engine.timeline import Person, Timeline

# How often the cost of a further day doubles. The search for a dated roster takes its scale from
# the largest cost, so there the doubling ends early.
DOUBLINGS_IN_ROTA = 40
DOUBLINGS_IN_ROSTER = 4
UNJUDGED = -1


class MachineRule(RowRule, frozen=True, kw_only=True):
    """A rule with one machine, whose label is whether a breach that begins that day is judged."""

    group = GROUP
    unused = frozenset({"penalty"})
    only_for = ("rota", "shifts")

    def machine(self, timeline: Timeline) -> Machine:
        raise NotImplementedError

    def compile_row(self, into: Primitives, person: Person) -> None:
        timeline = into.timeline
        labels = timeline.remember(
            (self, "labels"), lambda: {d: self.begins(timeline, d) for d in labelled_days(timeline)}
        )
        into.tracks[person.index].append(Track(self.machine(timeline), labels, self.label))


def _dates(row: Row, first: int, last: int) -> str:
    return wording.span_text(row.timeline.date(first), row.timeline.date(last))


@dataclass(frozen=True)
class Isolation:
    """The state is yesterday's shift, and whether it is judged and differs from the day before."""

    judged: frozenset[str | None]
    cost: complex
    start = None

    def step(
        self, state: tuple[str | None, bool] | None, label: bool, shift: str | None
    ) -> tuple[Hashable, complex]:
        if state is None or state[0] == shift:
            return (shift, False), 0
        return (shift, label and shift in self.judged), self.cost * state[1]

    def close(self, state: Hashable) -> complex:
        return 0


class IsolatedDay(MachineRule, frozen=True, kw_only=True, tag="isolated_day"):
    """A shift or a day off that differs from the days on both sides of it."""

    days_off: Annotated[bool, Parameter("Days off too", "flag")] = True
    flexible: Annotated[
        bool,
        Parameter("Flexible days too", "flag", "Shift types that the demand never asks for"),
    ] = False

    title = "Isolated days"
    measure = "day"

    def clause(self, names: Names) -> str:
        what = self.shift_noun() + " or day off" * self.days_off
        exempt = "" if self.flexible else ", flexible days aside"
        return f"have no {what} that differs from the days on both sides{exempt}"

    def _judged(self, timeline: Timeline) -> frozenset[str | None]:
        def work_out() -> frozenset[str | None]:
            asked = {line.shift for line in timeline.scenario.demand if line.preferred}
            codes = self.codes(timeline) if self.flexible else self.codes(timeline) & asked
            return frozenset([*codes, None] if self.days_off else codes)

        return timeline.remember((self, "judged"), work_out)

    def check_row(self, row: Row) -> Iterator[Finding]:
        timeline, judged = row.timeline, self._judged(row.timeline)
        for day in seen_days(timeline, row.person)[1:-1]:
            shift = row.shift(day)
            alone = shift in judged and shift not in (row.shift(day - 1), row.shift(day + 1))
            if alone and day >= -1 and self.begins(timeline, day):
                what = timeline.shift_types[shift].label if shift else "day off"
                text = f"has a single {what} on {_dates(row, day, day)}"
                yield self.row_finding(row, range(day - 1, day + 2), self.curve(1), text)

    def machine(self, timeline: Timeline) -> Machine:
        return Isolation(self._judged(timeline), self.curve(1))


class LateThenEarly(MachineRule, frozen=True, kw_only=True, tag="late_then_early"):
    """An early shift on the day after a late one. A night is neither."""

    late_from: Annotated[time, Parameter("A late shift starts from", "time")] = time(12)
    early_before: Annotated[time, Parameter("An early shift starts before", "time")] = time(8)

    title = "Late before early"
    measure = "time"

    def clause(self, names: Names) -> str:
        return (
            f"not follow a late {self.shift_noun()} (from {self.late_from:%H:%M}) with an early "
            f"one (before {self.early_before:%H:%M})"
        )

    def machine(self, timeline: Timeline) -> Matcher:
        by_day = [
            s for s in timeline.shift_types.values() if self.covers_shift(s) and not is_night(s)
        ]
        late = frozenset(shift.code for shift in by_day if shift.start >= self.late_from)
        early = frozenset(shift.code for shift in by_day if shift.start < self.early_before)
        return Matcher((late, early), self.curve(1))

    def check_row(self, row: Row) -> Iterator[Finding]:
        timeline, (late, early) = row.timeline, self.machine(row.timeline).steps
        for day in seen_days(timeline, row.person)[:-1]:
            first, then = row.shift(day), row.shift(day + 1)
            if first in late and then in early and day >= -1 and self.begins(timeline, day):
                text = f"has the late shift {first}, then the early shift {then}"
                text += f", {_dates(row, day, day + 1)}"
                yield self.row_finding(row, [day, day + 1], self.curve(1), text)


@dataclass(frozen=True)
class DoublingRuns:
    """The state is the run's length, up to where each further day costs the same."""

    matching: frozenset[str]
    limit: int
    unit: complex
    doublings: int
    start = 0

    def cost(self, length: int) -> complex:
        excess = max(length - self.limit, 0)
        doubled = min(excess, self.doublings)
        return complex(self.unit * (2**doubled * (1 + excess - doubled) - 1))

    def step(self, state: int, label: bool, shift: str | None) -> tuple[Hashable, complex]:
        if shift not in self.matching:
            return 0, 0
        if state == UNJUDGED or not (state or label):
            return UNJUDGED, 0
        longest = max(self.limit + self.doublings, 1)
        return min(state + 1, longest), self.cost(state + 1) - self.cost(state)

    def close(self, state: int) -> complex:
        return 0


class LongRun(MachineRule, frozen=True, kw_only=True, tag="long_run"):
    """Too many days in a row: one over costs the weight, two over 3 times, three over 7 times."""

    maximum: Annotated[int, Parameter("At most", "integer", low=1, high=31)] = 6

    title = "Long runs"
    measure = "day"

    def _noun(self) -> str:
        return self.shift_noun() if self.limits_shifts else "day"

    def clause(self, names: Names) -> str:
        doubles = "" if self.hard else " (each further one counts double)"
        return f"work at most {wording.count_text(self.maximum, self._noun())} in a row{doubles}"

    def machine(self, timeline: Timeline) -> DoublingRuns:
        doublings = DOUBLINGS_IN_ROTA if timeline.scenario.kind == "rota" else DOUBLINGS_IN_ROSTER
        unit = self.curve(1)
        return DoublingRuns(self.codes(timeline), self.maximum, unit, 0 if self.hard else doublings)

    def check_row(self, row: Row) -> Iterator[Finding]:
        timeline, machine = row.timeline, self.machine(row.timeline)
        seen = seen_days(timeline, row.person)
        for matches, days in groupby(seen, lambda day: row.shift(day) in machine.matching):
            run = list(days)
            if matches and len(run) > self.maximum and self.begins(timeline, run[0]):
                cost = machine.cost(len(run)) - machine.cost(sum(day < 0 for day in run))
                text = (
                    f"works {wording.count_text(len(run), self._noun())} in a row, "
                    f"{_dates(row, run[0], run[-1])}; the maximum is {self.maximum}"
                )
                yield self.row_finding(row, run, cost, text)


@dataclass(frozen=True)
class Recovery:
    """The state is the days off since a night that is judged, or None."""

    nights: frozenset[str]
    costs: tuple[complex, ...]  # by the days off, for as many as are too few
    start = None

    def step(self, state: int | None, label: bool, shift: str | None) -> tuple[Hashable, complex]:
        if shift is None:
            return (None if state is None or state + 1 == len(self.costs) else state + 1), 0
        is_night = shift in self.nights
        cost = 0 if state is None or (is_night and not state) else self.costs[state]
        return (0 if is_night and label else None), cost

    def close(self, state: Hashable) -> complex:
        return 0


class DaysOffAfterNights(MachineRule, frozen=True, kw_only=True, tag="days_off_after_nights"):
    """Too few days off after a last night: one short costs the weight, two 3 times, three 7."""

    minimum: Annotated[int, Parameter("At least (days off)", "integer", low=1, high=7)] = 3
    nights_only: NightsOnly = True

    title = "Days off after nights"
    group = "Rest"
    measure = "day"

    def clause(self, names: Names) -> str:
        doubles = "" if self.hard else " (each further missing day counts double)"
        days = wording.count_text(self.minimum, "day")
        return f"have {days} off after the last {self.shift_noun()} of a run{doubles}"

    def machine(self, timeline: Timeline) -> Recovery:
        sizes = (short if self.hard else 2**short - 1 for short in range(self.minimum, 0, -1))
        return Recovery(self.codes(timeline), tuple(self.curve(size) for size in sizes))

    def check_row(self, row: Row) -> Iterator[Finding]:
        timeline, machine = row.timeline, self.machine(row.timeline)
        worked = [day for day in seen_days(timeline, row.person) if row.shift(day)]
        for night, then in pairwise(worked):
            off = then - night - 1
            if row.shift(night) not in machine.nights or off >= self.minimum or then < 0:
                continue
            if (off or row.shift(then) not in machine.nights) and self.begins(timeline, night):
                found = wording.count_text(off, "day") if off else "no day"
                text = (
                    f"has {found} off after the {self.shift_noun()} on "
                    f"{_dates(row, night, night)}; the minimum is {self.minimum}"
                )
                yield self.row_finding(row, range(night, then + 1), machine.costs[off], text)
