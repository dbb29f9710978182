from datetime import date, time

import pytest

from planning.importing import import_scenario
from planning.scenarios import build_scenario
from solvers.engine import records
from tests.planning.units.ward import SCENARIO, post_row, problems, url

SHIFT = {"code": "L", "start": "15", "end": "23"}


@pytest.mark.parametrize(
    ("grid", "typed", "expected"),
    [
        ("skills", {"name": " Wounds "}, "Wounds"),
        (
            "shift_types",
            {"code": "LN", "start": "7.30pm", "end": "0730", "priority": "on"},
            records.ShiftType(code="LN", start=time(19, 30), end=time(7, 30), priority=True),
        ),
        (
            "shift_types",
            SHIFT | {"end": "24:00"},
            records.ShiftType(code="L", start=time(15), end=time(0)),
        ),
        (
            "contracts",
            {"name": "Part", "weekly_hours": "22,5"},
            records.Contract(name="Part", weekly_hours=22.5),
        ),
        (
            "employees",
            {"name": "Sample D", "joins": "3/2/2027"},
            records.Employee(id="Sample D", name="Sample D", joins=date(2027, 2, 3)),
        ),
        (
            "supplements",
            {"name": "Sunday", "percent": "50", "weekdays": [6]},
            records.Supplement(name="Sunday", percent=50, weekdays=(6,)),
        ),
        ("holidays", {"day": "1 may 2027"}, records.Holiday(day=date(2027, 5, 1))),
    ],
)
def test_a_new_row_reaches_the_scenario(signed_in_client, unit, roster, grid, typed, expected):
    response = post_row(signed_in_client, url(f"{grid}_add", unit), typed)
    assert 'id="new-row"' in response.text
    assert getattr(build_scenario(roster), grid)[-1] == expected


@pytest.mark.parametrize(
    ("grid", "typed", "field", "message"),
    [
        ("skills", {"name": "cARE"}, "name", "“Care” is already in the list"),
        ("skills", {"name": "x" * 201}, "name", "at most 200"),
        ("shift_types", SHIFT | {"code": "X"}, "code", "among the archived"),
        ("shift_types", SHIFT | {"code": "a b"}, "code", "without spaces"),
        ("shift_types", SHIFT | {"code": "-"}, "code", "letters or digits"),
        ("shift_types", SHIFT | {"end": "24:30"}, "end", "a time like 07:30"),
        ("shift_types", SHIFT | {"start": ""}, "start", "Fill this in"),
        ("shift_types", SHIFT | {"unpaid_minutes": "481"}, "unpaid_minutes", "longer than"),
        ("contracts", {"name": "P", "weekly_hours": "169"}, "weekly_hours", "from 0 to 168"),
        ("contracts", {"name": "P", "hourly_pay": "nan"}, "hourly_pay", "Enter a number"),
        ("contracts", {"name": "P", "hourly_pay": "1,500"}, "hourly_pay", "without a comma"),
        ("employees", {"name": ""}, "name", "a name or an ID"),
        ("employees", {"name": "D", "code": "a"}, "code", "already in the list"),
        ("employees", {"name": "D", "joins": "1 Jan 0027"}, "joins", "a year from 1900"),
        ("holidays", {"day": "2027-02-04"}, "day", "“4 Feb 2027” is already"),
    ],
)
def test_a_wrong_field_is_named(signed_in_client, unit, roster, grid, typed, field, message):
    response = post_row(signed_in_client, url(f"{grid}_add", unit), typed)
    assert response.status_code == 422
    assert list(problems(response)) == [field]
    assert message in problems(response)[field]
    assert build_scenario(roster, complete=True) == SCENARIO


def test_another_units_records_cannot_be_chosen(signed_in_client, unit):
    other = import_scenario(SCENARIO).unit
    typed = {"name": "D", "contract": other.contracts.first().pk, "skills": other.skills.first().pk}
    response = post_row(signed_in_client, url("employees_add", unit), typed)
    assert problems(response).keys() == {"contract", "skills"}


def test_a_unit_cannot_outgrow_the_engine(signed_in_client, unit):
    for number in range(200 - unit.shift_types.count()):
        unit.shift_types.create(code=f"s{number}", start="07:00", end="15:00")
    assert "at most 200" in post_row(signed_in_client, url("shift_types_add", unit), SHIFT).text
