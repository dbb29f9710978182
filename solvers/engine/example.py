from collections.abc import Callable
from dataclasses import dataclass
from datetime import date

from solvers.engine.scenario import Scenario

DEFAULT_START = date(2027, 2, 1)  # a Monday


@dataclass(frozen=True)
class Example:
    """`build` takes `seed` and `start`, the first day. The same ones give the same scenario."""

    title: str
    description: str
    build: Callable[..., Scenario]
    has_trainees: bool = False  # whether `build` also takes `trainees` and `weeks`
