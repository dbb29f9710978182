"""Proves with the optimiser's bound that the rows cannot together meet the hard rules on cover.

Those rules are made wishes, and all real wishes are dropped. A legal roster would then have the
penalty 0, so a bound above 0 shows that there is none.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from dataclasses import replace as with_fields
from time import monotonic
from typing import Any, Literal

from msgspec.structs import replace

from solvers.engine.cell import Assignment
from solvers.engine.evaluation import evaluate
from solvers.engine.explain.conflict import (
    Cause,
    Conflict,
    Deadline,
    absence_cause,
    demand_cause,
    lock_cause,
    request_cause,
    rule_cause,
    shrink,
)
from solvers.engine.params import SolveParams
from solvers.engine.records import Absence, Request
from solvers.engine.result import Progress
from solvers.engine.rules import AnyRule, Requests
from solvers.engine.rules.base import RowRule
from solvers.engine.scenario import Scenario
from solvers.engine.solving import solve
from solvers.engine.stop import Cancelled, FirstOf, MaxRuntime

Answer = Literal["impossible", "possible", "unknown"]
ABOVE_ZERO = 1e-3
FIRST_SHARE = 0.5  # of the time, for the proof; the rest is for narrowing it down


@dataclass(frozen=True)
class _Part:
    """What is kept of a scenario."""

    locks: Sequence[Assignment]
    requests: Sequence[Request]
    absences: Sequence[Absence]
    rules: Sequence[AnyRule]
    days: Sequence[int]  # on which the demand counts


def prove_impossible(scenario: Scenario, deadline: Deadline) -> tuple[Answer, Conflict | None]:
    period = scenario.timeline.period
    part = _Part(
        locks=scenario.locks,
        requests=_requests(scenario, firm=True),
        absences=[item for item in scenario.absences if scenario.timeline.day(item.day) in period],
        rules=[rule for rule in scenario.rules if rule.hard],
        days=period,
    )
    started = monotonic()
    if (answer := _ask(scenario, part, FIRST_SHARE * deadline.left)) != "impossible":
        return answer, None
    patience = 4 * (monotonic() - started) + deadline.left / 20

    for field in ("locks", "requests", "rules", "days", "absences"):

        def suffice(some: list[Any], field: str = field, part: _Part = part) -> bool:
            smaller = with_fields(part, **{field: some})
            return _ask(scenario, smaller, min(patience, deadline.left)) == "impossible"

        part = with_fields(part, **{field: shrink(getattr(part, field), suffice, deadline)})
    message = "However the shifts are shared out, these cannot all hold."
    return answer, Conflict(message, _causes(scenario, part), proven=True)


def _ask(scenario: Scenario, part: _Part, seconds: float) -> Answer:
    bounds = [0.0]

    def note(progress: Progress) -> None:
        bounds.append(progress.bound or 0)

    stop = FirstOf(MaxRuntime(max(seconds, 0)), Cancelled(lambda: bounds[-1] > ABOVE_ZERO))
    result = solve(_relaxed(scenario, part), stop, 0, SolveParams(workers=1), on_progress=note)
    if (result.bound or 0) > ABOVE_ZERO:
        return "impossible"
    return "unknown" if evaluate(scenario, result.schedule).hard else "possible"


def _relaxed(scenario: Scenario, part: _Part) -> Scenario:
    timeline, days = scenario.timeline, set(part.days)
    rules = [
        rule if isinstance(rule, RowRule) else replace(rule, hard=False, weight=1, penalty="linear")
        for rule in part.rules
    ]
    # These cost nothing, but hold the firm requests.
    rules += [
        replace(r, weight=0) for r in scenario.rules if isinstance(r, Requests) and not r.hard
    ]
    demand = tuple(
        replace(line, weekday=None, day=timeline.date(day), under_weight=weight, over_weight=weight)
        for (day, _, _), line in timeline.demand.items()
        for weight in [float(day in days)]
    )
    outside = (item for item in scenario.absences if timeline.day(item.day) not in timeline.period)
    return replace(
        scenario,
        rules=tuple(rules),
        demand=demand,
        locks=tuple(part.locks),
        requests=(*_requests(scenario, firm=False), *part.requests),
        absences=(*outside, *part.absences),
    )


def _requests(scenario: Scenario, firm: bool) -> list[Request]:
    all_firm = any(isinstance(rule, Requests) and rule.hard for rule in scenario.rules)
    return [request for request in scenario.requests if (request.hard or all_firm) == firm]


def _causes(scenario: Scenario, part: _Part) -> tuple[Cause, ...]:
    timeline = scenario.timeline
    people = {person.employee.id: person for person in timeline.people}
    causes = [rule_cause(timeline, rule) for rule in part.rules]
    causes += [demand_cause(timeline, part.days)] if part.days else []
    for items, cause in (
        (part.locks, lock_cause),
        (part.requests, request_cause),
        (part.absences, absence_cause),
    ):
        known = (item for item in items if item.employee in people)
        causes += [cause(timeline, people[item.employee], timeline.day(item.day)) for item in known]
    return tuple(dict.fromkeys(causes))
