import pytest

from planning import changes
from planning.dependents import dependents
from planning.scenarios import build_scenario
from tests.planning.units.ward import SCENARIO, url


def test_an_unused_record_is_deleted_after_asking(signed_in_client, unit):
    address = url("skills_delete", unit, unit.skills.get(name="Old skill"))
    assert "Nothing depends on this skill" in signed_in_client.get(address).text
    assert unit.skills.count() == 3
    signed_in_client.post(address)
    assert unit.skills.count() == 2


@pytest.mark.parametrize(
    ("grid", "name", "expected"),
    [
        (
            "employees",
            "Sample A",
            ["2 cells in the draft roster", "1 request", "3 days of history"],
        ),
        ("employees", "Sample B", ["1 day of absence", "The rule: Sample B should have"]),
        ("shift_types", "Night", ["1 cell in", "1 day of demand", "The rule: Everyone on Full"]),
        ("contracts", "Full", ["2 employees on this contract: Sample A and Sample B"]),
        ("skills", "Care", ["with this skill: Sample A", "stand in with it", "needed: Night"]),
    ],
)
def test_a_record_in_use_is_explained_and_kept(
    signed_in_client, unit, roster, grid, name, expected
):
    record = getattr(unit, grid).get(name=name)
    text = signed_in_client.post(url(f"{grid}_delete", unit, record)).text
    assert [line for line in expected if line not in text] == []
    assert url(f"{grid}_archive", unit, record) in text
    assert build_scenario(roster, complete=True) == SCENARIO


def test_a_rule_alone_keeps_a_record(signed_in_client, unit, employee):
    employee.skills.clear()
    triage = unit.skills.get(name="Triage")
    assert "skilled in Triage" in signed_in_client.post(url("skills_delete", unit, triage)).text
    assert unit.skills.filter(name="Triage").exists()


def test_what_only_an_approved_revision_uses_still_counts(unit, roster):
    changes.approve(roster, roster.revision, 100, None)
    changes.reopen(roster, None)
    roster.cells.all().delete()
    assert dependents(unit.shift_types.get(code="X")) == [f"1 cell in revision 1 of “{roster}”"]
