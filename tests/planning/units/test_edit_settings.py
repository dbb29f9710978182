from tests.planning.units.ward import url


def test_the_form_shows_country_and_region(signed_in_client, unit):
    response = signed_in_client.get(url("unit_settings", unit))
    form = response.context["form"]
    assert (form["country"].value(), form["region"].value()) == ("DE", "BY")
    assert response.context["public_holidays"]


def test_settings_are_saved(signed_in_client, unit):
    form = {"name": "East", "time_zone": "Europe/Paris", "first_weekday": 0, "country": "FR"}
    signed_in_client.post(url("unit_settings", unit), form)
    unit.refresh_from_db()
    assert {name: getattr(unit, name) for name in form} == form


def test_an_unknown_region_lists_the_known_ones(signed_in_client, unit):
    form = {"name": "East", "time_zone": "UTC", "first_weekday": 0, "country": "DE", "region": "Q"}
    response = signed_in_client.post(url("unit_settings", unit), form)
    assert "BW, BY" in response.text
    assert 'value="East"' in response.text
    unit.refresh_from_db()
    assert unit.name == "Test ward"
