"""Rest between shifts, from real clock times."""

from collections.abc import Hashable, Iterator
from dataclasses import dataclass
from itertools import pairwise
from typing import Annotated, NamedTuple

from solvers.engine import wording
from solvers.engine.finding import Finding
from solvers.engine.primitives import (
    MARGIN,
    REACH,
    Curve,
    Machine,
    Primitives,
    RowFunction,
    RowKind,
    Track,
    labelled_days,
    seen_days,
)
from solvers.engine.roster_view import Row
from solvers.engine.rules.base import Names, NightsOnly, RowRule
from solvers.engine.rules.fields import GapHours, RestHours, minutes
from solvers.engine.rules.parameters import Parameter, ParameterError
from solvers.engine.timeline import Person, Timeline, Work

GROUP = "Rest"


@dataclass(frozen=True, eq=False)
class Clock:
    """A day's length and its shifts' times, in minutes from its midnight."""

    length: int
    spans: dict[str, tuple[int, int]]

    def carry(self, end: int | None, memory: int) -> int | None:
        """An end as the next day sees it, or None once it is more than `memory` minutes ago."""
        return end - self.length if end is not None and end - self.length + memory >= 0 else None


class ClockDay(NamedTuple):
    clock: Clock
    judged: bool


def _clock(timeline: Timeline, day: int) -> Clock:
    """One object for all days alike, so that labels compare quickly."""
    midnight = timeline.instant(day)
    length = timeline.instant(day + 1) - midnight
    usual = (timeline.usual(day, code) for code in timeline.shift_types)
    spans = {work.shift: (work.start - midnight, work.end - midnight) for work in usual}
    return timeline.remember((Clock, length, *spans.values()), lambda: Clock(length, spans))


class ClockRule(RowRule, frozen=True, kw_only=True):
    group = GROUP

    def machine(self, timeline: Timeline) -> Machine:
        raise NotImplementedError

    def function(self, timeline: Timeline) -> RowFunction:
        """Stands in for the machine where cells have times of their own."""
        raise NotImplementedError

    def work(self, row: Row) -> list[Work]:
        reach = MARGIN if row.timeline.has_own_times else REACH
        return row.work(seen_days(row.timeline, row.person, reach))

    def compile_row(self, into: Primitives, person: Person) -> None:
        timeline, days = into.timeline, labelled_days(into.timeline)
        if timeline.has_own_times:
            into.row_functions[person.index].append(self.function(timeline))
            return
        clocks = timeline.remember(Clock, lambda: {day: _clock(timeline, day) for day in days})
        labels = timeline.remember(
            (self, "labels"),
            lambda: {d: ClockDay(clocks[d], self.begins(timeline, d)) for d in days},
        )
        into.tracks[person.index].append(Track(self.machine(timeline), labels, self.label))

    def rest_finding(
        self, row: Row, run: list[Work], then: Work, need: int, after: str, also: str = ""
    ) -> Finding:
        gap = then.start - run[-1].end
        found = f"{wording.duration_text(gap)} of rest" if gap >= 0 else "no rest"
        text = (
            f"has {found} between {after} and {_work_text(row, then)}; "
            f"the minimum is {wording.duration_text(need)}{also}"
        )
        days = [item.day for item in (*run, then)]
        return self.row_finding(row, days, self.curve((need - gap) / 60), text)


def _work_text(row: Row, work: Work) -> str:
    what = row.cells[work.day].duty or work.shift
    return f"{what} on {wording.day_text(row.timeline.date(work.day))}"


def _dates_text(row: Row, run: list[Work]) -> str:
    return wording.span_text(row.timeline.date(run[0].day), row.timeline.date(run[-1].day))


def runs_of_shifts(
    work: list[Work], gap: int, codes: frozenset[str] | None = None
) -> list[list[Work]]:
    """The runs of shifts that are at most `gap` apart, and all among `codes` if given."""
    runs: list[list[Work]] = []
    previous = None
    for item in work:
        if codes is not None and item.shift not in codes:
            previous = None
            continue
        if previous is None or item.start - previous.end > gap:
            runs.append([])
        runs[-1].append(item)
        previous = item
    return runs


@dataclass(frozen=True)
class RestMachine:
    """The state is when the last shift ended, and the days until rest may be reduced again."""

    codes: frozenset[str]
    need: int
    reduced: int
    every: int
    curve: Curve
    start = (None, 0)

    def step(
        self, state: tuple[int | None, int], label: ClockDay, shift: str | None
    ) -> tuple[Hashable, complex]:
        (end, wait), cost = state, 0j
        if shift is not None:
            start, stop = label.clock.spans[shift]
            if end is not None and start - end < self.need:
                if start - end >= self.reduced and not wait:
                    wait = self.every
                else:
                    cost = self.curve((self.need - start + end) / 60)
            end = stop if label.judged and shift in self.codes else None
        return (label.clock.carry(end, self.need), max(wait - 1, 0)), cost

    def close(self, state: Hashable) -> complex:
        return 0


class DailyRest(ClockRule, frozen=True, kw_only=True, tag="daily_rest"):
    """Rest between the end of a shift and the start of the next, with an occasional exception."""

    hours: RestHours = 11
    reduced_hours: Annotated[
        float | None, Parameter("Now and then reduced to (hours)", "number", high=168)
    ] = None
    reduced_every: Annotated[
        int, Parameter("At most once in (days)", "integer", low=1, high=MARGIN)
    ] = 7

    title = "Daily rest"
    measure = "hour"

    def validate(self) -> None:
        if self.reduced_hours is not None and self.reduced_hours >= self.hours:
            raise ParameterError("reduced_hours", "The reduced rest must be shorter than the usual")

    def clause(self, names: Names) -> str:
        text = f"rest {wording.duration_text(minutes(self.hours))} after a {self.shift_noun()}"
        return f"{text}, or {self._exception_text()}" if self.reduced_hours is not None else text

    def _exception_text(self) -> str:
        every = wording.count_text(self.reduced_every, "day")
        return f"{wording.duration_text(self._reduced())} once in {every}"

    def _reduced(self) -> int:
        return minutes(self.hours if self.reduced_hours is None else self.reduced_hours)

    def check_row(self, row: Row) -> Iterator[Finding]:
        need, reduced, codes = minutes(self.hours), self._reduced(), self.codes(row.timeline)
        reduced_on = None
        for before, then in pairwise(self.work(row)):
            gap = then.start - before.end
            if (
                gap >= need
                or before.shift not in codes
                or not self.begins(row.timeline, before.day)
            ):
                continue
            if gap >= reduced and (
                reduced_on is None or then.day - reduced_on >= self.reduced_every
            ):
                reduced_on = then.day
            elif then.day >= 0:
                also = f", or {self._exception_text()}" if reduced < need else ""
                yield self.rest_finding(row, [before], then, need, _work_text(row, before), also)

    def machine(self, timeline: Timeline) -> Machine:
        need, codes = minutes(self.hours), self.codes(timeline)
        return RestMachine(codes, need, self._reduced(), self.reduced_every, self.curve)

    def function(self, timeline: Timeline) -> RowFunction:
        arguments = minutes(self.hours), self._reduced(), self.reduced_every
        return self.row_function(timeline, RowKind.DAILY_REST, *arguments)


class NoOverlap(ClockRule, frozen=True, kw_only=True, tag="no_overlap"):
    """Wherever cells have times of their own: a shift ends before the person's next one starts."""

    title = "Overlap"
    measure = "hour"

    def check_row(self, row: Row) -> Iterator[Finding]:
        for before, then in pairwise(self.work(row)):
            if then.start < before.end and then.day >= 0 and before.day < row.timeline.days:
                text = f"starts {_work_text(row, then)} before {_work_text(row, before)} is over"
                cost = self.curve((before.end - then.start) / 60)
                yield self.row_finding(row, [before.day, then.day], cost, text)

    def function(self, timeline: Timeline) -> RowFunction:
        return self.row_function(timeline, RowKind.DAILY_REST, 0, 0, 1)


@dataclass(frozen=True)
class NightsMachine:
    """The state is the nights in a row, when the last ended, and whether the run is judged."""

    codes: frozenset[str]
    nights: int
    need: int
    gap: int
    curve: Curve
    start = (0, None, False)

    def step(
        self, state: tuple[int, int | None, bool], label: ClockDay, shift: str | None
    ) -> tuple[Hashable, complex]:
        (count, end, judged), cost = state, 0j
        if shift is not None:
            start, stop = label.clock.spans[shift]
            if end is not None and shift in self.codes and start - end <= self.gap:
                count = min(count + 1, self.nights)
            else:
                if end is not None and count == self.nights and judged:
                    cost = self.curve((self.need - start + end) / 60)
                count, judged = 1, label.judged
            end = stop if shift in self.codes else None
        end = label.clock.carry(end, max(self.gap, self.need))
        return (self.start if end is None else (count, end, judged)), cost

    def close(self, state: Hashable) -> complex:
        return 0


class RestAfterNights(ClockRule, frozen=True, kw_only=True, tag="rest_after_nights"):
    """A longer rest once a run of nights is over."""

    nights: Annotated[int, Parameter("After this many in a row", "integer", low=1, high=14)] = 3
    hours: RestHours = 46
    gap_hours: GapHours = 32
    nights_only: NightsOnly = True

    title = "Rest after nights"
    measure = "hour"

    def clause(self, names: Names) -> str:
        nights = wording.count_text(self.nights, self.shift_noun())
        return f"rest {wording.duration_text(minutes(self.hours))} after {nights} or more in a row"

    def check_row(self, row: Row) -> Iterator[Finding]:
        work, need = self.work(row), minutes(self.hours)
        following = dict(pairwise(work))
        for run in runs_of_shifts(work, minutes(self.gap_hours), self.codes(row.timeline)):
            then = following.get(run[-1])
            if len(run) < self.nights or then is None or then.day < 0:
                continue
            if then.start - run[-1].end < need and self.begins(row.timeline, run[0].day):
                after = (
                    f"{wording.count_text(len(run), self.shift_noun())} ({_dates_text(row, run)})"
                )
                yield self.rest_finding(row, run, then, need, after)

    def machine(self, timeline: Timeline) -> Machine:
        need, gap = minutes(self.hours), minutes(self.gap_hours)
        return NightsMachine(self.codes(timeline), self.nights, need, gap, self.curve)

    def function(self, timeline: Timeline) -> RowFunction:
        arguments = self.nights, minutes(self.hours), minutes(self.gap_hours)
        return self.row_function(timeline, RowKind.REST_AFTER_NIGHTS, *arguments)


@dataclass(frozen=True)
class MixedRunMachine:
    """The state is the run's length, its excess, if it has a night, if it is judged, its end."""

    codes: frozenset[str]
    limit: int
    gap: int
    curve: Curve
    memory: int
    start = (0, 0, False, False, None)

    def step(
        self, state: tuple[int, int, bool, bool, int | None], label: ClockDay, shift: str | None
    ) -> tuple[Hashable, complex]:
        (length, excess, has_night, judged, end), cost = state, 0j
        if shift is not None:
            start, stop = label.clock.spans[shift]
            if end is None or start - end > self.gap:
                length, excess, has_night, judged = 0, 0, False, label.judged
            has_night, end = has_night or shift in self.codes, stop
            if length == self.limit and has_night and judged:
                cost = self.curve(excess + 1) - self.curve(excess)
                excess = min(excess + 1, self.memory)
            length = min(length + 1, self.limit)
        end = label.clock.carry(end, self.gap)
        return (self.start if end is None else (length, excess, has_night, judged, end)), cost

    def close(self, state: Hashable) -> complex:
        return 0


class RunWithNights(ClockRule, frozen=True, kw_only=True, tag="run_with_nights"):
    """The length of a run of shifts of any type that has a night in it."""

    maximum: Annotated[int, Parameter("At most (shifts)", "integer", low=1, high=31)] = 7
    gap_hours: GapHours = 32
    nights_only: NightsOnly = True

    title = "Runs with a night"
    measure = "shift"

    def clause(self, names: Names) -> str:
        shifts = wording.count_text(self.maximum, "shift")
        return f"work at most {shifts} in a row if one of them is a {self.shift_noun()}"

    def check_row(self, row: Row) -> Iterator[Finding]:
        codes = self.codes(row.timeline)
        for run in runs_of_shifts(self.work(row), minutes(self.gap_hours)):
            first_night = next((n for n, item in enumerate(run) if item.shift in codes), len(run))
            excess = run[max(self.maximum, first_night) :]
            if excess and self.begins(row.timeline, run[0].day):
                cost = self.curve(len(excess)) - self.curve(sum(item.day < 0 for item in excess))
                text = (
                    f"works {len(run)} shifts in a row with a {self.shift_noun()} among them, "
                    f"{_dates_text(row, run)}; the maximum is {self.maximum}"
                )
                yield self.row_finding(row, [item.day for item in run], cost, text)

    def machine(self, timeline: Timeline) -> Machine:
        memory = self.curve.memory(len(labelled_days(timeline)))
        gap = minutes(self.gap_hours)
        return MixedRunMachine(self.codes(timeline), self.maximum, gap, self.curve, memory)

    def function(self, timeline: Timeline) -> RowFunction:
        arguments = self.maximum, minutes(self.gap_hours)
        return self.row_function(timeline, RowKind.RUN_WITH_NIGHTS, *arguments)
