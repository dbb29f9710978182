"""Runs of work and of days off."""

from solvers.engine.primitives import seen_days
from solvers.engine.rules.base import SHIFT_FIELDS
from solvers.engine.rules.run_lengths import RunRule, Slot
from solvers.engine.timeline import Person, Timeline

GROUP = "Runs and sequences"


class DailyRunRule(RunRule, frozen=True, kw_only=True):
    def excused_days(self, person: Person, seen: range) -> frozenset[int]:
        return frozenset()

    def slots(self, timeline: Timeline, person: Person) -> list[Slot]:
        seen = seen_days(timeline, person)
        excused = self.excused_days(person, seen)

        def slot(day: int) -> Slot:
            # The period's last cell decides where a run begins on the day after it.
            may_be_short = day <= timeline.days and self.covers_day(timeline, day)
            return Slot(
                range(day, day + 1), may_be_short, self.begins(timeline, day), day in excused
            )

        return timeline.remember((self, seen, excused), lambda: [slot(day) for day in seen])


class WorkRun(DailyRunRule, frozen=True, kw_only=True, tag="work_run"):
    """Working days in a row, or days in a row on the chosen shift types."""

    title = "Days in a row"
    group = GROUP
    measure = "day"

    def noun(self) -> str:
        return self.shift_noun() if self.limits_shifts else "day"


class DaysOffRun(DailyRunRule, frozen=True, kw_only=True, tag="days_off_run"):
    """Days off in a row. An absence counts towards the minimum, but never breaks the maximum."""

    title = "Days off in a row"
    group = GROUP
    measure = "day"
    unused = SHIFT_FIELDS

    def noun(self) -> str:
        return "day"

    def run_text(self, amount: str) -> str:
        return f"have {amount} off in a row"

    def matching(self, timeline: Timeline) -> frozenset[str | None]:
        return frozenset([None])

    def excused_days(self, person: Person, seen: range) -> frozenset[int]:
        return frozenset(() if self.maximum is None else filter(person.is_away, seen))
