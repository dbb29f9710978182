from django.urls import reverse
from playwright.sync_api import expect

from planning.scenarios import build_scenario
from tests.browser.roster_page import RosterPage
from tests.planning.accessibility import serious_findings


def test_choosing_and_locking_a_pattern_by_hand(visit, planner):
    page = visit(planner.url("roster"))
    grid = RosterPage(page)
    grid.cell(0, 1).click()
    page.locator("#pattern-panel [name=pattern]").select_option("Lates")
    grid.expect_rows("LLLLL..LLLLL..", "LLLLL..EEEEE..")
    page.locator("#pattern-panel [name=skill]").select_option("Fitting")
    page.get_by_label("Lock the pattern", exact=True).check()
    grid.wait_until_saved()
    page.get_by_role("tab", name="Patterns").click()
    view = page.locator("#view-patterns")
    expect(view).to_contain_text("1 person changes pattern")
    expect(view.locator("tfoot td")).to_have_text(["160", "40", "120", "25%"])
    expect(page.get_by_label("Lock the pattern of p0")).to_be_checked()
    assert build_scenario(planner.roster).patterns.people[0].locked_pattern == "Lates"
    assert serious_findings(page) == []
    grid.show("Cover")
    expect(page.locator("#view-heatmap")).to_contain_text("1/1")


def test_typing_demand_redraws_its_chart(visit, planner):
    page = visit(reverse("time_demand", args=[planner.unit.pk]))
    expect(page.locator(".curve")).to_contain_text("40 hours")
    page.get_by_label("Sunday, 09:00").fill("3")
    page.keyboard.press("Enter")
    expect(page.locator(".curve")).to_contain_text("43 hours")
    assert serious_findings(page) == []
    page.get_by_label("Number").select_option("Minimum")
    expect(page.get_by_label("Sunday, 09:00")).to_have_value("")


def test_the_pages_of_the_library_are_accessible_and_ask_before_a_week_goes(visit, planner):
    unit = planner.unit
    for route, more in (("", []), ("_people", []), ("_edit", [unit.patterns.last().pk])):
        assert serious_findings(visit(reverse(f"patterns{route}", args=[unit.pk, *more]))) == []
    page = visit(reverse("patterns_edit", args=[unit.pk, unit.patterns.get(name="Turns").pk]))
    page.get_by_role("button", name="Remove week 2").click()
    page.get_by_role("button", name="Remove", exact=True).click()
    expect(page.get_by_role("rowheader")).to_have_text(["Week 1"])
