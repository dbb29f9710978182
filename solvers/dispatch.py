"""Decides which worker does which part of a run, when, and for how long.

Each decision follows from the rows alone and is made with the run locked. So any process can make
it, as often as it likes.
"""

from collections import Counter
from math import ceil

from django.db import transaction
from django.utils import timezone

from solvers import timing
from solvers.ending import conclude, is_settled
from solvers.models import Part, Run, Worker, lock_run

Stage, State = Part.Stage, Part.State

WORKER_LOST = "The optimiser was interrupted again and again. Press Optimise to try once more."
MAX_LOSSES = 2  # of one part, which may itself be what kills its workers
LEAST_SHARE = 0.25  # of its planned time, which a part gets however late it starts
SECONDS_TO_COMBINE = 0.3  # for the last pass of a run that is stopped among its groups
SHARED_FROM_SECONDS = 5  # a shorter run gains less from more searches than it waits for them
MAX_SEARCHES = 32


def count_searches(run: Run, workers: list[Worker]) -> int:
    """One on every idle worker, or on the run's fair share of the workers if that is more."""
    if run.seconds < SHARED_FROM_SECONDS:
        return 1
    ready, loads = _ready(run, workers), _loads()
    idle = sum(not loads[worker.name] for worker in ready)
    runs = Run.objects.filter(state__in=Run.ACTIVE_STATES).count()
    return min(MAX_SEARCHES, max(1, idle, len(ready) // max(1, runs)))


@transaction.atomic
def advance(run_id: int, workers: list[Worker]) -> list[Part]:
    """Takes the run's next step, which may be its end. Returns the parts that are to be sent."""
    run = lock_run(run_id)
    parts = list(run.parts.defer(*Part.BULKY_FIELDS)) if run else []
    if run is None or not parts:
        return []
    _take_back(parts, {worker.name for worker in workers})
    if run.stop_requested:
        _wind_down(parts)
    left = [part for part in parts if part.state in Part.OPEN_STATES]
    if not left or is_settled(run, parts):
        conclude(run, parts)
        return []
    if any(part.losses > MAX_LOSSES for part in left):
        run.finish(Run.State.FAILED, message=WORKER_LOST)
        return []
    stage = [part for part in parts if part.stage == left[0].stage]
    _describe(run, stage)
    untaken = timing.ago(timing.beat())
    again = [part for part in stage if part.state == State.SENT and part.heartbeat_at < untaken]
    for part in again:
        _set(part, heartbeat_at=timezone.now())
    return again + _hand_out(run, parts, stage, _ready(run, workers))


def _take_back(parts: list[Part], live: set[str]) -> None:
    silent = timing.ago(timing.silence())
    for part in parts:
        if part.state == State.SENT and part.worker not in live:
            _set(part, state=State.WAITING)
        elif part.state == State.RUNNING and part.heartbeat_at < silent:
            _set(part, state=State.WAITING, losses=part.losses + 1)


def _wind_down(parts: list[Part]) -> None:
    """Nothing new begins, but for one brief pass that makes a roster of the groups' rows."""
    searches = [part for part in parts if part.stage == Stage.WHOLE]
    has_rows = any(part.stage == Stage.GROUP and part.attempt for part in parts)
    uncombined = has_rows and not any(part.attempt for part in searches)
    if uncombined and searches[0].heeds_stop:
        _set(searches[0], heeds_stop=False, seconds=SECONDS_TO_COMBINE)
    for part in parts:
        if part.state in (State.WAITING, State.SENT) and part.heeds_stop:
            _set(part, state=State.DROPPED)


def _describe(run: Run, stage: list[Part]) -> None:
    text = ""
    if stage[0].stage == Stage.GROUP:
        done = sum(part.state == State.DONE for part in stage)
        text = f"The staff is rostered in {len(stage)} groups first: {done} done."
    if text != run.message and not run.stop_requested:
        Run.objects.filter(pk=run.pk).update(message=text)


def _hand_out(run: Run, parts: list[Part], stage: list[Part], workers: list[Worker]) -> list[Part]:
    """Groups take turns on the cores, one on each. A search of the whole has all a worker's."""
    waiting = [part for part in stage if part.state == State.WAITING]
    if not waiting or not workers:
        return []
    is_group = stage[0].stage == Stage.GROUP
    lanes = sum(worker.cores for worker in workers) if is_group else len(stage)
    mine = Counter(part.worker for part in stage if part.state in (State.SENT, State.RUNNING))
    loads, handed = _loads(), []
    for position, part in enumerate(waiting):
        free = [worker for worker in workers if not is_group or mine[worker.name] < worker.cores]
        if not free:
            break
        worker = min(free, key=lambda each: (mine[each.name] / each.cores, loads[each.name]))
        mine[worker.name] += 1
        if not part.attempt and part.heeds_stop:
            turns = ceil((len(waiting) - position) / lanes)
            part.seconds = _seconds(run, parts, stage, turns, ceil(len(stage) / lanes))
        _set(
            part,
            state=State.SENT,
            worker=worker.name,
            threads=max(1, min(worker.cores, lanes // len(stage))) if is_group else None,
            seconds=part.seconds,
            heartbeat_at=timezone.now(),
        )
        handed.append(part)
    return handed


def _seconds(run: Run, parts: list[Part], stage: list[Part], turns: int, all_turns: int) -> float:
    """What is left of the stage's time, shared out over the turns that are still to come."""
    due = run.seconds * sum(part.weight for part in parts if part.stage <= stage[0].stage)
    planned = run.seconds * sum(part.weight for part in stage) / all_turns
    # The time that a lost worker has cost is not taken out of the last pass.
    makes_up = stage[0].stage == Stage.WHOLE and any(part.losses for part in parts)
    return max((due - run.elapsed) / turns, planned * (1 if makes_up else LEAST_SHARE))


def _ready(run: Run, workers: list[Worker]) -> list[Worker]:
    """One that would have to compile first is used only for want of another."""
    return [worker for worker in workers if run.kind in worker.kinds] or workers


def _loads() -> Counter[str]:
    busy = Part.objects.filter(
        run__state__in=Run.ACTIVE_STATES,
        state__in=(State.SENT, State.RUNNING),
        stage__gt=Stage.PLAN,
    )
    return Counter(busy.values_list("worker", flat=True))


def _set(part: Part, **fields: object) -> None:
    for name, value in fields.items():
        setattr(part, name, value)
    part.save(update_fields=fields)
