"""Sundays and public holidays."""

from solvers.engine import wording
from solvers.engine.rules.counting import Count, Occasions, known_extent
from solvers.engine.rules.workload import NumberRule
from solvers.engine.timeline import Person, Timeline


class DaysWorked(NumberRule, frozen=True, kw_only=True, tag="days_worked"):
    """The number of Sundays, public holidays or other chosen days with any work on them.

    A shift that runs into such a day from the evening before works it too.
    """

    title = "Sundays and holidays"
    group = "Weekends and holidays"
    measure = "day"

    def noun(self) -> str:
        days = [wording.WEEKDAYS[weekday] for weekday in self.weekdays]
        return wording.list_text(days + ["public holiday"] * self.holidays, "or") or "day"

    def chosen_days(self) -> list[str]:
        return []

    def extent(self, timeline: Timeline, person: Person) -> tuple[int, int]:
        first, last = known_extent(timeline, person)
        return first, max(last, timeline.days)  # The last night can run into the next day.

    def make_count(self, timeline: Timeline, person: Person) -> Count:
        codes = self.codes(timeline)
        known = [day for person in timeline.people for day in known_extent(timeline, person)]
        days = range(min(known, default=0), max(known, default=0) + 2)
        occasions = {d: {d - 1: codes, d: codes} for d in days if self.covers_day(timeline, d)}
        return Occasions(timeline, occasions, eves=True)
