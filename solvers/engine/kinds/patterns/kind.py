from solvers.engine.kinds.base import PlanningKind


class Patterns(PlanningKind):
    name = "patterns"
    title = "Patterns"
    algorithms = {"auto": "The method that measured best"}

    def warm_up(self) -> None:
        pass


KIND = Patterns()
