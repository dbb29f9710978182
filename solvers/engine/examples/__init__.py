"""Built-in scenarios. All are generated; none describes real people."""

from dataclasses import dataclass
from datetime import date
from typing import Protocol

from solvers.engine.examples import dutch_hospital, sample_ward
from solvers.engine.scenario import Scenario


class Builder(Protocol):
    def __call__(self, seed: int = ..., start: date = ...) -> Scenario: ...


@dataclass(frozen=True)
class Example:
    title: str
    description: str
    build: Builder  # the same seed and first day give the same scenario


EXAMPLES = {
    "sample-ward": Example(
        sample_ward.TITLE,
        "20 generated nurses and assistants on early, day, late and night shifts for four weeks.",
        sample_ward.build,
    ),
    "dutch-hospital": Example(
        dutch_hospital.TITLE,
        "A generated, short-staffed month for 85 people under the Dutch Working Hours Act.",
        dutch_hospital.build,
    ),
}
