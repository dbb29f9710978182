"""People on an activity against the time demand."""

from collections.abc import Iterator

import numpy as np

from solvers.engine import wording
from solvers.engine.finding import Finding
from solvers.engine.primitives import Primitives, SlotLimit
from solvers.engine.roster_view import RosterView
from solvers.engine.rules.base import PEOPLE_FIELDS, SHIFT_FIELDS, Names, Rule
from solvers.engine.rules.fields import DemandSkills, HighLevel, LowLevel
from solvers.engine.slots import NO_MAXIMUM, Counts, slots_of
from solvers.engine.timeline import Timeline


class TimeCoverRule(Rule, frozen=True, kw_only=True):
    """The size of a breach is a number of people, and it is charged by the hour."""

    skills: DemandSkills = ()

    group = "Skills and cover"
    measure = "person and hour"
    unused = PEOPLE_FIELDS | SHIFT_FIELDS
    only_for = ("patterns", "within_day")

    def levels(self, timeline: Timeline) -> tuple[Counts | int, Counts | int]:
        """The fewest and the most people, by skill and slot."""
        raise NotImplementedError

    def wanted_word(self) -> str:
        raise NotImplementedError

    def where_text(self) -> str:
        return f"{wording.list_text(self.skills, 'or') or 'each activity'} at all times"

    def limit(self, timeline: Timeline) -> SlotLimit:
        def work_out() -> SlotLimit:
            slots, (low, high) = slots_of(timeline), self.levels(timeline)
            skills = [not self.skills or skill in self.skills for skill in timeline.scenario.skills]
            days = np.array([self.covers_day(timeline, day) for day in range(timeline.days + 1)])
            judged = np.outer(np.array(skills, bool), days[slots.days])
            judged &= bool(timeline.scenario.time_demand)  # or all work would be too much
            return SlotLimit(
                np.where(judged, low, 0).astype(np.int32),
                np.where(judged, high, NO_MAXIMUM).astype(np.int32),
                self.curve.times(slots.minutes / 60),
            )

        return timeline.remember(self, work_out)

    def check(self, roster: RosterView) -> Iterator[Finding]:
        """Neighbouring slots of one day that are all in breach read as one finding."""
        timeline, (low, high, curve) = roster.timeline, self.limit(roster.timeline)
        slots, people = slots_of(timeline), roster.on_activity
        sizes = np.maximum(low - people, people - high)
        for index, skill in enumerate(timeline.scenario.skills):
            breached = np.flatnonzero(sizes[index] > 0)
            apart = (np.diff(breached) > 1) | (np.diff(slots.days[breached]) > 0)
            for stretch in np.split(breached, np.flatnonzero(apart) + 1) if breached.size else ():
                found = sizes[index, stretch]
                worst = index, stretch[found.argmax()]
                amount = f"{'Up to ' if found.min() < found.max() else ''}{found.max()}"
                start = timeline.moment(int(stretch[0]) * slots.minutes)
                end = timeline.moment(int(stretch[-1] + 1) * slots.minutes)
                where = f"on {skill}, {wording.day_text(start)} {start:%H:%M} to {end:%H:%M}"
                if people[worst] < low[worst]:
                    text = f"{amount} short {where}: {people[worst]} of {low[worst]}"
                else:
                    text = f"{amount} too many {where}: {people[worst]} for {high[worst]}"
                day = min(int(slots.days[stretch[0]]), timeline.days - 1)
                cost = complex(curve.table(found.astype(float)).sum())
                message = f"{text} {self.wanted_word()}"
                yield self.finding(timeline, [], [day], cost, message, skill=skill)

    def compile(self, into: Primitives) -> None:
        into.extras.append(self.limit(into.timeline))


class UnderTimeCover(TimeCoverRule, frozen=True, kw_only=True, tag="under_time_cover"):
    """Fewer people on an activity than the time demand's minimum or preferred number."""

    level: LowLevel = "preferred"

    title = "Too few people at a time"

    def clause(self, names: Names) -> str:
        return f"have at least the {self.level} number of people on {self.where_text()}"

    def wanted_word(self) -> str:
        return "wanted" if self.level == "preferred" else "needed"

    def levels(self, timeline: Timeline) -> tuple[Counts | int, Counts | int]:
        return getattr(slots_of(timeline), self.level), NO_MAXIMUM


class OverTimeCover(TimeCoverRule, frozen=True, kw_only=True, tag="over_time_cover"):
    """More people on an activity than the time demand's preferred number or maximum."""

    level: HighLevel = "preferred"

    title = "Too many people at a time"

    def clause(self, names: Names) -> str:
        return f"have at most the {self.level} number of people on {self.where_text()}"

    def wanted_word(self) -> str:
        return "wanted" if self.level == "preferred" else "allowed"

    def levels(self, timeline: Timeline) -> tuple[Counts | int, Counts | int]:
        return 0, getattr(slots_of(timeline), self.level)
