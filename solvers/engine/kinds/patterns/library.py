"""The patterns laid on the period, and the pattern and start week that a row follows.

A schedule stores neither: scoring and the search both read them from the row, in the same way.
"""

from collections.abc import Sequence
from enum import IntFlag
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from solvers.engine.cell import Cell
from solvers.engine.kinds.patterns.records import PatternPlan, PatternTerms
from solvers.engine.timeline import Person, Timeline


class Change(IntFlag):
    PATTERN = 1
    START_WEEK = 2


class Reading(NamedTuple):
    """The pattern and start week that a row follows, or comes nearest to."""

    line: int
    pattern: str
    start_week: int
    departures: tuple[int, ...]  # unlocked days that differ from it
    exceptions: tuple[int, ...]  # locked days that do
    accepted: bool
    keeps_locks: bool
    changes: Change


class Fit(NamedTuple):
    """How each line suits one person."""

    free: NDArray[np.bool_]  # [day]: neither locked nor away
    keeps_locks: NDArray[np.bool_]  # [line], as are the rest
    accepted: NDArray[np.bool_]
    exceptions: NDArray[np.int64]
    changes: NDArray[np.uint8]
    order: NDArray[np.intp]  # the lines, the likeliest reading first


class Library:
    """A line is one pattern from one start week, day by day. Shift 0 is a day off."""

    def __init__(self, timeline: Timeline) -> None:
        self.timeline = timeline
        plan = timeline.scenario.patterns or PatternPlan()
        self.patterns = plan.library
        self.codes: list[str | None] = [None, *timeline.shift_types]
        self._shift = {code: number for number, code in enumerate(self.codes)}
        self._number = {pattern.name: number for number, pattern in enumerate(plan.library)}
        self._terms = {terms.employee: terms for terms in plan.people}
        # The last of each, by person. The roster page changes a person's locks in place.
        self._fits: dict[int, tuple[dict[int, Cell], Fit]] = {}
        self._readings: dict[int, tuple[Fit, tuple[str | None, ...], Reading | None]] = {}
        lengths = [len(pattern.weeks) for pattern in plan.library]
        self.pattern_of = np.repeat(np.arange(len(lengths)), lengths)
        self.week_of = np.array([week + 1 for n in lengths for week in range(n)], int)
        lines = [np.zeros((0, timeline.days), np.uint8)]
        for pattern in plan.library:
            cycle = self._shifts([code or None for week in pattern.weeks for code in week])
            days = np.arange(timeline.days) + (timeline.weekday(0) - pattern.first_weekday) % 7
            lines.append(cycle[np.add.outer(np.arange(0, len(cycle), 7), days) % len(cycle)])
        self.lines = np.vstack(lines)

    def terms(self, person: Person) -> PatternTerms:
        return self._terms.get(person.employee.id) or PatternTerms(employee=person.employee.id)

    def line(self, pattern: str, start_week: int) -> int:
        return int(np.searchsorted(self.pattern_of, self._number[pattern])) + start_week - 1

    def fit(self, person: Person) -> Fit:
        last = self._fits.get(person.index)
        if last is None or last[0] != person.locks:
            last = self._fits[person.index] = dict(person.locks), self._fit(person)
        return last[1]

    def read(self, person: Person, shifts: Sequence[str | None]) -> Reading | None:
        """None for a row that is still empty, and if there are no patterns."""
        fit, last = self.fit(person), self._readings.get(person.index)
        if last is None or last[0] is not fit or last[1] != tuple(shifts):
            last = self._readings[person.index] = fit, tuple(shifts), self._read(person, shifts)
        return last[2]

    def _shifts(self, codes: Sequence[str | None]) -> NDArray[np.uint8]:
        return np.array([self._shift[code] for code in codes], np.uint8)

    def _is_one_of(self, names: Sequence[str | None]) -> NDArray[np.bool_]:
        chosen = np.zeros(len(self.patterns), bool)
        chosen[[self._number[name] for name in names if name is not None]] = True
        return chosen[self.pattern_of]

    def _fit(self, person: Person) -> Fit:
        terms, everywhere = self.terms(person), np.ones(len(self.lines), bool)
        keeps_locks = everywhere.copy()
        if terms.locked_pattern is not None:
            keeps_locks &= self._is_one_of([terms.locked_pattern])
        if terms.locked_start_week is not None:
            keeps_locks &= self.week_of == terms.locked_start_week
        accepted, changes = everywhere, np.zeros(len(self.lines), np.uint8)
        if terms.pattern is not None or terms.accepts:
            accepted = self._is_one_of([terms.pattern, *terms.accepts])
        if terms.pattern is not None:
            changes[~self._is_one_of([terms.pattern])] += Change.PATTERN.value
            changes[self.week_of != terms.start_week] += Change.START_WEEK.value
        locked = [day for day in person.locks if not person.is_away(day)]
        held = self._shifts([person.locks[day].shift for day in locked])
        exceptions = (self.lines[:, locked] != held).sum(axis=1)
        free = [day not in person.locks and not person.is_away(day) for day in self.timeline.period]
        keys: tuple[NDArray[Any], ...] = (
            ~keeps_locks,
            ~accepted,
            exceptions,
            changes & Change.PATTERN.value,
            changes,
        )
        return Fit(
            np.array(free), keeps_locks, accepted, exceptions, changes, np.lexsort(keys[::-1])
        )

    def _read(self, person: Person, shifts: Sequence[str | None]) -> Reading | None:
        if not self.patterns:
            return None
        fit, row = self.fit(person), self._shifts(shifts)
        distance = np.count_nonzero((self.lines != row) & fit.free, axis=1)
        line = int(fit.order[distance[fit.order].argmin()])
        if distance[line] and not row[fit.free].any():
            return None
        differing = np.flatnonzero(self.lines[line] != row).tolist()
        return Reading(
            line=line,
            pattern=self.patterns[self.pattern_of[line]].name,
            start_week=int(self.week_of[line]),
            departures=tuple(day for day in differing if fit.free[day]),
            exceptions=tuple(
                day
                for day, cell in sorted(person.locks.items())
                if cell.shift != self.codes[self.lines[line, day]] and not person.is_away(day)
            ),
            accepted=bool(fit.accepted[line]),
            keeps_locks=bool(fit.keeps_locks[line]),
            changes=Change(int(fit.changes[line])),
        )


def library_of(timeline: Timeline) -> Library:
    return timeline.remember(Library, lambda: Library(timeline))
