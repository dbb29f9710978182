"""The work of a part: planning a run, or one search."""

from django.db import transaction
from django.utils import timezone

from solvers import engine
from solvers.dispatch import count_searches
from solvers.engine import Scenario, Schedule
from solvers.engine.job import Job
from solvers.engine.kinds import planning_kind
from solvers.engine.kinds.base import Division
from solvers.models import Part, Run, decode_scenario, encode, lock_run
from solvers.presence import here, live_workers
from solvers.recorder import Recorder, Watcher

Stage = Part.Stage

SEED_STEP = 1_000_003  # between searches, so that runs with neighbouring seeds share none


def plan(part: Part) -> None:
    """Starts the run's clock, and makes its groups and searches."""
    run = Run.objects.filter(pk=part.run_id).first()
    if run is None:
        return
    engine.compile_kernels(run.kind)
    if here.name and not here.leaving.is_set():
        here.announce()  # It may have new kernels.
    active = Run.objects.filter(pk=run.pk, state__in=Run.ACTIVE_STATES)
    if not active.update(state=Run.State.RUNNING, started_at=timezone.now()):
        return  # It was stopped while the kernels compiled.
    stop, params = _stop(part, run.seconds), engine.SolveParams(run.algorithm, here.cores)
    job = Job(run.scenario, stop, run.seed, params, run.initial)
    division = planning_kind(run.kind).divide(job)
    parts = _parts(run, division, count_searches(run, live_workers() if here.name else []))
    with transaction.atomic():
        is_wanted = lock_run(run.pk) and not here.leaving.is_set()
        if is_wanted and part.held().update(state=Part.State.DONE):
            Part.objects.bulk_create(parts)


def search(part: Part) -> None:
    runs = Run.objects.filter(pk=part.run_id)
    is_group = part.stage == Stage.GROUP
    run = (runs.defer(*Run.BULKY_FIELDS) if is_group else runs).first()
    if run is None or not run.is_active:
        return
    engine.compile_kernels(run.kind)
    stop, recorder = _stop(part, part.seconds * (1 - part.progress)), Recorder(part)
    result = engine.solve(
        decode_scenario(part.scenario_json) if is_group else run.scenario,
        stop,
        seed=run.seed + part.number * (1 if is_group else SEED_STEP),
        params=engine.SolveParams(part.algorithm, part.threads or here.cores),
        initial=part.best if is_group else _start(run, part),
        on_progress=recorder.record,
    )
    if not here.leaving.is_set():
        recorder.finish(result)


def _stop(part: Part, seconds: float) -> engine.StoppingCriterion:
    watcher = Watcher(part)
    cancelled = engine.Cancelled(lambda: here.leaving.is_set() or watcher.stop_requested())
    return engine.FirstOf(engine.MaxRuntime(seconds), cancelled)


def _parts(run: Run, division: Division | None, searches: int) -> list[Part]:
    parts, algorithm, share = [], run.algorithm, 1.0
    if division and division.groups:
        algorithm, share = division.last_algorithm, division.last_share
        parts = [
            Part(
                run=run,
                stage=Stage.GROUP,
                number=number,
                scenario_json=encode(group),
                algorithm=division.group_algorithm,
                weight=(1 - share) / len(division.groups),
            )
            for number, group in enumerate(division.groups)
        ]
    return parts + [
        Part(run=run, stage=Stage.WHOLE, number=n, algorithm=algorithm, weight=share / searches)
        for n in range(searches)
    ]


def _start(run: Run, part: Part) -> Schedule | None:
    """What a search of the whole roster starts from."""
    if part.attempt > 1 and (saved := run.best):
        return saved
    groups = [group.best for group in run.parts.filter(stage=Stage.GROUP).defer("scenario_json")]
    if not groups or (run.initial_json and not all(groups)):  # Stopped before each had its turn.
        return run.initial
    return _together(run.scenario, [group for group in groups if group])


def _together(scenario: Scenario, groups: list[Schedule]) -> Schedule:
    rows = dict(Schedule.of(scenario, scenario.locks).rows)
    for group in groups:
        rows.update(group.rows)
    return Schedule(start=scenario.start, rows=rows)
