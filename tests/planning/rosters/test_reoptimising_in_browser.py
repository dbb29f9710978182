from datetime import date

import pytest
from playwright.sync_api import expect

from planning.models import Unit
from tests.planning.accessibility import serious_findings
from tests.planning.rosters.ward import carry_out_the_run, schedule, ward

GAPS = ["EEEE...", "NNNN...", "......."]


@pytest.fixture(autouse=True)
def before_the_roster(monkeypatch):
    monkeypatch.setattr(Unit, "today", lambda unit: date(2027, 1, 20))


def test_a_selection_is_optimised_and_the_proposal_discarded_or_accepted(show):
    roster, planner = show(ward(), schedule(*GAPS))
    page = roster.page
    roster.drag((2, 4), (2, 5))
    roster.press("Optimise")
    expect(page.get_by_label("Only the selection")).to_be_checked()
    assert serious_findings(page) == []
    roster.press("Start")
    carry_out_the_run(page)
    expect(page.locator("#proposal")).to_contain_text("change 2 cells, for 1 person")
    expect(page.locator("#by-rule tr", has_text="Too few people")).to_contain_text("600 ↓ 400")
    expect(page.locator(".cell.proposed")).to_have_count(2)
    assert serious_findings(page) == []
    assert page.evaluate("document.documentElement.scrollWidth") == 1280
    roster.press("Discard")
    roster.expect_rows(*GAPS)

    roster.press("Optimise")
    page.get_by_label("First day that may change").select_option("Sun 7 Feb")
    page.get_by_label("Best roster").check()
    roster.press("Start")
    carry_out_the_run(page)
    roster.reload()
    roster.press("Accept")
    expect(page.locator("#proposal")).to_be_hidden()
    assert [row[:6] for row in planner.rows()] == [row[:6] for row in GAPS]
    assert sorted(row[6] for row in planner.rows()) == [".", "E", "N"]
    roster.keys("Control+z")
    roster.expect_rows(*GAPS)


def test_sickness_in_an_approved_roster_is_repaired_in_one_step(show):
    roster, planner = show(ward(), schedule("EEEEEEE", "NNNNNNN", "......."))
    page = roster.page
    planner.approve()
    roster.reload()
    roster.drag((0, 2), (0, 3))
    roster.press("Report sick")
    assert serious_findings(page) == []
    roster.press("Find cover")
    carry_out_the_run(page)
    expect(page.locator(".roster-bar > .badge")).to_have_text("Draft of revision 2")
    assert page.locator("#roster-name").evaluate("(it) => it.scrollWidth <= it.clientWidth")
    roster.press("Show only these people")
    roster.expect_rows("..EE...")
    roster.press("Accept")
    roster.expect_rows("EE..EEE", "NNNNNNN", "..EE...")
    expect(roster.cell(0, 2)).to_have_attribute("aria-label", "Day off, Absent: Sick (8 h paid)")
