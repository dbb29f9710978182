from solvers.engine.kinds.base import PlanningKind
from solvers.engine.rules.rest import NoOverlap


class WithinTheDay(PlanningKind):
    name = "within_day"
    title = "Within the day"
    algorithms = {"auto": "The method that measured best"}
    has_own_times = True
    built_in_rules = (NoOverlap(hard=True),)

    def warm_up(self) -> None:
        pass


KIND = WithinTheDay()
