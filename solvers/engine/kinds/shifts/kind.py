from typing import TYPE_CHECKING

from solvers.engine.job import Job
from solvers.engine.kinds.base import PlanningKind
from solvers.engine.params import ALGORITHMS

if TYPE_CHECKING:
    from solvers.engine.search.monitor import Monitor


class Shifts(PlanningKind):
    name = "shifts"
    title = "Shifts"
    algorithms = ALGORITHMS

    def search(self, job: Job) -> "Monitor":
        from solvers.engine.search.methods import search

        return search(job)

    def warm_up(self) -> None:
        from solvers.engine.search.warm_up import warm_up

        warm_up()


KIND = Shifts()
