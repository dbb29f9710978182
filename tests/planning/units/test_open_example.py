from collections import Counter

import pytest
from django.urls import reverse
from django.utils import timezone

from planning.models import Roster
from planning.scenarios import build_scenario
from solvers.engine import Schedule, evaluate
from solvers.engine.examples import EXAMPLES

pytestmark = pytest.mark.django_db


@pytest.mark.parametrize("name", EXAMPLES)
def test_one_click_leads_to_a_coming_roster(signed_in_client, name):
    response = signed_in_client.post(reverse("unit_example", args=[name]))
    roster = Roster.objects.get()
    assert response.url == roster.get_absolute_url()
    assert roster.start > timezone.localdate()
    example = EXAMPLES[name].build(start=roster.start)
    empty = Schedule.of(example)
    stored, built = (evaluate(one, empty) for one in (build_scenario(roster), example))
    assert Counter(stored.findings) == Counter(built.findings)
    assert (stored.cover, stored.workload) == (built.cover, built.workload)


def test_an_unknown_example_is_not_found(signed_in_client):
    assert signed_in_client.post(reverse("unit_example", args=["none"])).status_code == 404
