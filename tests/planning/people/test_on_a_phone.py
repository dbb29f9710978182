from playwright.sync_api import expect

from tests.planning.accessibility import serious_findings


def sign_in_as(page, ward, member, settings):
    name = settings.SESSION_COOKIE_NAME
    page.context.add_cookies(
        [
            {
                "name": name,
                "value": ward.as_[member].cookies[name].value,
                "url": page.url.split("/units")[0],
            }
        ]
    )


def check(page):
    assert serious_findings(page) == []
    assert page.evaluate("document.documentElement.scrollWidth <= innerWidth")


def test_leave_a_swap_and_the_api_page(visit, ward, settings):
    ward.approve()
    ward.unit.request_periods.create(first=ward.day(7), last=ward.day(20), deadline=ward.day(0))
    page = visit(ward.url("members"))
    check(page)
    page.set_viewport_size({"width": 360, "height": 740})
    sign_in_as(page, ward, "a", settings)
    visit("/")
    check(page)
    page.get_by_role("link", name="Swap ").last.click()
    page.get_by_label("Sample B: Night").check()
    check(page)
    page.get_by_role("button", name="Offer the swap").click()
    expect(page.get_by_text("Waiting for Sample B")).to_be_visible()
    page.get_by_role("link", name="Requests").click()
    page.get_by_label("Leave", exact=True).check()
    page.get_by_label("From").fill(str(ward.day(8)))
    page.get_by_role("button", name="Send the request").click()
    expect(page.locator(".items")).to_contain_text("Leave Waiting")
    check(page)
    sign_in_as(page, ward, "b", settings)
    visit(ward.url("own_swaps")).get_by_role("button", name="Agree").click()
    expect(page.get_by_text("Waiting for the planner")).to_be_visible()
    sign_in_as(page, ward, "planner", settings)
    page.set_viewport_size({"width": 1280, "height": 720})
    check(visit(ward.url("inbox")))
    page.get_by_role("button", name="Agree").last.click()
    expect(page.locator("#messages")).to_contain_text("in a new revision")
    expect(visit("/api/v1/docs").locator(".opblock")).to_have_count(5)
