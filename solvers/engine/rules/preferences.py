"""Requests and preferred run lengths."""

from collections.abc import Iterator
from itertools import pairwise
from typing import Annotated, ClassVar

import numpy as np

from solvers.engine import wording
from solvers.engine.finding import Finding
from solvers.engine.primitives import MARGIN, Curve, Primitives, RowKind, seen_days
from solvers.engine.records import MINUTES_PER_DAY, Request
from solvers.engine.roster_view import Row
from solvers.engine.rules.base import SHIFT_FIELDS, Names, RowRule
from solvers.engine.rules.fields import GapHours, minutes
from solvers.engine.rules.parameters import Parameter
from solvers.engine.rules.rest import runs_of_shifts
from solvers.engine.timeline import Person, Timeline

# Faasse, table 4.1: from so many contract hours a week, this share of the weight.
SHARE_BY_WEEKLY_HOURS = ((32, 1.0), (24, 0.8), (16, 0.6), (0, 0.4))


def is_granted(request: Request, shift: str | None) -> bool:
    works = shift is not None if request.shift is None else shift == request.shift
    return works == request.on


class PreferenceRule(RowRule, frozen=True, kw_only=True):
    shared_weight: Annotated[
        bool,
        Parameter(
            "Share the weight among a person's wishes",
            "flag",
            "Everyone's wishes weigh the same in all: the full weight from 32 contract hours a "
            "week, 80% from 24, 60% from 16 and 40% below",
            advanced=True,
        ),
    ] = False

    group = "Wishes"

    def wishes(self, timeline: Timeline, person: Person) -> int:
        raise NotImplementedError

    def person_curve(self, timeline: Timeline, person: Person) -> Curve:
        if self.hard or not self.shared_weight:
            return self.curve
        wishes = sum(
            rule.wishes(timeline, person)
            for rule in timeline.scenario.rules
            if isinstance(rule, PreferenceRule)
            and rule.shared_weight
            and not rule.hard
            and rule.covers_person(person)
        )
        hours = 168 if person.weekly_hours is None else person.weekly_hours
        share = next(share for least, share in SHARE_BY_WEEKLY_HOURS if hours >= least)
        return self.curve.times(share / max(wishes, 1))


class Requests(PreferenceRule, frozen=True, kw_only=True, tag="requests"):
    """People's requests for days and shifts. An unmet one costs its weight times the rule's."""

    title = "Requests"
    measure = "request"
    unused = frozenset({"penalty"})

    def clause(self, names: Names) -> str:
        what = f"{self.shift_noun()}s" if self.limits_shifts else "days and shifts"
        return f"get the {what} they ask for"

    def _requests(self, timeline: Timeline, person: Person) -> list[tuple[int, Request]]:
        return [
            (day, request)
            for day, requests in person.requests.items()
            if day in timeline.period and self.covers_day(timeline, day)
            for request in requests
            if not self.limits_shifts or request.shift in self.codes(timeline)
        ]

    def wishes(self, timeline: Timeline, person: Person) -> int:
        return sum(not request.hard for _, request in self._requests(timeline, person))

    def _priced(self, timeline: Timeline, person: Person) -> Iterator[tuple[int, Request, complex]]:
        cost = self.person_curve(timeline, person)(1)
        for day, request in self._requests(timeline, person):
            yield day, request, 1j if self.hard or request.hard else cost * request.weight

    def check_row(self, row: Row) -> Iterator[Finding]:
        labels = {code: shift.label for code, shift in row.timeline.shift_types.items()}
        for day, request, cost in self._priced(row.timeline, row.person):
            shift = row.shift(day)
            if is_granted(request, shift):
                continue
            if request.shift is None:
                wish = "to work" if request.on else "for a day off"
            else:
                wish = f"{'for' if request.on else 'not to work'} {labels[request.shift]}"
            found = f"works {labels[shift]}" if shift else "is off"
            text = f"asked {wish} on {wording.day_text(request.day)}, but {found}"
            yield self.row_finding(row, [day], cost, text)

    def compile_row(self, into: Primitives, person: Person) -> None:
        for day, request, cost in self._priced(into.timeline, person):
            unmet = np.array([not is_granted(request, cell.shift) for cell in into.choices])
            into.cell_costs[person.index, day, unmet] += cost


class PreferredLength(PreferenceRule, frozen=True, kw_only=True):
    """The size of a breach is the share of a person's runs that have another length."""

    length: Annotated[
        int | None,
        Parameter("Length", "integer", "Leave empty for each person's own", low=1, high=MARGIN),
    ] = None
    gap_hours: GapHours = 32

    measure = "share"
    row_kind: ClassVar[RowKind]

    def own_length(self, person: Person) -> int | None:
        raise NotImplementedError

    def runs(self, row: Row) -> list[tuple[int, range]]:
        """The length and the days of each run that is judged."""
        raise NotImplementedError

    def run_text(self, length: int | None) -> str:
        raise NotImplementedError

    def wishes(self, timeline: Timeline, person: Person) -> int:
        return int(bool(self.length or self.own_length(person)))

    def check_row(self, row: Row) -> Iterator[Finding]:
        length = self.length or self.own_length(row.person)
        runs = self.runs(row) if length else []
        if others := [days for found, days in runs if found != length]:
            cost = self.person_curve(row.timeline, row.person)(len(others) / len(runs))
            dates = (row.timeline.date(day) for day in (others[0][0], others[-1][-1]))
            text = (
                f"prefers {self.run_text(length)}, but {len(others)} of "
                f"{wording.count_text(len(runs), 'run')} "
                f"{'has' if len(others) == 1 else 'have'} another length, "
                f"{wording.span_text(*dates)}"
            )
            yield self.row_finding(row, [day for days in others for day in days], cost, text)

    def compile_row(self, into: Primitives, person: Person) -> None:
        if length := self.length or self.own_length(person):
            timeline = into.timeline
            function = self.row_function(timeline, self.row_kind, length, minutes(self.gap_hours))
            curve = self.person_curve(timeline, person)
            into.row_functions[person.index].append(function._replace(curve=curve))


class PreferredRun(PreferredLength, frozen=True, kw_only=True, tag="preferred_run"):
    """Runs of shifts, all or of some types, of a preferred length."""

    title = "Preferred run of shifts"
    row_kind = RowKind.PREFERRED_RUN

    def own_length(self, person: Person) -> int | None:
        return person.employee.preferred_run

    def run_text(self, length: int | None) -> str:
        if length is None:
            return f"their preferred number of {self.shift_noun()}s in a row"
        return f"{wording.count_text(length, self.shift_noun())} in a row"

    def clause(self, names: Names) -> str:
        return f"work {self.run_text(self.length)}"

    def runs(self, row: Row) -> list[tuple[int, range]]:
        timeline = row.timeline
        work = row.work(seen_days(timeline, row.person, MARGIN))
        return [
            (len(run), range(run[0].day, run[-1].day + 1))
            for run in runs_of_shifts(work, minutes(self.gap_hours), self.codes(timeline))
            if run[-1].day >= 0 and self.begins(timeline, run[0].day)
        ]


class PreferredDaysOff(PreferredLength, frozen=True, kw_only=True, tag="preferred_days_off"):
    """Breaks between runs of a preferred length: their hours in days, to the nearest day."""

    title = "Preferred run of days off"
    unused = SHIFT_FIELDS
    row_kind = RowKind.PREFERRED_DAYS_OFF

    def own_length(self, person: Person) -> int | None:
        return person.employee.preferred_days_off

    def run_text(self, length: int | None) -> str:
        if length is None:
            return "their preferred number of days off in a row"
        return f"{wording.count_text(length, 'day')} off in a row"

    def clause(self, names: Names) -> str:
        return f"have {self.run_text(self.length)}"

    def runs(self, row: Row) -> list[tuple[int, range]]:
        timeline = row.timeline
        return [
            (
                (then.start - before.end + MINUTES_PER_DAY // 2) // MINUTES_PER_DAY,
                range(before.day + 1, then.day) or range(before.day, then.day + 1),
            )
            for before, then in pairwise(row.work(seen_days(timeline, row.person, MARGIN)))
            if then.start - before.end > minutes(self.gap_hours)
            and then.day >= 0
            and before.day < timeline.days
            and self.covers_day(timeline, before.day + 1)
        ]
