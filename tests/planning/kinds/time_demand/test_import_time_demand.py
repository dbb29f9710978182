import pytest
from django.urls import reverse

from planning.importing import import_scenario
from planning.models import TimeDemand
from tests.planning.kinds.patterns.pasting import import_own_template, paste
from tests.solvers.engine.kinds.patterns.depot import depot, wanted

ROUTE = "time_demand_import"


@pytest.fixture
def unit(db):
    return import_scenario(depot(time_demand=wanted("Repair", 6, 14, 1, weekdays=[0, 1]))).unit


def lines():
    return sorted(
        f"{line.skill} {line.day or line.weekday} {line.start:%H:%M}-{line.end:%H:%M} "
        f"{line.preferred}"
        for line in TimeDemand.objects.all()
    )


def test_the_days_named_are_replaced_and_others_stay(signed_in_client, unit):
    text = "Activity;Day;From;To;People\nrepair;Monday;22:00;02:00;3\nTills;2027-02-03;9:00;12:00;2"
    paste(signed_in_client, ROUTE, unit, text)
    assert lines() == [
        "Repair 0 22:00-00:00 3",
        "Repair 1 00:00-02:00 3",
        "Repair 1 06:00-14:00 1",
        "Tills 2027-02-03 09:00-12:00 2",
    ]
    assert "Nothing changed" in paste(signed_in_client, ROUTE, unit, text).text


def test_without_an_end_a_line_lasts_until_the_next_step(signed_in_client, unit):
    text = "skill,day,time,required\nFitting,Sun,09:00,2\nFitting,Sun,09:30,2\nFitting,Sun,11:00,1"
    paste(signed_in_client, ROUTE, unit, text)
    assert lines()[:2] == ["Fitting 6 09:00-10:00 2", "Fitting 6 11:00-11:30 1"]


def test_a_forecast_needs_no_skill_and_may_have_its_dates_in_its_times(signed_in_client, unit):
    text = "Interval,Agents\n2027-02-03 09:00,2\n2027-02-03 09:15,4\n2027-02-04 09:00,1"
    preview = signed_in_client.post(reverse(ROUTE, args=[unit.pk]), {"pasted": text})
    signed_in_client.post(preview.url, {"action": "import", "skill": "Fitting"})
    assert lines()[:3] == [
        "Fitting 2027-02-03 09:00-09:15 2",
        "Fitting 2027-02-03 09:15-09:30 4",
        "Fitting 2027-02-04 09:00-09:15 1",
    ]


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("Repair,Mon,10:00,12:00,1,", "overlap those of an earlier line for Monday"),
        ("Repair,Someday,12:00,13:00,1,", "Someday"),
        ("Repair,Tue,noonish,13:00,1,", "must be a time like 07:30"),
        ("Repair,Tue,12:00,13:00,1,2", "“minimum”"),
    ],
)
def test_a_wrong_line_is_named_and_nothing_is_saved(signed_in_client, unit, line, message):
    before = lines()
    text = f"skill,day,start,end,preferred,minimum\nRepair,Mon,09:00,11:00,4,\n{line}"
    (problem,) = paste(signed_in_client, ROUTE, unit, text).context["job"].problems
    assert (" 3: " in problem, message in problem, lines()) == (True, True, before)


def test_the_template_holds_what_is_there(signed_in_client, unit):
    assert "Nothing changed" in import_own_template(signed_in_client, ROUTE, unit).text
