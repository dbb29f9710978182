import pytest
from playwright.sync_api import expect

from planning.importing import import_scenario
from solvers.engine.examples import EXAMPLES
from tests.served_site import wait_for


@pytest.fixture
def large(db, monkeypatch):
    monkeypatch.setattr("planning.board_cache.SKETCHED_FROM", 100)
    return import_scenario(EXAMPLES["sample-ward"].build())


def test_only_a_roster_that_is_not_at_hand_is_sketched(signed_in_client, large):
    address = f"{large.get_absolute_url()}board/"
    sketch, whole, again = (
        signed_in_client.get(address + q).json() for q in ("?sketch", "", "?sketch")
    )
    assert [board["sketch"] for board in (sketch, whole, again)] == [True, False, False]
    assert (sketch["people"], sketch["lines"]) == (whole["people"], whole["lines"])
    assert (sketch["findings"], bool(whole["findings"])) == ([], True)


def test_the_score_follows_the_grid(visit, browser_page, large):
    page, held = browser_page, []
    page.route("**/board/?since=*", lambda route: held.append(route))
    visit(large.get_absolute_url())
    expect(page.locator("#grid [role=gridcell]").first).to_be_visible()
    expect(page.locator("#score")).to_have_text("Checking the rules")
    wait_for(lambda: page.evaluate("0") or held)  # Playwright hears of requests only when asked.
    held[0].continue_()
    expect(page.locator("#breaches")).to_contain_text("breaches")
