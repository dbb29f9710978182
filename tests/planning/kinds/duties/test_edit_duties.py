from datetime import timedelta

from django.db.models import F
from django.urls import reverse

from planning.dependents import dependents
from planning.forms.rosters import next_period
from planning.models import Unit
from planning.scenarios import build_scenario
from solvers.engine import Cell
from tests.solvers.engine.kinds.duties.small_depot import day


def add(planner, **fields):
    kind = planner.keys.pk("shift", "N")
    typed = {"code": "N2", "start": "17.05", "end": "0130", "shift_type": kind, "shown": day(0)}
    return planner.client.post(planner.page("duties_add"), typed | fields)


def change(planner, duty, **fields):
    address = planner.page("duties_edit", duty.pk)
    return planner.client.post(address, fields | {"changed": list(fields)})


def shown(planner, **query):
    rows = planner.client.get(planner.page("duties"), query).context["rows"]
    return [row["record"].code for row in rows]


def test_the_page_shows_a_day_or_what_is_found(planner):
    assert shown(planner) == shown(planner, day="nonsense", page="x") == ["M1", "M2", "E1"]
    assert shown(planner, day=day(1)) == ["M1", "N1"]
    assert shown(planner, search="n") == ["N9", "M1", "M2", "E1", "M1", "N1"]
    assert shown(planner, search="driver 2") == ["N1"]


def test_a_long_list_comes_in_pages(planner, monkeypatch):
    monkeypatch.setattr("planning.kinds.duties.views.PAGE_SIZE", 4)
    planner.client.post(
        planner.page("duties_copy"), {"source": day(1), "first": day(2), "last": day(5)}
    )
    pages = [shown(planner, search="M1", page=number) for number in (1, 2)]
    assert list(map(len, pages)) == [4, 2]
    assert planner.unit.duties.exclude(employee=None).count() == 1


def test_copying_keeps_to_the_most_that_a_unit_holds(planner, monkeypatch):
    monkeypatch.setattr("planning.kinds.duties.views.MAX_DUTIES", 7)
    fields = {"source": day(1), "first": day(2), "last": day(2)}
    response = planner.client.post(planner.page("duties_copy"), fields, follow=True)
    assert ("at most 7 duties" in response.text, planner.unit.duties.count()) == (True, 6)


def test_a_new_duty_is_on_the_day_shown(planner):
    assert "8 h 25 min, ends next day" in add(planner, code="<b>x</b>").text
    (duty,) = (item for item in build_scenario(planner.roster).duties if item.id == "<b>x</b>")
    assert (duty.start.date(), duty.minutes) == (day(0), 505)
    assert "<b>x</b>" not in planner.client.get(planner.page("duties")).text


def test_a_wrong_duty_is_not_saved(planner):
    for fields, message in (
        ({"code": "M1"}, "There is a duty “M1” on 1 Feb 2027 already"),
        ({"code": "-"}, "That stands for a day off"),
        ({"end": "25:00"}, "Enter a time"),
        ({"unpaid_minutes": 600}, "The break is longer than the duty"),
        ({"shown": ""}, "Date: Fill this in"),
    ):
        response = add(planner, **fields)
        assert (response.status_code, message in response.text) == (422, True)
        assert planner.unit.duties.count() == 6


def test_nobody_is_pre_assigned_twice_on_a_day(planner):
    response = add(planner, day=day(1), employee=planner.keys.pk("employee", "p2"))
    assert "Driver 2 has N1 on that day already" in response.text


def test_cells_follow_a_duty_that_is_changed_or_deleted(planner):
    change(planner, planner.duty("M1"), code="M7", shift_type=planner.keys.pk("shift", "D"))
    assert planner.rows() == ["M7 M1", ". .", "E1 ."]
    assert planner.board()["people"][0]["cells"][0] == 2
    planner.give(2, 0, "E1", locked=True)
    for code in ("E1", "N9"):
        planner.client.post(planner.page("duties_delete", planner.duty(code).pk))
    assert planner.rows() == ["M7 M1", ". .", ". ."]
    assert build_scenario(planner.roster).history[0].cell == Cell(shift="N")
    change(planner, planner.duty("M7"), code="E1")
    assert planner.rows() == ["E1 M1", ". .", ". ."]


def test_a_new_roster_is_proposed_where_the_duties_are(planner):
    def proposed():
        return list(next_period(planner.unit).values())

    assert proposed() == [day(2), day(3)]
    planner.unit.duties.filter(code="N1").update(day=day(60))
    assert proposed() == [day(60), day(60)]
    planner.roster.delete()
    planner.unit.duties.update(day=F("day") - timedelta(3650))
    assert proposed() == [day(-3651), day(-3624)]


def test_days_are_cleared(planner):
    address = planner.page("duties_clear")
    wrong = planner.client.post(address, {"first": day(1), "last": day(0)}, follow=True)
    assert "Nothing was changed" in wrong.text
    planner.client.post(address, {"first": day(0), "last": day(1)})
    assert [duty.code for duty in planner.unit.duties.all()] == ["N9"]


def test_what_a_duty_names_is_in_use(planner):
    unit = planner.unit
    assert "1 duty needing it" in dependents(unit.skills.get())
    assert "3 duties of this kind" in dependents(unit.shift_types.get(code="M"))
    assert "1 duty pre-assigned to them" in dependents(unit.employees.get(code="p2"))
    unit.delete()


def test_another_kind_of_unit_has_no_duties(planner):
    ward = Unit.objects.create(name="Ward")
    assert planner.client.get(reverse("duties", args=[ward.pk])).status_code == 404
