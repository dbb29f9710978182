from datetime import date

import pytest

from tests.planning.sheets.importing import everything

STAFF = """
    Personal 2027

    Personalnr.;Nachname;Vorname;Vertrag;Wochenstunden;Qualifikationen;Eintritt;Telefon;Triage
    7;Muster;Zoë;Teilzeit;19,25;care, Wounds;25.01.2027;123;x
    8;<b>x</b>;=1+1;full;37:30;;;;
    Summe;;;;56,75;;;;
"""


def test_people_contracts_and_skills_are_added_once(site, unit):
    before = everything()
    preview = site.preview("staff", unit, STAFF)
    assert everything() == before
    assert "Telefon" in preview.text
    assert "<b>x</b>" not in preview.text
    assert preview.confirm() == "Imported: 2 people added, 1 contract added and 1 skill added."
    zoe, other = unit.employees.get(code="7"), unit.employees.get(code="8")
    assert (zoe.name, zoe.contract.name, zoe.weekly_hours) == ("Muster Zoë", "Teilzeit", 19.25)
    assert zoe.joins == date(2027, 1, 25)
    assert {skill.name for skill in zoe.skills.all()} == {"Care", "Wounds", "Triage"}
    assert (other.name, other.contract.name, other.weekly_hours) == ("<b>x</b> =1+1", "Full", 37.5)
    assert site.changes_nothing("staff", unit, STAFF)


def test_a_bare_list_of_names(site, unit):
    site.load("staff", unit, "New, One\nsample a\nNew, Two")
    assert [one.name for one in unit.employees.all()][3:] == ["New, One", "New, Two"]


def test_empty_cells_clear_only_when_told_to(site, unit):
    text = "id,team,hours\nb,,30"
    site.load("staff", unit, text)
    assert unit.employees.values_list("name", "team", "weekly_hours").get(code="b") == (
        "Sample B",
        "Blue",
        30,
    )
    site.preview("staff", unit, text).answer(empty="clear").confirm()
    assert unit.employees.get(code="b").team == ""


@pytest.mark.parametrize(
    ("text", "problem"),
    [
        ("name,hours\nNew One,20\nNew Two,lots", "Line 3: “hours” must be a number, not 'lots'"),
        ("name,hours\nNew One,160", "Line 2: 160 hours seem not to be a week's"),
        (
            "name,first day,last day\nNew,2027-02-01,2027-01-01",
            "Line 2: the last day of New is before",
        ),
        ("name,team\n,Blue\nNew,Red", "Line 2: the row has neither a name nor an ID"),
        (f"name,team\n{'x' * 201},Red", "longer than 200 characters"),
        ("what;else\na;b", "No header found"),
    ],
)
def test_one_bad_cell_bars_the_whole_file(site, unit, text, problem):
    assert problem in site.problems("staff", unit, text)[0]


def test_day_or_month_first_is_asked(site, unit):
    preview = site.preview("staff", unit, "name,joined\nNew One,01/02/2027\nNew Two,01/03/2027")
    assert "1 Feb 2027 or 2 Jan 2027" in preview.text
    assert preview.confirm() is None
    preview.answer(dates="mdy").confirm()
    assert unit.employees.get(name="New Two").joins == date(2027, 1, 3)
