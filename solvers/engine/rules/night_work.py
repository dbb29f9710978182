"""Limits on hours that come into force for people who work many nights."""

from collections.abc import Callable, Hashable
from typing import Annotated

from solvers.engine import wording
from solvers.engine.limits import MAX_DAYS
from solvers.engine.primitives import NIGHT_ENDS, Measure, Primitives
from solvers.engine.roster_view import Row
from solvers.engine.rules.base import Names, NightsOnly
from solvers.engine.rules.counting import (
    Count,
    MeasuredSum,
    Sum,
    Window,
    known_extent,
    rolling_windows,
)
from solvers.engine.rules.fields import minutes
from solvers.engine.rules.parameters import Parameter
from solvers.engine.rules.windowed import CountingRule
from solvers.engine.rules.workload import GROUP, MOST_HOURS, sum_of_shifts
from solvers.engine.timeline import DAYS_TOUCHED, Person, Timeline, Work


class NightWorkerHours(CountingRule, frozen=True, kw_only=True, tag="night_worker_hours"):
    """A cap on hours worked that holds only for someone who has worked many nights.

    Both stretches of days end on the same day. Leave does not count.
    """

    nights: Annotated[int, Parameter("From this many nights", "integer", low=1, high=MAX_DAYS)] = 16
    nights_days: Annotated[int, Parameter("In (days)", "integer", low=1, high=MAX_DAYS)] = 112
    maximum: Annotated[float, Parameter("At most (hours)", "number", high=MOST_HOURS)] = 640
    window_days: Annotated[int, Parameter("In any (days)", "integer", low=1, high=MAX_DAYS)] = 112
    small_hours_only: Annotated[
        bool, Parameter("Count only hours between 00:00 and 06:00", "flag")
    ] = False
    nights_only: NightsOnly = True

    title = "Hours of night workers"
    group = GROUP
    measure = "hour"

    def clause(self, names: Names) -> str:
        return (
            f"work at most {wording.count_text(self.maximum, 'hour')}{self._when_text()} in any "
            f"{wording.count_text(self.window_days, 'day')} {self._condition_text()}"
        )

    def _when_text(self) -> str:
        return " between 00:00 and 06:00" if self.small_hours_only else ""

    def _condition_text(self) -> str:
        nights = wording.count_text(self.nights, self.shift_noun())
        return f"with {nights} or more in {wording.count_text(self.nights_days, 'day')}"

    def found_text(self, total: int) -> str:
        return f"works {wording.duration_text(total)}{self._when_text()}"

    def allowed_text(self, window: Window, too_few: bool) -> str:
        return f"{self._condition_text()} {super().allowed_text(window, too_few)}"

    @property
    def overlapping(self) -> bool:
        return True

    def make_count(self, timeline: Timeline, person: Person) -> Count:
        def amount(work: Work) -> int:
            if not self.small_hours_only:
                return work.minutes
            return sum(
                work.minutes_within(timeline.instant(day), timeline.instant(day, NIGHT_ENDS))
                for day in range(work.day, work.day + DAYS_TOUCHED)
            )

        measure = Measure.SMALL_HOURS if self.small_hours_only else Measure.MINUTES
        return MeasuredSum(timeline, measure, amount, lambda day, code: True, scale=1 / 60)

    def alike(self, timeline: Timeline, person: Person) -> Hashable:
        return known_extent(timeline, person)

    def make_windows(self, timeline: Timeline, person: Person) -> list[Window]:
        stretches = rolling_windows(timeline, *known_extent(timeline, person), self.window_days)
        return [Window(first, last, 0, minutes(self.maximum)) for first, last in stretches]

    def _nights(self, timeline: Timeline) -> Sum:
        return timeline.remember((self, "nights"), lambda: sum_of_shifts(self, timeline))

    def _gate(self, window: Window) -> Window:
        return Window(window.last - self.nights_days + 1, window.last, 0, self.nights - 1)

    def in_force(self, row: Row) -> Callable[[Window], bool]:
        nights = self._nights(row.timeline)
        fixed, chosen = nights.fixed(row.person), nights.chosen(row)

        def is_night_worker(window: Window) -> bool:
            first, last, _, high = self._gate(window)
            return fixed.between(first, last) + chosen.between(first, last) > high

        return is_night_worker if fixed.whole + chosen.whole >= self.nights else lambda _: False

    def compile_row(self, into: Primitives, person: Person) -> None:
        hours, nights = self.count(into.timeline, person), self._nights(into.timeline)
        for window in self.windows(into.timeline, person):
            gate = nights.counter(into, person, self._gate(window), self.curve)
            counter = hours.counter(into, person, window, self.curve)
            into.counters[person.index].append(counter._replace(gate=gate))
