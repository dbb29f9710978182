"""Makes the pictures of the planner's guide from the sample ward, in a temporary installation.

Run it from the checkout with `.venv/bin/python -m docs.screenshots`. It needs Chromium.
"""

import shutil
import sys
import tempfile
from pathlib import Path

from playwright.sync_api import sync_playwright

from tests.browser.roster_page import RosterPage
from tests.conftest import QUIET_CHROMIUM
from tests.data_folders import link_kernel_cache
from tests.served_site import ServedSite

IMAGES = Path(__file__).parent / "images"
SUGGESTIONS = "#options[aria-busy=false] [data-ranking]"


def save(roster: RosterPage, name: str, part: str = "body") -> None:
    page = roster.page
    page.mouse.move(0, 0)
    page.evaluate("document.querySelectorAll('.message, #preparing').forEach((it) => it.remove())")
    page.locator(part).screenshot(path=IMAGES / f"{name}.png")
    print(f"Wrote {IMAGES / name}.png")


def worked_days(roster: RosterPage, row: int) -> list[int]:
    return [day for day, code in enumerate(roster.codes()[row]) if code]


def photograph_editing(roster: RosterPage) -> None:
    page = roster.page
    for row in (1, 4, 13):
        for day in worked_days(roster, row)[2:5]:
            roster.type_in(row, day, "Space")
    roster.type_in(2, worked_days(roster, 2)[3], "Shift+F2")
    page.keyboard.type("Leaves at noon for a course\n")
    page.wait_for_selector(".cell.note")
    roster.reload()
    roster.cell(5, worked_days(roster, 5)[6]).click()
    page.wait_for_selector(SUGGESTIONS)
    save(roster, "roster")

    roster.type_in(5, worked_days(roster, 5)[6], "Delete")
    page.locator("#findings .finding", has_text="short on").first.click()
    page.wait_for_selector("#options[aria-busy=false] [data-ranking=standIns]")
    save(roster, "shortage")
    with page.expect_response("**/undo/*"):
        roster.press("Undo")


def photograph_reoptimising(roster: RosterPage) -> None:
    page = roster.page
    page.locator("summary", has_text="More").click()
    roster.press("Save as a version")
    page.keyboard.type("As first planned\n")
    page.wait_for_selector(".message.success")
    roster.wait_until_saved()
    roster.drag((2, 7), (8, 13))
    roster.press("Optimise")
    save(roster, "optimise", "#optimise-dialog")
    roster.press("Cancel")

    first = next(day for day in worked_days(roster, 0) if day > 7)
    roster.type_in(0, first, "Shift+ArrowRight", "Shift+ArrowRight")
    roster.press("Report sick")
    roster.press("Find cover")
    page.wait_for_selector("#proposal")
    roster.reload()
    save(roster, "proposal")
    with page.expect_response("**/accept/*"):
        roster.press("Accept")

    page.get_by_role("link", name="Versions").click()
    page.get_by_role("link", name="Compare with now").click()
    save(roster, "comparison", "main")


def main() -> None:
    chromium = shutil.which("chromium") or sys.exit("Chromium is not on the PATH")
    with tempfile.TemporaryDirectory() as folder, sync_playwright() as playwright:
        link_kernel_cache(folder)
        site = ServedSite(Path(folder))
        try:
            site.start()
            browser = playwright.chromium.launch(executable_path=chromium, args=QUIET_CHROMIUM)
            page = browser.new_page(viewport={"width": 1366, "height": 950})
            page.set_default_timeout(120_000)
            roster = RosterPage(page, site.url)
            roster.press("Open Sample ward")
            roster.wait_until_saved()
            roster.optimise("30 seconds")
            photograph_editing(roster)
            photograph_reoptimising(roster)
        finally:
            site.stop()


if __name__ == "__main__":
    main()
