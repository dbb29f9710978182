import re
from datetime import time

from playwright.sync_api import expect

from solvers.engine import Demand, Employee, ShiftType
from tests.planning.rosters.ward import EARLY, NIGHT, schedule, ward

SCROLL = "(grid) => [grid.scrollLeft, grid.scrollTop]"


def test_keys_and_the_panel_change_cells_and_a_failure_is_taken_back(show):
    second = ShiftType(code="E2", start=time(8), end=time(16))
    skills = ("Senior", "Aide")
    demand = tuple(Demand(shift="N", skill=skill, weekday=0, preferred=1) for skill in skills)
    staff = (Employee(id="p0", name="<b>x</b>", skills=("Aide",)), Employee(id="p1"))
    scenario = ward(
        shift_types=(EARLY, second, NIGHT), skills=skills, demand=demand, employees=staff
    )
    roster, planner = show(scenario)
    page = roster.page

    roster.type_in(0, 0, "n")
    expect(roster.cell(0, 0)).to_have_attribute("aria-label", "Night · Aide")
    expect(page.locator("[data-line='1'] [data-day='0']")).to_have_text("1/1")
    expect(page.locator("#selection h2")).to_have_text("<b>x</b>")
    # A code that begins another is one change, and Escape calls it off.
    roster.type_in(0, 1, "e", "ArrowRight", "e", "2", "ArrowRight", "e", "Escape")
    assert planner.revision == 3
    expect(page.locator("#breaches")).to_have_text("1 breach")
    expect(roster.cell(0, 1)).to_have_class(re.compile("breach"))

    roster.type_in(1, 3, "Shift+ArrowRight", "Shift+ArrowRight")
    roster.press("Early")
    roster.press("Lock all")
    roster.type_in(0, 1, "Delete")
    expect(page.locator("#breaches")).to_have_text("No breaches")
    roster.type_in(0, 6, "e", "Enter")
    assert roster.rows() == planner.rows() == ["N.E2...E", "...EEE."]
    assert [person["locks"] for person in planner.board()["people"]] == [[], [3, 4, 5]]

    page.context.set_offline(True)
    roster.type_in(1, 0, "n")
    expect(page.locator(".message.error", has_text="Not saved")).to_be_visible()
    assert roster.codes()[1][0] == ""
    page.context.set_offline(False)
    page.context.clear_cookies(name="shiftloom_session")
    roster.type_in(1, 0, "n")
    expect(page.get_by_role("link", name="Sign in again")).to_be_visible()
    assert roster.codes()[1][0] == ""


def test_in_a_large_roster_a_breach_leads_to_its_cells_and_an_edit_keeps_the_place(show):
    rows = ["." * 364] * 150
    rows[120] = "." * 300 + "NE" + "." * 62
    roster, _ = show(ward(people=150, days=364), schedule(*rows))
    page, grid = roster.page, roster.page.locator("#grid")
    assert page.locator(".cell").count() < 3000

    page.locator("#findings .finding.hard").click()
    expect(roster.cell(120, 300)).to_be_in_viewport()
    expect(page.locator("[data-row='120'] .name")).to_be_in_viewport()
    place = grid.evaluate(SCROLL)
    page.keyboard.press("Delete")
    expect(page.locator("#breaches")).to_have_text("No breaches", timeout=30_000)
    assert grid.evaluate(SCROLL) == place
    expect(grid).to_have_attribute("aria-activedescendant", "cell-120-300")
    expect(grid).to_be_focused()
