"""A long rest in every week."""

from collections.abc import Iterator
from itertools import groupby
from typing import Annotated

from solvers.engine import wording
from solvers.engine.finding import Finding
from solvers.engine.primitives import MARGIN, Primitives, RowKind, seen_days
from solvers.engine.records import MINUTES_PER_DAY
from solvers.engine.roster_view import Row
from solvers.engine.rules.base import Names, RowRule
from solvers.engine.rules.fields import RestHours, minutes
from solvers.engine.rules.parameters import Parameter, ParameterError
from solvers.engine.rules.rest import GROUP
from solvers.engine.timeline import Person, Work


def _rests(work: list[Work], length: int) -> list[int]:
    """The rests within `length` minutes of the first shift's start, longest first."""
    limit = work[0].start + length
    inside = [item for item in work if item.start < limit]
    starts = [item.start for item in inside[1:]] + [limit]
    rests = (max(0, start - item.end) for item, start in zip(inside, starts, strict=True))
    return [*sorted(rests, reverse=True), 0]


def _rested_by(work: list[Work], need: int) -> list[int]:
    """For each shift, when the first unbroken rest of `need` minutes after it is complete."""
    times: list[int] = []
    following = None
    for item in reversed(work):
        rests = following is None or following.start - item.end >= need
        times.append(item.end + need if rests else times[-1])
        following = item
    return times[::-1]


class WeeklyRest(RowRule, frozen=True, kw_only=True, tag="weekly_rest"):
    """An unbroken rest within so many days of the start of any shift.

    A longer rest over twice as many days can stand in for it. Unknown days count as rest.
    """

    hours: RestHours = 36
    window_days: Annotated[int, Parameter("Within (days)", "integer", low=1, high=MARGIN)] = 7
    double_hours: Annotated[
        float | None, Parameter("Or, in twice as many days (hours)", "number", low=1, high=336)
    ] = None
    part_hours: Annotated[
        float | None,
        Parameter("Which may be split in two of at least (hours)", "number", low=1, high=168),
    ] = None

    title = "Weekly rest"
    group = GROUP
    measure = "hour"

    def validate(self) -> None:
        if self.hours >= self.window_days * 24:
            raise ParameterError("hours", "The rest must be shorter than the days it lies in")
        if self.double_hours is not None and 2 * self.window_days > MARGIN:
            raise ParameterError("window_days", f"Twice the days must be at most {MARGIN}")
        if self.part_hours is not None and self.double_hours is None:
            raise ParameterError("double_hours", "Say how long the rest is that may be split")

    def clause(self, names: Names) -> str:
        return f"rest {self._needed_text()}"

    def _needed_text(self) -> str:
        days = wording.count_text(self.window_days, "day")
        text = f"{wording.duration_text(minutes(self.hours))} unbroken in any {days}"
        if self.double_hours is not None:
            double = wording.duration_text(minutes(self.double_hours))
            text += f", or {double} in {2 * self.window_days} days"
        if self.part_hours is not None:
            part = wording.duration_text(minutes(self.part_hours))
            text += f", whole or in two parts of {part} or more"
        return text

    def _arguments(self) -> tuple[int, int, int, int]:
        double = minutes(self.double_hours or 0)
        part = double if self.part_hours is None else minutes(self.part_hours)
        return minutes(self.hours), self.window_days * MINUTES_PER_DAY, double, part

    def _lacking(self, work: list[Work]) -> int:
        """The minutes of rest missing in the window that the first of these shifts opens."""
        need, length, double, part = self._arguments()
        lacking = need - _rests(work, length)[0]
        if lacking > 0 and double:
            longest, second = _rests(work, 2 * length)[:2]
            if longest >= double or (second >= part and longest + second >= double):
                return 0
        return max(lacking, 0)

    def check_row(self, row: Row) -> Iterator[Finding]:
        timeline, codes, curve = row.timeline, self.codes(row.timeline), self.curve
        work = row.work(seen_days(timeline, row.person, MARGIN))
        first_own = next((item for item in work if item.day in timeline.period), None)
        if first_own is None:
            return
        need, length, double, _ = self._arguments()
        reach = 2 * length if double else length
        rested = _rested_by(work, need)
        judged = [
            (
                item,
                0 if rested[n] <= item.start + length else self._lacking(work[n : n + MARGIN + 2]),
            )
            for n, item in enumerate(work)
            if item.start + reach > first_own.start
            and item.shift in codes
            and self.begins(timeline, item.day)
        ]
        for breached, neighbours in groupby(judged, lambda pair: pair[1] > 0):
            if breached:
                breaches = list(neighbours)
                first, lacking = max(breaches, key=lambda pair: pair[1])
                days = [item.day for item in work if 0 <= item.start - first.start < reach]
                dates = timeline.date(first.day), timeline.date(first.day + self.window_days - 1)
                text = (
                    f"rests at most {wording.duration_text(need - lacking)} at a time, "
                    f"{wording.span_text(*dates)}; the minimum is {self._needed_text()}"
                )
                cost = sum(curve(lacking / 60) for _, lacking in breaches)
                yield self.row_finding(row, days, cost, text)

    def compile_row(self, into: Primitives, person: Person) -> None:
        function = self.row_function(into.timeline, RowKind.WEEKLY_REST, *self._arguments())
        into.row_functions[person.index].append(function)
