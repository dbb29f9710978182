import pytest

from solvers import timing
from solvers.dispatch import advance, count_searches
from solvers.models import Part, Run
from tests.solvers.runs.steps import add_workers, planned_run

pytestmark = pytest.mark.django_db


def end(part, **result):
    Part.objects.filter(pk=part.pk).update(state="done", attempt=1, progress=1, **result)


@pytest.mark.parametrize(("workers", "cores"), [(1, 1), (1, 2), (2, 2), (3, 1), (8, 4)])
def test_a_divided_run_takes_its_time_limit_however_many_workers_there_are(
    workers, cores, monkeypatch
):
    team = add_workers(*"abcdefgh"[:workers], cores=cores)
    run, now, going, used = planned_run(groups=10, searches=workers), 0, [], set()
    monkeypatch.setattr(Run, "elapsed", property(lambda run: now))
    while going := going + [(now + p.seconds, p.pk, p) for p in advance(run.pk, team)]:
        assert len({part.stage for *_, part in going}) == 1
        assert len(going) <= workers * cores
        now, _, part = going.pop(going.index(min(going)))
        used.add((part.stage, part.worker))
        end(part, severity=0, penalty=1)
    assert now == pytest.approx(100)
    assert len(used) == 2 * workers
    assert Run.objects.get().state == "done"


def test_a_long_run_takes_the_idle_workers_and_a_short_one_the_least_busy():
    team = add_workers("a", "b", "c")
    first = planned_run(searches=2)
    assert count_searches(first, team) == 3
    assert [part.worker for part in advance(first.pk, team)] == ["a", "b"]
    repair = planned_run(seconds=1.5)
    assert count_searches(repair, team) == 1
    assert [part.worker for part in advance(repair.pk, team)] == ["c"]
    assert count_searches(planned_run(), team) == 1


def test_a_worker_that_would_have_to_compile_is_passed_over():
    team = add_workers("a", kinds=()) + add_workers("b")
    run = planned_run()
    assert count_searches(run, team) == 1
    assert [part.worker for part in advance(run.pk, team)] == ["b"]


def test_the_least_severe_result_wins_and_then_the_lowest_penalty():
    run, team = planned_run(searches=3), add_workers("a")
    for part, (severity, penalty) in zip(
        advance(run.pk, team), [(1, 5), (0, 20), (0, 30)], strict=True
    ):
        assert Run.objects.get().state == "running"
        end(part, severity=severity, penalty=penalty, best_json=f"roster of {penalty}")
        advance(run.pk, team)
    run.refresh_from_db()
    assert (run.state, run.penalty, run.legal, run.best_json) == ("done", 20, True, "roster of 20")
    assert not run.parts.exclude(best_json="").exists()


def test_a_proven_result_ends_the_other_searches():
    run, team = planned_run(searches=2, bound=20), add_workers("a", "b")
    end(advance(run.pk, team)[0], severity=0, penalty=20)
    advance(run.pk, team)
    assert Run.objects.get().state == "done"


def test_a_part_that_nobody_takes_is_sent_again_and_then_to_another():
    run, (gone, other) = planned_run(), add_workers("a", "b")
    advance(run.pk, [gone])
    assert advance(run.pk, [gone, other]) == []
    run.parts.update(heartbeat_at=timing.ago(timing.beat()))
    assert [part.worker for part in advance(run.pk, [gone, other])] == ["a"]
    assert [part.worker for part in advance(run.pk, [other])] == ["b"]
