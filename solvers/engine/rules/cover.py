"""People on a shift against the demand."""

from collections import defaultdict
from collections.abc import Iterator
from typing import Annotated

import numpy as np

from solvers.engine import wording
from solvers.engine.errors import InputError
from solvers.engine.finding import Finding
from solvers.engine.limits import MAX_SHORTAGES
from solvers.engine.primitives import UNLIMITED, CoverLimit, Curve, Layer, Primitives, Tally
from solvers.engine.records import Demand
from solvers.engine.roster_view import RosterView
from solvers.engine.rules.base import PEOPLE_FIELDS, Names, Rule
from solvers.engine.rules.fields import DemandSkills, HighLevel, LowLevel
from solvers.engine.rules.parameters import Parameter
from solvers.engine.timeline import Line, Person, Timeline


class CoverRule(Rule, frozen=True, kw_only=True):
    skills: DemandSkills = ()

    group = "Skills and cover"
    measure = "person"
    unused = PEOPLE_FIELDS

    def lines(self, timeline: Timeline) -> dict[Line, Demand]:
        codes = self.codes(timeline)
        days = {day for day in timeline.period if self.covers_day(timeline, day)}
        return {
            (day, shift, skill): demand
            for (day, shift, skill), demand in timeline.demand.items()
            if day in days and shift in codes and (not self.skills or skill in self.skills)
        }

    def where_text(self) -> str:
        skills = f" in {wording.list_text(self.skills, 'or')}" if self.skills else ""
        return f"{self.shift_noun()}{skills}"


class CoverLimitRule(CoverRule, frozen=True, kw_only=True):
    def limit(self, timeline: Timeline, demand: Demand) -> CoverLimit:
        raise NotImplementedError

    def weighted(self, weight: float | None, factor: float = 1) -> Curve:
        weight = self.weight if weight is None else weight
        return Curve.of(self.hard, weight * factor, self.penalty, self.measure)

    def _limits(self, timeline: Timeline) -> dict[Line, CoverLimit]:
        return timeline.remember(
            self, lambda: {k: self.limit(timeline, d) for k, d in self.lines(timeline).items()}
        )

    def check(self, roster: RosterView) -> Iterator[Finding]:
        timeline, on_duty = roster.timeline, roster.on_duty
        # After an edit nearly all shortages are as before. A hard one also depends on the locks.
        locked = {day for person in timeline.people for day in person.locks} if self.hard else ()
        known: dict[Line, tuple[int, Finding]] = timeline.remember((self, "shortages"), dict)
        for line, limit in self._limits(timeline).items():
            people = on_duty.get(line, [])
            if limit.low <= len(people) <= limit.high:
                continue
            if line[0] in locked or len(people) > limit.high:
                yield self._breach(timeline, line, limit, people)
                continue
            if (shortage := known.get(line)) is None or shortage[0] != len(people):
                shortage = known[line] = len(people), self._breach(timeline, line, limit, people)
            yield shortage[1]

    def _breach(
        self, timeline: Timeline, line: Line, limit: CoverLimit, people: list[Person]
    ) -> Finding:
        (day, shift, skill), (low, high, curve) = line, limit
        label = timeline.shift_types[shift].label + (f" ({skill})" if skill else "")
        where = f"on {label}, {wording.day_text(timeline.date(day))}"
        if len(people) < low:
            size, concerned = low - len(people), []
            message = f"{size} short {where}: {len(people)} of {low} {self.wanted_word()}"
            by_locks = self.hard and _locked_out(timeline, day, size, people)
        else:
            size, concerned, by_locks = len(people) - high, people, False
            message = f"{size} too many {where}: {len(people)} for {high} {self.wanted_word()}"
        return self.finding(
            timeline,
            concerned,
            [day],
            curve(size),
            message,
            shift=shift,
            skill=skill,
            by_locks=by_locks,
        )

    def wanted_word(self) -> str:
        raise NotImplementedError

    def compile(self, into: Primitives) -> None:
        for line, limit in self._limits(into.timeline).items():
            into.cover[line].append(limit)


def _locked_out(timeline: Timeline, day: int, short: int, on_duty: list[Person]) -> bool:
    """Whether too few people are left unlocked to make up a shortage."""
    others = [p for p in timeline.people if p not in on_duty and not p.is_away(day)]
    return sum(day not in person.locks for person in others) < short <= len(others)


class UnderCover(CoverLimitRule, frozen=True, kw_only=True, tag="under_cover"):
    """Fewer people on a shift than the demand's minimum or preferred number."""

    level: LowLevel = "preferred"
    priority_factor: Annotated[
        float, Parameter("A priority shift counts (times)", "number", high=1000, advanced=True)
    ] = 5

    title = "Too few people"

    def clause(self, names: Names) -> str:
        return f"have at least the {self.level} number of people on each {self.where_text()}"

    def wanted_word(self) -> str:
        return "wanted" if self.level == "preferred" else "needed"

    def limit(self, timeline: Timeline, demand: Demand) -> CoverLimit:
        factor = self.priority_factor if timeline.shift_types[demand.shift].priority else 1
        low = demand.preferred if self.level == "preferred" else demand.minimum
        return CoverLimit(low, UNLIMITED, self.weighted(demand.under_weight, factor))


class OverCover(CoverLimitRule, frozen=True, kw_only=True, tag="over_cover"):
    """More people on a shift than the demand's preferred number or maximum."""

    level: HighLevel = "preferred"

    title = "Too many people"

    def clause(self, names: Names) -> str:
        return f"have at most the {self.level} number of people on each {self.where_text()}"

    def wanted_word(self) -> str:
        return "wanted" if self.level == "preferred" else "allowed"

    def limit(self, timeline: Timeline, demand: Demand) -> CoverLimit:
        high = demand.preferred if self.level == "preferred" else demand.maximum
        return CoverLimit(0, UNLIMITED if high is None else high, self.weighted(demand.over_weight))


class ShortageSpread(CoverRule, frozen=True, kw_only=True, tag="shortage_spread"):
    """Spreads a shortage over the days.

    On one day, the first missing person costs nothing here, the second the weight, the third
    twice the weight, and so on.
    """

    title = "Spread of shortage"
    unused = PEOPLE_FIELDS | {"penalty"}

    def clause(self, names: Names) -> str:
        return f"be at most one {self.where_text()} short on any day"

    def _by_day(self, timeline: Timeline) -> dict[int, dict[Line, int]]:
        return timeline.remember(self, lambda: self._needs(timeline))

    def _needs(self, timeline: Timeline) -> dict[int, dict[Line, int]]:
        days: dict[int, dict[Line, int]] = defaultdict(dict)
        for line, demand in self.lines(timeline).items():
            if demand.preferred:
                days[line[0]][line] = demand.preferred
        return days

    def _cost(self, short: int) -> complex:
        return self.curve(short - 1 if self.hard else short * (short - 1) // 2)

    def check(self, roster: RosterView) -> Iterator[Finding]:
        timeline, on_duty = roster.timeline, roster.on_duty
        for day, needs in self._by_day(timeline).items():
            short = sum(max(0, need - len(on_duty.get(line, ()))) for line, need in needs.items())
            if short > 1:
                when = wording.day_text(timeline.date(day))
                message = f"{short} short in all on {when}; more than 1 is to be spread"
                yield self.finding(timeline, [], [day], self._cost(short), message)

    def compile(self, into: Primitives) -> None:
        everyone = np.ones(len(into.timeline.people), np.int64)
        free = np.zeros(len(everyone) + 1, np.complex128)
        by_day = self._by_day(into.timeline)
        worst = max((sum(needs.values()) for needs in by_day.values()), default=0)
        if worst * sum(map(len, by_day.values())) > MAX_SHORTAGES:
            raise InputError(
                f"The rule “{self.label}” cannot be optimised with {worst:,} people wanted on one "
                "day; check the demand, or optimise a shorter period"
            )
        costs = np.array([self._cost(short) for short in range(worst + 1)], np.complex128)
        # A choice counts for its shift and for its skill, so those need a layer each.
        layers = Layer(everyone, []), Layer(everyone, [])
        for day, needs in by_day.items():
            parent = Tally(day, (), costs)
            for (_, shift, skill), need in needs.items():
                tally = Tally(day, into.counting(shift, skill), free, need, parent)
                layers[skill is not None].tallies.append(tally)
        into.layers += layers
