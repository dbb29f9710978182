from playwright.sync_api import expect

from solvers.engine import Employee
from tests.planning.rosters.ward import schedule, ward

GIVEN = schedule("EE..NN.", "E.NN...", "..EE..E")


def locks_after(roster, tab, x, y, scope="cell"):
    roster.show(tab)
    roster.click_in_chart(x, y, scope)
    roster.show("Grid")
    expect(roster.cell(0, 0)).to_be_visible()
    roster.page.evaluate("new Promise((done) => requestAnimationFrame(() => setTimeout(done)))")
    return roster.locks()


def test_clicks_in_the_gantt_chart(open_roster):
    name = "<b>x</b> & %{y}"
    staff = (Employee(id="p0", name=name), Employee(id="p1"), Employee(id="p2"))
    roster = open_roster(ward(employees=staff), GIVEN)
    assert roster.page.evaluate("window.Plotly") is None

    def click(*point):
        return locks_after(roster, "Gantt chart", *point)

    assert click("2027-02-04 03:00", 1) == {(1, 2)}  # Wednesday's night, after midnight
    assert click("2027-02-02 12:00", 2) == {(1, 2), (2, 1)}  # a day off
    assert click("2027-02-04 03:00", 1) == {(2, 1)}
    assert click("2027-02-07 11:00", 2, "row") == {(2, day) for day in range(7)}
    assert click("2027-02-07 11:00", 2, "row") == set()
    assert click("2027-02-01 11:00", 0, "day") == {(0, 0), (1, 0), (2, 0)}
    roster.reload()
    assert roster.locks() == {(0, 0), (1, 0), (2, 0)}
    roster.show("Gantt chart")
    expect(roster.page.locator(".chart-plot .ytick").first).to_have_text(name)


def test_clicks_in_the_heatmap(open_roster):
    roster = open_roster(ward(), GIVEN)

    def click(*point):
        return locks_after(roster, "Cover", *point)

    assert click(0, 0) == {(0, 0), (1, 0)}  # both people on Monday's Early
    assert click(0, 0) == set()
    assert click(2, 1, "row") == {(0, 4), (0, 5), (1, 2), (1, 3)}
    assert click(2, 1, "row") == set()
    assert click(6, 1, "day") == {(0, 6), (1, 6), (2, 6)}
    roster.reload()
    assert roster.locks() == {(0, 6), (1, 6), (2, 6)}
