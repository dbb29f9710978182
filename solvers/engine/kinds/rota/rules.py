"""The rules that only a rota has, and the union with Collins et al.'s rules on a row."""

from collections.abc import Iterator
from typing import NamedTuple

from solvers.engine import wording
from solvers.engine.finding import Finding
from solvers.engine.kinds.rota.counts import working_weeks
from solvers.engine.kinds.rota.row_rules import (
    DaysOffAfterNights,
    IsolatedDay,
    LateThenEarly,
    LongRun,
)
from solvers.engine.kinds.rota.trainees import place_trainees
from solvers.engine.primitives import Primitives
from solvers.engine.roster_view import RosterView
from solvers.engine.rules.base import DAY_FIELDS, PEOPLE_FIELDS, SHIFT_FIELDS, Names, Rule
from solvers.engine.rules.cells import Placed, ShiftRule
from solvers.engine.timeline import Person, Timeline


class SupervisionCost(NamedTuple):
    """Of each unsupervised shift in the worst week. One of a compilation's extras."""

    cost: complex


class TraineeSupervision(Rule, frozen=True, kw_only=True, tag="trainee_supervision"):
    """Shifts without an experienced colleague, in the worst week of the best placement."""

    title = "Supervision in a rota"
    group = "People"
    measure = "shift"
    unused = PEOPLE_FIELDS | DAY_FIELDS | SHIFT_FIELDS | {"penalty"}
    only_for = ("rota",)

    def clause(self, names: Names) -> str:
        return "have an experienced colleague on every shift, wherever the trainees are in the rota"

    def check(self, roster: RosterView) -> Iterator[Finding]:
        timeline = roster.timeline
        for day, shift, weeks, _ in place_trainees(roster).in_worst_week:
            rows = wording.list_text(str(week + 1) for week in weeks)
            cause = ": nobody is on it"
            if weeks:
                cause = (
                    " when trainees are in weeks " if weeks[1:] else " when a trainee is in week "
                )
            message = (
                f"{timeline.shift_types[shift].label} on {wording.day_text(timeline.date(day))} "
                f"has no experienced colleague{cause}{rows}"
            )
            people = [timeline.people[week] for week in weeks]
            yield self.finding(timeline, people, [day], self.curve(1), message, shift=shift)

    def compile(self, into: Primitives) -> None:
        into.extras.append(SupervisionCost(self.curve(1)))


class LeaveWeeks(ShiftRule, frozen=True, kw_only=True, tag="leave_weeks"):
    """In every rota: no shift in the weeks of leave."""

    title = "Leave weeks"
    measure = "shift"

    def days_at_risk(self, timeline: Timeline, person: Person) -> range:
        first = timeline.remember(LeaveWeeks, lambda: working_weeks(timeline.scenario))
        return timeline.period if person.index >= first else range(0)

    def size(self, at: Placed) -> float:
        return 1

    def reason(self, at: Placed) -> str:
        return ", but is a week of leave"


AnyRule = IsolatedDay | LateThenEarly | LongRun | DaysOffAfterNights | TraineeSupervision
