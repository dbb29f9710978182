from playwright.sync_api import expect

from planning.importing import import_scenario
from solvers.engine import MaxIterations, SolveParams, solve
from tests.browser.roster_page import RosterPage
from tests.planning.accessibility import serious_findings
from tests.solvers.engine.kinds.rota.small_rota import port


def test_a_rota_gets_trainees_and_is_rolled_out(visit):
    schedule = solve(port(), MaxIterations(10**6), params=SolveParams(workers=1)).schedule
    page = visit(import_scenario(port(), schedule).get_absolute_url())
    page.set_viewport_size({"width": 1280, "height": 800})
    roster = RosterPage(page)
    roster.press("Set up")
    page.get_by_label("Trainees").fill("2")
    assert serious_findings(page) == []
    roster.press("Save")
    expect(page.locator("#rota-summary")).to_contain_text("The trainees start in weeks 1 and")
    expect(page.locator(".rota-alone").first).to_be_visible()
    expect(page.locator(".rota-leave")).to_have_count(21)
    assert serious_findings(page) == []

    roster.press("Roll out")
    roster.press("Try it with sample people")
    assert serious_findings(page) == []
    roster.press("Roll out")
    expect(page.locator("#grid")).to_contain_text("Sample person 012")
