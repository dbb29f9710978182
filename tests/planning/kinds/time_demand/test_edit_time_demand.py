from datetime import time

import pytest
from django.urls import reverse

from planning.importing import import_scenario
from planning.models import Unit
from planning.scenarios import build_scenario
from solvers.engine.slots import slots_of
from tests.solvers.engine.kinds.patterns.depot import depot, wanted


class DemandPage:
    def __init__(self, client, lines=(), **fields):
        self.client = client
        self.roster = import_scenario(depot(time_demand=lines, **fields))
        self.unit = self.roster.unit
        self.skill = self.unit.skills.get(name="Repair")

    def type(self, day, cells, number="preferred"):
        address = reverse("time_demand_edit", args=[self.unit.pk, self.skill.pk, day, number])
        return self.client.post(address, cells | {"changed": list(cells)})

    def get(self, route="time_demand", **query):
        return self.client.get(reverse(route, args=[self.unit.pk]), query)

    def lines(self):
        lines = self.skill.time_demand.order_by("weekday", "start")
        return list(lines.values_list("start", "end", "preferred", "minimum", "maximum"))

    def hours(self, day):
        return slots_of(build_scenario(self.roster).timeline).preferred[0, 24 * day :][:24].tolist()


def test_equal_neighbours_become_one_line(signed_in_client):
    page = DemandPage(signed_in_client)
    page.type(0, {"1260-1320": "2", "1320-1380": "3", "1380-1440": "3"})
    page.type(0, {"1260-1320": "1"}, "minimum")
    assert page.lines() == [(time(21), time(22), 2, 1, None), (time(22), time(0), 3, 0, None)]
    page.type(0, {"1320-1380": ""})
    assert page.hours(7)[21:] == [2, 0, 3]


def test_a_date_overrides_the_usual_week_until_it_is_emptied(signed_in_client):
    page = DemandPage(signed_in_client, wanted("Repair", 8, 11, 2, minimum=1))
    page.type("2027-02-01", {"540-600": "0"})
    assert (page.hours(0)[8:11], page.hours(7)[8:11]) == ([2, 0, 2], [2, 2, 2])
    _, cells = page.get("time_demand_dates").context["rows"][0]
    assert [cell[2:] for cell in cells[8:10]] == [("", "2"), ("0", "2")]
    page.type("2027-02-01", {"540-600": ""})
    assert not page.skill.time_demand.exclude(day=None).exists()


def test_an_empty_week_leads_to_the_first_coming_date_with_demand(signed_in_client):
    page = DemandPage(signed_in_client)
    for day in ("2026-01-05", "2027-06-07", "2027-05-03"):
        page.type(day, {"540-600": "1"})
    assert '?from=2027-05-03">3 particular dates' in page.get().text


def test_editing_one_side_of_midnight_keeps_the_other(signed_in_client):
    page = DemandPage(signed_in_client, wanted("Repair", 22, 2, 4, weekdays=[6]))
    page.type(0, {"0-60": "1"})
    assert page.hours(6)[22:] + page.hours(7)[:3] == [4, 4, 1, 4, 0]


@pytest.mark.parametrize(
    ("text", "number", "message"),
    [
        ("lots", "preferred", "08:00: Enter a whole number"),
        ("10001", "preferred", "08:00: Enter a number from 0 to 10,000"),
        ("3", "minimum", "08:00: The minimum, 3, is above the preferred 2"),
        ("1", "maximum", "08:00: The maximum, 1, is below the preferred 2"),
    ],
)
def test_a_wrong_number_is_named_and_not_saved(signed_in_client, text, number, message):
    page = DemandPage(signed_in_client, wanted("Repair", 8, 9, 2, weekdays=[0]))
    response = page.type(0, {"480-540": text}, number)
    assert (response.status_code, message in response.text) == (422, True)
    assert page.lines() == [(time(8), time(9), 2, 0, None)]


@pytest.mark.parametrize(("day", "name"), [(7, "0-60"), (0, "60-0"), (0, "0-1441"), (0, "x")])
def test_a_place_outside_the_grid_is_not_found(signed_in_client, day, name):
    assert DemandPage(signed_in_client).type(day, {name: "1"}).status_code == 404


def test_columns_follow_the_lines_and_a_wider_one_shows_their_range(signed_in_client):
    page = DemandPage(signed_in_client, wanted("Repair", 8, 9, 2), slot_minutes=1)
    assert len(page.get().context["times"]) == 24
    page.type(0, {"487-488": "5"})
    assert page.get().context["times"][:2] == ["08:00", "08:01"]
    _, cells = page.get(step=60).context["rows"][0]
    assert cells[8][2] == "2\N{EN DASH}5"
    assert "changes within a slot" not in page.get().text
    Unit.objects.update(slot_minutes=20)
    assert "changes within a slot of 20 min" in page.get().text


def test_the_slot_length(signed_in_client):
    page = DemandPage(signed_in_client)
    for minutes in ("15", "7", ""):
        signed_in_client.post(
            reverse("time_demand_slots", args=[page.unit.pk]), {"minutes": minutes}
        )
        assert Unit.objects.get().slot_minutes == 15


def test_a_unit_of_shifts_has_no_such_page(signed_in_client):
    unit = Unit.objects.create(name="Ward")
    assert signed_in_client.get(reverse("time_demand", args=[unit.pk])).status_code == 404
