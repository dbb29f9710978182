class StoppingCriterion:
    """Says when a search ends, and how far along it is, so that it can plan its cooling."""

    iteration_limit: int | None = None  # lets a search land on it exactly

    def progress(self, iterations: int) -> float:
        """From 0 at the start; the search ends once it is 1 or more."""
        raise NotImplementedError
