from solvers.engine.kinds.base import PlanningKind


class CyclicRota(PlanningKind):
    name = "rota"
    title = "Cyclic rota"
    algorithms = {"auto": "The method that measured best"}

    def warm_up(self) -> None:
        pass


KIND = CyclicRota()
