"""Fair shares, by contract size and carried over from earlier rosters."""

from collections import defaultdict
from math import ceil, floor
from statistics import fmean
from typing import Annotated, Literal

import msgspec

from solvers.engine import wording
from solvers.engine.primitives import UNLIMITED
from solvers.engine.records import Request
from solvers.engine.rules.base import Names, Shape
from solvers.engine.rules.counting import Count, Sum, Window
from solvers.engine.rules.parameters import Parameter
from solvers.engine.rules.preferences import is_granted
from solvers.engine.rules.weekends import (
    SATURDAY_SUNDAY,
    WeekendDays,
    first_weekday,
    weekend_text,
    weekends_in,
    weekends_worked,
)
from solvers.engine.rules.windowed import CountingRule
from solvers.engine.timeline import Person, Timeline


class FairShare(CountingRule, frozen=True, kw_only=True, tag="fair_share"):
    """Everyone gets a share of nights, weekends, holidays or granted requests.

    What is shared is the period's demand plus what was worked before it. A person's share follows
    their weekly hours and the days on which they were there. Nobody is owed more requests than
    they made.
    """

    of: Annotated[
        Literal["nights", "weekends", "holidays", "shifts", "requests"],
        Parameter(
            "Share out",
            "choice",
            choices=(
                ("nights", "Nights"),
                ("weekends", "Weekends"),
                ("holidays", "Shifts on public holidays"),
                ("shifts", "The shifts chosen below"),
                ("requests", "Granted requests"),
            ),
        ),
    ] = "nights"
    tolerance: Annotated[int, Parameter("Give or take", "integer", high=1000)] = 0
    history_days: Annotated[int, Parameter("Look back (days)", "integer", high=366)] = 91
    weekend: WeekendDays = SATURDAY_SUNDAY
    penalty: Shape = "quadratic"

    title = "Fair shares"
    group = "People"
    measure = "shift"

    def validate(self) -> None:
        first_weekday(self.weekend)

    def _noun(self) -> str:
        if self.of in ("nights", "shifts"):
            return self._narrowed().shift_noun()
        nouns = {"weekends": "weekend", "holidays": "holiday shift", "requests": "granted request"}
        return nouns[self.of]

    def clause(self, names: Names) -> str:
        days = weekend_text(self.weekend) if self.of == "weekends" else ""
        tolerance = f", give or take {self.tolerance}" if self.tolerance else ""
        return f"get a fair share of {self._noun()}s{days} for their contract{tolerance}"

    def found_text(self, total: int) -> str:
        return f"has {wording.count_text(total, self._noun())}"

    def allowed_text(self, window: Window, too_few: bool) -> str:
        return f"a fair share is at {f'least {window.low}' if too_few else f'most {window.high}'}"

    def _narrowed(self) -> "FairShare":
        """The rule with what it shares out written as days and shifts."""
        nights, holidays = (
            self.nights_only or self.of == "nights",
            self.holidays or self.of == "holidays",
        )
        return msgspec.structs.replace(self, nights_only=nights, holidays=holidays)

    def count(self, timeline: Timeline, person: Person) -> Count:
        whose = person if self.of == "requests" else None
        return timeline.remember((self, "count", whose), lambda: self.make_count(timeline, person))

    def make_count(self, timeline: Timeline, person: Person) -> Count:
        if self.of == "weekends":
            return weekends_worked(self, timeline, self.weekend)
        if self.of == "requests":
            asked = self._requests(timeline, person)
            return Sum(timeline, lambda d, code: sum(is_granted(r, code) for r in asked.get(d, ())))
        rule = self._narrowed()
        codes = rule.codes(timeline)
        return Sum(
            timeline, lambda day, code: int(code in codes and rule.covers_day(timeline, day))
        )

    def _requests(self, timeline: Timeline, person: Person) -> dict[int, list[Request]]:
        codes = self.codes(timeline)
        return {
            day: [r for r in requests if not self.limits_shifts or r.shift in codes]
            for day, requests in person.requests.items()
            if -self.history_days <= day < timeline.days
            and (day >= 0 or day in person.outside)
            and self.covers_day(timeline, day)
        }

    def _demanded(self, timeline: Timeline) -> int:
        """How many of what is shared the period's demand holds."""
        rule = self._narrowed()
        lines: dict[tuple[int, str], list[int]] = defaultdict(lambda: [0, 0])
        for (day, shift, skill), demand in timeline.demand.items():
            if shift in rule.codes(timeline) and rule.covers_day(timeline, day):
                lines[day, shift][skill is not None] += demand.preferred
        for (day, _), duty in timeline.duties.items():
            if day in timeline.period and duty.shift in rule.codes(timeline):
                lines[day, duty.shift][0] += rule.covers_day(timeline, day)
        by_day: dict[int, int] = defaultdict(int)
        for (day, _), in_all_and_by_skill in lines.items():
            by_day[day] += max(in_all_and_by_skill)
        if self.of != "weekends":
            return sum(by_day.values())
        weekends = weekends_in(timeline, self.weekend, timeline.period)
        return sum(max(by_day[day] for day in days) for days in weekends)

    def _shares(self, timeline: Timeline) -> dict[Person, float]:
        stated = [p.weekly_hours for p in timeline.people if p.weekly_hours is not None]
        usual = fmean(stated) if stated else 1

        def size(person: Person, days: range) -> float:
            known = (day for day in days if day >= 0 or day in person.outside)
            there = sum(not person.is_away(day) for day in known)
            return there * (usual if person.weekly_hours is None else person.weekly_hours)

        people, days = self.people(timeline), range(-self.history_days, timeline.days)
        if self.of == "requests":
            total: float = sum(self._asked(timeline, person) for person in people)
        else:
            earlier = (self.count(timeline, p).fixed(p).between(days.start, -1) for p in people)
            everyone = sum(size(person, timeline.period) for person in timeline.people)
            theirs = sum(size(person, timeline.period) for person in people)
            total = sum(earlier) + self._demanded(timeline) * theirs / (everyone or 1)
        sizes = {person: size(person, days) for person in people}
        whole = sum(sizes.values()) or 1
        return {person: total * part / whole for person, part in sizes.items()}

    def _asked(self, timeline: Timeline, person: Person) -> int:
        return sum(map(len, self._requests(timeline, person).values()))

    def make_windows(self, timeline: Timeline, person: Person) -> list[Window]:
        share = timeline.remember((self, "shares"), lambda: self._shares(timeline))[person]
        first = max(-self.history_days, min(0, min(person.outside, default=0)))
        last = timeline.days - 1
        low, high = floor(share + 1e-9) - self.tolerance, ceil(share - 1e-9) + self.tolerance
        if self.of == "requests":
            low, high = min(low, self._asked(timeline, person) - self.tolerance), UNLIMITED
        # What the history has already overshot cannot be taken back.
        earlier = self.count(timeline, person).fixed(person).between(first, last)
        return [Window(first, last, low, max(high, earlier))]
