"""An exhaustive search for one person's row under automata and counters, in plain Python."""

from collections.abc import Hashable, Iterator, Sequence
from itertools import accumulate, pairwise
from typing import Any, Protocol

from solvers.engine.explain.conflict import Deadline
from solvers.engine.primitives import Counter, Track, seen_days
from solvers.engine.timeline import Person, Timeline

Shift = str | None
Options = Sequence[Sequence[Shift]]  # by day
BROKEN = object()
MOST_STEPS = 400_000


class GaveUpError(Exception):
    pass


class Guard(Protocol):
    """Reads a row day by day, and says BROKEN once no ending can be legal."""

    def begin(self, options: Options) -> Hashable: ...

    def step(self, day: int, state: Any, shift: Shift) -> Hashable: ...


class TrackGuard:
    def __init__(self, timeline: Timeline, person: Person, track: Track) -> None:
        self.track, self.person, self.days = track, person, timeline.days
        self.seen = seen_days(timeline, person)
        self.has_past = True

    def begin(self, options: Options) -> Hashable:
        machine, labels, _ = self.track
        state = machine.start
        for day in range(self.seen.start, 0) if self.has_past else ():
            state, _ = machine.step(state, labels.get(day), self.person.outside[day].shift)
        return state

    def step(self, day: int, state: Any, shift: Shift) -> Hashable:
        machine, labels, _ = self.track
        state, cost = machine.step(state, labels.get(day), shift)
        if day == self.days - 1:
            for later in range(self.days, self.seen.stop) if self.has_past else ():
                fixed = self.person.outside[later].shift
                state, more = machine.step(state, labels.get(later), fixed)
                cost += more
            cost += machine.close(state)
        return BROKEN if cost.imag > 0 else state


class CounterGuard:
    """The state is the total so far, and whether the span that is running has been counted."""

    def __init__(self, counter: Counter, days: int, choice_of: dict[Shift, int]) -> None:
        self.counter, self.days, self.choice_of = counter, days, choice_of
        self.has_past = True
        self._values: dict[int, Any] = {}
        self._open_after: set[int] = set()  # the days after which their span goes on
        for span in counter.spans:
            self._values.update(enumerate(span.hits.tolist(), span.first))
            self._open_after.update(range(span.first, span.first + len(span.hits) - 1))
        if counter.values is not None:
            rows = counter.values[counter.first : counter.last + 1].tolist()
            self._values.update(enumerate(rows, counter.first))

    @staticmethod
    def can_hold(counter: Counter) -> bool:
        apart = all(a.first + len(a.hits) <= b.first for a, b in pairwise(counter.spans))
        return apart and counter.gate is None and not counter.measure

    def _value(self, day: int, shift: Shift) -> int:
        return int(self._values[day][self.choice_of[shift]]) if day in self._values else 0

    def is_broken_by(self, row: Sequence[Shift]) -> bool:
        total, counted = self.counter.fixed, False
        for day in self._values:
            total, counted = self._add(day, total, counted, row[day])
        return not self.counter.low <= total <= self.counter.high

    def _add(self, day: int, total: int, counted: bool, shift: Shift) -> tuple[int, bool]:
        value = 0 if counted else self._value(day, shift)
        return total + value, day in self._open_after and (counted or value > 0)

    def begin(self, options: Options) -> Hashable:
        values = [[self._value(day, shift) for shift in each] for day, each in enumerate(options)]
        least = [0 if self.counter.spans else min(each, default=0) for each in values]
        most = [max(each, default=0) for each in values]
        # By day: what the days after it add at least, and at most.
        self._least, self._most = (
            [*accumulate(by[:0:-1], initial=0)][::-1] for by in (least, most)
        )
        self._low = self.counter.low - self.counter.fixed
        self._high = self.counter.high - self.counter.fixed * self.has_past
        return 0, False

    def step(self, day: int, state: Any, shift: Shift) -> Hashable:
        if state is None:
            return None
        total, counted = self._add(day, state[0], state[1], shift)
        least, most = total + self._least[day], total + self._most[day]
        if least > self._high or most < self._low:
            return BROKEN
        return None if self._low <= least and most <= self._high else (total, counted)


def breaks(guard: Guard, row: Sequence[Shift]) -> bool:
    if isinstance(guard, CounterGuard):
        return guard.is_broken_by(row)
    state = guard.begin([[shift] for shift in row])
    return any((state := guard.step(day, state, shift)) is BROKEN for day, shift in enumerate(row))


def find_row(options: Options, guards: Sequence[Guard], deadline: Deadline) -> list[Shift] | None:
    """A row that no guard objects to, or None if there is none. Raises GaveUpError."""
    row: list[Shift] = []
    states = [tuple(guard.begin(options) for guard in guards)]
    untried: list[Iterator[Shift]] = [iter(options[0])]
    seen: set[Hashable] = set()  # Each of these leads nowhere, or is on the way now.
    for steps in range(MOST_STEPS):
        day, shift = len(row), next(untried[-1], BROKEN)
        if shift is BROKEN:
            if not row:
                return None
            row.pop(), states.pop(), untried.pop()
            continue
        if steps % 500 == 499 and deadline.has_passed():
            break
        assert shift is None or isinstance(shift, str)
        pairs = zip(guards, states[-1], strict=True)
        state = tuple(guard.step(day, before, shift) for guard, before in pairs)
        if BROKEN not in state and (day, state) not in seen:
            seen.add((day, state))
            row.append(shift)
            if len(row) == len(options):
                return row
            states.append(state)
            untried.append(iter(options[day + 1]))
    raise GaveUpError
