import pytest

from solvers import engine
from solvers.models import Run
from solvers.runs import run_finished, start_run
from solvers.tasks import optimise
from tests.solvers.runs.steps import carry_out, on_first_roster

pytestmark = pytest.mark.django_db


def test_a_run_ends_with_its_best_roster_and_that_rosters_score(ward, finished):
    run = carry_out(start_run(ward, seconds=1))
    evaluation = engine.evaluate(ward, run.best)
    assert (run.state, run.progress, run.message) == ("done", 1, "")
    assert (
        [run.penalty, run.legal] == [evaluation.penalty, not evaluation.hard] == run.trace[-1][1:]
    )
    assert any(item.shift for item in run.best.assignments())
    assert finished == [(run.pk, "done")]


def test_a_message_that_comes_twice_is_carried_out_once(ward, monkeypatch, finished):
    run = start_run(ward, seconds=0.3)
    on_first_roster(monkeypatch, lambda: optimise(run.pk))
    version = carry_out(run).best_version
    assert carry_out(run).best_version == version
    assert finished == [(run.pk, "done")]


def test_stopping_early_keeps_the_best(ward, monkeypatch):
    run = start_run(ward, seconds=600, algorithm="annealing")
    on_first_roster(monkeypatch, run.request_stop)
    carry_out(run)
    assert run.state == "done"
    assert run.best is not None
    assert run.stop_requested


def test_a_run_that_is_stopped_in_the_queue_never_starts(ward, finished):
    run = start_run(ward)
    run.request_stop()
    assert (carry_out(run).state, run.best, run.started_at) == ("done", None, None)
    assert finished == [(run.pk, "done")]


def test_a_run_can_be_stopped_while_the_kernels_compile(ward, monkeypatch, finished):
    run, states = start_run(ward), []

    def stop_meanwhile(kind):
        states.append(Run.objects.get().state)
        run.request_stop()

    monkeypatch.setattr(engine, "kernels_ready", lambda kind: False)
    monkeypatch.setattr(engine, "compile_kernels", stop_meanwhile)
    assert carry_out(run).started_at is None
    assert states == ["compiling"]
    assert finished == [(run.pk, "done")]


def test_deleting_a_run_ends_its_search(ward, monkeypatch, finished):
    on_first_roster(monkeypatch, Run.objects.all().delete)
    optimise(start_run(ward, seconds=120, algorithm="annealing").pk)
    assert finished == []


def test_an_exception_fails_the_run_and_keeps_its_best(ward, monkeypatch, finished, caplog):
    on_first_roster(monkeypatch, lambda: 1 / 0)
    run = carry_out(start_run(ward))
    assert "ZeroDivisionError" in run.message
    assert "division by zero" in caplog.text
    assert run.best is not None
    assert finished == [(run.pk, "failed")]


def test_input_that_the_engine_refuses_is_explained(ward):
    run = carry_out(start_run(ward, algorithm="guesswork"))
    assert run.state == "failed"
    assert "guesswork" in run.message


def test_a_result_that_cannot_be_applied_fails_the_run(ward):
    def refuse(**details):
        raise RuntimeError

    run_finished.connect(refuse)
    try:
        assert carry_out(start_run(ward, seconds=0.2)).state == "failed"
    finally:
        run_finished.disconnect(refuse)
