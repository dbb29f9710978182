"""20 planners each edit once a second while a run is going, on SQLite and on PostgreSQL.

Half of them share the roster that is being optimised, and the others have a ward each. Each also
asks for news as the roster page does. Then people fall sick on another ward, with the run still on.
"""

import gzip
import json
import time
from argparse import ArgumentParser
from concurrent.futures import ThreadPoolExecutor
from datetime import date, timedelta
from http.client import HTTPConnection, HTTPException
from random import Random
from statistics import quantiles
from typing import Any
from urllib.parse import urlencode

from benchmarks.installation import installation
from benchmarks.report import publish, table
from solvers.engine import compile_kernels
from tests.served_site import ServedSite, wait_for

PLANNERS = 20
REPAIRS = 5
SECONDS_BETWEEN_POLLS = {True: 0.4, False: 1.5}  # as in static/roster/run.js: with a run, without
SECONDS_BETWEEN_BOARDS = 1.5  # likewise, for the edits of others
TARGET_SECONDS = 0.5


class Planner:
    """Edits one person's row, so that nobody else's edit conflicts."""

    def __init__(self, site: ServedSite, number: int, roster: int, row: int) -> None:
        self.address, self.path = site.url.removeprefix("http://"), f"/rosters/{roster}/"
        self.headers = site.call("sign_in", f"planner {number}", roster)
        self.headers["Accept-Encoding"] = "gzip"
        people, self.shifts, self.start = site.call("roster_axes", roster)
        self.roster, self.person, self.random = roster, people[row], Random(number)
        self.confirmed: dict[tuple[int, date], int | None] = {}
        self.waits: list[float] = []
        self.errors: list[str] = []
        self.board: dict[str, Any] = {"revision": 0, "token": ""}
        self.board_at = 0.0
        self.is_editing = False

    def connect(self) -> HTTPConnection:
        return HTTPConnection(self.address, timeout=30)

    def ask(self, line: HTTPConnection, path: str, body: str | None = None) -> Any:
        """The answer, or None after an error."""
        is_form = body is not None and not body.startswith("{")
        form = {"Content-Type": "application/x-www-form-urlencoded"} if is_form else {}
        try:
            line.request(
                "GET" if body is None else "POST", self.path + path, body, self.headers | form
            )
            response = line.getresponse()
            content = response.read()
        except (OSError, HTTPException) as error:
            line.close()
            self.errors.append(f"{path}: {error!r}")
            return None
        if response.headers["Content-Encoding"] == "gzip":
            content = gzip.decompress(content)
        if response.status != 200:
            self.errors.append(f"{path}: {response.status} {content[:200]!r}")
            return None
        return json.loads(content)

    def refresh(self, line: HTTPConnection, path: str = "board/", body: str | None = None) -> bool:
        board = self.ask(line, f"{path}?since={self.board['token']}", body)
        if board and board["revision"] >= self.board["revision"]:
            self.board, self.board_at = board, time.monotonic()
        return bool(board)

    def edit(self, began: float, seconds: int) -> None:
        """A wait counts from when the edit was due, so that a slow answer cannot hide others."""
        line, began = self.connect(), began + self.random.random()
        for second in range(seconds):
            time.sleep(max(0, began + second - time.monotonic()))
            if time.monotonic() > began + 2 * seconds:
                self.errors.append(f"gave up after {second} edits")
                return
            day = self.start + timedelta(self.random.randrange(28))
            shift = self.random.choice([None, *self.shifts])
            cells = [[self.person, day.isoformat(), shift]]
            self.is_editing = True
            body = json.dumps({"revision": self.board["revision"], "cells": cells})
            if self.refresh(line, "cells/", body):
                self.confirmed[self.person, day] = shift
            self.is_editing = False
            self.waits.append(time.monotonic() - began - second)

    def poll(self, until: float) -> None:
        line = self.connect()
        while time.monotonic() < until and (status := self.ask(line, "status/")):
            is_old = time.monotonic() > self.board_at + SECONDS_BETWEEN_BOARDS
            if status["revision"] > self.board["revision"] and is_old and not self.is_editing:
                self.refresh(line)
            time.sleep(SECONDS_BETWEEN_POLLS[bool(status["run"] and status["run"]["active"])])

    def report_sick(self, employee: int, day: date) -> float:
        """Seconds until the repair is there."""
        line, began = self.connect(), time.monotonic()
        answer = self.ask(
            line, "sick/", urlencode({"employee": employee, "first": day, "last": day})
        )
        if not answer or not answer["run"]:
            raise SystemExit(f"No repair was started: {self.errors}")
        while self.ask(line, "status/")["run"]["active"] and time.monotonic() < began + 60:
            time.sleep(0.1)
        return time.monotonic() - began


def measure(site: ServedSite, seconds: int) -> tuple[list[object], bool]:
    site.start()
    hospital = site.call("add_roster", "dutch-hospital")
    places = [(hospital, row) for row in range(PLANNERS // 2)]
    places += [(site.call("add_roster"), 0) for _ in range(PLANNERS // 2)]
    planners = [Planner(site, number, *place) for number, place in enumerate(places)]
    sister = Planner(site, PLANNERS, site.call("add_roster", start=date.today() + timedelta(7)), 0)
    filling = site.call("optimise_roster", sister.roster, 3, "auto")
    wait_for(lambda: not site.call("run_summary", filling)[0].is_active, 120)
    run_id = site.call("optimise_roster", hospital, 3 * seconds + 120, "auto")
    wait_for(lambda: site.call("run_summary", run_id)[0].best_json, 120)
    for planner in planners:
        planner.refresh(planner.connect())

    began = time.monotonic()
    with ThreadPoolExecutor(2 * PLANNERS) as pool:
        jobs = [pool.submit(planner.edit, began, seconds) for planner in planners]
        jobs += [pool.submit(planner.poll, began + seconds) for planner in planners]
    for job in jobs:
        job.result()
    worked = {place[0]: place for place, shift in cells_of(site, sister.roster).items() if shift}
    repairs = [sister.report_sick(*place) for place in list(worked.values())[:REPAIRS]]

    if not site.call("run_summary", run_id)[0].is_active:
        raise SystemExit(f"The run ended early.\n{site.log}")
    site.call("stop_run", run_id)
    wait_for(lambda: not site.call("run_summary", run_id)[0].is_active, 60)
    lost = sum(len(p.confirmed.items() - cells_of(site, p.roster).items()) for p in planners)
    errors = [error for planner in [*planners, sister] for error in planner.errors]
    print(*errors[:10], sep="\n")
    waits = [wait for planner in planners for wait in planner.waits]
    percentiles = quantiles(waits, n=100)
    times = [f"{1000 * wait:.0f} ms" for wait in (percentiles[49], percentiles[94], max(waits))]
    row = [f"{len(waits):,}", len(errors), lost, *times, f"{max(repairs):.1f} s"]
    return row, not errors and not lost and percentiles[94] < TARGET_SECONDS


def cells_of(site: ServedSite, roster: int) -> dict[tuple[int, date], int | None]:
    return site.call("roster_state", roster)[2]


def main() -> None:
    parser = ArgumentParser(description=__doc__)
    parser.add_argument("--quick", action="store_true", help="for 10 s; publish nothing")
    parser.add_argument("--only", choices=["SQLite", "PostgreSQL"], help="publish nothing")
    options = parser.parse_args()
    compile_kernels()
    rows, met = [], []
    for name in [options.only] if options.only else ["SQLite", "PostgreSQL"]:
        with installation(on_servers=name == "PostgreSQL") as site:
            row, meets_target = measure(site, 10 if options.quick else 120)
        rows.append([name, *row])
        met.append(meets_target)
    header = ["Database", "Edits", "Errors", "Lost", "Median", "95th percentile", "Slowest"]
    text = table([*header, "Slowest repair"], rows)
    print(text) if options.quick or options.only else publish("load", text, page="deployment.md")
    if not all(met):
        raise SystemExit("There were errors or lost edits, or the 95th percentile is over 500 ms.")


if __name__ == "__main__":
    main()
