"""Rules on what lies inside a shift. The kernels have them in kernels/shift_cost.py."""

from collections.abc import Iterator
from datetime import time
from itertools import groupby
from typing import Annotated, NamedTuple

from solvers.engine import wording
from solvers.engine.finding import Finding
from solvers.engine.kinds.within_day.agenda import FAR, SUBSTITUTE, Shift, agenda_of
from solvers.engine.primitives import Primitives
from solvers.engine.records import MINUTES_PER_DAY, minute_of_day
from solvers.engine.roster_view import Row
from solvers.engine.rules.base import Names, RowRule
from solvers.engine.rules.fields import minutes
from solvers.engine.rules.parameters import Parameter, ParameterError
from solvers.engine.timeline import Timeline

GROUP = "Within the day"


def minutes_text(length: int) -> str:
    return f"{length} min" if length < 60 else wording.duration_text(length)


class InsideRule(RowRule, frozen=True, kw_only=True):
    """Judges each shift by itself."""

    group = GROUP
    only_for = ("within_day",)

    def breaches(self, shift: Shift) -> Iterator[tuple[float, str]]:
        """The size of each, and what follows the person's name."""
        raise NotImplementedError

    def check_row(self, row: Row) -> Iterator[Finding]:
        timeline = row.timeline
        codes = self.codes(timeline)
        days = timeline.remember(
            (self, "days"), lambda: [self.covers_day(timeline, day) for day in timeline.period]
        )
        for shift in agenda_of(timeline).shifts(row):
            if shift.cell.shift in codes and days[shift.day]:
                for size, text in self.breaches(shift):
                    yield self.row_finding(row, [shift.day], self.curve(size), text)

    def compile(self, into: Primitives) -> None:
        into.extras.append(self)


class BreakTimes(NamedTuple):
    """A rule's clock times on one day."""

    starts_before: int
    still_on_at: int
    earliest: int
    latest: int


def _minutes(label: str, help: str = "", low: int = 0) -> Parameter:
    return Parameter(f"{label} (minutes)", "integer", help, low=low, high=MINUTES_PER_DAY)


class Breaks(InsideRule, frozen=True, kw_only=True, tag="breaks"):
    """So many breaks of one length in each shift of a certain length and time of day."""

    count: Annotated[int, Parameter("Number of breaks", "integer", low=1, high=12)] = 1
    minutes: Annotated[int, _minutes("Length of each", low=1)] = 30
    paid: Annotated[bool, Parameter("Paid", "flag")] = False
    over_hours: Annotated[float, Parameter("In shifts of more than (hours)", "number", high=48)] = 0
    up_to_hours: Annotated[float | None, Parameter("And at most (hours)", "number", high=48)] = None
    starts_before: Annotated[time | None, Parameter("In shifts that start before", "time")] = None
    still_on_at: Annotated[time | None, Parameter("In shifts that end after", "time")] = None
    earliest: Annotated[time | None, Parameter("A break starts no earlier than", "time")] = None
    latest: Annotated[time | None, Parameter("And ends no later than", "time")] = None
    after_start: Annotated[int, _minutes("At least this long after the shift starts")] = 0
    before_end: Annotated[int, _minutes("At least this long before it ends")] = 0
    apart: Annotated[int, _minutes("At least this far from any other break")] = 0
    longest_stretch: Annotated[int | None, _minutes("No longer without a break than", low=1)] = None

    title = "Breaks"
    measure = "break"
    unused = frozenset({"longer_than", "no_longer_than", "ends_after"})

    def validate(self) -> None:
        if self.up_to_hours is not None and self.up_to_hours <= self.over_hours:
            raise ParameterError("up_to_hours", "The upper limit must be above the lower one")
        if (self.earliest is None) != (self.latest is None):
            field = "latest" if self.latest is None else "earliest"
            raise ParameterError(
                field, "Give both the earliest start and the latest end, or neither"
            )
        if self.earliest and self.latest and self._window() < self.minutes:
            raise ParameterError("latest", "The break does not fit between these times")

    def _window(self) -> int:
        first, last = (minute_of_day(clock or time()) for clock in (self.earliest, self.latest))
        return (last - first) % MINUTES_PER_DAY or MINUTES_PER_DAY

    @property
    def lengths(self) -> tuple[int, int]:
        """Of the shortest and the longest shift that needs these breaks."""
        longest = FAR if self.up_to_hours is None else minutes(self.up_to_hours)
        return minutes(self.over_hours) + 1, longest

    def times(self, timeline: Timeline, day: int, code: str) -> BreakTimes:
        """A time that is past when the type's earliest shift starts is one of the next day."""
        first = agenda_of(timeline).bounds(day, code).first_start

        def upcoming(minute: int) -> int:
            return minute + MINUTES_PER_DAY * (timeline.instant(day, minute) <= first)

        starts_before, still_on_at, earliest, latest = FAR, -FAR, -FAR, FAR
        if self.starts_before is not None:
            starts_before = timeline.instant(day, minute_of_day(self.starts_before))
        if self.still_on_at is not None:
            still_on_at = timeline.instant(day, upcoming(minute_of_day(self.still_on_at)))
        if self.latest is not None:
            closes = upcoming(minute_of_day(self.latest))
            earliest, latest = (timeline.instant(day, closes - n) for n in (self._window(), 0))
        return BreakTimes(starts_before, still_on_at, earliest, latest)

    def _breaks_text(self, count: int) -> str:
        noun = wording.count_text(count, "paid break" if self.paid else "unpaid break")
        return f"{noun} of {minutes_text(self.minutes)}"

    def _placing_text(self) -> str:
        parts = [f"between {self.earliest:%H:%M} and {self.latest:%H:%M}"] if self.latest else []
        for length, words in (
            (self.after_start, "after its start"),
            (self.before_end, "before its end"),
            (self.apart, "from any other break"),
        ):
            parts += [f"at least {minutes_text(length)} {words}"] if length else []
        return f", {wording.list_text(parts)}" if parts else ""

    def clause(self, names: Names) -> str:
        lengths = [
            f"{words} {wording.duration_text(minutes(hours))}"
            for hours, words in ((self.over_hours, "more than"), (self.up_to_hours, "at most"))
            if hours
        ]
        times = [
            f"{words} {clock:%H:%M}"
            for clock, words in (
                (self.starts_before, "starts before"),
                (self.still_on_at, "ends after"),
            )
            if clock
        ]
        text = f"have {self._breaks_text(self.count)} in each {self.shift_noun()}"
        text += f" of {wording.list_text(lengths)}" if lengths else ""
        text += f" that {wording.list_text(times)}" if times else ""
        text += self._placing_text()
        if self.longest_stretch:
            text += f", and work at most {minutes_text(self.longest_stretch)} without a break"
        return text

    def breaches(self, shift: Shift) -> Iterator[tuple[float, str]]:
        shortest, longest = self.lengths
        if not shortest <= shift.end - shift.start <= longest:
            return
        timeline, place = shift.agenda.timeline, (shift.day, shift.cell.shift or "")
        times = timeline.remember((self, place), lambda: self.times(timeline, *place))
        if shift.start >= times.starts_before or shift.end <= times.still_on_at:
            return
        breaks = [piece for piece in shift.pieces if piece.segment.is_break]
        earliest = max(times.earliest, shift.start + self.after_start)
        latest = min(times.latest, shift.end - self.before_end)
        ends, starts = [-FAR, *(b.end for b in breaks)], [*(b.start for b in breaks), FAR]
        taken = sum(
            (end - start, segment.paid) == (self.minutes, self.paid)
            and max(earliest, ends[n] + self.apart) <= start
            and end <= min(latest, starts[n + 1] - self.apart)
            for n, (start, end, segment) in enumerate(breaks)
        )
        if taken < self.count:
            lacking = self._breaks_text(self.count - taken)
            yield (
                self.count - taken,
                f"lacks {lacking} in the shift of {shift.when}{self._placing_text()}",
            )
        ends[0], starts[-1] = shift.start, shift.end
        for since, until in zip(ends, starts, strict=True):
            if self.longest_stretch and until - since > self.longest_stretch:
                span, most = (
                    shift.agenda.span_text(since, until),
                    minutes_text(self.longest_stretch),
                )
                yield 1, f"has no break from {span} on {shift.when}; the maximum is {most}"


class ActivityTime(InsideRule, frozen=True, kw_only=True, tag="activity_time"):
    """The least time on an activity before the next. A break or a task does not end it."""

    minutes: Annotated[int, _minutes("At least", low=1)] = 60

    title = "Time on one activity"
    measure = "stint"
    unused = frozenset({"penalty"})

    def clause(self, names: Names) -> str:
        least = minutes_text(self.minutes)
        return f"stay on an activity for at least {least} at a time in each {self.shift_noun()}"

    def breaches(self, shift: Shift) -> Iterator[tuple[float, str]]:
        active = (piece for piece in shift.pieces if piece.segment.activity is not None)
        for activity, group in groupby(active, lambda piece: piece.segment.activity):
            pieces = list(group)
            if (spent := sum(end - start for start, end, _ in pieces)) < self.minutes:
                since = f"{shift.when} from {shift.agenda.clock_text(pieces[0].start)}"
                least = f"the minimum is {minutes_text(self.minutes)}"
                yield 1, f"has only {minutes_text(spent)} on {activity}, {since}; {least}"


class IdleTime(InsideRule, frozen=True, kw_only=True, tag="idle_time"):
    """Time in a shift without an activity, a task or a break."""

    title = "Idle time"
    measure = "hour"

    def clause(self, names: Names) -> str:
        return f"have an activity, a task or a break throughout each {self.shift_noun()}"

    def breaches(self, shift: Shift) -> Iterator[tuple[float, str]]:
        idle, reached = 0, shift.start
        for start, end, _ in shift.pieces:
            idle, reached = idle + max(0, start - reached), max(reached, end)
        if idle := idle + shift.end - reached:
            yield idle / 60, f"has nothing to do for {minutes_text(idle)} on {shift.when}"


class SubstituteTime(InsideRule, frozen=True, kw_only=True, tag="substitute_time"):
    """Time on activities and tasks with a skill that a person has only as a substitute."""

    title = "Time as a substitute"
    measure = "hour"

    def clause(self, names: Names) -> str:
        return f"spend their {self.shift_noun()}s on activities and tasks in their own skills"

    def breaches(self, shift: Shift) -> Iterator[tuple[float, str]]:
        suits = shift.agenda.suits
        borrowed = [p for p in shift.pieces if suits(shift.person, p.segment) == SUBSTITUTE]
        if spent := sum(end - start for start, end, _ in borrowed):
            what = dict.fromkeys(shift.agenda.segment_text(piece.segment) for piece in borrowed)
            text = (
                f"stands in on {wording.list_text(what)} for {minutes_text(spent)} on {shift.when}"
            )
            yield spent / 60, text
