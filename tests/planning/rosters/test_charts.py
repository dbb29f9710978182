import json
from datetime import date, time

import pytest

from solvers.engine import Employee, ShiftType
from tests.planning.rosters.ward import NIGHT, schedule, ward

HOUR_MS = 3_600_000


def bars(figure):
    return [trace for trace in figure["data"] if trace["type"] == "bar"]


def test_a_night_over_the_clock_change_has_its_real_times(plan):
    saturday = date(2027, 3, 27)
    scenario = ward(people=1, days=2, start=saturday, time_zone="Europe/Amsterdam")
    (night,) = bars(plan(scenario, schedule("N.", start=saturday)).chart("gantt"))
    assert (night["base"], night["x"]) == (["2027-03-27T23:00:00"], [8 * HOUR_MS])
    assert "23:00 to 07:00 (7 h)" in night["hovertext"][0]


def test_every_cell_can_be_clicked_and_a_lock_is_hatched(planner):
    planner.edit(1, 2, "E", locked=True)
    figure = planner.chart("gantt")
    places = [place for trace in figure["data"] for place in trace["customdata"]]
    assert sorted(places) == [[row, day] for row in range(3) for day in range(7)]
    assert [bar["marker"]["pattern"]["shape"] for bar in bars(figure)] == ["/"]


def test_the_heatmap_sets_cover_against_demand(plan):
    planner = plan(ward(days=3), schedule("EE.", "E.N", "..."))
    planner.edit(0, 0, "E", locked=True)
    planner.edit(0, 1, "E", locked=True)
    cells, locks = planner.chart("heatmap")["data"]
    assert cells["z"] == [[1, 0, -1], [-1, -1, 0]]
    assert cells["text"][0] == ["2/1", "1/1", "0/1"]
    assert (locks["x"], locks["marker"]["symbol"]) == ([0, 1], ["square-open", "square"])


def test_a_chart_shows_the_days_asked_for(plan):
    planner = plan(ward(days=10))
    assert planner.chart("heatmap", first=7, days=7)["data"][0]["x"] == [7, 8, 9]
    assert planner.client.get(planner.url("roster_chart", "gantt"), {"days": 99}).status_code == 400
    assert planner.client.get(planner.url("roster_chart", "pie")).status_code == 404


@pytest.mark.parametrize("name", ["gantt", "heatmap"])
def test_users_text_is_escaped(plan, name):
    shift = ShiftType(code="E", name="<i>Early</i>", start=time(7), end=time(15))
    scenario = ward(employees=(Employee(id="p0", name="<i>x</i>"),), shift_types=(shift, NIGHT))
    text = json.dumps(plan(scenario, schedule("E......")).chart(name))
    assert "&lt;i&gt;Early" in text
    assert "<i>" not in text


@pytest.mark.parametrize("name", ["gantt", "heatmap"])
def test_a_roster_without_demand_has_charts(plan, name):
    assert "layout" in plan(ward(demand=())).chart(name)
