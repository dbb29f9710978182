"""The roster page's response times, in Chromium against `serve` with its worker.

Each time is taken inside the page, from the key or click to the frame that shows the answer.
"""

import argparse
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from datetime import date
from math import ceil
from pathlib import Path
from random import Random
from statistics import median
from typing import NamedTuple

from playwright.sync_api import sync_playwright

from benchmarks.large_hospital import forget, hospital, install, repeated_history
from benchmarks.report import publish, table
from solvers.engine import MaxRuntime, Scenario, Schedule, compile_kernels, solve
from tests.browser.roster_page import RosterPage
from tests.conftest import QUIET_CHROMIUM
from tests.data_folders import link_kernel_cache
from tests.served_site import MANAGE, ServedSite

PAUSE_MS = 150  # between edits
STAFFED = 0.74  # the share of the sample hospital's demand that its staff can meet

# Runs before each page's own scripts. `until` resolves after the first frame with the selector.
STOPWATCH = """
window.until = (selector) => new Promise((resolve) => {
  const watcher = new MutationObserver(() => {
    if (!document.querySelector(selector)) return;
    watcher.disconnect();
    requestAnimationFrame(() => setTimeout(() => resolve(performance.now())));
  });
  watcher.observe(document, { subtree: true, childList: true, attributes: true });
});
window.drawn = until("#grid [role=gridcell]");
window.opened = until("#score[aria-busy=false]");
window.time = (event, selector) => {
  window.taken = new Promise((resolve) => {
    const begin = ({ timeStamp }) => until(selector).then((shown) => resolve(shown - timeStamp));
    addEventListener(event, begin, { capture: true, once: true });
  });
};
"""
TAKEN = "Promise.race([taken, new Promise((resolve) => setTimeout(resolve, 60000))])"
SELECT = """async ([row, day]) => {
  const roster = await import("/static/roster/api.js");
  roster.select(row, day);
  roster.reveal();
  document.getElementById("grid").focus();
  return { ...roster.cellAt(row, day), away: day in roster.store.board.people[row].away };
}"""
IS_LEGAL_COVER = """async () => {
  const { board } = (await import("/static/roster/api.js")).store;
  return board.proposal !== null && board.hard <= board.proposal.hard;
}"""


class Case(NamedTuple):
    title: str
    people: int
    days: int
    demand_share: float
    is_optimised: bool


CASES = {
    "month": Case("150 by 31", 150, 31, STAFFED, True),
    "short": Case("150 by 31, short of staff", 150, 31, 1, True),
    "people": Case("1,000 by 31", 1000, 31, STAFFED, False),
    "year": Case("150 by 365", 150, 365, STAFFED, False),
}


class Session:
    """One roster's page, and a planner who picks cells at random."""

    def __init__(self, roster: RosterPage, scenario: Scenario, schedule: Schedule) -> None:
        self.roster, self.page, self.random = roster, roster.page, Random(0)
        self.scenario, self.schedule = scenario, schedule
        self.repairs: list[bool] = []

    def timed(self, event: str, selector: str, act: Callable[[], object]) -> float:
        self.page.evaluate("([event, selector]) => time(event, selector)", [event, selector])
        act()
        if (taken := self.page.evaluate(TAKEN)) is None:
            said = self.page.locator(".message, .run:visible, #selection").all_inner_texts()
            sys.exit(f"After a minute there is still no {selector}. The page says: {said}")
        return float(taken)

    def open(self, address: str) -> float:
        self.page.goto(address, wait_until="commit")
        return float(self.page.evaluate("opened"))

    def place(self) -> list[int]:
        scenario = self.scenario
        return [self.random.randrange(size) for size in (len(scenario.staff), scenario.days)]

    def edit(self) -> float:
        """One in five toggles a lock; the others clear a shift or type one on a day off."""
        cell = self.page.evaluate(SELECT, self.place())
        self.page.wait_for_timeout(PAUSE_MS)
        key = "Space" if self.random.random() < 0.2 else "Delete" if cell["text"] else "o"
        return self.timed("keydown", "#score[aria-busy=false]", lambda: self.roster.keys(key))

    def suggest(self) -> float:
        cell = {"locked": True, "away": True}
        while cell["locked"] or cell["away"]:
            cell = self.page.evaluate(SELECT, place := self.place())
        self.page.evaluate(SELECT, [place[0], place[1] - 1 if place[1] else 1])
        self.page.wait_for_timeout(1000)
        answer = "#options[aria-busy=false] [data-ranking]"
        return self.timed("pointerdown", answer, self.roster.cell(*place).click)

    def repair(self) -> float:
        """For three days from one of a person's shifts. It is undone afterwards."""
        rows = list(self.schedule.rows.values())
        row, day = self.place()
        while not rows[row][day].shift or day > self.scenario.days - 3:
            row, day = self.place()
        self.page.evaluate(SELECT, [row, day])
        self.roster.keys("Shift+ArrowRight", "Shift+ArrowRight")
        self.roster.press("Report sick")
        outcome = "#proposal:not([hidden]), .message[data-text^='No change']"
        taken = self.timed("pointerdown", outcome, lambda: self.roster.press("Find cover"))
        self.repairs.append(self.page.evaluate(IS_LEGAL_COVER))
        with self.page.expect_response("**/undo/*"):
            self.roster.press("Undo")
        self.roster.reload()
        return taken

    @contextmanager
    def running(self) -> Iterator[None]:
        self.page.get_by_label("Time to optimise").select_option(label="10 minutes")
        self.roster.keys("Escape")
        self.roster.press("Optimise")
        self.page.get_by_label("Everything that is not locked").check()
        self.page.get_by_label("Best roster").check()
        self.roster.press("Start")
        self.page.wait_for_selector("#run:visible, #optimise-anyway:visible")
        if self.page.locator("#optimise-anyway").is_visible():
            self.roster.press("Optimise anyway")
        self.roster.wait_for_best_so_far()
        yield
        if not self.page.locator("#run").is_visible():
            sys.exit("The run ended before the edits did.")
        self.roster.press("Stop and keep the best")
        self.roster.wait_for_the_end()


def summary(times: list[float]) -> str:
    """The median and the 95th percentile, which of fewer than 20 times is the longest."""
    return f"{median(times):,.0f} / {sorted(times)[ceil(0.95 * len(times)) - 1]:,.0f}"


def measure(case: Case, site: ServedSite, roster: RosterPage, quick: bool) -> dict[str, str]:
    start = date(date.today().year + 1, 3, 1)  # Sickness is repaired only on days to come.
    scenario = hospital(case.people, case.days, start, case.demand_share)
    schedule = repeated_history(scenario)
    if case.is_optimised:
        compile_kernels()
        schedule = solve(scenario, MaxRuntime(3 if quick else 30), seed=0).schedule
    pk = site.call(install, scenario, schedule)
    session, address = Session(roster, scenario, schedule), f"{site.url}/rosters/{pk}/"

    grids: list[float] = []

    def open_afresh() -> float:
        roster.page.goto("about:blank")
        site.call(forget, pk)
        taken = session.open(address)
        grids.append(roster.page.evaluate("drawn"))
        return taken

    def times(action: Callable[[], float], count: int) -> str:
        return summary([action() for _ in range(max(1, count // 10) if quick else count)])

    scored = times(open_afresh, 5)
    found = {
        "Open after a change to the unit: grid": summary(grids),
        "Likewise, with score": scored,
    }
    found["Open again"] = times(lambda: session.open(address), 5)
    found["Suggestions for a cell"] = times(session.suggest, 20)
    if case.is_optimised:
        found["Sickness repair"] = times(session.repair, 10)
        found["Repairs that found cover"] = f"{sum(session.repairs)} of {len(session.repairs)}"
    found["Edit"] = times(session.edit, 100)
    if case.is_optimised:
        with session.running():
            found["Edit during a run"] = times(session.edit, 100)
    return found


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--only", choices=CASES, help="one size; publishes nothing")
    parser.add_argument("--quick", action="store_true", help="few samples; publishes nothing")
    options = parser.parse_args()
    cases = [CASES[options.only]] if options.only else list(CASES.values())
    chromium = shutil.which("chromium") or sys.exit("Chromium is not on the PATH")
    with tempfile.TemporaryDirectory() as folder, sync_playwright() as playwright:
        link_kernel_cache(folder)
        site = ServedSite(Path(folder))
        try:
            # Or the worker would compile beside the first measurements.
            subprocess.run([*MANAGE, "compile_kernels"], env=site.environment, check=True)
            site.start()
            browser = playwright.chromium.launch(executable_path=chromium, args=QUIET_CHROMIUM)
            page = browser.new_page(viewport={"width": 1280, "height": 800})
            page.set_default_timeout(120_000)
            page.add_init_script(STOPWATCH)
            roster = RosterPage(page, site.url)
            found = [measure(case, site, roster, options.quick) for case in cases]
        finally:
            site.stop()
    rows = [[name, *(figures.get(name, "") for figures in found)] for name in found[0]]
    text = table(["Milliseconds", *(case.title for case in cases)], rows)
    if options.only or options.quick:
        print(text)
    else:
        publish("workbench", text, page="rosters.md")


if __name__ == "__main__":
    main()
