import pytest

from planning.scenarios import build_scenario
from tests.planning.units.ward import MONDAY, post_row, problems, texts, url


@pytest.fixture
def edit(signed_in_client, unit, early):
    return lambda typed: post_row(signed_in_client, url("demand_edit", unit, early), typed)


def numbers(roster, offset, skill=None):
    line = build_scenario(roster).timeline.demand.get((offset, "E", skill))
    return line and (line.minimum, line.preferred, line.maximum)


@pytest.mark.parametrize(
    ("typed", "expected"),
    [
        ({"2:preferred": "3"}, (0, 3, None)),
        ({"2:preferred": "0"}, (0, 0, None)),
        ({"2:minimum": "2"}, (2, 2, None)),
        ({"2:maximum": "2"}, (0, 2, 2)),
        ({"2:preferred": "3", "2:minimum": "1", "2:maximum": "4"}, (1, 3, 4)),
        ({"2:preferred": "", "2:minimum": " "}, None),
    ],
)
def test_a_new_weekday(edit, roster, typed, expected):
    assert edit(typed).status_code == 200
    assert numbers(roster, 2) == expected


def test_a_limit_is_emptied_alone_and_the_preferred_number_with_its_line(edit, roster):
    edit({"0:maximum": ""})
    assert numbers(roster, 0) == (1, 2, None)
    assert set(texts(edit({"0:preferred": ""})).values()) == {""}
    assert numbers(roster, 0) is None


@pytest.mark.parametrize(
    ("field", "number", "expected"),
    [
        ("preferred", 0, (0, 0, 3)),
        ("preferred", 5, (1, 5, 5)),
        ("minimum", 0, (0, 2, 3)),
        ("maximum", 1, (1, 1, 1)),
    ],
)
def test_an_override_starts_from_the_usual_week(edit, roster, early, field, number, expected):
    edit({f"{MONDAY}:{field}": number})
    assert numbers(roster, 0) == expected
    assert early.demand.get(day=MONDAY).under_weight == 7
    edit({f"{MONDAY}:preferred": ""})
    assert numbers(roster, 0) == (1, 2, 3)


def test_a_wrong_cell_is_marked_and_the_others_are_saved(edit, roster):
    response = edit({"0:minimum": "3", "1:preferred": "two", "2:preferred": "1"})
    assert problems(response) == {
        "0:minimum": "Monday: The minimum, 3, is above the preferred 2.",
        "1:preferred": "Tuesday: Enter a whole number.",
    }
    assert [numbers(roster, offset) for offset in range(3)] == [(1, 2, 3), None, (0, 1, None)]


def test_a_line_for_a_skill(signed_in_client, unit, roster, early):
    triage = unit.skills.get(name="Triage")
    address = url("demand_edit", unit, early, triage)
    assert address not in signed_in_client.get(url("demand", unit)).text
    assert (
        address in signed_in_client.get(url("demand", unit, shift=early.pk, skill=triage.pk)).text
    )
    post_row(signed_in_client, address, {"0:preferred": "1"})
    assert address in signed_in_client.get(url("demand", unit)).text
    assert (numbers(roster, 0, "Triage"), numbers(roster, 0)) == ((0, 1, None), (1, 2, 3))


def test_the_page_warns_when_no_rule_reads_the_demand(signed_in_client, unit):
    assert "No rule asks" not in signed_in_client.get(url("demand", unit)).text
    unit.rules.all().delete()
    assert "No rule asks" in signed_in_client.get(url("demand", unit)).text


def test_an_override_spells_out_that_it_has_no_limits(edit, roster):
    saved = texts(edit({f"{MONDAY}:minimum": "0", f"{MONDAY}:maximum": "-"}))
    assert list(saved.values()) == ["2", "0", "-"]
    edit({f"{MONDAY}:preferred": "6"})
    assert numbers(roster, 0) == (0, 6, None)
    edit({f"{MONDAY}:minimum": ""})
    assert numbers(roster, 0) == (1, 6, None)
