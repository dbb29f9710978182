import csv

import pytest
from django.urls import reverse

from planning import changes
from planning.run_results import CellValue
from solvers.engine.formats import read_roster


def download(client, roster, **query):
    return client.get(reverse("export_csv", args=[roster.pk]), query)


def rows(response):
    return list(csv.reader(response.content.decode("utf-8-sig").splitlines()))


def test_the_grid_layout(signed_in_client, approved):
    response = download(signed_in_client, approved)
    assert response.content.startswith(b"\xef\xbb\xbf")  # or Excel garbles the accent
    assert rows(response) == [
        ["employee", *(f"2027-02-0{day}" for day in range(1, 8))],
        ["é1", "D", "N", "", "", "", "", ""],
        ["'=1+1", "", "", "", "", "", "", "N"],
    ]
    assert "DRAFT" not in response["Content-Disposition"]


def test_the_list_layout(signed_in_client, approved):
    assert rows(download(signed_in_client, approved, layout="list"))[:3] == [
        ["employee", "start", "end", "shift", "activity"],
        ["é1", "2027-02-01 07:00", "2027-02-01 15:30", "D", ""],
        ["é1", "2027-02-02 23:00", "2027-02-03 07:00", "N", ""],
    ]


@pytest.mark.parametrize("layout", ["grid", "list"])
def test_a_draft_is_marked_and_can_still_be_read(signed_in_client, draft, ward, schedule, layout):
    response = download(signed_in_client, draft, layout=layout)
    assert rows(response)[0][0] == "employee (DRAFT)"
    assert 'filename="DRAFT-Ward-3' in response["Content-Disposition"]
    assert read_roster("draft.csv", response.content, ward) == schedule


def test_an_approved_roster_ignores_later_changes_to_its_unit(signed_in_client, approved):
    before = download(signed_in_client, approved, layout="list").content
    approved.unit.shift_types.filter(code="D").update(code="E", start="06:00")
    assert download(signed_in_client, approved, layout="list").content == before


@pytest.mark.parametrize(("name", "separator"), [("semicolon", ";"), ("tab", "\t")])
def test_another_separator(signed_in_client, draft, ward, schedule, name, separator):
    content = download(signed_in_client, draft, separator=name).content
    assert f"é1{separator}D{separator}N{separator}" in content.decode()
    assert read_roster("draft.csv", content, ward) == schedule


def test_hours_for_payroll(signed_in_client, approved):
    header, first, second = rows(download(signed_in_client, approved, layout="hours"))
    assert dict(zip(header, first, strict=True)) == {
        **{"employee": "é1", "name": "Sample nurse é", "contract": "Full time", "shifts": "2"},
        **{"worked_hours": "16", "leave_hours": "7.5", "contract_hours": "36"},
        **{"balance_hours": "-12.5", "night_hours": "6", "saturday_hours": "0"},
        **{"sunday_hours": "0", "holiday_hours": "0", "pay": "0"},
    }
    assert second[:2] == ["'=1+1", "<b>x</b>"]
    assert second[header.index("sunday_hours")] == "1"  # 23:00 to midnight


def test_semicolons_come_with_decimal_commas(signed_in_client, approved):
    response = download(signed_in_client, approved, layout="hours", separator="semicolon")
    assert ";16;7,5;36;-12,5;" in response.text


def test_an_unknown_layout_is_refused(signed_in_client, draft):
    response = download(signed_in_client, draft, layout="table")
    assert (response.status_code, response.text) == (400, "The layout must be grid, list or hours.")


@pytest.mark.parametrize(
    ("name", "expected"),
    [
        ('A/B: "east"\r\n<b>', 'filename="DRAFT-A-B-east-b-2027-02-01-grid.csv"'),
        ("Zoë", "filename*=utf-8''DRAFT-Zo%C3%AB-2027-02-01-grid.csv"),
        ("???", 'filename="DRAFT-roster-2027-02-01-grid.csv"'),
    ],
)
def test_any_unit_name_gives_a_plain_file_name(signed_in_client, draft, name, expected):
    draft.unit.name = name
    draft.unit.save()
    assert download(signed_in_client, draft)["Content-Disposition"] == f"attachment; {expected}"


def test_an_earlier_revision_can_be_had_beside_a_new_draft(signed_in_client, approved, user):
    first = download(signed_in_client, approved).content
    changes.reopen(approved, user.pk)
    day_off = CellValue(approved.unit.employees.get(code="é1").pk, approved.start)
    changes.edit_cells(approved, [day_off], None, user.pk)
    assert rows(download(signed_in_client, approved))[1][:2] == ["é1", ""]
    assert download(signed_in_client, approved, revision=1).content == first
    missing = download(signed_in_client, approved, revision=2)
    assert (missing.status_code, missing.text) == (400, "This roster has no approved revision 2.")
