from typing import TYPE_CHECKING

from solvers.engine.finding import Finding
from solvers.engine.job import Job
from solvers.engine.kinds.base import PlanningKind, Summary
from solvers.engine.kinds.within_day import scoring, validation
from solvers.engine.kinds.within_day.rules.built_in import BUILT_IN
from solvers.engine.roster_view import RosterView
from solvers.engine.scenario import Scenario
from solvers.engine.schedule import Schedule

if TYPE_CHECKING:
    from solvers.engine.search.monitor import Monitor


class WithinTheDay(PlanningKind):
    name = "within_day"
    title = "Within the day"
    algorithms = {
        "auto": "Annealing that learns the price of each breach; chain swaps to size a pool",
        "kletzander-musliu": "Kletzander and Musliu: their moves, helpers and annealing",
    }
    has_own_times = True
    built_in_rules = BUILT_IN

    def validate(self, scenario: Scenario) -> None:
        validation.validate(scenario)

    def check_schedule(self, scenario: Scenario, schedule: Schedule) -> None:
        validation.check_schedule(scenario, schedule)

    def standing(self, roster: RosterView, findings: list[Finding]) -> list[Finding]:
        return scoring.standing(roster, findings)

    def summary(self, scenario: Scenario, schedule: Schedule) -> Summary:
        return scoring.summary(scenario, schedule)

    def search(self, job: Job) -> "Monitor":
        from solvers.engine.kinds.within_day.search.methods import search

        return search(job)

    def warm_up(self) -> None:
        from solvers.engine.kinds.within_day.search.methods import warm_up

        warm_up()


KIND = WithinTheDay()
