from solvers.engine.stop.criterion import StoppingCriterion


class FirstOf(StoppingCriterion):
    """Stops as soon as any of the criteria does."""

    def __init__(self, first: StoppingCriterion, *others: StoppingCriterion) -> None:
        self._criteria = (first, *others)
        limits = [each.iteration_limit for each in self._criteria]
        self.iteration_limit = min((limit for limit in limits if limit is not None), default=None)

    def progress(self, iterations: int) -> float:
        return max(criterion.progress(iterations) for criterion in self._criteria)
