"""How many weekends are worked, how many in a row, and what shape they have."""

from collections.abc import Hashable, Iterator
from dataclasses import dataclass
from typing import TYPE_CHECKING, Annotated

from solvers.engine import wording
from solvers.engine.finding import Finding
from solvers.engine.primitives import Primitives, Track, labelled_days, seen_days
from solvers.engine.roster_view import Row
from solvers.engine.rules.base import Names, NightsOnly, RowRule, Rule
from solvers.engine.rules.counting import Count, Occasions, known_extent
from solvers.engine.rules.parameters import Parameter, ParameterError
from solvers.engine.rules.run_lengths import RunRule, Slot
from solvers.engine.rules.workload import NumberRule
from solvers.engine.timeline import Person, Timeline

GROUP = "Weekends and holidays"
WeekendDays = Annotated[tuple[int, ...], Parameter("The weekend is", "weekdays")]
SATURDAY_SUNDAY = (5, 6)
Marks = tuple[str, ...]  # per day, what a shape rule tells apart; "" for a day that does not count


def first_weekday(weekend: tuple[int, ...]) -> int:
    firsts = [weekday for weekday in weekend if (weekday - 1) % 7 not in weekend]
    if len(firsts) != 1 or not len(set(weekend)) == len(weekend) <= 4:
        raise ParameterError("weekend", "A weekend is one to four days that follow each other")
    return firsts[0]


def weekend_text(weekend: tuple[int, ...]) -> str:
    """Names the days only if they are not the usual ones."""
    if set(weekend) == set(SATURDAY_SUNDAY):
        return ""
    days = [wording.WEEKDAYS[(first_weekday(weekend) + n) % 7] for n in range(len(weekend))]
    return f" ({wording.list_text(days)})"


def weekends_in(timeline: Timeline, weekend: tuple[int, ...], days: range) -> list[range]:
    """The weekends that have a day among `days`."""
    earliest = days.start - len(weekend) + 1
    first = earliest + (first_weekday(weekend) - timeline.weekday(earliest)) % 7
    return [range(start, start + len(weekend)) for start in range(first, days.stop, 7)]


def covers_weekend(rule: Rule, timeline: Timeline, days: range) -> bool:
    return any(rule.covers_day(timeline, day) for day in days)


def weekends_worked(rule: Rule, timeline: Timeline, weekend: tuple[int, ...]) -> Occasions:
    """A weekend is filed under its first day, or under day 0 if the period begins in it."""
    known = [day for person in timeline.people for day in known_extent(timeline, person)]
    everything = range(min(known, default=0), max(known, default=0) + 1)
    occasions = {
        0 if 0 in days else days[0]: dict.fromkeys(days, rule.codes(timeline))
        for days in weekends_in(timeline, weekend, everything)
        if covers_weekend(rule, timeline, days)
    }
    return Occasions(timeline, occasions)


class InWeekends(RowRule, frozen=True, kw_only=True):
    """Mixed into a family of rules, it makes that count weekends."""

    if TYPE_CHECKING:  # Only one base of a struct can add fields, so each kind has this itself.
        weekend: WeekendDays = SATURDAY_SUNDAY

    group = GROUP
    measure = "weekend"

    def validate(self) -> None:
        first_weekday(self.weekend)
        super().validate()

    def noun(self) -> str:
        return f"{self.shift_noun()} weekend" if self.limits_shifts else "weekend"

    def clause(self, names: Names) -> str:
        return super().clause(names) + weekend_text(self.weekend)


class WeekendCount(InWeekends, NumberRule, frozen=True, kw_only=True, tag="weekend_count"):
    """The number of weekends on which a shift starts."""

    weekend: WeekendDays = SATURDAY_SUNDAY

    title = "Number of weekends"

    def make_count(self, timeline: Timeline, person: Person) -> Count:
        return weekends_worked(self, timeline, self.weekend)


class WeekendRun(InWeekends, RunRule, frozen=True, kw_only=True, tag="weekend_run"):
    """Worked weekends in a row."""

    weekend: WeekendDays = SATURDAY_SUNDAY

    title = "Weekends in a row"

    def slots(self, timeline: Timeline, person: Person) -> list[Slot]:
        seen = seen_days(timeline, person)

        def slot(days: range) -> Slot:
            covered = covers_weekend(self, timeline, days)
            return Slot(
                range(max(days.start, seen.start), min(days.stop, seen.stop)),
                may_be_short=covered and days.start - 7 < timeline.days,
                may_be_long=covered and days.start < timeline.days,
            )

        weekends = weekends_in(timeline, self.weekend, seen)
        return timeline.remember((self, seen), lambda: [slot(days) for days in weekends])


@dataclass(frozen=True)
class ShapeMachine:
    """The state is the marks of the weekend so far; the label is the day's place in it."""

    rule: "WeekendShape"
    codes: frozenset[str]
    length: int
    start = ()

    def step(self, state: Marks, label: int | None, shift: str | None) -> tuple[Hashable, complex]:
        if label != len(state):
            return (), 0
        marks = self.rule.add_mark(state, shift, self.codes)
        if len(marks) < self.length:
            return marks, 0
        return (), self.rule.curve(self.rule.size(marks))

    def close(self, state: Marks) -> complex:
        return 0


class WeekendShape(RowRule, frozen=True, kw_only=True):
    """A rule on what a weekend looks like. A weekend with an unknown day is not judged."""

    weekend: WeekendDays = SATURDAY_SUNDAY

    group = GROUP

    def add_mark(self, marks: Marks, shift: str | None, codes: frozenset[str]) -> Marks:
        raise NotImplementedError

    def size(self, marks: Marks) -> int:
        raise NotImplementedError

    def wanted_text(self) -> str:
        raise NotImplementedError

    def days_before(self) -> int:
        return 0

    def validate(self) -> None:
        first_weekday(self.weekend)

    def _stretches(self, timeline: Timeline) -> list[range]:
        weekends = weekends_in(timeline, self.weekend, labelled_days(timeline))
        stretches = (
            range(days.start - self.days_before(), days.stop)
            for days in weekends
            if covers_weekend(self, timeline, days)
        )
        return [days for days in stretches if days.stop > 0 and days.start < timeline.days]

    def check_row(self, row: Row) -> Iterator[Finding]:
        timeline, known, codes = row.timeline, row.person.known, self.codes(row.timeline)
        for days in timeline.remember((self, "stretches"), lambda: self._stretches(timeline)):
            marks: Marks = ()
            for day in days:
                marks = self.add_mark(marks, row.shift(day), codes)
            if days[0] in known and days[-1] in known and (size := self.size(marks)):
                found = ", ".join(row.shift(day) or "off" for day in days)
                dates = wording.span_text(timeline.date(days[0]), timeline.date(days[-1]))
                text = f"has {found}, {dates}; {self.wanted_text()}"
                yield self.row_finding(row, days, self.curve(size), text)

    def compile_row(self, into: Primitives, person: Person) -> None:
        timeline = into.timeline
        labels = timeline.remember(
            (self, "labels"),
            lambda: {day: day - days.start for days in self._stretches(timeline) for day in days},
        )
        machine = ShapeMachine(self, self.codes(timeline), len(self.weekend) + self.days_before())
        into.tracks[person.index].append(Track(machine, labels, self.label))


class CompleteWeekends(WeekendShape, frozen=True, kw_only=True, tag="complete_weekends"):
    """A weekend is worked whole or not at all. Each stretch of work counts the days it lacks."""

    title = "Complete weekends"
    measure = "day"

    def clause(self, names: Names) -> str:
        return f"work the whole weekend{weekend_text(self.weekend)} or none of it"

    def wanted_text(self) -> str:
        return "a weekend is to be worked whole or not at all"

    def add_mark(self, marks: Marks, shift: str | None, codes: frozenset[str]) -> Marks:
        return (*marks, "w" if shift in codes else "")

    def size(self, marks: Marks) -> int:
        stretches = "".join(mark or " " for mark in marks).split()
        return sum(len(marks) - len(stretch) for stretch in stretches)


class SameWeekendShift(WeekendShape, frozen=True, kw_only=True, tag="same_weekend_shift"):
    """One shift type all weekend. Each type worked counts the days that differ from it."""

    days_off_differ: Annotated[
        bool, Parameter("A day off counts as another shift", "flag", advanced=True)
    ] = False

    title = "Same shift all weekend"
    measure = "day"

    def clause(self, names: Names) -> str:
        return f"work the same shift all weekend{weekend_text(self.weekend)}"

    def wanted_text(self) -> str:
        return "a weekend is to have one shift type"

    def add_mark(self, marks: Marks, shift: str | None, codes: frozenset[str]) -> Marks:
        # Order does not matter, and sorting leaves the automaton far fewer states.
        return tuple(sorted((*marks, shift if shift in codes else "")))

    def size(self, marks: Marks) -> int:
        compared = [mark for mark in marks if mark or self.days_off_differ]
        return sum(len(compared) - marks.count(code) for code in set(marks) - {""})


class NightBeforeFreeWeekend(
    WeekendShape, frozen=True, kw_only=True, tag="night_before_free_weekend"
):
    """No night shift on the day before a weekend off."""

    nights_only: NightsOnly = True

    title = "No night before a free weekend"
    measure = "time"

    def clause(self, names: Names) -> str:
        return f"work no {self.shift_noun()} before a free weekend{weekend_text(self.weekend)}"

    def wanted_text(self) -> str:
        return f"no {self.shift_noun()} is to come before a free weekend"

    def days_before(self) -> int:
        return 1

    def add_mark(self, marks: Marks, shift: str | None, codes: frozenset[str]) -> Marks:
        return (*marks, "w" if (shift if marks else shift in codes) else "")

    def size(self, marks: Marks) -> int:
        return int(bool(marks[0]) and not any(marks[1:]))
