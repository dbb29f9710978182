"""Editing in place, in Chromium."""

from django.urls import reverse
from playwright.sync_api import expect

from planning.models import Roster
from planning.scenarios import build_scenario
from solvers.engine import rules
from tests.browser.slow_server import hold_first
from tests.planning.accessibility import assert_usable
from tests.planning.units.ward import url


def expect_saved(page):
    expect(page.locator("#save-status")).to_have_text("All changes saved")


def test_tabbing_through_a_row_loses_neither_focus_nor_typing(visit, unit, early):
    page = visit(url("shift_types", unit))
    assert_usable(page)
    row = page.locator(f"#row-{early.pk}")
    held = hold_first(page, f"**/{early.pk}/")
    row.get_by_label("Name").focus()
    for text in ("Morning", "6", "1430"):
        page.keyboard.press("Control+a")
        page.keyboard.type(text)
        page.keyboard.press("Tab")
    page.keyboard.type("4")
    held().continue_()  # The first answer comes in the middle of the fourth field.
    expect(row.get_by_label("Ends")).to_have_value("14:30")
    page.keyboard.type("5")
    expect(row.get_by_label("Unpaid break")).to_be_focused()
    page.keyboard.press("Enter")
    expect(row).to_contain_text("7 h 45 min")
    early.refresh_from_db()
    assert (early.name, early.start.hour, early.unpaid_minutes) == ("Morning", 6, 45)


def test_correcting_adding_choosing_archiving_and_deleting(visit, unit, employee):
    page = visit(url("employees", unit))
    row = page.locator(f"#row-{employee.pk}")
    hours = row.get_by_label("Own hours a week")
    hours.fill("3o")
    hours.press("Tab")
    expect(hours).to_have_attribute("aria-invalid", "true")
    expect(row.get_by_role("alert")).to_have_text("Own hours a week: Enter a number.")
    expect(hours).to_have_value("3o")
    assert_usable(page)
    row.get_by_label("Team").fill("Red")
    hours.fill("30")
    hours.press("Enter")
    expect_saved(page)
    expect(row.get_by_role("alert")).to_be_hidden()
    employee.refresh_from_db()
    assert (employee.weekly_hours, employee.team) == (30, "Red")

    page.get_by_placeholder("New employee").focus()
    held = hold_first(page, "**/add/")
    page.keyboard.type("Sample D\nSam")
    held().continue_()  # The answer comes in the middle of the next name.
    expect(page.get_by_label("Delete Sample D")).to_be_visible()
    expect_saved(page)
    page.keyboard.type("ple E\n")
    expect(page.get_by_label("Delete Sample E")).to_be_visible()
    expect_saved(page)
    added = unit.employees.get(name="Sample D")
    row = page.locator(f"#row-{added.pk}")
    row.get_by_label("Contract").focus()
    expect(row.locator("option")).to_have_text(["", "Full"])
    row.get_by_label("Contract").select_option(label="Full")
    row.get_by_title("Skills").click()
    page.locator("#picker").get_by_label("Triage").check()
    page.keyboard.press("Tab")
    expect(row.get_by_title("Can stand in as")).to_be_focused()
    expect_saved(page)
    added.refresh_from_db()
    assert (added.contract.name, added.skills.get().name) == ("Full", "Triage")

    page.get_by_label("Delete Sample E").click()
    page.get_by_role("dialog").get_by_role("button", name="Delete").click()
    expect(page.get_by_role("button", name="Delete Sample E")).to_have_count(0)
    page.get_by_label("Delete Sample A").click()
    page.get_by_role("dialog").get_by_role("button", name="Archive").click()
    page.get_by_label("Restore Sample A").click()
    expect(page.locator(f"#row-{employee.pk}").get_by_label("Name")).to_be_enabled()
    assert [one.code for one in unit.employees.filter(archived=False)] == ["a", "b", "Sample D"]


def test_a_rule_is_read_back_while_it_is_made(visit, unit, roster):
    page = visit(url("rules_add", unit, "sequence"))
    days = page.locator(".sequence > li")
    for number, label in enumerate(["Night", "Day off", "Day off", "Early"]):
        days.nth(number).get_by_label(label).check()
    page.get_by_label("Must").check()
    expected = rules.Sequence(steps=(("N",), ("-",), ("-",), ("E",)), hard=True, weight=30)
    expect(page.locator("#read-back")).to_have_text(expected.sentence())
    page.get_by_role("button", name="Save the rule").click()
    expect(page.locator(".rules li:target")).to_contain_text(expected.sentence())
    assert_usable(page)
    assert build_scenario(roster).rules[-1] == expected


def test_chosen_files_can_be_put_in_order(visit, unit):
    page = visit(reverse("unit_import"))
    files = [{"name": name, "mimeType": "text/plain", "buffer": b"x"} for name in ("w1", "w2")]
    page.get_by_label("File").set_input_files(files)
    page.get_by_role("button", name="Up").last.click()
    page.get_by_role("button", name="Repeat").first.click()
    sent = page.get_by_label("File").evaluate("input => [...input.files].map(file => file.name)")
    assert sent == ["w2", "w1", "w2"]
    page.get_by_role("button", name="Import").click()
    expect(page.locator(".errorlist")).to_contain_text("Nothing was imported")
    assert Roster.objects.count() == 1


def test_the_other_pages_of_a_unit_are_usable(visit, unit):
    for address in ("/", "/units/add/", url("unit", unit), url("history", unit)):
        assert_usable(visit(address))
