from datetime import time

from django.urls import reverse

from planning.kinds import site_kind
from planning.scenarios import build_scenario


def post(planner, route, fields, *pk):
    return planner.client.post(reverse(route, args=[planner.unit.pk, *pk]), fields, follow=True)


def test_a_window_is_typed_in_hours_and_must_hold_a_shift(planner):
    night = {
        "shift_type": planner.keys.pk("shift", "N"),
        "earliest_start": "21",
        "latest_start": "23",
    }
    night |= {"shortest": "7:30", "longest": "9.5"}
    assert "No N shift fits" in post(planner, "day_plan_add", night | {"latest_end": "2"}).text
    assert post(planner, "day_plan_add", night).status_code == 200
    assert "already in the list" in post(planner, "day_plan_add", night).text
    pk = planner.unit.shift_windows.last().pk
    post(planner, "day_plan_edit", {"changed": "longest", "longest": "10"}, pk)
    window = build_scenario(planner.roster).within_day.windows[1]
    assert (window.shift, window.shortest, window.longest) == ("N", 450, 600)


def test_the_working_day_is_set_and_cleared(planner):
    for typed, expected in (("6", time(6)), ("", None)):
        post(planner, "day_plan", {"starts": typed})
        assert build_scenario(planner.roster).within_day.day_starts == expected


def test_places_in_the_pool_get_rows_and_one_rule(planner):
    for _ in range(2):
        page = post(
            planner, "day_plan_people", {"count": 2, "skills": planner.keys.pk("skill", "Till")}
        )
    scenario = build_scenario(planner.roster)
    assert "Added 2 places" in page.text
    assert scenario.within_day.pool == ("Pool 01", "Pool 02", "Pool 03", "Pool 04")
    assert scenario.employees[-1].skills == ("Till",)
    assert [rule.kind for rule in scenario.rules].count("pool_size") == 1


def test_every_page_in_the_menu_opens(planner):
    for page in site_kind("within_day").pages:
        assert planner.client.get(reverse(page.route, args=[planner.unit.pk])).status_code == 200
