from datetime import date

from tests.planning.sheets.importing import everything

HEADER = "Name,2027-01-25,2027-01-26,2027-01-27\n"


def history(employee):
    days = employee.fixed_days.filter(day__range=(date(2027, 1, 25), date(2027, 1, 27)))
    return [day.shift_type and day.shift_type.code for day in days.order_by("day")]


def test_matches_are_asked_once_and_can_be_changed(site, unit):
    a, night = unit.employees.get(code="a"), unit.shift_types.get(code="N")
    text = f"{HEADER}Nickname,Q,Z,W\nVisitor,Q,Q,Q"
    preview = site.preview("history", unit, text)
    assert preview.confirm() is None
    choices = {"Nickname": a, "Visitor": "skip", "Q": night, "Z": "off", "W": "10:00-18:00"}
    preview.answer(choices).confirm()
    assert (history(a), unit.employees.count()) == (["N", None, "W"], 3)
    assert site.changes_nothing("history", unit, text)
    site.preview("history", unit, text).answer({"Q": "off"}).confirm()
    assert history(a) == [None, None, "W"]
    assert site.changes_nothing("history", unit, text)


def test_a_match_goes_with_its_record(site, unit):
    other = unit.employees.create(code="d")
    site.preview("history", unit, f"{HEADER}Nickname,E,E,E").answer({"Nickname": other}).confirm()
    other.delete()
    assert (
        site.preview("history", unit, f"{HEADER}Nickname,E,E,E").matches["Nickname"].value == "new"
    )


def test_another_order_is_proposed_but_a_near_miss_is_asked(site, unit):
    matches = site.preview("history", unit, f'{HEADER}"A, Sample",E,E,E\nSampel B,E,E,E').matches
    assert matches["A, Sample"].value == str(unit.employees.get(code="a").pk)
    assert (matches["Sampel B"].is_open, matches["Sampel B"].why) == (
        True,
        "Similar to Sample B (b)",
    )


def test_two_people_with_one_name_are_asked_every_time(site, unit):
    twin = unit.employees.create(code="Sample A", name="Sample A")
    for _ in range(2):
        preview = site.preview("history", unit, f"{HEADER}Sample A,E,N,E")
        assert preview.confirm() is None
        preview.answer({"Sample A": twin}).confirm()
    assert history(twin) == ["E", "N", "E"]


def test_one_name_in_two_rows(site, unit):
    preview = site.preview("history", unit, f"{HEADER}Sample A,E,E,E\nSample A,N,N,N")
    first, second = preview.matches
    assert preview.attempt.open_matches == 2
    preview.answer({first: "new", second: unit.employees.get(code="a")}).confirm()
    assert [history(one)[0] for one in unit.employees.filter(name="Sample A")] == ["N", "E"]


def test_ids_tell_namesakes_apart(site, unit):
    site.load("history", unit, f"ID,{HEADER}a,Sample A,E,E,E\nb,Sample A,N,N,N")
    assert [history(unit.employees.get(code=code))[0] for code in "ab"] == ["E", "N"]


def test_nothing_is_created_that_the_preview_did_not_show(site, unit):
    preview = site.preview("history", unit, f"{HEADER}Sample B,E,E,E")
    unit.employees.filter(code="b").update(name="Renamed")
    before = everything()
    assert preview.confirm() is None
    assert everything() == before
    assert "Sample B" in preview.matches


def test_more_new_names_than_a_form_has_fields(site, unit):
    site.load("staff", unit, "\n".join(f"New {number}" for number in range(1200)))
    assert unit.employees.count() == 1203
