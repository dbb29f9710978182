from collections.abc import Callable

from django.http import HttpRequest

from solvers import engine


def kernels(request: HttpRequest) -> dict[str, Callable[[], bool]]:
    """`kernels_ready` is false while the optimiser is compiled for the first time."""
    return {"kernels_ready": lambda: engine.kernels_ready()}
