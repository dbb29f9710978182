import pytest

from solvers.engine import Progress, Schedule
from solvers.models import Part
from solvers.recorder import MAX_TRACE_POINTS, Recorder, Watcher
from tests.solvers.runs.steps import planned_run


@pytest.fixture
def run(db):
    run = planned_run(searches=2)
    run.parts.update(state=Part.State.RUNNING, seconds=100)
    return run


@pytest.fixture
def record(run, ward, monkeypatch):
    monkeypatch.setattr("solvers.recorder.monotonic", lambda: 0)
    recorders, schedule = [Recorder(part) for part in run.parts.all()], Schedule.of(ward)

    def record(seconds, penalty, improved=True, search=0, legal=True, bound=None):
        figures = {"fraction": seconds / 1000, "seconds": seconds, "iterations": 10}
        best = {"penalty": penalty, "legal": legal, "schedule": lambda: schedule, "bound": bound}
        recorders[search].record(Progress(improved=improved, **figures, **best))
        run.refresh_from_db()
        return run

    return record


def test_the_first_roster_is_saved_at_once_and_later_ones_once_a_second(record):
    assert [record(step / 4, 100 - step).best_version for step in range(6)] == [1, 1, 1, 1, 2, 2]
    assert record(2, 95, improved=False).best_version == 3
    assert record(9, 95, improved=False).best_version == 3


def test_a_long_trace_is_thinned_and_keeps_its_ends(run, record):
    run.trace = [[0, 1000 - step, True] for step in range(MAX_TRACE_POINTS)]
    run.save()
    trace = record(1, 7).trace
    assert len(trace) < MAX_TRACE_POINTS
    assert (trace[0][1], trace[-1][1]) == (1000, 7)


def test_the_run_shows_the_best_of_its_searches_and_the_work_of_all(record):
    record(0, 10, legal=False)
    record(0, 50, search=1, bound=20)
    record(2, 5, legal=False)
    record(4, 60, bound=15)
    run = record(6, 40)
    assert [point[1:] for point in run.trace] == [[10, False], [50, True], [40, True]]
    assert (run.bound, run.iterations) == (20, 20)


def test_a_search_whose_part_went_to_another_writes_nothing_and_stops(run, record):
    watcher = Watcher(run.parts.first())
    run.parts.update(attempt=2)
    assert record(0, 10).penalty is None
    assert watcher.stop_requested()
