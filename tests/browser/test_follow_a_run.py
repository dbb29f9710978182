from playwright.sync_api import expect


def test_a_run_survives_a_reload_takes_edits_and_stops_with_its_best(roster_page):
    roster = roster_page
    roster.press("Open Sample ward")
    roster.wait_until_saved()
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

    # A proxy's own page in place of the news is reported, and following goes on after it.
    page.route("**/status/*", lambda route: route.fulfill(body="<!doctype html>"))
    expect(page.locator(".message.error")).to_contain_text("cannot be reached")
    page.unroute("**/status/*")
    expect(page.locator(".message.error")).to_have_count(0)

    roster.type_in(0, 2, "Delete", "n")
    roster.press("Stop and keep the best")
    roster.wait_for_the_end()
    kept = roster.codes()
    assert kept[0][2] == "N"
    assert roster.penalty() < empty_penalty / 2
    roster.reload()
    assert roster.codes() == kept
    expect(page.locator("#start")).to_be_enabled()
