from collections.abc import Callable
from dataclasses import dataclass

from solvers.engine.scenario import Scenario


@dataclass(frozen=True)
class Example:
    """`build` takes `seed` and `start`, the first day. The same ones give the same scenario."""

    title: str
    description: str
    build: Callable[..., Scenario]
    has_trainees: bool = False  # whether `build` also takes `trainees` and `weeks`
