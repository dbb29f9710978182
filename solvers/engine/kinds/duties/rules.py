"""The rules that only a roster of duties can choose to have."""

from collections.abc import Hashable, Iterable, Iterator
from dataclasses import replace
from math import ceil, floor
from typing import Annotated

from solvers.engine import wording
from solvers.engine.finding import Finding
from solvers.engine.kinds.duties.day_parts import DAY_PARTS, DayPart, codes_in, part_of
from solvers.engine.primitives import Primitives
from solvers.engine.records import MINUTES_PER_DAY
from solvers.engine.roster_view import RosterView
from solvers.engine.rules.base import DAY_FIELDS, PEOPLE_FIELDS, SHIFT_FIELDS, Names, RowRule
from solvers.engine.rules.cells import Placed, ShiftRule
from solvers.engine.rules.counting import Count, Window
from solvers.engine.rules.parameters import Parameter
from solvers.engine.rules.sequences import Sequence
from solvers.engine.rules.windowed import CountingRule
from solvers.engine.rules.workload import sum_of_minutes
from solvers.engine.timeline import Person, Timeline

GROUP = "Duties"
ROUNDING = 1e-9


class DutyOrder(RowRule, frozen=True, kw_only=True, tag="duty_order"):
    """No early duty on the day after a late one, by the part of the day that their kinds are in."""

    after: Annotated[
        DayPart,
        Parameter("After", "choice", choices=tuple((p, f"{p.title()} duties") for p in DAY_PARTS)),
    ] = "night"
    up_to: Annotated[
        DayPart,
        Parameter(
            "The next day, no",
            "choice",
            choices=(
                ("morning", "Morning duty"),
                ("noon", "Morning or noon duty"),
                ("evening", "Morning, noon or evening duty"),
                ("night", "Duty at all"),
            ),
        ),
    ] = "noon"

    title = "Early duty after a late one"
    group = GROUP
    measure = "time"
    unused = SHIFT_FIELDS | {"penalty"}
    only_for = ("duties",)

    def _unwanted(self) -> tuple[DayPart, ...]:
        return DAY_PARTS[: DAY_PARTS.index(self.up_to) + 1]

    def clause(self, names: Names) -> str:
        first = f"{'an' if self.after == 'evening' else 'a'} {self.after}"
        return f"have no {wording.list_text(self._unwanted(), 'or')} duty after {first} duty"

    def days_joint(self) -> str:
        return "beginning on"

    def _sequence(self, timeline: Timeline) -> Sequence | None:
        steps = codes_in(timeline, self.after), codes_in(timeline, *self._unwanted())
        shared = {f: getattr(self, f) for f in (*PEOPLE_FIELDS, *DAY_FIELDS, "hard", "weight")}
        return Sequence(name=self.label, steps=steps, **shared) if all(steps) else None

    def check(self, roster: RosterView) -> Iterator[Finding]:
        if sequence := self._sequence(roster.timeline):
            yield from (replace(found, kind=self.kind) for found in sequence.check(roster))

    def compile(self, into: Primitives) -> None:
        if sequence := self._sequence(into.timeline):
            sequence.compile(into)


class NightBeforeDayOff(ShiftRule, frozen=True, kw_only=True, tag="night_before_day_off"):
    """No night duty on the day before an absence, which is how a fixed day off is entered."""

    title = "Night duty before a day off"
    group = GROUP
    measure = "shift"
    unused = SHIFT_FIELDS | {"penalty"}
    only_for = ("duties",)

    def clause(self, names: Names) -> str:
        return "have no night duty before a fixed day off"

    def days_at_risk(self, timeline: Timeline, person: Person) -> Iterable[int]:
        return sorted(day - 1 for day in person.absences if day - 1 in timeline.period)

    def alike(self, timeline: Timeline, person: Person, day: int) -> Hashable:
        return None

    def size(self, at: Placed) -> float:
        return part_of(at.timeline.shift_types[at.shift]) == "night"

    def reason(self, at: Placed) -> str:
        return ", a night duty, before a fixed day off"


class EvenShortage(CountingRule, frozen=True, kw_only=True, tag="even_shortage"):
    """What the duties fall short of everyone's hours, or exceed them by, is shared out evenly."""

    tolerance: Annotated[
        float, Parameter("Give or take (% of a person's share)", "number", high=1000)
    ] = 10
    day_minutes: Annotated[
        int,
        Parameter(
            "Minutes in a working day",
            "integer",
            "For people without contract hours",
            low=1,
            high=MINUTES_PER_DAY,
        ),
    ] = 459

    title = "Even shortage of hours"
    group = GROUP
    measure = "hour"
    unused = DAY_FIELDS | SHIFT_FIELDS
    only_for = ("duties",)

    def clause(self, names: Names) -> str:
        margin = f", give or take {wording.number_text(self.tolerance)}%" if self.tolerance else ""
        return f"bear an even share of the shortage or surplus of hours{margin}"

    def found_text(self, total: int) -> str:
        return f"works {wording.duration_text(total)}"

    def allowed_text(self, window: Window, too_few: bool) -> str:
        limit = self.amount_text(window.low if too_few else window.high)
        return f"an even share is at {'least' if too_few else 'most'} {limit}"

    def make_count(self, timeline: Timeline, person: Person) -> Count:
        return sum_of_minutes(self, timeline)

    def _leave(self, timeline: Timeline, person: Person) -> int:
        return sum(a.paid_minutes for day, a in person.absences.items() if day in timeline.period)

    def _owed(self, timeline: Timeline, person: Person) -> int:
        """The minutes of work that would fill the person's hours."""
        days = sum(not person.is_away(day) for day in timeline.period)
        contract = timeline.contract_minutes(person)
        if contract is None or not days:
            return days * self.day_minutes
        return max(0, contract - self._leave(timeline, person))

    def _shortage_per_minute(self, timeline: Timeline) -> float:
        work = sum(
            timeline.instant_of(duty.end) - timeline.instant_of(duty.start) - duty.unpaid_minutes
            for (day, _), duty in timeline.duties.items()
            if day in timeline.period
        )
        return 1 - work / (sum(self._owed(timeline, person) for person in timeline.people) or 1)

    def make_windows(self, timeline: Timeline, person: Person) -> list[Window]:
        rate = timeline.remember((self, "rate"), lambda: self._shortage_per_minute(timeline))
        owed = self._owed(timeline, person)
        even = self._leave(timeline, person) + owed * (1 - rate)
        margin = abs(owed * rate) * self.tolerance / 100
        # Where no whole minute lies within the margin, the two around it are as even as can be.
        low, high = sorted((ceil(even - margin - ROUNDING), floor(even + margin + ROUNDING)))
        return [Window(0, timeline.days - 1, low, high)]


AnyRule = DutyOrder | NightBeforeDayOff | EvenShortage
