import os
from dataclasses import dataclass

from solvers.engine.errors import InputError

ALGORITHMS = {  # for shifts
    "auto": "Picks and combines methods to suit the roster",
    "annealing": "Annealing that may pass through illegal rosters, on all cores",
    "construct-per-shift": "Faasse: give out the shifts one by one, hardest first",
    "construct-per-employee": "Faasse: fill one person's row after another",
    "faasse-annealing": "Faasse: construction per shift, then annealing among legal rosters",
    "faasse-vns": "Faasse: construction per shift, then variable neighbourhood search",
}
REPAIR = "repair"  # for every kind of planning; `reoptimising.sickness_repair` says how to run it
MAX_WORKERS = 256


@dataclass(frozen=True)
class SolveParams:
    algorithm: str = "auto"  # one that the scenario's kind of planning has
    workers: int | None = None  # threads; None for all cores

    def __post_init__(self) -> None:
        if self.workers is not None and not 1 <= self.workers <= MAX_WORKERS:
            raise InputError(f"Workers must be between 1 and {MAX_WORKERS}, not {self.workers}")

    @property
    def threads(self) -> int:
        cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
        return self.workers or cores or 1
