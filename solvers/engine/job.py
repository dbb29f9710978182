from collections.abc import Callable
from dataclasses import dataclass, field
from time import monotonic

from solvers.engine.params import SolveParams
from solvers.engine.result import Progress
from solvers.engine.scenario import Scenario
from solvers.engine.schedule import Schedule
from solvers.engine.stop import StoppingCriterion


@dataclass(frozen=True)
class Job:
    """The arguments of `solve`, as a kind's search gets them."""

    scenario: Scenario
    stop: StoppingCriterion
    seed: int = 0
    params: SolveParams = field(default_factory=SolveParams)
    initial: Schedule | None = None
    on_progress: Callable[[Progress], None] | None = None
    started: float = field(default_factory=monotonic)
