from playwright.sync_api import expect

from tests.browser.roster_page import RosterPage
from tests.browser.slow_server import hold_first
from tests.planning.accessibility import serious_findings


def test_duties_are_given_out_typed_in_and_deleted(visit, planner):
    page = visit(planner.url("roster"))
    grid, dock = RosterPage(page), page.locator("#unassigned")
    expect(dock).to_contain_text("2 unassigned duties")
    dock.locator("[data-duty=M2]").drag_to(grid.cell(1, 1))
    expect(grid.cell(1, 0)).to_contain_text("M2")
    grid.cell(2, 1).click()
    assert serious_findings(page) == []
    held = hold_first(page, "**/cells/*")
    dock.locator("[data-duty=N1]").click()
    expect(dock).to_contain_text("No unassigned duties")
    grid.cell(0, 1).click()
    page.get_by_label("Move M1 to").select_option(label="Driver 1")
    held().continue_()  # The panel is drawn again between the choice and the button.
    grid.wait_until_saved()
    grid.press("Move")
    expect(grid.cell(1, 1)).to_contain_text("M1")
    grid.type_in(0, 0, "e", "1", "Enter")
    expect(dock.locator("[data-duty=M1]")).to_be_visible()
    assert planner.rows() == ["E1 .", "M2 M1", ". N1"]

    page.get_by_role("link", name="Duties", exact=True).click()
    row = page.locator("#new-row")
    for label, text in (("Duty", "D5"), ("Starts", "10"), ("Ends", "18:20")):
        row.get_by_label(label).fill(text)
    row.get_by_label("Kind").focus()
    row.get_by_label("Kind").select_option(label="Noon")
    row.get_by_role("button", name="Add").click()
    expect(page.get_by_text("8 h 20 min")).to_be_visible()
    assert serious_findings(page) == []
    page.get_by_label("Delete M1 on 1 Feb 2027").click()
    page.locator("#dialog").get_by_role("button", name="Delete").click()
    expect(page.get_by_label("Delete M1 on 1 Feb 2027")).to_be_hidden()
    assert [duty.code for duty in planner.unit.duties.all()] == ["N9", "M2", "D5", "E1", "M1", "N1"]
