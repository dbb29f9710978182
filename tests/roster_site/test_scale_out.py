"""Several workers on PostgreSQL and Redis, all real processes, and what can go wrong there.

In this order of the tests, the fewest workers have to be started again.
"""

import signal
import sys
from datetime import datetime, time, timedelta
from random import Random

import pytest
from django.core.management import call_command

from planning.importing import import_scenario
from planning.models import Employee
from roster_site.backups import back_up
from solvers import engine
from solvers.engine import MaxIterations, Scenario, ShiftType, compile_kernels, evaluate, solve
from solvers.engine.kinds.duties.records import Duty
from solvers.engine.rules import ContractHours
from solvers.models import Part
from solvers.recovery import NO_WORKER
from solvers.sending import BROKER_DOWN
from tests import inside
from tests.data_folders import link_kernel_cache
from tests.roster_site.following import IMPATIENT, health, when, when_ended, when_saved
from tests.served_site import ServedSite, end, wait_for
from tests.servers import Postgres, Redis

LONG = 600  # seconds, for a run that the test ends
GROUP = Part.Stage.GROUP
FAULTY_MANAGE = [sys.executable, "-m", "tests.roster_site.faulty_manage"]


@pytest.fixture(scope="module")
def postgres(servers):
    with Postgres() as server:
        yield server


@pytest.fixture(scope="module")
def redis(servers):
    with Redis() as server:
        yield server


@pytest.fixture(scope="module")
def installation(tmp_path_factory, postgres, redis, ward, depot):
    folder = tmp_path_factory.mktemp("scale-out")
    link_kernel_cache(folder)
    site = ServedSite(folder, DATABASE_URL=postgres.url, CELERY_BROKER_URL=redis.url, **IMPATIENT)
    try:
        site.start("--no-worker")
        yield site
    finally:
        site.stop()


@pytest.fixture
def site(installation):
    """With the workers a and b, of one core each."""
    for name in "ab":
        if name not in installation.workers or installation.workers[name].poll() is not None:
            installation.start_worker(name, "--cores", "1", program=FAULTY_MANAGE)
    wait_for(lambda: installation.call(inside.worker_names) == ["a", "b"], seconds=90)
    yield installation
    print(installation.log)


@pytest.fixture(scope="module")
def depot():
    """20 people, so four groups, whose minutes cannot all be on target."""
    compile_kernels("duties")
    random, start = Random(0), datetime(2027, 1, 4, 6)
    duties = [
        Duty(
            id=str(number),
            start=start + timedelta(day),
            end=start + timedelta(day, minutes=random.randrange(240, 600)),
            shift="D",
        )
        for day in range(7)
        for number in range(12)
    ]
    return Scenario(
        kind="duties",
        start=start.date(),
        days=7,
        shift_types=(ShiftType(code="D", start=time(6), end=time(14)),),
        employees=tuple(engine.Employee(id=str(n), weekly_hours=29.4) for n in range(20)),
        duties=tuple(duties),
        rules=(ContractHours(under=0, over=0, penalty="quadratic"),),
    )


def all_searching(run, parts):
    return parts and all(part.iterations for part in parts)


def test_each_worker_searches_and_a_stop_keeps_the_best_of_all(site, ward):
    assert health(site)[1]["workers"]["count"] == 2
    run_id = site.call(inside.start_run, ward, LONG)
    run, parts = when(site, run_id, all_searching)
    assert {part.worker for part in parts} == {"a", "b"}
    assert 0 < run.progress < 1
    site.call(inside.stop_run, run_id)
    run, parts = when_ended(site, run_id)
    best = min(parts, key=lambda part: (part.severity, part.penalty))
    assert run.penalty == best.penalty == evaluate(ward, run.best).penalty
    assert run.iterations == sum(part.iterations for part in parts)


def test_a_run_outlasts_a_restart_of_the_database(site, ward, postgres):
    run_id = site.call(inside.start_run, ward, LONG)
    before, _ = when_saved(site, run_id)
    postgres.stop()
    try:
        status, report = health(site)
        assert (status, report["database"]["ok"]) == (503, False)
    finally:
        postgres.start()
    restarted, _ = site.call(inside.run_and_parts, run_id)
    when(
        site, run_id, lambda run, parts: run.iterations > restarted.iterations >= before.iterations
    )
    site.call(inside.stop_run, run_id)
    assert when_ended(site, run_id)[0].state == "done"


def test_a_stop_among_the_groups_ends_all_of_them(site, depot):
    run_id = site.call(inside.start_run, depot, LONG, "peast-10")
    run, _ = when(site, run_id, lambda run, parts: sum(bool(p.iterations) for p in parts) == 2)
    assert "4 groups" in run.message
    site.call(inside.stop_run, run_id)
    run, parts = when_ended(site, run_id)
    assert [part.state for part in parts[:4]] == ["done", "done", "dropped", "dropped"]
    assert (run.state, len(run.best.rows)) == ("done", len(depot.staff))


def test_groups_go_to_both_workers_and_a_killed_ones_group_is_done_again(site, depot):
    run_id = site.call(inside.start_run, depot, 5, "peast-10")

    def both_have_a_group(run, parts):
        return {p.worker for p in parts if (p.stage, p.state) == (GROUP, "running")} == {"a", "b"}

    def freeze_a_in_a_group():
        """So that its group cannot end between the look and the kill."""
        when(site, run_id, both_have_a_group)
        site.workers["a"].send_signal(signal.SIGSTOP)
        if both_have_a_group(*site.call(inside.run_and_parts, run_id)):
            return True
        site.workers["a"].send_signal(signal.SIGCONT)

    wait_for(freeze_a_in_a_group)
    site.workers["a"].kill()
    site.workers["a"].wait()
    run, parts = when_ended(site, run_id)
    assert (run.state, run.legal, run.progress) == ("done", True, 1)
    assert run.penalty == evaluate(depot, run.best).penalty
    assert [part.state for part in parts if part.stage == GROUP] == ["done"] * 4
    assert [(part.worker, part.attempt) for part in parts if part.losses] == [("b", 2)]


def test_an_exception_in_the_solver_fails_its_run_and_keeps_the_saved_roster(site, ward):
    run, _ = when_ended(site, site.call(inside.start_run, ward, LONG, "faulty"))
    assert (run.state, bool(run.best)) == ("failed", True)
    assert "ran into an error (ZeroDivisionError)" in run.message
    assert "a fault in the search" in site.log
    assert when_ended(site, site.call(inside.start_run, ward, 0.2))[0].state == "done"


def test_runs_outlast_a_broker_that_goes_down(site, ward, redis):
    under_way = site.call(inside.start_run, ward, LONG)
    when(site, under_way, all_searching)
    redis.stop()
    try:
        submitted = site.call(inside.start_run, ward, 0.3)
        assert site.call(inside.run_and_parts, submitted)[0].message == BROKER_DOWN
        assert not health(site)[1]["broker"]["ok"]
    finally:
        redis.start()
    run, _ = when_ended(site, submitted)
    assert (run.state, run.message) == ("done", "")
    site.call(inside.stop_run, under_way)
    run, parts = when_ended(site, under_way)
    assert (run.state, [part.attempt for part in parts]) == ("done", [1, 1])


def test_a_backup_moves_an_installation_here_from_sqlite(site, ward, transactional_db, tmp_path):
    roster = import_scenario(ward, solve(ward, MaxIterations(10**4)).schedule)
    Employee.objects.create(unit=roster.unit, code="left", pk=5000).delete()
    back_up(tmp_path / "backup.zip")
    site.call(call_command, "restore", tmp_path / "backup.zip", "--replace")

    assert site.call(inside.roster_state, roster.pk) == inside.roster_state(roster.pk)
    assert site.fetch(roster.get_absolute_url(), None, site.call(inside.sign_in))[0] == 200
    assert min(site.call(inside.roster_axes, site.call(inside.add_roster))[0]) > 5000
    run_id = site.call(inside.optimise_roster, roster.pk, 0.3)
    assert when_ended(site, run_id)[0].state == "done"


def test_a_worker_that_is_shut_down_hands_its_search_to_another(site, ward):
    run_id = site.call(inside.start_run, ward, LONG)
    when(site, run_id, all_searching)
    end(site.workers["a"])
    assert site.workers["a"].returncode == 0
    _, parts = when(site, run_id, lambda run, parts: sum(part.attempt for part in parts) == 3)
    assert [(part.worker, part.losses) for part in parts] == [("b", 0), ("b", 0)]
    site.call(inside.stop_run, run_id)
    assert when_ended(site, run_id)[0].state == "done"


def test_without_a_worker_a_run_fails_and_the_health_page_says_why(installation, ward):
    for worker in installation.workers.values():
        end(worker)
    status, report = health(installation)
    assert status == 503
    assert [report[name]["ok"] for name in ("database", "broker", "workers")] == [True, True, False]
    run_id = installation.call(inside.start_run, ward, LONG)
    installation.call(inside.age_run, run_id, 6)  # of the 7 s that it waits
    run, _ = when_ended(installation, run_id)
    assert (run.state, run.message) == ("failed", NO_WORKER)
