from planning.grids import GRIDS
from planning.models import Unit
from planning.scenarios import build_scenario
from tests.planning.units.ward import SCENARIO, post_row, problems, texts, url


def test_fields_that_did_not_change_stay_as_they_are(signed_in_client, unit, roster):
    for grid in GRIDS:
        for record in grid.records(unit):
            response = post_row(signed_in_client, url(f"{grid.name}_edit", unit, record), {})
            assert response.status_code == 200
    assert build_scenario(roster, complete=True) == SCENARIO


def test_a_stale_row_does_not_undo_a_colleagues_edit(signed_in_client, unit, employee):
    row = {"name": "Old name", "team": "Red", "changed": "team"}
    signed_in_client.post(url("employees_edit", unit, employee), row)
    employee.refresh_from_db()
    assert (employee.name, employee.team) == ("Sample A", "Red")


def test_the_answer_reads_the_saved_values_back(signed_in_client, unit, early):
    saved = texts(post_row(signed_in_client, url("shift_types_edit", unit, early), {"start": "22"}))
    assert (saved["start"], saved["note"]) == ("22:00", "16 h 30 min, ends next day")


def test_choices_and_flags_can_be_emptied(signed_in_client, unit):
    night = unit.shift_types.get(code="N")
    signed_in_client.post(url("shift_types_edit", unit, night), {"changed": ["skills", "priority"]})
    night.refresh_from_db()
    assert (night.priority, night.skills.count()) == (False, 0)


def test_a_change_is_checked_against_the_stored_fields(signed_in_client, unit):
    employee = unit.employees.get(code="b")
    typed = {"leaves": "2020-01-01", "team": "Red"}
    response = post_row(signed_in_client, url("employees_edit", unit, employee), typed)
    assert problems(response) == {"leaves": "Last day: The last day is before the first."}
    assert unit.employees.get(code="b").team == "Blue"


def test_an_id_follows_the_name_only_if_it_is_the_name(signed_in_client, unit, employee):
    unnumbered = unit.employees.create(code="Smaple", name="Smaple")
    for record, name, code in ((unnumbered, "Sample", "Sample"), (employee, "Other", "a")):
        post_row(signed_in_client, url("employees_edit", unit, record), {"name": name})
        record.refresh_from_db()
        assert (record.name, record.code) == (name, code)


def test_a_record_is_only_found_under_its_own_unit(signed_in_client, employee):
    address = url("employees_edit", Unit.objects.create(name="Other"), employee)
    assert post_row(signed_in_client, address, {"name": "x"}).status_code == 404
