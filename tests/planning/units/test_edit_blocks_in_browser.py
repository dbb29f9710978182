"""Selecting, filling, copying and pasting in the demand and request grids, in Chromium."""

from playwright.sync_api import expect

from tests.browser.slow_server import hold_first
from tests.planning.accessibility import assert_usable
from tests.planning.units.ward import day, url


def press(page, *keys):
    for key in keys:
        page.keyboard.press(key)


def drag(page, start, end):
    start.hover()
    page.mouse.down()
    end.hover()
    page.mouse.up()


def clipboard(page, text=None):
    page.context.grant_permissions(["clipboard-read", "clipboard-write"])
    if text is not None:
        page.evaluate("text => navigator.clipboard.writeText(text)", text)
    return page.evaluate("navigator.clipboard.readText()")


def saved_week(page, shift, field="preferred"):
    expect(page.locator("#save-status")).to_have_text("All changes saved")
    return dict(shift.demand.filter(day=None).values_list("weekday", field))


def test_blocks_of_demand(visit, unit, early):
    page = visit(url("demand", unit))
    assert_usable(page)
    page.locator('[name="1:preferred"]').first.click()
    press(page, "Shift+ArrowRight", "Shift+ArrowRight", "5", "Enter")
    assert saved_week(page, early) == {0: 2, 1: 5, 2: 5, 3: 5}
    press(page, "Control+z")
    assert saved_week(page, early) == {0: 2}
    clipboard(page, "4\t6\r\n1\t3\r\n")
    press(page, "Control+v")
    assert saved_week(page, early) == {0: 2, 1: 4, 2: 6}
    assert saved_week(page, early, "minimum") == {0: 1, 1: 1, 2: 3}
    press(page, "Control+r", "Control+c")
    assert saved_week(page, early) == {0: 2, 1: 4, 2: 4}
    assert clipboard(page) == "4\t4\n1\t1\n"
    drag(page, *(page.locator(f'[name="{weekday}:preferred"]').first for weekday in (2, 5)))
    assert saved_week(page, early) == {0: 2, 4: 4, 5: 4}
    expect(page.locator("#messages")).to_contain_text("Swapped")
    assert saved_week(page, early, "minimum") == {0: 1, 4: 1, 5: 1}
    press(page, "Delete")
    assert saved_week(page, early) == {0: 2}
    monday, friday = (page.locator(f'[name="{weekday}:maximum"]').first for weekday in (0, 4))
    monday.click()
    press(page, "3", "Tab")
    monday.click()
    drag(page, monday, friday)
    assert saved_week(page, early, "maximum") == {0: None, 4: 3}
    clipboard(page, "\t".join("1" * 9))
    press(page, "Control+v")
    expect(page.locator("#messages")).to_contain_text("that is 1 row by 9 columns")

    # What is copied across the week is saved before the page is left.
    page.get_by_label("Preferred, Sunday").first.fill("4")
    page.get_by_role("button", name="Copy Sunday to all").first.click()
    page.get_by_role("link", name="Particular dates").click()
    expect(page.get_by_label("Preferred, Wed 3 Feb").first).to_have_attribute("placeholder", "4")
    assert [line.preferred for line in early.demand.filter(day=None)] == [4] * 7


def test_blocks_of_requests(visit, unit, employee):
    page = visit(url("requests", unit))
    assert_usable(page)
    first, second = (page.locator("#requests tbody tr").nth(row).locator("td") for row in (0, 1))
    drag(page, first.nth(7), first.nth(9))
    press(page, "Enter")
    page.get_by_role("radio", name="Paid leave").check()
    page.get_by_role("button", name="Add", exact=True).click()
    expect(first.nth(9)).to_have_text("7.2h")
    expect(first.nth(7)).to_be_focused()
    assert employee.absences.filter(day__range=(day(7), day(9))).count() == 3
    press(page, "ArrowRight", "Enter")
    page.get_by_role("button", name="Remove").click()
    expect(first.nth(8)).to_be_empty()
    press(page, "Escape")

    first.nth(7).click()
    second.nth(8).click(modifiers=["Shift"])
    page.keyboard.type("no e+\n")
    expect(second.nth(8)).to_have_text("no E")
    assert employee.requests.filter(day__range=(day(7), day(8)), on=False, weight=3).count() == 2
    press(page, "Delete")
    expect(second.nth(8)).to_be_empty()
    press(page, "Control+z")
    expect(second.nth(8)).to_have_text("no E")
    second.nth(4).click()
    clipboard(page)
    press(page, "Control+c", "ArrowUp", "Control+v")
    expect(first.nth(4)).to_have_text("4.8h")
    assert employee.absences.get(day=day(4)).reason == "Course"
    drag(page, first.nth(4), first.nth(7))
    expect(first.nth(7)).to_have_text("4.8h")
    expect(first.nth(4)).to_have_text("no E")

    # The answer for one day comes while the next is being typed, and a click ends that one.
    held = hold_first(page, "**/cells/*")
    first.nth(10).click()
    press(page, *"off", "Tab", *"wo")
    held().continue_()
    expect(first.nth(10)).to_have_text("off")
    page.keyboard.type("rk")
    second.nth(11).click()
    expect(first.nth(11)).to_have_text("work")
    expect(second.nth(11)).to_be_empty()
    page.keyboard.type("holiday\n")
    expect(page.locator("#messages")).to_contain_text("“holiday” is not understood")
    press(page, "?")
    expect(page.get_by_role("dialog", name="Keys")).to_be_visible()
