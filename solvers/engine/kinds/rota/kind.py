from typing import TYPE_CHECKING

from solvers.engine import rules
from solvers.engine.evaluation import Evaluation
from solvers.engine.job import Job
from solvers.engine.kinds.base import PlanningKind, Summary
from solvers.engine.kinds.rota.evaluation import evaluate_rota
from solvers.engine.kinds.rota.rules import LeaveWeeks
from solvers.engine.kinds.rota.summary import summarise
from solvers.engine.kinds.rota.validation import validate_rota
from solvers.engine.scenario import Scenario
from solvers.engine.schedule import Schedule

if TYPE_CHECKING:
    from solvers.engine.search.monitor import Monitor


class CyclicRota(PlanningKind):
    name = "rota"
    title = "Cyclic rota"
    algorithms = {
        "auto": "Annealing with moves of whole blocks, and an exact model for a start and a bound",
        "collins-annealing": "Collins et al.: single swaps, half of them hot, then descent",
        "collins-es": "Collins et al.: the (1+25) evolution strategy on single swaps",
    }
    # These tell people apart, and everyone works the same rota.
    refused_rules = (
        *(rules.RequiredSkills, rules.SubstituteSkills, rules.Requests, rules.FairShare),
        *(rules.Together, rules.Apart, rules.Supervision),
    )
    built_in_rules = (LeaveWeeks(hard=True),)

    def validate(self, scenario: Scenario) -> None:
        validate_rota(scenario)

    def evaluate(self, scenario: Scenario, schedule: Schedule) -> Evaluation:
        return evaluate_rota(scenario, schedule)

    def summary(self, scenario: Scenario, schedule: Schedule) -> Summary:
        return summarise(scenario, schedule)

    def search(self, job: Job) -> "Monitor":
        from solvers.engine.kinds.rota.search import search

        return search(job)

    def warm_up(self) -> None:
        from solvers.engine.kinds.rota.search import warm_up

        warm_up()


KIND = CyclicRota()
