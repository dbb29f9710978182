"""The two ways of counting over a stretch of days, for a check and for the optimiser alike."""

from bisect import bisect_left, bisect_right
from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import cache, cached_property, partial
from itertools import accumulate
from operator import getitem
from typing import NamedTuple, Protocol, Self, TypeVar

import numpy as np

from solvers.engine.cell import LATEST_END, OFF, Cell
from solvers.engine.primitives import (
    IF_PAST_MIDNIGHT,
    Counter,
    Curve,
    Measure,
    Primitives,
    Span,
    Values,
)
from solvers.engine.roster_view import Row
from solvers.engine.timeline import Person, Timeline, Work

K = TypeVar("K")
V = TypeVar("V")


class Window(NamedTuple):
    """Days `first` to `last`, whose total must lie between `low` and `high`."""

    first: int
    last: int
    low: int
    high: int

    def breach(self, total: int) -> int:
        return max(self.low - total, total - self.high, 0)


class Totals:
    """Sums of amounts by day, over any stretch of days."""

    def __init__(self, days: Sequence[int], amounts: Iterable[int]) -> None:
        self._days = days  # ascending
        self._sums = [0, *accumulate(amounts)]

    @classmethod
    def of(cls, amounts: Mapping[int, int]) -> Self:
        days = sorted(amounts)
        return cls(days, map(amounts.__getitem__, days))

    @property
    def whole(self) -> int:
        return self._sums[-1]

    def between(self, first: int, last: int) -> int:
        start = bisect_left(self._days, first)
        return self._sums[max(start, bisect_right(self._days, last))] - self._sums[start]

    def each_between(self, firsts: Values, lasts: Values) -> Values:
        days, sums = np.array(self._days, np.int64), np.array(self._sums, np.int64)
        starts = days.searchsorted(firsts)
        return sums[np.maximum(starts, days.searchsorted(lasts, "right"))] - sums[starts]


class _Lazy(dict[K, V]):
    """Works out each entry when it is first asked for."""

    def __init__(self, work_out: Callable[[K], V]) -> None:
        self._work_out = work_out

    def __missing__(self, key: K) -> V:
        value = self[key] = self._work_out(key)
        return value


class Count(Protocol):
    def fixed(self, person: Person) -> Totals:
        """What counts whatever the period's cells hold."""

    def chosen(self, row: Row) -> Totals:
        """What the period's cells add to that."""

    def attainable(self, person: Person) -> Totals:
        """The most that they could add, given the locks."""

    def counted_days(self, row: Row, window: Window) -> list[int]: ...

    def counter(
        self, into: Primitives, person: Person, window: Window, curve: Curve
    ) -> Counter: ...


class Sum:
    """Adds up a value for each day's shift, and a credit for each day of absence."""

    def __init__(
        self,
        timeline: Timeline,
        value: Callable[[int, str | None], int],
        credit: Callable[[int, int], int] = lambda day, paid_minutes: 0,
        scale: float = 1,
    ) -> None:
        self.timeline = timeline
        self.scale = scale
        self._values: Mapping[int, Mapping[str | None, int]]  # by day and shift
        self._values = _Lazy(lambda day: _Lazy(partial(value, day)))
        self._credit = cache(credit)
        self._fixed: dict[int, Totals] = {}
        self._table: Values | None = None

    @cached_property
    def _by_day(self) -> list[Mapping[str | None, int]]:
        return [self._values[day] for day in self.timeline.period]

    def value(self, day: int, shift: str | None) -> int:
        return self._values[day][shift]

    def of_cell(self, day: int, cell: Cell) -> int:
        return self.value(day, cell.shift)

    def most_when_open(self, day: int, shift: str | None) -> int:
        return self.value(day, shift)

    def _outside(self, person: Person) -> Iterable[int]:
        """The value of each of the person's days outside the period, in order."""
        days, shifts = self.timeline.outside(person)
        return map(getitem, map(self._values.__getitem__, days), shifts)

    def fixed(self, person: Person) -> Totals:
        if person.index not in self._fixed:
            days, values = self.timeline.outside(person).days, self._outside(person)
            if person.absences:
                amounts = dict(zip(days, values, strict=True))
                for day, absence in person.absences.items():
                    amounts[day] = amounts.get(day, 0) + self._credit(day, absence.paid_minutes)
                self._fixed[person.index] = Totals.of(amounts)
            else:
                self._fixed[person.index] = Totals(days, values)
        return self._fixed[person.index]

    def chosen(self, row: Row) -> Totals:
        return Totals(self.timeline.period, map(getitem, self._by_day, row.shifts))

    def attainable(self, person: Person) -> Totals:
        def most(day: int) -> int:
            if day in person.locks:
                return self.of_cell(day, person.locks[day])
            return max(
                self.most_when_open(day, cell.shift) for cell in _open(self.timeline, person, day)
            )

        return Totals.of({day: most(day) for day in self.timeline.period})

    def counted_days(self, row: Row, window: Window) -> list[int]:
        return [day for day in days_of(self.timeline, window) if self.value(day, row.shift(day))]

    def table(self, into: Primitives) -> Values:
        if self._table is None:
            shifts = [cell.shift for cell in into.choices]
            rows = [[values[shift] for shift in shifts] for values in self._by_day]
            self._table = np.array(rows, np.int64)
        return self._table

    def counter(self, into: Primitives, person: Person, window: Window, curve: Curve) -> Counter:
        days = days_of(self.timeline, window)
        fixed = self.fixed(person).between(window.first, window.last)
        limits = window.low, window.high
        return Counter(
            fixed, *limits, curve, self.scale, self.table(into), days.start, days.stop - 1
        )


class MeasuredSum(Sum):
    """Adds up something that follows from a shift's times, over the shifts that `counts` picks."""

    def __init__(
        self,
        timeline: Timeline,
        measure: Measure,
        amount: Callable[[Work], int],
        counts: Callable[[int, str], bool],
        credit: Callable[[int, int], int] = lambda day, paid_minutes: 0,
        scale: float = 1,
    ) -> None:
        def value(day: int, code: str | None) -> int:
            if code is None or not counts(day, code):
                return 0
            return 1 if timeline.has_own_times else amount(timeline.usual(day, code))

        super().__init__(timeline, value, credit, scale)
        self.measure = measure if timeline.has_own_times else Measure.ONE
        self._amount = amount

    def of_cell(self, day: int, cell: Cell) -> int:
        value = self.value(day, cell.shift)
        return self._amount(self.timeline.work(day, cell)) if value and self.measure else value

    def _outside(self, person: Person) -> Iterable[int]:
        if not self.measure:
            return super()._outside(person)
        return (self.of_cell(day, person.outside[day]) for day in sorted(person.outside))

    def chosen(self, row: Row) -> Totals:
        if not self.measure:
            return super().chosen(row)
        period = self.timeline.period
        return Totals(period, (self.of_cell(day, row.cells[day]) for day in period))

    def most_when_open(self, day: int, shift: str | None) -> int:
        return self.value(day, shift) * (LATEST_END if self.measure else 1)

    def counter(self, into: Primitives, person: Person, window: Window, curve: Curve) -> Counter:
        return super().counter(into, person, window, curve)._replace(measure=self.measure)


class Occasions:
    """Counts the occasions, such as weekends, on which a person works at all.

    Each is filed under one day, and lists for a few days running the codes that work it. With
    `eves`, a shift on an earlier day than that works it only if it runs past midnight.
    """

    def __init__(
        self,
        timeline: Timeline,
        occasions: Mapping[int, Mapping[int, frozenset[str]]],
        eves: bool = False,
    ) -> None:
        self.timeline = timeline
        self.eves = eves
        self.occasions = occasions
        self._settled: dict[int, set[int]] = {}
        self._spans: dict[int, Span] = {}

    @cached_property
    def _open_occasions(self) -> dict[int, dict[int, frozenset[str]]]:
        """The part of each occasion that lies in the period."""
        parts = {
            key: {day: codes for day, codes in days.items() if day in self.timeline.period}
            for key, days in self.occasions.items()
        }
        return {key: days for key, days in parts.items() if days}

    def _works(self, key: int, day: int, cell: Cell) -> bool:
        if cell.shift not in self.occasions[key][day]:
            return False
        timeline = self.timeline
        return not self.eves or day >= key or timeline.work(day, cell).end > timeline.instant(key)

    def _worked_outside(self, person: Person) -> set[int]:
        if person.index not in self._settled:
            cells = person.outside
            self._settled[person.index] = {
                key
                for key, days in self.occasions.items()
                for day in days
                if day in cells and self._works(key, day, cells[day])
            }
        return self._settled[person.index]

    def _undecided(self, person: Person) -> dict[int, dict[int, frozenset[str]]]:
        worked = self._worked_outside(person)
        return {key: days for key, days in self._open_occasions.items() if key not in worked}

    def fixed(self, person: Person) -> Totals:
        return Totals.of(dict.fromkeys(self._worked_outside(person), 1))

    def _totals(self, person: Person, cells: Callable[[int], Iterable[Cell]]) -> Totals:
        return Totals.of(
            {
                key: int(any(self._works(key, day, cell) for day in days for cell in cells(day)))
                for key, days in self._undecided(person).items()
            }
        )

    def chosen(self, row: Row) -> Totals:
        return self._totals(row.person, lambda day: [row.cells[day]])

    def attainable(self, person: Person) -> Totals:
        return self._totals(person, lambda day: _open(self.timeline, person, day))

    def counted_days(self, row: Row, window: Window) -> list[int]:
        worked = {
            day
            for key, days in self._undecided(row.person).items()
            if window.first <= key <= window.last
            for day in days
            if self._works(key, day, row.cells[day])
        }
        return sorted(worked)

    def _hit(self, key: int, day: int, choice: Cell) -> int:
        if self.timeline.has_own_times and self.eves and day < key:
            return IF_PAST_MIDNIGHT * (choice.shift in self.occasions[key][day])
        return self._works(key, day, choice)

    def counter(self, into: Primitives, person: Person, window: Window, curve: Curve) -> Counter:
        spans = []
        for key, days in self._undecided(person).items():
            if window.first <= key <= window.last:
                if key not in self._spans:
                    hits = [[self._hit(key, day, cell) for cell in into.choices] for day in days]
                    self._spans[key] = Span(min(days), np.array(hits, np.int64))
                spans.append(self._spans[key])
        fixed = self.fixed(person).between(window.first, window.last)
        return Counter(fixed, window.low, window.high, curve, spans=tuple(spans))


def days_of(timeline: Timeline, window: Window) -> range:
    """The window's days in the period."""
    return range(max(window.first, 0), min(window.last + 1, timeline.days))


def known_extent(timeline: Timeline, person: Person) -> tuple[int, int]:
    """The first and the last day on which anything is known about the person's work."""
    days = timeline.outside(person).days or (0,)
    return min(0, days[0]), max(timeline.days - 1, days[-1])


def rolling_windows(
    timeline: Timeline, first: int, last: int, length: int
) -> list[tuple[int, int]]:
    """The windows between two days that reach into the period; one if there are too few days."""
    starts = range(max(first, 1 - length), min(timeline.days - 1, last - length + 1) + 1)
    return [(start, start + length - 1) for start in starts] or [(first, last)]


def _open(timeline: Timeline, person: Person, day: int) -> list[Cell]:
    """What a cell could hold. Where it can have times of its own, those are the longest."""
    if day in person.locks:
        return [person.locks[day]]
    start, end = (0, LATEST_END) if timeline.has_own_times else (None, None)
    codes = () if person.is_away(day) else timeline.shift_types
    return [OFF, *(Cell(shift=code, start=start, end=end) for code in codes)]
