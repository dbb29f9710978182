"""`serve` and its worker as real processes."""

import os
import signal
import sqlite3
import subprocess
import sys
from contextlib import closing
from urllib.request import ProxyHandler, build_opener

import pytest

from solvers.engine import compile_kernels
from tests.data_folders import CHECKOUT
from tests.served_site import wait_for

START_RUN = """
from solvers.engine.examples import EXAMPLES
from solvers.runs import start_run
print(start_run(EXAMPLES["sample-ward"].build(0), seconds={}, algorithm="annealing").pk)
"""


@pytest.fixture(scope="module", autouse=True)
def kernels():
    compile_kernels()


def manage(site, *arguments):
    command = [sys.executable, CHECKOUT / "manage.py", *arguments]
    return subprocess.run(command, env=site.environment, capture_output=True, text=True, timeout=60)


def start_run(site, seconds):
    return int(manage(site, "shell", "-v0", "-c", START_RUN.format(seconds)).stdout)


def row(site, run):
    with closing(sqlite3.connect(site.data_folder / "shiftloom.sqlite3")) as database:
        database.row_factory = sqlite3.Row
        return database.execute("SELECT * FROM solvers_run WHERE id = ?", [run]).fetchone()


def start_searching(site):
    run = start_run(site, seconds=120)
    wait_for(lambda: row(site, run)["best_json"])
    return run


def worker_of(site):
    return int(subprocess.check_output(["pgrep", "-P", str(site.process.pid)]))


def is_alive(pid):
    state = subprocess.run(["ps", "-o", "stat=", "-p", str(pid)], capture_output=True, text=True)
    return state.stdout.strip()[:1] not in ("", "Z")


def test_pages_and_static_files_are_served(served_site):
    browser = build_opener(ProxyHandler({}))
    for path, content in [
        ("/", b"Create the first account"),
        ("/static/site.css", b":root"),
        ("/static/plotly/plotly.min.js", b"plotly.js"),
    ]:
        with browser.open(served_site.url + path) as response:
            assert content in response.read()


def test_a_second_server_is_refused_in_plain_words(served_site):
    port = served_site.url.rpartition(":")[2]
    for other_port, words in [
        (port, f"Port {port} is already in use"),
        ("0", "already running on the data in"),
        ("70000", "between 0 and 65535"),
    ]:
        result = manage(served_site, "serve", "--port", other_port)
        assert result.returncode != 0
        assert words in result.stderr
        assert "Traceback" not in result.stderr


@pytest.mark.parametrize("ending", [signal.SIGINT, signal.SIGTERM, signal.SIGKILL])
def test_ending_the_server_ends_the_worker_and_keeps_the_best_roster(served_site, ending):
    run, worker = start_searching(served_site), worker_of(served_site)
    os.killpg(served_site.process.pid, ending)  # to the group, as a terminal does
    assert served_site.process.wait(15) == (-ending if ending == signal.SIGKILL else 0)
    wait_for(lambda: not is_alive(worker), seconds=10)
    assert row(served_site, run)["state"] == "done"
    assert "shut down" in row(served_site, run)["message"]
    assert "Traceback" not in served_site.log


def test_a_killed_worker_fails_its_run_and_is_replaced(served_site):
    lost = start_searching(served_site)
    os.kill(worker_of(served_site), signal.SIGKILL)
    wait_for(lambda: row(served_site, lost)["state"] == "failed", seconds=15)
    assert row(served_site, lost)["best_json"]
    following = start_run(served_site, seconds=0.5)
    wait_for(lambda: row(served_site, following)["state"] == "done")


def test_a_restart_after_a_crash_settles_every_run(served_site):
    interrupted = start_searching(served_site)
    os.kill(worker_of(served_site), signal.SIGKILL)
    served_site.process.kill()
    served_site.process.wait()
    queued = start_run(served_site, seconds=0.5)
    for message in (served_site.data_folder / "queue" / "messages").iterdir():
        message.unlink()
    served_site.start()
    assert row(served_site, interrupted)["state"] == "failed"
    wait_for(lambda: row(served_site, queued)["state"] == "done")
