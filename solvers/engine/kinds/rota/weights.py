"""How large the steps in a rota's penalty are, which sets temperatures and hard weights."""

from statistics import median_high
from typing import NamedTuple

from solvers.engine.rules import Budget
from solvers.engine.rules.cover import CoverLimitRule
from solvers.engine.scenario import Scenario

SHIFT_HOURS = 8


class Weights(NamedTuple):
    smallest: float
    usual: float
    largest: float


def weights_of(scenario: Scenario) -> Weights:
    """What one wrong shift costs under each weighted rule."""
    steps = []
    for rule in scenario.rules:
        size: float = SHIFT_HOURS if rule.measure == "hour" else 1
        if isinstance(rule, Budget):
            size = SHIFT_HOURS * scenario.timeline.people[0].hourly_pay
        steps.append(rule.curve(size).real)
        if isinstance(rule, CoverLimitRule):
            limits = (rule.limit(scenario.timeline, line) for line in scenario.demand)
            steps += {limit.curve(1).real for limit in limits} - {steps[-1]}
    steps = [step for step in steps if step > 0] or [1.0]
    usual = median_high(steps)
    return Weights(max(min(steps), usual / 1000), usual, max(steps))
