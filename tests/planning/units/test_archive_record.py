from planning.scenarios import build_scenario, build_schedule
from solvers.engine import evaluate
from tests.planning.units.ward import SCENARIO, SCHEDULE, url


def test_an_archived_employee_has_no_row_until_restored(signed_in_client, unit, roster, employee):
    response = signed_in_client.post(url("employees_archive", unit, employee))
    assert url("employees_restore", unit, employee) in response.text
    scenario = build_scenario(roster)
    assert list(evaluate(scenario, build_schedule(roster, scenario)).workload) == ["b"]
    signed_in_client.post(url("employees_restore", unit, employee))
    assert build_scenario(roster, complete=True) == SCENARIO
    assert build_schedule(roster, SCENARIO) == SCHEDULE


def test_an_archived_shift_type_stays_but_is_not_given_out(signed_in_client, unit, roster, early):
    signed_in_client.post(url("shift_types_archive", unit, early))
    scenario = build_scenario(roster)
    assert build_schedule(roster, scenario) == SCHEDULE
    assert "E" not in {cell.shift for cell in scenario.timeline.choices}
    assert "Early" not in signed_in_client.get(url("demand", unit)).text
