from playwright.sync_api import expect

from solvers.engine import Employee
from tests.planning.accessibility import serious_findings
from tests.planning.rosters.ward import schedule, ward


def test_clicks_in_the_gantt_chart_and_the_heatmap_lock_cells(show):
    name = "<b>x</b> & %{y}"
    staff = (Employee(id="p0", name=name), Employee(id="p1"), Employee(id="p2"))
    roster, planner = show(ward(employees=staff), schedule("EE..NN.", "E.NN...", "..EE..E"))
    page = roster.page
    assert page.evaluate("window.Plotly") is None

    def click(*point):
        roster.click_in_chart(*point)
        people = planner.board()["people"]
        return {(row, day) for row, person in enumerate(people) for day in person["locks"]}

    roster.show("Gantt chart")
    expect(page.locator(".chart-plot .ytick").first).to_have_text(name)
    assert serious_findings(page) == []
    assert click("2027-02-04 03:00", 1) == {(1, 2)}  # Wednesday's night, after midnight
    assert click("2027-02-02 12:00", 2) == {(1, 2), (2, 1)}  # a day off
    assert click("2027-02-04 03:00", 1) == {(2, 1)}
    assert click("2027-02-07 11:00", 2, "row") == {(2, day) for day in range(7)}
    assert click("2027-02-07 11:00", 2, "row") == set()
    assert click("2027-02-01 11:00", 0, "day") == {(0, 0), (1, 0), (2, 0)}

    roster.show("Cover")
    assert serious_findings(page) == []
    assert click(0, 0) == {(2, 0)}  # unlocks both people on Monday's Early
    nights = {(0, 4), (0, 5), (1, 2), (1, 3)}
    assert click(2, 1, "row") == {(2, 0), *nights}
    assert click(2, 1, "row") == {(2, 0)}
    assert click(6, 1, "day") == {(2, 0), (0, 6), (1, 6), (2, 6)}
    roster.show("Grid")
    assert roster.locks() == {(2, 0), (0, 6), (1, 6), (2, 6)}
