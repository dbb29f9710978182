import pytest

from solvers.engine import Progress, Schedule
from solvers.models import Run
from solvers.recorder import MAX_TRACE_POINTS, Recorder


@pytest.fixture
def record(db, ward):
    run = Run.objects.create(seconds=1000, state="running")
    recorder, schedule = Recorder(run), Schedule.of(ward)

    def record(seconds, penalty, improved=True):
        figures = {"fraction": seconds / 1000, "seconds": seconds, "iterations": 1}
        best = {"penalty": penalty, "legal": True, "schedule": lambda: schedule}
        recorder.record(Progress(improved=improved, **figures, **best))
        run.refresh_from_db()
        return run

    return record


def test_the_first_roster_is_saved_at_once_and_later_ones_once_a_second(record):
    assert [record(step / 4, 100 - step).best_version for step in range(6)] == [1, 1, 1, 1, 2, 2]
    assert record(2, 95, improved=False).best_version == 3
    assert record(9, 95, improved=False).best_version == 3


def test_a_long_trace_is_thinned_and_keeps_its_ends(record):
    for step in range(MAX_TRACE_POINTS + 10):
        trace = record(step, 1000 - step).trace
    assert len(trace) <= MAX_TRACE_POINTS
    assert (trace[0], trace[-1]) == ([0, 1000, True], [step, 1000 - step, True])
