"""Proves that one person has no legal row, whatever the others work."""

from collections.abc import Iterator, Sequence
from contextlib import suppress

import numpy as np

from solvers.engine.cell import OFF, Cell
from solvers.engine.explain.conflict import Cause, Conflict, Deadline, shrink, some_text, when_text
from solvers.engine.explain.permissions import Permissions
from solvers.engine.explain.row_search import (
    CounterGuard,
    GaveUpError,
    Options,
    Shift,
    TrackGuard,
    breaks,
    find_row,
)
from solvers.engine.records import MINUTES_PER_DAY, minute_of_day
from solvers.engine.roster_view import Row
from solvers.engine.rules import Changes, Requests, Rule, WeeklyRest
from solvers.engine.rules.base import RowRule
from solvers.engine.rules.cells import ShiftRule
from solvers.engine.timeline import Person

Guarded = tuple[Rule, TrackGuard | CounterGuard]
AROUND = Cause(
    "history",
    "What is fixed already: the days before or after the period, or paid leave.",
    "Check that it is right",
)


def cell_conflicts(permissions: Permissions, deadline: Deadline) -> Iterator[Conflict]:
    """The cells that nothing is left for."""
    timeline = permissions.timeline
    for index, day in np.argwhere(~permissions.allowed.any(axis=2)).tolist():
        if deadline.has_passed():
            return
        person = timeline.people[index]
        causes = _RowProof(permissions, person, deadline).emptying(day)
        # Other kinds have cells that are not among the choices, which may meet a lone cause.
        if len(causes) > 1 or timeline.scenario.kind == "shifts":
            message = f"{person.name} can neither work nor be off on {when_text(timeline, day)}."
            yield Conflict(message, causes, proven=True)


def row_conflicts(
    permissions: Permissions, people: Sequence[Person], deadline: Deadline
) -> Iterator[Conflict]:
    """People with the same causes share a conflict."""
    names: dict[tuple[Cause, ...], list[str]] = {}
    for person in people:
        if permissions.allowed[person.index].any(axis=1).all() and not deadline.has_passed():
            with suppress(GaveUpError):
                if causes := _RowProof(permissions, person, deadline).causes():
                    names.setdefault(causes, []).append(person.name)
    for causes, who in names.items():
        message = f"No schedule for {some_text(who, 'person', 'people')} keeps to all of this."
        yield Conflict(message, causes, proven=True)


class _RowProof:
    def __init__(self, permissions: Permissions, person: Person, deadline: Deadline) -> None:
        self.permissions, self.person, self.deadline = permissions, person, deadline
        self.timeline = permissions.timeline
        self.shifts = [cell.shift for cell in permissions.choices]

    def emptying(self, day: int) -> tuple[Cause, ...]:
        start = self.permissions.unrestricted(self.person, day)
        limits = shrink(
            list(self.permissions.limits(self.person, day)),
            lambda some: not np.all([start, *(left for _, left in some)], axis=0).any(),
            self.deadline,
        )
        return tuple(dict.fromkeys(cause for cause, _ in limits))

    def causes(self) -> tuple[Cause, ...]:
        """Takes in a rule only once a row is found that breaks it, which keeps the search small."""
        options = self._options(self.permissions.allowed[self.person.index])
        waiting = list(self._guards())
        taken: list[Guarded] = []
        while (row := find_row(options, [g for _, g in taken], self.deadline)) is not None:
            broken = next((item for item in waiting if breaks(item[1], row)), None)
            if broken is None:
                return self._without_weekly_rest(options)
            waiting.remove(broken)
            taken.append(broken)
        return self._fewest(taken)

    def _rules(self) -> list[RowRule]:
        rules = self.timeline.scenario.rules
        return [
            r for r in rules if isinstance(r, RowRule) and r.hard and r.covers_person(self.person)
        ]

    def _guards(self) -> Iterator[Guarded]:
        into, person = self.permissions.primitives, self.person
        choice_of = {shift: self.shifts.index(shift) for shift in self.shifts}
        tracks, counters = into.tracks[person.index], into.counters[person.index]
        for rule in self._rules():
            if not isinstance(rule, ShiftRule | Requests | Changes):
                rule.compile_row(into, person)
                yield from ((rule, TrackGuard(self.timeline, person, each)) for each in tracks)
                for counter in filter(CounterGuard.can_hold, counters):
                    yield rule, CounterGuard(counter, self.timeline.days, choice_of)
                tracks.clear()
                counters.clear()

    def _options(self, allowed: np.ndarray) -> Options:
        by_day = (zip(self.shifts, marks, strict=True) for marks in allowed.tolist())
        return [list(dict.fromkeys(shift for shift, can in day if can)) for day in by_day]

    def _limits(self) -> dict[Cause, list[tuple[int, np.ndarray]]]:
        limits: dict[Cause, list[tuple[int, np.ndarray]]] = {}
        for day in self.timeline.period:
            for cause, left in self.permissions.limits(self.person, day):
                limits.setdefault(cause, []).append((day, left))
        return limits

    def _options_under(self, limits: Sequence[tuple[int, np.ndarray]]) -> Options:
        days = self.timeline.period
        allowed = np.array([self.permissions.unrestricted(self.person, day) for day in days])
        for day, left in limits:
            allowed[day] &= left
        return self._options(allowed)

    def _fewest(self, taken: list[Guarded]) -> tuple[Cause, ...]:
        limits = self._limits()
        guards = [(self.permissions.cause_of(rule), guard) for rule, guard in taken]

        def suffice(causes: list[Cause]) -> bool:
            options = self._options_under([each for c in causes for each in limits.get(c, ())])
            try:
                held = [guard for cause, guard in guards if cause in causes]
                return find_row(options, held, self.deadline) is None
            except GaveUpError:
                return False

        rules = dict.fromkeys(cause for cause, _ in guards)
        causes = shrink([*limits, *rules], suffice, self.deadline)
        for _, guard in guards:
            guard.has_past = False
        is_own_doing = self.deadline.has_passed() or suffice(causes)
        return (*sorted(causes, key=lambda cause: cause.kind != "rule"), *[AROUND][is_own_doing:])

    def _without_weekly_rest(self, options: Options) -> tuple[Cause, ...]:
        """A further shift never lengthens a rest, so the shifts that are forced settle it."""
        if all(None in each for each in options) or self._can_nest():
            return ()
        limits = self._limits()
        for rule in (rule for rule in self._rules() if isinstance(rule, WeeklyRest)):

            def suffice(causes: list[Cause], rule: WeeklyRest = rule) -> bool:
                options = self._options_under([each for cause in causes for each in limits[cause]])
                row = Row(self.timeline, self.person, tuple(map(_forced, options)))
                return any(found.hard for found in rule.check_row(row))

            if suffice(list(limits)):
                causes = shrink(list(limits), suffice, self.deadline)
                return self.permissions.cause_of(rule), *causes
        return ()

    def _can_nest(self) -> bool:
        """Whether a shift can end before the eve's does, with an hour for a clock change."""
        ends = [minute_of_day(s.start) + s.minutes for s in self.timeline.shift_types.values()]
        return max(ends) - MINUTES_PER_DAY + 60 > min(ends)


def _forced(shifts: Sequence[Shift]) -> Cell:
    return Cell(shift=shifts[0]) if len(shifts) == 1 else OFF
