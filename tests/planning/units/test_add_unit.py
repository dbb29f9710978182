from datetime import time

import pytest
from django.urls import reverse

from planning.models import Unit
from planning.scenarios import build_scenario
from solvers.engine.rules.presets import PRESETS
from tests.planning.units.ward import MONDAY

pytestmark = pytest.mark.django_db
FORM = {"name": "Ward 4", "time_zone": "Europe/Berlin", "first_weekday": 0, "country": "DE"}


def test_the_empty_home_page_says_what_to_do(signed_in_client):
    text = signed_in_client.get(reverse("home")).text
    assert "There are no units yet" in text
    assert reverse("unit_add") in text


def test_a_new_unit_starts_with_the_basic_rules(signed_in_client):
    response = signed_in_client.post(reverse("unit_add"), FORM | {"region": "by"}, follow=True)
    assert response.context["next"]["title"] == "Shift types"
    scenario = build_scenario(Unit.objects.get().rosters.create(start=MONDAY, days=7))
    assert scenario.rules == PRESETS["basic-ward"].rules
    assert (scenario.time_zone, scenario.country) == ("Europe/Berlin", "DE-BY")


@pytest.mark.parametrize("wrong", [{"name": " "}, {"time_zone": "Mars"}, {"region": "Nowhere"}])
def test_a_wrong_field_is_marked(signed_in_client, wrong):
    response = signed_in_client.post(reverse("unit_add"), FORM | wrong)
    assert response.context["form"].errors.keys() == wrong.keys()
    assert not Unit.objects.exists()


@pytest.mark.parametrize(("kind", "step"), [("shifts", "Staff"), ("rota", "Demand")])
def test_only_a_rota_needs_no_staff(signed_in_client, kind, step):
    unit = Unit.objects.create(name="Ward 4", kind=kind)
    unit.shift_types.create(code="E", start=time(7), end=time(15))
    assert signed_in_client.get(unit.get_absolute_url()).context["next"]["title"] == step
