import pytest
from playwright.sync_api import expect

from planning.importing import import_scenario
from solvers.engine.examples import EXAMPLES
from tests.browser.slow_server import hold_first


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
    held = hold_first(browser_page, "**/board/?since=*")
    page = visit(large.get_absolute_url())
    expect(page.locator("#grid [role=gridcell]").first).to_be_visible()
    expect(page.locator("#score")).to_have_text("Checking the rules")
    held().continue_()
    expect(page.locator("#breaches")).to_contain_text("breaches")
