import re

from playwright.sync_api import expect

from solvers.engine import Contract, Employee
from tests.planning.accessibility import serious_findings
from tests.planning.rosters.ward import schedule, ward

EMPTY = "......."


def paste(roster, text):
    roster.page.context.grant_permissions(["clipboard-read", "clipboard-write"])
    roster.page.evaluate("(text) => navigator.clipboard.writeText(text)", text)
    roster.keys("Control+v")


def test_blocks_and_notes_are_edited_undone_across_a_reload_and_logged(show):
    roster, planner = show(ward())
    roster.type_in(0, 0, "e", "Shift+ArrowRight", "Shift+ArrowRight", "Control+r")
    roster.keys("Shift+ArrowDown", "Control+d")
    roster.expect_rows("EEE....", "EEE....", EMPTY)

    roster.drag((2, 3), (2, 5))
    roster.keys("n")
    roster.expect_rows("EEE....", "EEE....", "...NNN.")
    roster.drag((2, 3), (1, 2))
    roster.expect_rows("EEE....", "EENNN..", "...E...")
    roster.type_in(0, 2, "Shift+ArrowDown", "Alt+s")
    roster.expect_rows("EEN....", "EEENN..", "...E...")

    roster.keys("Control+z")
    roster.expect_rows("EEE....", "EENNN..", "...E...")
    roster.reload()
    roster.keys("Control+z")
    roster.expect_rows("EEE....", "EEE....", "...NNN.")
    roster.press("Redo")
    roster.press("Redo")
    roster.expect_rows("EEN....", "EEENN..", "...E...")
    assert planner.rows() == roster.rows()

    page = roster.page
    roster.type_in(1, 2, "Shift+F2")
    page.keyboard.type("<b>Dentist</b>\n")
    expect(roster.cell(1, 2)).to_have_attribute("title", re.compile("note: <b>Dentist</b>"))
    expect(page.locator("#selection")).to_contain_text("<b>Dentist</b>")
    roster.keys("?")
    expect(page.get_by_role("dialog")).to_contain_text("Fill down")
    assert serious_findings(page) == []
    roster.keys("Escape")
    page.get_by_role("link", name="Log").click()
    expect(page.locator(".log tbody tr").first).to_contain_text(
        re.compile(r"planner.*Person 1, Wed 3 Feb: no note → “<b>Dentist</b>”", re.DOTALL)
    )
    assert serious_findings(page) == []


def test_cells_go_to_and_come_from_a_spreadsheet(show):
    roster, _ = show(ward())
    page = roster.page
    roster.cell(0, 1).click()
    paste(roster, 'e\t"Night"\t\r\n-\tN \tE\r\n')
    roster.expect_rows(".EN....", "..NE...", EMPTY)
    roster.keys("Control+x")
    roster.expect_rows(EMPTY, EMPTY, EMPTY)
    assert page.evaluate("navigator.clipboard.readText()") == "E\tN\t\n\tN\tE\n"

    roster.type_in(0, 0, "Shift+ArrowDown", *["Shift+ArrowRight"] * 5, "Control+v")
    roster.expect_rows("EN.EN..", ".NE.NE.", EMPTY)

    roster.cell(2, 0).click()
    paste(roster, "E\t<b>Q</b>\n")
    expect(page.locator(".message.error")).to_contain_text(
        "Person 2, Tue 2 Feb: There is no shift “<b>Q</b>”"
    )
    paste(roster, "E\nE\n")
    expect(page.get_by_text("there is room for 1 row by 7 columns")).to_be_visible()
    roster.expect_rows("EN.EN..", ".NE.NE.", EMPTY)


def test_people_are_filtered_and_grouped_and_days_paged(show):
    staff = tuple(
        Employee(id=f"p{n}", team="AB"[n % 2], skills=("Senior",) * (n < 1), contract="Full")
        for n in range(4)
    )
    scenario = ward(
        days=35, employees=staff, skills=("Senior",), contracts=(Contract(name="Full"),)
    )
    roster, planner = show(scenario)
    page, names = roster.page, roster.page.locator(".grid-body .name")
    page.get_by_label("Group by").select_option("Team")
    expect(names).to_have_text(["A 2 people", "p0", "p2", "B 2 people", "p1", "p3"])
    page.locator("#view-span").select_option("Month")
    expect(page.locator(".day")).to_have_count(28)
    page.locator("#view-span").select_option("Week")
    roster.press("Later")
    page.locator("#view-filter").select_option("team:B")
    roster.reload()
    expect(names).to_have_text(["B 2 people", "p1", "p3"])

    roster.type_in(1, 7, "Control+a", "n")
    roster.type_in(3, 13, "ArrowRight", "e")
    expect(page.locator(".day b").first).to_have_text("15")
    assert [row[6:16] for row in planner.rows()] == ["." * 10, ".NNNNNNN..", "." * 10, ".NNNNNNNE."]
    page.locator("#view-filter").select_option("skill:Senior")
    expect(names).to_have_text(["A 1 person", "p0"])
    assert serious_findings(page) == []


def test_two_planners_see_each_other_and_a_stale_edit_is_a_conflict(show, colleague_of):
    roster, planner = show(ward())
    page, colleague = roster.page, colleague_of(planner)
    roster.type_in(0, 0, "F2", "n")
    colleague.edit(0, 0, "E")
    roster.expect_rows("E......", EMPTY, EMPTY)
    roster.keys("Enter")  # The box has hidden the colleague's change.
    roster.press("Keep theirs")

    page.route("**/status/*", lambda route: None)  # The page hears nothing from here on.
    for day, choice in ((1, "Keep theirs"), (2, "Use mine")):
        roster.cell(1, day).click()
        colleague.edit(1, day, "N")
        roster.keys("e")
        expect(page.locator("#conflict")).to_contain_text("changed to N by colleague")
        expect(roster.cell(1, day)).to_have_attribute("aria-label", "Night, conflict")
        roster.press(choice)
    roster.expect_rows("E......", ".NE....", EMPTY)
    assert planner.rows() == roster.rows()


def test_versions_revisions_and_a_start_from_an_earlier_roster(show):
    roster, _ = show(ward(), schedule("EE.....", "NN.....", EMPTY))
    page = roster.page
    page.locator("summary", has_text="More").click()
    roster.press("Save as a version")
    page.keyboard.type("First try\n")
    expect(page.get_by_text("Saved the version")).to_be_visible()
    roster.type_in(2, 4, "e")
    roster.press("Approve")
    roster.press("Approve and freeze")
    expect(page.locator(".roster-bar > .badge")).to_have_text("Approved")

    roster.type_in(0, 0, "n")
    roster.press("Start revision 2")
    expect(page.locator(".roster-bar > .badge")).to_have_text("Draft of revision 2")
    page.get_by_role("link", name="Versions").click()
    assert serious_findings(page) == []
    page.get_by_role("row", name="First try").get_by_role("link").click()
    expect(page.locator(".differs")).to_have_text("off E")
    expect(page.get_by_role("row", name="Penalty")).to_have_text(re.compile(r"1,000\s+900\s+-100"))
    assert serious_findings(page) == []
    page.go_back()
    page.get_by_role("row", name="First try").get_by_role("button", name="Restore").click()
    expect(page.get_by_text("1 cell changed")).to_be_visible()
    roster.expect_rows("EE.....", "NN.....", EMPTY)
    page.get_by_role("link", name="Versions").click()
    page.get_by_role("link", name="Revision 1").click()
    page.wait_for_url("**revision=1")
    roster.expect_rows("EE.....", "NN.....", "....E..")

    page.get_by_role("link", name="Rosters").click()
    assert serious_findings(page) == []
    page.get_by_label("Start from").select_option(index=1)
    roster.press("Create roster")
    expect(page.locator(".day b").first).to_have_text("8")
    roster.expect_rows("EE.....", "NN.....", EMPTY)
