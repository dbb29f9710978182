"""Limits on hours and on numbers of shifts."""

from collections.abc import Callable
from typing import Annotated

from solvers.engine import wording
from solvers.engine.primitives import UNLIMITED, Measure
from solvers.engine.rules.base import DAY_FIELDS, SHIFT_FIELDS, Names, Rule
from solvers.engine.rules.counting import Count, MeasuredSum, Sum, Window
from solvers.engine.rules.fields import MaximumCount, MinimumCount, check_limits, minutes
from solvers.engine.rules.parameters import Parameter, ParameterError
from solvers.engine.rules.windowed import CountingRule, WindowedRule
from solvers.engine.timeline import Person, Timeline

GROUP = "Hours and shifts"
MOST_HOURS = 20_000


def covered_shifts(rule: Rule, timeline: Timeline) -> Callable[[int, str | None], bool]:
    codes = rule.codes(timeline)
    return lambda day, code: code in codes and rule.covers_day(timeline, day)


def _counts_leave(rule: Rule, timeline: Timeline, day: int) -> bool:
    """Leave is no shift type, so it counts only where the rule is about all shifts."""
    return not rule.limits_shifts and rule.covers_day(timeline, day)


def sum_of_minutes(rule: Rule, timeline: Timeline) -> Sum:
    return MeasuredSum(
        timeline,
        Measure.MINUTES,
        lambda work: work.minutes,
        covered_shifts(rule, timeline),
        lambda day, paid: paid * _counts_leave(rule, timeline, day),
        1 / 60,
    )


def sum_of_shifts(rule: Rule, timeline: Timeline) -> Sum:
    return Sum(
        timeline,
        covered_shifts(rule, timeline),
        lambda day, paid: paid > 0 and _counts_leave(rule, timeline, day),
    )


class WorkingHours(WindowedRule, frozen=True, kw_only=True, tag="working_hours"):
    """Hours of work and paid leave per roster, week, month or stretch of days."""

    minimum: Annotated[float | None, Parameter("At least (hours)", "number", high=MOST_HOURS)] = (
        None
    )
    maximum: Annotated[float | None, Parameter("At most (hours)", "number", high=MOST_HOURS)] = None

    title = "Working hours"
    group = GROUP
    measure = "hour"

    def validate(self) -> None:
        check_limits(self.minimum, self.maximum)
        super().validate()

    def limits(self) -> tuple[int | None, int | None]:
        low, high = (None if h is None else minutes(h) for h in (self.minimum, self.maximum))
        return low, high

    def clause(self, names: Names) -> str:
        hours = wording.limits_text(self.minimum, self.maximum, "hour")
        of = f" of {self.shift_noun()}s" if self.limits_shifts else ""
        return f"work {hours}{of} {self.per_text()}"

    def found_text(self, total: int) -> str:
        of = f" of {self.shift_noun()}s" if self.limits_shifts else ""
        return f"works {wording.duration_text(total)}{of}"

    def make_count(self, timeline: Timeline, person: Person) -> Count:
        return sum_of_minutes(self, timeline)


class ContractHours(CountingRule, frozen=True, kw_only=True, tag="contract_hours"):
    """Hours of work and paid leave against the contract's, over the roster.

    With a quadratic penalty it spreads overtime evenly.
    """

    under: Annotated[
        float | None, Parameter("At most this many hours under", "number", high=MOST_HOURS)
    ] = None
    over: Annotated[
        float | None, Parameter("At most this many hours over", "number", high=MOST_HOURS)
    ] = None

    title = "Contract hours"
    group = GROUP
    measure = "hour"
    unused = DAY_FIELDS | SHIFT_FIELDS

    def validate(self) -> None:
        if self.under is None and self.over is None:
            raise ParameterError("over", "Give the hours under, the hours over or both")

    def clause(self, names: Names) -> str:
        parts = [
            f"at most {wording.duration_text(minutes(hours))} {side}"
            if hours
            else f"nothing {side}"
            for hours, side in ((self.under, "under"), (self.over, "over"))
            if hours is not None
        ]
        return f"work {wording.list_text(parts)} their contract hours"

    def found_text(self, total: int) -> str:
        return f"works {wording.duration_text(total)}"

    def allowed_text(self, window: Window, too_few: bool) -> str:
        margin = minutes((self.under if too_few else self.over) or 0)
        contract = self.amount_text(window.low + margin if too_few else window.high - margin)
        limit = f" and {super().allowed_text(window, too_few)}" if margin else ""
        return f"the contract is for {contract}{limit}"

    def make_count(self, timeline: Timeline, person: Person) -> Count:
        return sum_of_minutes(self, timeline)

    def make_windows(self, timeline: Timeline, person: Person) -> list[Window]:
        contract = timeline.contract_minutes(person)
        if contract is None:
            return []
        low = 0 if self.under is None else contract - minutes(self.under)
        high = UNLIMITED if self.over is None else contract + minutes(self.over)
        return [Window(0, timeline.days - 1, low, high)]


class NumberRule(WindowedRule, frozen=True, kw_only=True):
    """Limits on how many of something a person works."""

    minimum: MinimumCount = None
    maximum: MaximumCount = None

    def noun(self) -> str:
        raise NotImplementedError

    def validate(self) -> None:
        check_limits(self.minimum, self.maximum)
        super().validate()

    def limits(self) -> tuple[int | None, int | None]:
        return self.minimum, self.maximum

    def clause(self, names: Names) -> str:
        if self.maximum == 0:
            return f"work no {self.noun()}s"
        limits = wording.limits_text(self.minimum, self.maximum, self.noun())
        return f"work {limits} {self.per_text()}"

    def found_text(self, total: int) -> str:
        return f"works {wording.count_text(total, self.noun())}"


class ShiftCount(NumberRule, frozen=True, kw_only=True, tag="shift_count"):
    """The number of shifts, all or of some types. A day of paid leave counts among all."""

    title = "Number of shifts"
    group = GROUP
    measure = "shift"

    def noun(self) -> str:
        return self.shift_noun()

    def make_count(self, timeline: Timeline, person: Person) -> Count:
        return sum_of_shifts(self, timeline)
