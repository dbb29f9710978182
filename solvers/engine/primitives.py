"""What rules compile to. Every search method works on these alone.

A cost is a complex number, so that one sum carries both of its parts: the real part is the
penalty, and the imaginary part is the severity of hard breaches.
"""

from collections import defaultdict
from collections.abc import Hashable, Mapping, Sequence
from dataclasses import dataclass
from enum import IntEnum
from typing import Any, NamedTuple, Protocol, Self, TypeVar

import numpy as np
from numpy.typing import NDArray

from solvers.engine.timeline import Line, Person, Timeline

Costs = NDArray[np.complex128]
Values = NDArray[np.int64]

UNLIMITED = 2**60
REACH = 56  # days either side of the period that runs, sequences and rests look at
MARGIN = 14  # likewise, for row functions
IF_PAST_MIDNIGHT = 2  # in a span: the day counts only if its cell ends on a later one
NIGHT_ENDS = 6 * 60

T = TypeVar("T")


class Curve(NamedTuple):
    """The cost of a breach by its size."""

    constant: complex = 0
    linear: complex = 0
    quadratic: complex = 0

    @classmethod
    def of(cls, hard: bool, weight: float, shape: str, measure: str) -> Self:
        if not hard:
            return cls(**{shape: complex(weight)})
        # Severity is about 1 per shift. The constant makes a small excess worth mending too.
        if measure == "hour":
            return cls(constant=0.5j, linear=1j / 16)
        return cls(constant=0.5j, linear=0.5j) if measure == "share" else cls(linear=1j)

    def __call__(self, size: float) -> complex:
        if size <= 0:
            return 0j
        return complex(self.constant + size * (self.linear + size * self.quadratic))

    def times(self, factor: float) -> "Curve":
        return Curve(self.constant * factor, self.linear * factor, self.quadratic * factor)

    def table(self, sizes: NDArray[Any]) -> Costs:
        costs = self.constant + sizes * (self.linear + sizes * self.quadratic)
        return np.where(sizes > 0, costs, 0).astype(np.complex128)

    def memory(self, longest: int) -> int:
        """The size from which each further unit costs the same, so a count can stop there."""
        return longest if self.quadratic else int(bool(self.constant))


class Machine(Protocol):
    """Reads a row day by day. Equal machines must be equal and hashable, to share their tables.

    A label is whatever the machine must know about a day. Days with equal labels share a table.
    """

    @property
    def start(self) -> Hashable:
        """The state before the first known day."""

    def step(self, state: Any, label: Any, shift: str | None) -> tuple[Hashable, complex]: ...

    def close(self, state: Any) -> complex:
        """The cost of being in `state` after the last known day."""


class Track(NamedTuple):
    """A machine on one person's row. What it notices before the period costs nothing."""

    machine: Machine
    labels: Mapping[int, Hashable]  # by day; a day that is missing has the label None
    rule: str


class Span(NamedTuple):
    """Adds 1 to a counter if any of its days holds a choice that `hits` marks."""

    first: int
    hits: Values  # [day - first, choice]: 0, 1 or IF_PAST_MIDNIGHT


class Measure(IntEnum):
    """What a counter's values are multiplied by, where cells have times of their own."""

    ONE = 0
    MINUTES = 1  # worked
    SMALL_HOURS = 2  # minutes between 00:00 and 06:00
    PAY = 3  # in cents; for pools only


class Counter(NamedTuple):
    """Adds up `values` from `first` to `last`, or counts `spans`; costs outside low..high."""

    fixed: int  # what the days outside the period and paid leave add
    low: int
    high: int
    curve: Curve
    scale: float = 1  # the curve's measure per unit counted
    values: Values | None = None  # [day, choice]
    first: int = 0
    last: int = -1
    spans: tuple[Span, ...] = ()
    gate: "Counter | None" = None  # if given, costs only while that one is outside its limits
    measure: Measure = Measure.ONE


class Pool(NamedTuple):
    """Adds up the pay of several people's rows, or with own times marks the cells that count."""

    values: dict[int, Values]  # person's index -> [day, choice]
    high: int
    curve: Curve
    scale: float


class SlotLimit(NamedTuple):
    """Limits on the people in each slot of the time demand. One of a compilation's extras."""

    low: NDArray[np.int32]  # [skill, slot]
    high: NDArray[np.int32]
    curve: Curve  # per slot, by the number of people too few or too many


class CoverLimit(NamedTuple):
    low: int
    high: int
    curve: Curve


@dataclass(eq=False)
class Tally:
    """A total over the people who hold one of `choices` on `day`, with a cost for each total."""

    day: int
    choices: Sequence[int]
    costs: Costs
    need: int = 0
    parent: "Tally | None" = None  # totals how far its children are below their `need`


class Layer(NamedTuple):
    """Tallies of which no two share a cell's choice, and what each person adds to them."""

    steps: Values  # [person]
    tallies: list[Tally]


class RowKind(IntEnum):
    WEEKLY_REST = 0
    PREFERRED_RUN = 1
    PREFERRED_DAYS_OFF = 2
    # Only where cells have times of their own; otherwise automata and cell costs hold these.
    DAILY_REST = 3
    REST_AFTER_NIGHTS = 4
    RUN_WITH_NIGHTS = 5
    SHIFT_LENGTH = 6
    PAST_MIDNIGHT = 7


class RowFunction(NamedTuple):
    """What the other primitives cannot hold; the kernels have the code."""

    kind: RowKind
    arguments: tuple[int, ...]
    curve: Curve
    days: tuple[bool, ...]  # covered, from day -MARGIN on
    codes: frozenset[str]


class Primitives:
    """Collects the translations of a scenario's rules."""

    def __init__(self, timeline: Timeline) -> None:
        self.timeline = timeline
        people = timeline.people
        locked = [cell.plain for person in people for cell in person.locks.values()]
        self.choices = tuple(dict.fromkeys([*timeline.choices, *locked]))
        self.cell_costs: Costs = np.zeros(
            (len(people), timeline.days, len(self.choices)), np.complex128
        )
        self.tracks: list[list[Track]] = [[] for _ in people]
        self.counters: list[list[Counter]] = [[] for _ in people]
        self.row_functions: list[list[RowFunction]] = [[] for _ in people]
        self.cover: dict[Line, list[CoverLimit]] = defaultdict(list)
        self.layers: list[Layer] = []
        self.pools: list[Pool] = []
        # [person, day]: for keeping the earlier shift type, but not its times or content
        self.change_costs: Costs = np.zeros((len(people), timeline.days), np.complex128)
        self.extras: list[object] = []  # what only one kind of planning has a use for
        self._counting: dict[tuple[str, str | None], list[int]] = defaultdict(list)
        for index, cell in enumerate(self.choices):
            if cell.shift:
                for skill in dict.fromkeys((None, cell.skill)):
                    self._counting[cell.shift, skill].append(index)

    def counting(self, shift: str, skill: str | None = None) -> list[int]:
        """The choices that count towards the demand for a shift and skill."""
        return self._counting[shift, skill]

    def extras_of(self, kind: type[T]) -> list[T]:
        return [extra for extra in self.extras if isinstance(extra, kind)]


def seen_days(timeline: Timeline, person: Person, reach: int = REACH) -> range:
    """The known days that a rule of this reach looks at."""
    return range(max(person.known.start, -reach), min(person.known.stop, timeline.days + reach))


def labelled_days(timeline: Timeline) -> range:
    return range(-REACH, timeline.days + REACH)
