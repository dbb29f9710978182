"""The roster page in Chromium, worked as a planner would."""

import re
from contextlib import suppress
from pathlib import Path

from playwright.sync_api import expect

from tests.served_site import wait_for

PASSWORD = "a long password"
RUN_TIMEOUT_MS = 240_000  # the first run of all waits for the kernels to compile

READ_GRID = """() => [...document.querySelectorAll("#grid [data-row]")].map((row) =>
  [...row.querySelectorAll(".cell")]
    .map((cell) => cell.querySelector(".chip")?.firstChild.data ?? "")
)"""

# Plotly's own conversion from a point on its axes to pixels.
POINT_ON_SCREEN = """(plot, [x, y]) => {
  const { xaxis, yaxis } = plot._fullLayout;
  const box = plot.getBoundingClientRect();
  return [box.x + xaxis._offset + xaxis.d2p(x), box.y + yaxis._offset + yaxis.d2p(y)];
}"""


class RosterPage:
    def __init__(self, page, url=None):
        """With the address of a new installation, it makes the first account there."""
        self.page, self.url = page, url
        if url is None:
            self.wait_until_saved()
            return
        page.goto(url)
        page.fill("[name=username]", "planner")
        page.fill("[name=password1]", PASSWORD)
        page.fill("[name=password2]", PASSWORD)
        self.press("Create account")

    def press(self, name):
        self.page.get_by_role("button", name=name, exact=True).click()

    def upload(self, name, content):
        self.page.get_by_role("link", name="Import a file").click()
        file = {"name": name, "mimeType": "text/plain", "buffer": content}
        self.page.set_input_files("input[type=file]", file)
        self.press("Import")
        self.wait_until_saved()

    def reload(self):
        self.page.reload()
        self.wait_until_saved()

    def wait_until_saved(self):
        self.page.wait_for_selector("#score[aria-busy=false]")

    def cell(self, row, day):
        return self.page.locator(f"#cell-{row}-{day}")

    def type_in(self, row, day, *keys):
        self.cell(row, day).click()
        for key in keys:
            self.page.keyboard.press(key)
        self.wait_until_saved()

    def toggle_lock(self, name):
        """By the padlock beside a name or under a date."""
        self.press(name)
        self.wait_until_saved()

    def codes(self):
        """The code in each cell. Only for a grid that is small enough to be drawn whole."""
        return self.page.evaluate(READ_GRID)

    def rows(self):
        """The same, with a text for each row and a dot for a day off."""
        return ["".join(code or "." for code in row) for row in self.codes()]

    def expect_rows(self, *rows):
        with suppress(AssertionError):  # The next line says what differs.
            wait_for(lambda: self.rows() == list(rows))
        assert self.rows() == list(rows)
        self.wait_until_saved()

    def keys(self, *keys):
        for key in keys:
            self.page.keyboard.press(key)

    def drag(self, start, end):
        self.cell(*start).hover()
        self.page.mouse.down()
        self.cell(*end).hover()
        self.page.mouse.up()

    def locks(self):
        ids = self.page.locator(".cell.locked").evaluate_all("(all) => all.map((it) => it.id)")
        return {tuple(map(int, id_.split("-")[1:])) for id_ in ids}

    def penalty(self):
        return float(self.page.inner_text("#penalty").replace(",", ""))

    def start(self, duration):
        self.page.get_by_label("Time to optimise").select_option(label=duration)
        self.press("Optimise")
        if self.page.locator("#optimise-dialog").is_visible():
            self.page.get_by_label("Best roster").check()
            self.press("Start")
        expect(self.page.locator("#run")).to_be_visible()

    def wait_for_best_so_far(self):
        expect(self.page.locator("#run-penalty")).to_contain_text("Best", timeout=RUN_TIMEOUT_MS)

    def wait_for_the_end(self):
        expect(self.page.locator("#run")).to_be_hidden(timeout=RUN_TIMEOUT_MS)
        expect(self.page.locator("#run-failure")).to_be_hidden()

    def optimise(self, duration, until=None):
        """The run is stopped as soon as `until()` is true."""
        self.start(duration)
        if until:
            wait_for(until, RUN_TIMEOUT_MS / 1000)
            self.page.locator("#stop").dispatch_event("click")  # It is hidden if the run is over.
        self.wait_for_the_end()
        if self.page.locator("#proposal").is_visible():
            self.press("Accept")
            expect(self.page.locator("#proposal")).to_be_hidden()

    def show(self, tab):
        self.page.get_by_role("tab", name=tab).click()
        if tab != "Grid":
            self.page.wait_for_selector(".chart[aria-busy=false]:visible .chart-plot .main-svg")

    def click_in_chart(self, x, y, scope="cell"):
        """A real click with the mouse, at a point given on the chart's axes."""
        chart = self.page.locator(".chart:visible")
        chart.locator("[name=scope]").select_option(scope)
        position = chart.locator(".chart-plot").evaluate(POINT_ON_SCREEN, [x, y])
        with self.page.expect_response(re.compile("/charts/")):
            self.page.mouse.click(*position)
        expect(chart).to_have_attribute("aria-busy", "false")

    def download(self, link):
        self.page.locator("summary", has_text="Download").click()
        with self.page.expect_download() as download:
            self.page.get_by_role("link", name=link).click()
        return download.value.suggested_filename, Path(download.value.path()).read_bytes()
