"""Makes docs/images/roster.png: the sample ward, optimised in a temporary installation.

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

IMAGE = Path(__file__).parent / "images" / "roster.png"
WINDOW = {"width": 1440, "height": 940}


def photograph(roster: RosterPage) -> None:
    roster.press("Open Sample ward")
    roster.wait_until_saved()
    roster.optimise("30 seconds")
    for row in (1, 4, 13):
        for day in [day for day, code in enumerate(roster.codes()[row]) if code][2:5]:
            roster.type_in(row, day, "Space")
    roster.reload()
    roster.page.locator(".cell:has(.chip):has(.mark)").nth(6).click()
    roster.page.mouse.move(0, 0)
    roster.page.screenshot(path=IMAGE)


def main() -> None:
    chromium = shutil.which("chromium") or sys.exit("Chromium is not on the PATH")
    with tempfile.TemporaryDirectory() as folder, sync_playwright() as playwright:
        link_kernel_cache(folder)
        site = ServedSite(Path(folder))
        try:
            site.start()
            browser = playwright.chromium.launch(executable_path=chromium, args=QUIET_CHROMIUM)
            page = browser.new_page(viewport=WINDOW, device_scale_factor=1.5)
            photograph(RosterPage(page, site.url))
        finally:
            site.stop()
    print(f"Wrote {IMAGE}")


if __name__ == "__main__":
    main()
