import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.urls import reverse

from planning.grids import GRIDS
from planning.models import Employee, Request, Unit
from tests.planning.units.ward import MONDAY, url

PAGES = [
    *(grid.name for grid in GRIDS),
    *("unit", "unit_settings", "demand", "demand_dates", "requests", "history"),
    *("rules", "rules_catalogue"),
]


@pytest.mark.parametrize("page", PAGES)
def test_an_empty_unit_has_every_page(signed_in_client, page):
    assert signed_in_client.get(url(page, Unit.objects.create(name="Empty"))).status_code == 200


def test_every_page_needs_a_sign_in(client, user, unit):
    for page in PAGES:
        assert client.get(url(page, unit)).url.startswith(reverse("login"))


def test_names_stay_text(signed_in_client, unit):
    Unit.objects.update(name="<b>x</b>")
    for records in (unit.employees, unit.shift_types, unit.supplements, unit.holidays):
        records.update(name='"><b>x</b>')
    unit.skills.filter(name="Care").update(name="<b>x</b>")
    unit.contracts.filter(name="Full").update(name="<b>x</b>")
    addresses = [url(page, unit, **{"from": MONDAY}) for page in PAGES]
    addresses += [reverse("home"), *(url("rules_edit", unit, rule) for rule in unit.rules.all())]
    for address in addresses:
        text = signed_in_client.get(address).text
        assert "&lt;b&gt;x" in text
        assert "<b>x" not in text


@pytest.mark.parametrize("page", ["employees", "requests", "history", "rules"])
def test_queries_do_not_grow_with_the_staff(signed_in_client, unit, early, page):
    def queries():
        with CaptureQueriesContext(connection) as captured:
            signed_in_client.get(url(page, unit))
        return len(captured)

    few = queries()
    contract = unit.contracts.first()
    staff = [Employee(unit=unit, code=f"s{number}", contract=contract) for number in range(150)]
    Employee.objects.bulk_create(staff)
    Request.objects.bulk_create(
        Request(employee=one, day=MONDAY, on=True, shift_type=early) for one in staff
    )
    assert queries() == few


@pytest.mark.parametrize("first", ["soon", "0001-01-01", "9999-12-31", ""])
def test_an_impossible_first_day_shows_the_roster_in_hand(signed_in_client, unit, first):
    response = signed_in_client.get(url("requests", unit, **{"from": first}))
    assert response.context["window"].first == MONDAY


def test_every_page_of_a_roster_is_under_rosters_in_the_menu(signed_in_client, roster):
    for name in ("roster", "roster_log", "report"):
        text = signed_in_client.get(reverse(name, args=[roster.pk])).text
        assert 'aria-current="page">Rosters</a>' in text
