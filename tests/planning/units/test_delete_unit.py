from planning.models import Employee, RosterCell, Unit
from tests.planning.units.ward import approve, url


def test_a_unit_goes_with_all_that_it_holds(signed_in_client, unit):
    signed_in_client.post(url("unit_delete", unit))
    assert not any(model.objects.exists() for model in (Unit, Employee, RosterCell))


def test_a_unit_with_an_approved_roster_stays(signed_in_client, unit, roster):
    approve(roster)
    response = signed_in_client.post(url("unit_delete", unit), follow=True)
    assert "has an approved roster" in response.text
    assert roster.cells.exists()
