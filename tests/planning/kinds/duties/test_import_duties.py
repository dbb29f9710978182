from planning.models import Unit
from tests.planning.sheets.importing import Site


def test_a_new_unit_gets_its_kinds_and_skills_from_the_list(signed_in_client):
    unit, site = Unit.objects.create(name="Depot", kind="duties"), Site(signed_in_client)
    text = """
        Duty;Date;From;To;Kind;Skills
        1;25.1.2027;5:12;13:40;Early;
        2;25.1.2027;17:00;25:15;Late;Tram
    """
    assert "2 duties added" in site.load("duties", unit, text)
    assert [
        (duty.code, str(duty.day), str(duty.end), str(duty.shift_type), duty.skills.count())
        for duty in unit.duties.all()
    ] == [("1", "2027-01-25", "13:40:00", "Early", 0), ("2", "2027-01-25", "01:15:00", "Late", 1)]
    assert site.changes_nothing("duties", unit, text)


def test_a_list_changes_times_and_keeps_what_it_has_no_column_for(planner):
    site = Site(planner.client)
    text = "duty,start,end\nM2,2027-02-01 09:30,2027-02-01 15:00\nM1,2027-02-01 05:00,13:00"
    site.load("duties", planner.unit, text)
    changed = planner.duty("M2")
    assert (str(changed.start), changed.shift_type.code) == ("09:30:00", "M")
    assert changed.skills.count() == 1
    assert planner.rows() == ["M1 M1", ". .", "E1 ."]
    site.preview("duties", planner.unit, text).answer(others="remove").confirm()
    assert planner.rows() == ["M1 M1", ". .", ". ."]


def test_a_fault_names_its_line_and_nothing_is_saved(planner):
    text = """
        duty,date,start,end,employee
        7,2027-02-01,5:00,9:00,p0
        8,2027-02-01,6:00,9:00,p0
        9,2027-02-01,soon,9:00,
    """
    assert sorted(Site(planner.client).problems("duties", planner.unit, text)) == [
        "Line 3: Driver 0 is pre-assigned both 7 and 8 on 2027-02-01",
        "Line 4: the start, 'soon', is not a time like 2027-01-25 05:00",
    ]
