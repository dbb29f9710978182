from playwright.sync_api import expect

from solvers.engine.examples import EXAMPLES
from tests.planning.rosters.ward import ward


def test_a_run_survives_a_reload_takes_edits_and_stops_with_its_best(open_roster):
    roster = open_roster(EXAMPLES["sample-ward"].build())
    page, empty_penalty = roster.page, roster.penalty()
    # Annealing proves nothing, so the run cannot end by itself.
    page.locator("summary", has_text="Advanced").click()
    page.check("[name=algorithm][value=annealing]")
    page.locator("summary", has_text="Advanced").click()
    roster.start("10 minutes")
    roster.wait_for_best_so_far()
    expect(page.locator(".cell .chip").first).to_be_visible(timeout=20_000)

    roster.reload()
    roster.wait_for_best_so_far()
    assert 0 < page.locator("#run-progress").evaluate("(bar) => bar.value") < 1
    assert page.locator("#run-trace polyline").get_attribute("points")
    expect(page.locator("#start")).to_be_disabled()
    assert any(map(any, roster.codes()))

    roster.type_in(0, 2, "Delete", "n")
    roster.press("Stop and keep the best")
    roster.wait_for_the_end()
    kept = roster.codes()
    assert kept[0][2] == "N"
    assert roster.penalty() < empty_penalty / 2
    roster.reload()
    assert roster.codes() == kept
    expect(page.locator("#start")).to_be_enabled()


def test_locks_that_break_a_rule_are_named_and_approval_asks(open_roster):
    roster = open_roster(ward(people=4))
    page = roster.page
    roster.type_in(0, 2, "n", "Space", "ArrowRight", "e", "Space")
    expect(page.locator("#findings .group").first).to_contain_text("Locked cells break a rule")
    roster.press("Optimise")
    roster.press("Optimise anyway")
    expect(page.locator(".message.warning")).to_contain_text("Locked cells break a rule: Person 0")
    roster.wait_for_best_so_far()
    roster.press("Stop and keep the best")
    roster.wait_for_the_end()
    assert roster.codes()[0][2:4] == ["N", "E"]

    roster.press("Approve")
    roster.press("Approve and freeze")
    expect(page.locator("#approve-dialog")).to_be_visible()
    page.get_by_label("Approve it with 1 breach").check()
    roster.press("Approve and freeze")
    expect(page.locator(".roster-bar > .badge")).to_have_text("Approved")
