"""Templates and exports come in again unchanged."""

import io

import pytest
from django.urls import reverse
from openpyxl import load_workbook

from planning.importing import import_scenario
from planning.models import Unit
from planning.scenarios import build_scenario, build_schedule
from solvers.engine.formats import read_roster
from solvers.engine.sheets import read_book
from solvers.engine.sheets.layouts import read_sheet_roster
from tests.planning.sheets.kinds import sample_of

EXPORTS = [
    ("csv", {"layout": "grid", "separator": "semicolon"}),
    ("csv", {"layout": "list", "separator": "tab"}),
    ("xlsx", {}),
]


def schedule_of(roster):
    roster.refresh_from_db()
    return build_schedule(roster, build_scenario(roster))


@pytest.mark.parametrize("what", ["staff", "demand", "roster"])
def test_a_template_holds_what_is_there(site, roster, what):
    roster.unit.employees.create(code="007", name="=1+1")
    owner = roster if what == "roster" else roster.unit
    assert site.changes_nothing(what, owner, site.template(what, owner))


def test_the_template_of_requests_filled_in(site, unit):
    book = load_workbook(io.BytesIO(site.template("requests", unit)))
    book.active["C2"], book.active["E2"] = "25.3.2027", "off"
    book.save(file := io.BytesIO())
    assert site.load("requests", unit, file.getvalue()) == "Imported: 1 request added."


def test_the_history_template_has_the_days_before_the_draft(site, unit):
    preview = site.preview("history", unit, site.template("history", unit))
    assert preview.job.book.notes[0] == "The days read are 18 Jan 2027 to 31 Jan 2027."
    assert preview.attempt.is_ready


@pytest.mark.parametrize("kind", Unit.Kind.values)
def test_exports(site, db, kind):
    roster = import_scenario(*sample_of(kind))
    original = schedule_of(roster)
    assert any(cell.shift for row in original.rows.values() for cell in row)
    for form, query in EXPORTS:
        response = site.client.get(f"{roster.get_absolute_url()}export/{form}/", query)
        assert site.changes_nothing("roster", roster, response.content), (form, query)
        if form == "csv":
            read = read_roster("export", response.content, build_scenario(roster))
            assert list(map(str, read.rows["1"])) == list(map(str, original.rows["1"]))
        elif kind != "rota":
            assert len(read_sheet_roster(read_book("export", response.content)).rows) == 3
        if kind == "within_day" and query.get("layout") == "grid":
            continue  # it has no segments
        roster.cells.all().delete()
        roster.unit.touch()
        site.load("roster", roster, response.content)
        assert schedule_of(roster) == original, (form, query)


def test_names_and_codes_that_look_like_something_else(site, roster):
    unit = roster.unit
    for code in ("Total", "=1+1", "007", "Name", "# 1", "12"):
        unit.employees.create(code=code)
    unit.shift_types.filter(code="E").update(code="OFF")
    unit.shift_types.filter(code="N").update(code="1")
    unit.touch()
    for form, query in EXPORTS:
        content = site.client.get(f"{roster.get_absolute_url()}export/{form}/", query).content
        assert site.changes_nothing("roster", roster, content), (form, query)
    assert (
        reverse("roster_import", args=[roster.pk])
        in site.client.get(roster.get_absolute_url()).text
    )


@pytest.mark.parametrize(("sheet", "shift"), [("Roster", "N"), ("Shifts", None)])
def test_an_export_whose_grid_was_edited(site, roster, sheet, shift):
    book = load_workbook(
        io.BytesIO(site.client.get(f"{roster.get_absolute_url()}export/xlsx/").content)
    )
    book["Roster"]["E5"] = "N"
    book.save(file := io.BytesIO())
    preview = site.preview("roster", roster, file.getvalue())
    assert "cell E5" in preview.attempt.question.text
    assert preview.answer(sheet=sheet).confirm()
    assert schedule_of(roster).rows["a"][2].shift == shift
