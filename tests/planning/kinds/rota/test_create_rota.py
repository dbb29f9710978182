from datetime import date

from django.urls import reverse
from msgspec.structs import replace

from planning.importing import import_scenario
from planning.keys import Keys
from planning.models import Absence, Demand, Rule, Unit
from planning.scenarios import build_scenario
from solvers.engine.rules import WorkRun
from tests.solvers.engine.kinds.rota.small_rota import port


def create(client, unit, **fields):
    return client.post(reverse("rosters", args=[unit.pk]), fields)


def test_a_new_rota_has_its_own_weeks(planner):
    assert create(planner.client, planner.unit, weeks=5, leave_weeks=1).status_code == 302
    roster = planner.unit.rosters.latest("pk")
    scenario = build_scenario(roster)
    assert (str(roster), [week.id for week in scenario.staff]) == ("5-week rota", list("12345"))
    assert (scenario.rota.leave_weeks, scenario.rota.days_off) == (1, 8)
    assert list(planner.unit.employees.all()) == planner.people


def test_a_rota_of_leave_alone_is_refused(planner):
    response = create(planner.client, planner.unit, weeks=2, leave_weeks=2)
    assert "Leave at least one week for work" in response.text
    assert planner.unit.rosters.count() == 1


def test_a_rota_can_be_made_before_anything_else(signed_in_client):
    unit = Unit.objects.create(name="Empty", kind="rota", first_weekday=6)
    roster_url = create(signed_in_client, unit, weeks=4).url
    roster = unit.rosters.get()
    assert roster.start.weekday() == 6
    for url in (roster_url, reverse("rota_set_up", args=[roster.pk])):
        assert "Add shift types" in signed_in_client.get(url).text


def test_the_example_comes_back_as_it_went_in(db):
    scenario = port(trainees=2)
    stored = build_scenario(import_scenario(scenario))
    assert replace(stored, demand=()) == replace(scenario, demand=())
    assert set(stored.demand) == set(scenario.demand)


def test_what_has_dates_or_names_is_left_for_the_rolled_out_roster(planner):
    day, person = planner.roster.start, planner.people[0]
    Absence.objects.create(employee=person, day=day)
    Demand.objects.create(shift_type_id=planner.keys.pk("shift", "E"), day=day, preferred=3)
    for scope in ({"since": date(2020, 1, 1)}, {"employees": ("p0",)}):
        rule = WorkRun(maximum=1, hard=True, **scope)
        Rule.objects.create(unit=planner.unit, data=Keys.of(planner.unit).store_rule(rule))
    assert build_scenario(planner.roster).rules == port().rules
    assert planner.board()["hard"] == 0


def test_a_rota_starts_from_the_working_weeks_of_another(planner):
    create(planner.client, planner.unit, weeks=2, leave_weeks=1, earlier=planner.roster.pk)
    planner.roster = planner.unit.rosters.latest("pk")
    assert planner.rows() == ["EEEEEEE", "......."]
