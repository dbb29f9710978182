"""Starting runs."""

from functools import partial

from django.conf import settings
from django.db import transaction

from solvers.engine.errors import InputError
from solvers.engine.limits import MAX_SEED
from solvers.engine.scenario import Scenario
from solvers.engine.schedule import Schedule
from solvers.models import Run, encode
from solvers.sending import send_run
from solvers.signals import run_finished

__all__ = ["MAX_SECONDS", "TooManyRuns", "run_finished", "start_run"]

MAX_SECONDS = 24 * 60 * 60


class TooManyRuns(InputError):
    """The same run would be taken later."""


def start_run(
    scenario: Scenario,
    initial: Schedule | None = None,
    seconds: float = 30,
    seed: int = 0,
    algorithm: str = "auto",
) -> Run:
    """Queue a run. A worker hears of it only when the caller's transaction commits.

    Raises InputError if it is beyond the limits.
    """
    _check(seconds, seed, algorithm)
    run = Run.objects.create(
        scenario_json=encode(scenario),
        initial_json=encode(initial),
        kind=scenario.kind,
        seconds=seconds,
        seed=seed,
        algorithm=algorithm,
    )
    transaction.on_commit(partial(send_run, run.pk))
    return run


def _check(seconds: float, seed: int, algorithm: str) -> None:
    if not 0 <= seconds <= MAX_SECONDS:
        raise InputError(f"A run takes between 0 and {MAX_SECONDS:,} seconds, not {seconds}.")
    if abs(seed) > MAX_SEED:
        raise InputError(f"The seed can be at most {MAX_SEED}.")
    if len(algorithm) > 50:
        raise InputError("There is no algorithm with so long a name.")
    if Run.objects.filter(state__in=Run.ACTIVE_STATES).count() >= settings.MAX_RUNS:
        raise TooManyRuns(
            f"The optimiser is at its limit of runs at once ({settings.MAX_RUNS}). "
            "Try again when one has ended, or stop one."
        )
