from collections.abc import Callable
from dataclasses import dataclass

from solvers.engine.evaluation import Evaluation
from solvers.engine.schedule import Schedule


@dataclass(frozen=True)
class Progress:
    """How a search is doing, and its best roster so far."""

    fraction: float
    seconds: float
    iterations: int
    penalty: float
    legal: bool
    improved: bool  # since the last report
    schedule: Callable[[], Schedule]  # built on request, as that takes a moment
    bound: float | None = None  # as in Result


@dataclass(frozen=True)
class Result:
    schedule: Schedule
    evaluation: Evaluation
    bound: float | None  # no legal roster has a lower penalty; None unless proven
    iterations: int
    seconds: float
