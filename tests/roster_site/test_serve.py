"""`serve` and its embedded worker as real processes, on SQLite, and what can go wrong there."""

import json
import os
import signal
import sqlite3
import subprocess
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from datetime import timedelta
from http.client import HTTPConnection
from zipfile import ZipFile

import pytest
from django.core.management import call_command
from django.urls import reverse

from roster_site.backups import restore
from tests import inside
from tests.data_folders import link_kernel_cache
from tests.roster_site.following import IMPATIENT, health, when, when_ended, when_saved
from tests.served_site import ServedSite, end, wait_for

LONG = 600  # seconds, for a run that the test ends
OLDER = "from an older version"
HOST = "roster.example.org"


@pytest.fixture(scope="module")
def installation(tmp_path_factory, ward):
    """Its database is that of an older version, until `serve` first starts."""
    folder = tmp_path_factory.mktemp("serve")
    link_kernel_cache(folder)
    site = ServedSite(folder, **IMPATIENT)
    try:
        site.call(call_command, "migrate", "auth", "0011", verbosity=0)
        site.call(inside.add_group, OLDER)
        yield site
    finally:
        site.stop()


@pytest.fixture
def site(installation):
    if not installation.is_up:
        installation.start()
    yield installation
    print(installation.log)


@pytest.fixture
def public(installation):
    """As docs/deployment.md sets it up. It stays so: the tests that use it come last."""
    if "SHIFTLOOM_URL" not in installation.environment and installation.is_up:
        end(installation.process)
    installation.environment["SHIFTLOOM_URL"] = f"https://{HOST}/"
    if not installation.is_up:
        installation.start()
    yield installation
    print(installation.log)


def worker_of(site):
    return int(subprocess.check_output(["pgrep", "-P", str(site.process.pid)]))


def is_alive(pid):
    state = subprocess.run(["ps", "-o", "stat=", "-p", str(pid)], capture_output=True, text=True)
    return state.stdout.strip()[:1] not in ("", "Z")


def database_of(site, **options):
    path = site.data_folder / "shiftloom.sqlite3"
    return closing(sqlite3.connect(path, isolation_level=None, **options))


def answer(site, path, **headers):
    connection = HTTPConnection(site.url.removeprefix("http://"))
    connection.request("GET", path, headers={k.replace("_", "-"): v for k, v in headers.items()})
    response = connection.getresponse()
    connection.close()
    return response


def test_an_older_database_is_backed_up_first_and_that_backup_opens(site):
    (backup,) = (site.data_folder / "backups").glob("before-migrating-*")
    assert str(backup) in site.log
    with ZipFile(backup) as file:
        assert "planning.unit.jsonl" not in file.namelist()
    assert site.call(inside.add_group, "added since") == [OLDER, "added since"]
    site.call(restore, backup, replace=True)
    assert site.call(inside.add_group, "added last") == [OLDER, "added last"]


def test_pages_and_static_files_are_served(site):
    for path, content in [
        ("/", b"Create the first account"),
        ("/static/site.css", b":root"),
        ("/static/plotly/plotly.min.js", b"plotly.js"),
    ]:
        assert content in site.fetch(path)[1]
    wait_for(lambda: health(site)[0] == 200)


def test_a_second_server_is_refused_in_plain_words(site):
    port = site.url.rpartition(":")[2]
    for other_port, words in [
        (port, f"Port {port} is already in use"),
        ("0", "already running on the data in"),
    ]:
        with pytest.raises(AssertionError, match=f"CommandError: .*{words}"):
            site.call(call_command, "serve", "--port", other_port)


def test_a_short_run_does_not_wait_for_long_ones(site, ward):
    long_runs = [site.call(inside.start_run, ward, LONG) for _ in range(2)]
    assert when_ended(site, site.call(inside.start_run, ward, 0.3))[0].state == "done"
    for run_id in long_runs:
        assert when_saved(site, run_id)[0].state == "running"
        site.call(inside.stop_run, run_id)
        assert when_ended(site, run_id)[0].state == "done"


def test_messages_that_come_twice_are_carried_out_once(site):
    roster = site.call(inside.add_roster)
    run_id = site.call(inside.optimise_roster, roster, LONG)
    site.call(inside.send_again, run_id)
    when_saved(site, run_id)
    site.call(inside.send_again, run_id)
    wait_for(lambda: not any((site.data_folder / "queue" / "messages").iterdir()))
    site.call(inside.stop_run, run_id)
    run, parts = when_ended(site, run_id)
    assert (run.state, [part.attempt for part in parts]) == ("done", [1])
    assert site.call(inside.roster_state, roster)[:2] == (1, 1)


def test_an_employee_who_is_deleted_during_a_run_is_left_out(site):
    roster = site.call(inside.add_roster)
    run_id = site.call(inside.optimise_roster, roster, LONG)
    when_saved(site, run_id)
    gone, *others = site.call(inside.roster_axes, roster)[0]
    site.call(inside.delete_employee, gone)
    assert (
        site.fetch(reverse("roster_board", args=[roster]), None, site.call(inside.sign_in))[0]
        == 200
    )
    site.call(inside.stop_run, run_id)
    assert when_ended(site, run_id)[0].state == "done"
    assert {person for person, _ in site.call(inside.roster_state, roster)[2]} == set(others)


def test_a_killed_worker_is_replaced_and_its_run_goes_on(site, ward):
    run_id = site.call(inside.start_run, ward, LONG)
    when_saved(site, run_id)
    os.kill(worker_of(site), signal.SIGKILL)
    when(site, run_id, lambda run, parts: (parts[0].attempt, parts[0].state) == (2, "running"))
    site.call(inside.stop_run, run_id)
    run, _ = when_ended(site, run_id)
    assert (run.state, bool(run.best)) == ("done", True)


def test_a_crash_in_the_middle_of_a_save_loses_only_that_save(site, ward):
    roster, headers = site.call(inside.add_roster), site.call(inside.sign_in)
    people, shifts, start = site.call(inside.roster_axes, roster)
    places = [(person, start + timedelta(day)) for person in people for day in range(14)]

    def fill(shift, revision):
        cells = [[person, day.isoformat(), shift] for person, day in places]
        body = json.dumps({"revision": revision, "cells": cells}).encode()
        return site.fetch(reverse("edit_roster", args=[roster]), body, headers)[0]

    def is_writing():
        """For longer than any other write takes."""
        with database_of(site, timeout=1) as database:
            try:
                database.execute("BEGIN IMMEDIATE")
            except sqlite3.OperationalError:
                return True

    assert fill(shifts[0], revision=0) == 200
    interrupted = site.call(inside.start_run, ward, LONG)
    when_saved(site, interrupted)
    with database_of(site, timeout=20) as database, ThreadPoolExecutor() as pool:
        database.execute(f"""
            CREATE TRIGGER hang BEFORE INSERT ON planning_rostercell
            WHEN NEW.employee_id = {people[-1]} BEGIN
                SELECT count(*) FROM (WITH endless(n) AS (SELECT 1 UNION ALL SELECT n FROM endless)
                SELECT n FROM endless);
            END""")
        unconfirmed = pool.submit(fill, shifts[1], revision=1)
        try:
            wait_for(is_writing)
        finally:
            os.kill(worker_of(site), signal.SIGKILL)
            site.process.kill()
        assert unconfirmed.exception()
        site.process.wait()
        database.execute("DROP TRIGGER hang")
    queued = site.call(inside.start_run, ward, 0.3)
    for message in (site.data_folder / "queue" / "messages").iterdir():
        message.unlink()

    site.start()
    assert site.call(inside.roster_state, roster) == (1, 1, dict.fromkeys(places, shifts[0]))
    assert fill(shifts[1], revision=1) == 200
    assert when_ended(site, queued)[0].state == "done"
    when(site, interrupted, lambda run, parts: parts[0].attempt == 2)
    site.call(inside.stop_run, interrupted)
    assert when_ended(site, interrupted)[0].state == "done"


def assert_that_it_ends_the_worker_and_keeps_the_best_roster(site, ward, ending):
    earlier = len(site.log)
    run_id = site.call(inside.start_run, ward, LONG)
    when_saved(site, run_id)
    worker = worker_of(site)
    os.killpg(site.process.pid, ending)  # to the group, as a terminal does
    assert site.process.wait(30) == (-ending if ending == signal.SIGKILL else 0)
    wait_for(lambda: not is_alive(worker))
    run, _ = site.call(inside.run_and_parts, run_id)
    assert (run.state, bool(run.best)) == ("done", True)
    assert "shut down" in run.message
    assert "Traceback" not in site.log[earlier:]


def test_ctrl_c_ends_everything_in_good_order(site, ward):
    assert_that_it_ends_the_worker_and_keeps_the_best_roster(site, ward, signal.SIGINT)


def test_behind_a_proxy_only_https_under_the_stated_name_is_served(public):
    check = public.manage("check", "--deploy", "--fail-level=WARNING")
    assert check.returncode == 0, check.stderr
    public.call(inside.add_account, "planner")
    path = reverse("login")
    page = answer(public, path, Host=HOST, X_Forwarded_Proto="https")
    assert page.status == 200
    assert "max-age=31536000" in page.headers["Strict-Transport-Security"]
    assert "Secure" in page.headers["Set-Cookie"]
    assert answer(public, path, Host=HOST).headers["Location"] == f"https://{HOST}{path}"
    assert answer(public, path, Host="other.example.org", X_Forwarded_Proto="https").status == 400
    assert answer(public, "/health/").status in (200, 503)  # no redirect, worker or not


def test_a_killed_server_leaves_no_worker_behind(public, ward):
    assert_that_it_ends_the_worker_and_keeps_the_best_roster(public, ward, signal.SIGKILL)
