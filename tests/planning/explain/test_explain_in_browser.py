from playwright.sync_api import expect

from solvers.engine import Absence, Assignment, Demand, Employee, compile_kernels, rules
from solvers.models import Run, encode
from tests.planning.accessibility import serious_findings
from tests.planning.rosters.ward import carry_out_the_run, day, schedule, ward

REST = rules.DailyRest(hours=11, hard=True)


def test_choose_an_alternative_and_a_swap(show):
    roster, _ = show(ward(days=2), schedule("N.", ".E", ".."))
    page = roster.page
    roster.cell(0, 1).click()
    instead = page.locator("[data-ranking=alternatives]")
    instead.get_by_role("button", name="Not allowed: Daily rest").click()
    expect(instead).to_contain_text("has 0 h of rest between N on Mon 1 Feb and E on Tue 2 Feb")
    assert serious_findings(page) == []
    instead.get_by_role("button", name="100 better").click()
    roster.expect_rows("NN", ".E", "..")

    expect(page.locator("#options")).to_have_attribute("aria-busy", "false")
    page.locator("[data-ranking=swaps]").get_by_role("button", name="Person 2").click()
    roster.expect_rows("N.", ".E", ".N")
    roster.keys("Control+z")
    roster.expect_rows("NN", ".E", "..")


def test_find_someone_for_a_shortage(show):
    staff = (*ward(people=2).employees, Employee(id="p2", name="<b>x</b>"))
    scenario = ward(days=2, employees=staff, absences=(Absence(employee="p1", day=day(1)),))
    roster, _ = show(scenario, schedule("N.", "E.", ".."))
    page = roster.page
    page.locator("#findings").get_by_role("button", name="1 short on Early, Tue").click()
    options = page.locator("#options")
    expect(options).to_contain_text("Not allowed: Daily rest")
    options.get_by_role("button", name="Not allowed: Availability").click()
    expect(options).to_contain_text("Person 1 works Early on Tue 2 Feb, but is absent")
    options.get_by_role("button", name="<b>x</b>").click()
    roster.expect_rows("N.", "E.", ".E")
    expect(options).to_be_empty()


def test_locks_that_cannot_work_are_named_before_the_run_and_at_approval(show):
    locks = tuple(Assignment(employee="p0", day=day(n), shift=code) for n, code in enumerate("NE"))
    roster, _ = show(ward(people=4, locks=locks))
    page = roster.page
    expect(page.locator("#obstacles")).to_contain_text("No schedule for Person 0")
    roster.press("Optimise")
    dialog = page.locator("#conflicts-dialog")
    expect(dialog).to_contain_text("Proven impossible")
    expect(dialog).to_contain_text("Person 0 is locked to Early on Tue 2 Feb")
    assert serious_findings(page) == []
    dialog.get_by_role("button", name="Unlock it").last.click()
    expect(page.locator("#show-obstacles")).to_be_hidden()
    assert (roster.locks(), Run.objects.count()) == ({(0, 0)}, 0)

    roster.type_in(0, 1, "Space")
    expect(page.locator("#findings .group").first).to_contain_text("Locked cells break a rule")
    roster.press("Optimise")
    roster.press("Optimise anyway")
    expect(page.locator(".message.warning")).to_contain_text("Locked cells break a rule: Person 0")
    carry_out_the_run(page)
    roster.wait_for_the_end()
    assert roster.codes()[0][:2] == ["N", "E"]
    assert any(roster.codes()[1] + roster.codes()[2])

    roster.press("Approve")
    roster.press("Approve and freeze")
    expect(page.locator("#approve-dialog")).to_be_visible()
    page.get_by_label("Approve it with 1 breach").check()
    roster.press("Approve and freeze")
    expect(page.locator(".roster-bar > .badge")).to_have_text("Approved")


def test_a_run_without_a_legal_roster_is_explained(show):
    """Whoever works the night cannot work the morning after."""
    demand = (
        Demand(shift="N", day=day(0), preferred=1),
        Demand(shift="E", day=day(1), preferred=2),
    )
    roster, _ = show(
        ward(people=2, days=2, demand=demand, rules=(rules.UnderCover(hard=True), REST))
    )
    page = roster.page
    compile_kernels()
    roster.start("10 seconds")
    Run.objects.get().finish(Run.State.DONE, best_json=encode(schedule("N.", ".E")), best_version=1)
    expect(page.locator("#verdict")).to_contain_text("Proven impossible")
    roster.press("Show why")
    expect(page.locator("#conflicts li")).to_contain_text(
        ["Too few people", "Daily rest", "demand"]
    )


def test_read_the_report(plan, visit):
    staff = (Employee(id="p0", name="<b>x</b>", hourly_pay=20), *ward().employees[1:])
    planner = plan(ward(employees=staff), schedule("EE.....", "NN...NN", "......."))
    page = visit(planner.url("report"))
    expect(page.locator("[data-figure=cost] .ytick").first).to_have_text("<b>x</b>")
    assert serious_findings(page) == []
    page.get_by_label("Order by").select_option("nights")
    expect(page.locator("[data-figure=nights] .ytick").first).to_have_text("Person 1")
    expect(page.locator("[data-figure=nights]")).to_contain_text("4 nights, 1 weekend")
