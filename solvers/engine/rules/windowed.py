"""The common part of all rules that keep a total within limits over windows of days."""

from collections.abc import Callable, Hashable, Iterator
from datetime import timedelta
from functools import cached_property
from itertools import groupby
from math import ceil, floor
from typing import Annotated, Literal

import numpy as np

from solvers.engine import wording
from solvers.engine.finding import Finding
from solvers.engine.limits import MAX_DAYS
from solvers.engine.primitives import UNLIMITED, Primitives, Values
from solvers.engine.roster_view import Row
from solvers.engine.rules.base import RowRule
from solvers.engine.rules.counting import (
    Count,
    Totals,
    Window,
    days_of,
    known_extent,
    rolling_windows,
)
from solvers.engine.rules.parameters import Parameter, ParameterError
from solvers.engine.timeline import Person, Timeline

SHORTEST_AVERAGE = 7  # days; limits shrunk to fewer would forbid ordinary weeks
FEW_WINDOWS = 24  # up to which a loop is quicker than arrays


class Limits:
    """A person's windows."""

    def __init__(self, windows: list[Window]) -> None:
        self.windows = windows
        self._has_minimum = any(window.low > 0 for window in windows)
        self._least_maximum = min((window.high for window in windows), default=UNLIMITED)

    @cached_property
    def _columns(self) -> Values:
        return np.array(self.windows, np.int64).T.copy()

    def breached(self, fixed: Totals, chosen: Totals) -> list[tuple[int, int]]:
        """The position and the total of each window whose total is outside its limits."""
        if not self._has_minimum and fixed.whole + chosen.whole <= self._least_maximum:
            return []
        if len(self.windows) <= FEW_WINDOWS:
            return [
                (at, total)
                for at, (first, last, low, high) in enumerate(self.windows)
                if not low
                <= (total := fixed.between(first, last) + chosen.between(first, last))
                <= high
            ]
        firsts, lasts, lows, highs = self._columns
        totals = fixed.each_between(firsts, lasts) + chosen.each_between(firsts, lasts)
        found = np.flatnonzero((totals < lows) | (totals > highs))
        return list(zip(found.tolist(), totals[found].tolist(), strict=True))


class CountingRule(RowRule, frozen=True, kw_only=True):
    """A kind says what it counts and in which windows."""

    def make_count(self, timeline: Timeline, person: Person) -> Count:
        raise NotImplementedError

    def make_windows(self, timeline: Timeline, person: Person) -> list[Window]:
        raise NotImplementedError

    def found_text(self, total: int) -> str:
        """For example "works 6 nights"."""
        raise NotImplementedError

    def allowed_text(self, window: Window, too_few: bool) -> str:
        if too_few:
            return f"the minimum is {self.amount_text(window.low)}"
        return f"the maximum is {self.amount_text(window.high)}"

    def amount_text(self, amount: int) -> str:
        return wording.duration_text(amount) if self.measure == "hour" else str(amount)

    @property
    def overlapping(self) -> bool:
        """Whether neighbouring windows share days, so that their breaches read as one."""
        return False

    def count(self, timeline: Timeline, person: Person) -> Count:
        return timeline.remember((self, "count"), lambda: self.make_count(timeline, person))

    def alike(self, timeline: Timeline, person: Person) -> Hashable:
        """Equal for all people whose windows are, so that they are worked out once."""
        return person

    def _limits(self, timeline: Timeline, person: Person) -> "Limits":
        key = self, "windows", self.alike(timeline, person)
        return timeline.remember(key, lambda: Limits(self.make_windows(timeline, person)))

    def windows(self, timeline: Timeline, person: Person) -> list[Window]:
        return self._limits(timeline, person).windows

    def in_force(self, row: Row) -> Callable[[Window], bool]:
        """Tells whether a window's limits hold for this row."""
        return lambda window: True

    def check_row(self, row: Row) -> Iterator[Finding]:
        timeline, person = row.timeline, row.person
        limits = self._limits(timeline, person)
        if not limits.windows:
            return
        count = self.count(timeline, person)
        breached = limits.breached(count.fixed(person), count.chosen(row))
        if not breached:
            return
        in_force, windows = self.in_force(row), limits.windows
        breached = [(at, total) for at, total in breached if in_force(windows[at])]

        def stretch(item: tuple[int, tuple[int, int]]) -> tuple[int, bool]:
            """Equal for neighbouring windows that are breached on the same side."""
            number, (at, total) = item
            return at - number if self.overlapping else at, total < windows[at].low

        for (_, too_few), neighbours in groupby(enumerate(breached), stretch):
            breaches = [(windows[at], total) for _, (at, total) in neighbours]
            yield self._finding(row, count, breaches, too_few)

    def _finding(
        self, row: Row, count: Count, breaches: list[tuple[Window, int]], too_few: bool
    ) -> Finding:
        timeline, person = row.timeline, row.person
        scale = 1 / 60 if self.measure == "hour" else 1
        curve = self.curve
        cost = sum(curve(window.breach(total) * scale) for window, total in breaches)
        window, total = max(breaches, key=lambda item: item[0].breach(item[1]))
        days = list(days_of(timeline, window))
        by_locks = False
        if not too_few:
            days = count.counted_days(row, window) or days
        elif self.hard and any(day in person.locks for day in days):
            most = count.attainable(person).between(*window[:2])
            by_locks = count.fixed(person).between(*window[:2]) + most < window.low
        dates = wording.span_text(timeline.date(window.first), timeline.date(window.last))
        text = f"{self.found_text(total)}, {dates}; {self.allowed_text(window, too_few)}"
        return self.row_finding(row, days, cost, text, by_locks)

    def compile_row(self, into: Primitives, person: Person) -> None:
        for window in self.windows(into.timeline, person):
            count = self.count(into.timeline, person)
            into.counters[person.index].append(count.counter(into, person, window, self.curve))


class WindowedRule(CountingRule, frozen=True, kw_only=True):
    """Limits per period, calendar week, month or rolling window."""

    per: Annotated[
        Literal["period", "week", "month", "rolling"],
        Parameter(
            "Per",
            "choice",
            choices=(
                ("period", "Roster period"),
                ("week", "Calendar week"),
                ("month", "Calendar month"),
                ("rolling", "Any stretch of days"),
            ),
        ),
    ] = "period"
    window_days: Annotated[
        int | None,
        Parameter(
            "Number of days",
            "integer",
            "The length of the stretch. Per roster period: the length that the limits are meant "
            "for, so that they follow a longer or shorter roster.",
            low=1,
            high=MAX_DAYS,
        ),
    ] = None
    pro_rata: Annotated[
        bool,
        Parameter(
            "Pro-rate the limits",
            "flag",
            "For people who join or leave, and where only part of the window is known",
            advanced=True,
        ),
    ] = True

    def limits(self) -> tuple[int | None, int | None]:
        """The minimum and the maximum in the unit that is counted."""
        raise NotImplementedError

    def validate(self) -> None:
        if self.per == "rolling" and self.window_days is None:
            raise ParameterError("window_days", "Say how many days the stretch has")

    @property
    def overlapping(self) -> bool:
        return self.per == "rolling"

    def per_text(self) -> str:
        days = wording.count_text(self.window_days or 0, "day")
        if self.per == "rolling":
            return f"in any {days}"
        if self.per == "period":
            return f"per {days} of the roster" if self.window_days else "per roster"
        return f"per calendar {self.per}"

    def alike(self, timeline: Timeline, person: Person) -> Hashable:
        return person.employed, person.known, timeline.outside(person).days

    def extent(self, timeline: Timeline, person: Person) -> tuple[int, int]:
        return known_extent(timeline, person)

    def make_windows(self, timeline: Timeline, person: Person) -> list[Window]:
        if self.per == "period":
            stretches = [(0, timeline.days - 1)]
        elif self.per == "rolling":
            first, last = self.extent(timeline, person)
            stretches = rolling_windows(timeline, first, last, self.window_days or 1)
        else:
            stretches = self._calendar_stretches(timeline)
        return [self._window(timeline, person, first, last) for first, last in stretches]

    def _calendar_stretches(self, timeline: Timeline) -> list[tuple[int, int]]:
        if self.per == "week":
            first = -((timeline.weekday(0) - timeline.scenario.first_weekday) % 7)
            return [(start, start + 6) for start in range(first, timeline.days, 7)]
        stretches = []
        month = timeline.date(0).replace(day=1)
        while timeline.day(month) < timeline.days:
            following = (month + timedelta(31)).replace(day=1)
            stretches.append((timeline.day(month), timeline.day(following) - 1))
            month = following
        return stretches

    def _window(self, timeline: Timeline, person: Person, first: int, last: int) -> Window:
        minimum, maximum = self.limits()
        stated = self.window_days if self.per in ("period", "rolling") else None
        share = self._share(timeline, person, range(first, last + 1), stated or last - first + 1)
        if share is None:
            minimum, share = None, 1
        elif self.since or self.until:
            # A minimum cannot be met on days that the rule does not count.
            dated = sum(self.is_in_dates(timeline, day) for day in range(first, last + 1))
            minimum = (minimum or 0) * dated // (last - first + 1)
        low = floor((minimum or 0) * share + 1e-9)
        return Window(
            first, last, low, UNLIMITED if maximum is None else ceil(maximum * share - 1e-9)
        )

    def _share(self, timeline: Timeline, person: Person, days: range, length: int) -> float | None:
        """The part of the limits that applies, or None for the whole maximum and no minimum."""
        if not self.pro_rata:
            if self.per == "period":
                return 1
            whole = len(days) == length and days[0] in person.known and days[-1] in person.known
            return 1 if whole else None
        # Days outside the employment are as good as known: nothing was worked on them.
        employed = [day for day in days if day in person.employed]
        known = sum(day in timeline.period or day in person.outside for day in employed)
        unknown = length - len(days) + len(employed) - known
        if self.per != "period" and unknown > 0 and known < SHORTEST_AVERAGE:
            return None
        return known / length
