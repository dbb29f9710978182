from django.urls import reverse

from solvers.engine import Absence
from tests.planning.rosters.ward import day, schedule, ward


def create(planner, first, last):
    fields = {"start": day(first), "end": day(last), "earlier": planner.roster.pk}
    return planner.client.post(reverse("rosters", args=[planner.unit.pk]), fields)


def test_whole_weeks_are_repeated_by_weekday_around_absences_and_fixed_days(plan):
    scenario = ward(2, 9, absences=(Absence(employee="p1", day=day(14)),))
    planner = plan(scenario, schedule("E.N....NN", "EE......."))
    planner.unit.employees.get(code="p0").fixed_days.create(day=day(16))
    create(planner, 9, 22)
    planner.roster = planner.unit.rosters.first()
    assert planner.rows() == ["N....E......E.", "......E.....EE"]


def test_an_empty_roster_is_no_start_and_nothing_is_created(planner):
    assert "has no shifts that fit" in create(planner, 7, 13).text
    assert planner.unit.rosters.count() == 1


def test_a_draft_takes_the_shifts_as_one_step_to_undo(plan):
    planner = plan(ward(1), schedule("EE....."))
    earlier, planner.roster = planner.roster, planner.unit.rosters.create(start=day(7), days=7)
    planner.edit(0, 12, "N")
    assert "Copied 2 shifts" in planner.post("start_from_roster", earlier=earlier.pk).text
    assert planner.rows() == ["EE....."]
    planner.post("undo_change")
    assert planner.rows() == [".....N."]
    foreign = plan(ward(1), schedule("NN.....")).roster
    assert "Nothing was copied" in planner.post("start_from_roster", earlier=foreign.pk).text
