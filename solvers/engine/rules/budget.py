"""What the roster may cost."""

from collections.abc import Iterator
from functools import partial
from typing import Annotated

from solvers.engine import wording
from solvers.engine.finding import Finding
from solvers.engine.limits import MAX_DAYS
from solvers.engine.pay import pay_in_cents
from solvers.engine.primitives import Curve, Measure, Pool, Primitives
from solvers.engine.roster_view import RosterView
from solvers.engine.rules.base import Names, Rule
from solvers.engine.rules.counting import MeasuredSum, Sum
from solvers.engine.rules.parameters import Parameter
from solvers.engine.rules.workload import covered_shifts
from solvers.engine.timeline import Timeline


class Budget(Rule, frozen=True, kw_only=True, tag="budget"):
    """The pay for the shifts covered, supplements included. A budget of 0 keeps pay low."""

    amount: Annotated[float, Parameter("Budget", "number", high=10**12)] = 0
    window_days: Annotated[
        int | None,
        Parameter(
            "For (days)",
            "integer",
            "Leave empty if it is for one roster, whatever its length",
            low=1,
            high=MAX_DAYS,
        ),
    ] = None

    title = "Budget"
    group = "Pay"
    measure = "unit of money"

    def subject(self, names: Names) -> str:
        who = super().subject(names)
        shifts = f"{self.shift_noun()}s"
        if not self.contracts and not self.employees:
            return f"The pay for all {shifts}"
        return f"The pay for the {shifts} of {who.replace('Everyone on', 'everyone on', 1)}"

    def clause(self, names: Names) -> str:
        if not self.amount and not self.hard:
            return "be as low as possible"
        per = wording.count_text(self.window_days, "day") if self.window_days else "roster"
        return f"be at most {wording.number_text(self.amount)} per {per}"

    def _cents(self, timeline: Timeline) -> int:
        return round(self.amount * 100 * timeline.days / (self.window_days or timeline.days))

    def _curve(self, timeline: Timeline) -> Curve:
        if not self.hard:
            return self.curve
        dearest_hour = max((person.hourly_pay for person in timeline.people), default=0) or 1
        by_hour = Curve.of(True, 0, self.penalty, "hour")
        return by_hour._replace(linear=by_hour.linear / dearest_hour)

    def _pay(self, timeline: Timeline, hourly: float) -> Sum:
        cents, counts = partial(pay_in_cents, timeline, hourly), covered_shifts(self, timeline)
        return timeline.remember(
            (self, hourly), lambda: MeasuredSum(timeline, Measure.PAY, cents, counts)
        )

    def check(self, roster: RosterView) -> Iterator[Finding]:
        timeline, budget = roster.timeline, self._cents(roster.timeline)
        spent = sum(
            self._pay(timeline, row.person.hourly_pay).chosen(row).between(0, timeline.days)
            for row in roster.rows
            if self.covers_person(row.person)
        )
        if spent > budget:
            dates = wording.span_text(timeline.scenario.start, timeline.scenario.end)
            limit = f"; the budget is {wording.number_text(budget / 100)}" if budget else ""
            message = f"Pay comes to {wording.number_text(spent / 100)}, {dates}{limit}"
            yield self.finding(
                timeline, [], [], self._curve(timeline)((spent - budget) / 100), message
            )

    def compile(self, into: Primitives) -> None:
        timeline = into.timeline
        values = {
            person.index: self._pay(timeline, person.hourly_pay).table(into)
            for person in self.people(timeline)
        }
        into.pools.append(Pool(values, self._cents(timeline), self._curve(timeline), 1 / 100))
