from datetime import time

import pytest
from django.urls import reverse

from planning.dependents import dependents
from planning.kinds.patterns.library import save_pattern
from planning.models import Unit
from planning.refusal import Refused
from planning.scenarios import build_scenario
from tests.planning.kinds.patterns.pasting import import_own_template, paste
from tests.solvers.engine.kinds.patterns.depot import LIBRARY, pattern


def plan(planner):
    return build_scenario(planner.roster).patterns


def post(planner, route, which, *more, **fields):
    pk = planner.unit.patterns.get(name=which).pk
    address = reverse(f"patterns_{route}", args=[planner.unit.pk, pk, *more])
    return planner.client.post(address, fields, follow=True)


def test_a_pattern_is_added_filled_and_lengthened(planner):
    address = reverse("patterns", args=[planner.unit.pk])
    planner.client.post(address, {"name": " New  one", "weeks": 1})
    typed = post(
        planner, "week", "New one", 1, Monday="l", Sunday="X", changed=["Monday", "Sunday"]
    )
    assert "Sunday: There is no shift “X”. Type E or L." in typed.text
    post(planner, "length", "New one")
    assert plan(planner).library[-1] == pattern("New one", "L......", "L......")
    assert "already has" in planner.client.post(address, {"name": "new one", "weeks": 1}).text


def test_removing_a_week_leaves_everyone_in_the_week_that_they_have_reached(planner):
    post(planner, "length", "Turns")
    post(planner, "length", "Turns", remove=1, weeks=3)
    assert plan(planner).people[1].start_week == 1
    assert "Nothing was removed" in post(planner, "length", "Turns", remove=1, weeks=3).text
    post(planner, "length", "Turns", remove=1, weeks=2)
    assert "1 to 104 weeks" in post(planner, "length", "Turns", remove=1, weeks=1).text
    assert plan(planner).library[2] == pattern("Turns", "LLLLL..")
    assert plan(planner).people[1].start_week == 1


def test_renaming_copying_and_offering(planner):
    assert "already has" in post(planner, "rename", "Lates", name="Turns").text
    post(planner, "rename", "Lates", name="Draft", copy="")
    post(planner, "rename", "Draft", name="Copy")
    post(planner, "offer", "Copy")
    post(planner, "offer", "Lates", withdraw="")
    assert plan(planner).library == (*LIBRARY, pattern("Copy", "LLLLL.."))
    assert [terms.accepts for terms in plan(planner).people] == [("Copy",), ("Copy",)]


def test_the_roster_outlives_its_patterns(planner):
    for each in LIBRARY:
        post(planner, "delete", each.name)
    assert [terms.pattern for terms in plan(planner).people] == [None, None]
    assert planner.board()["kind"]["readings"] == [None, None]


def test_shifts_and_skills_in_use_are_not_deleted_unnoticed(planner):
    assert "2 patterns with this shift" in dependents(planner.unit.shift_types.get(code="L"))
    fitting = planner.unit.skills.get(name="Fitting")
    assert "1 employee with a preference for it" in dependents(fitting)


def test_another_units_weeks_bring_their_shift_types_unless_those_clash(planner):
    port = Unit.objects.create(name="Port")
    night, early = (port.shift_types.create(code=c, start=time(22), end=time(6)) for c in "NE")
    with pytest.raises(Refused, match="E runs from 06:00 to 14:00"):
        save_pattern(planner.unit, "Rota", [[night, early, *[None] * 5]])
    assert planner.unit.shift_types.count() == 2
    save_pattern(planner.unit, "Rota", [[night, *[None] * 6]])
    assert plan(planner).library[-1] == pattern("Rota", "N......")


def test_importing_adds_and_replaces(planner):
    text = (
        "Pattern,Week,Sun,Mon,Tue,Wed,Thu,Fri,Sat\nNew,1,E,,,,,,\n,2,off,L,,,,,-\nlates,1,L,E,,,,,"
    )
    paste(planner.client, "patterns_import", planner.unit, text)
    library = plan(planner).library
    assert library[1] == pattern("Lates", "E.....L")
    assert library[-1] == pattern("New", "E......", ".L.....", first_weekday=6)
    again = import_own_template(planner.client, "patterns_import", planner.unit)
    assert "Nothing changed" in again.text


def test_jumbled_columns_and_loose_accents_are_read_as_meant(planner):
    text = "Sun,Sat,Fri,Thu,Wed,Tue,Mon,pattern\nL,,,,,,E,Cafe\u0301"
    paste(planner.client, "patterns_import", planner.unit, text)
    assert plan(planner).library[-1] == pattern("Café", "E.....L")


def test_importing_refuses_a_gap_in_the_weeks(planner):
    text = "pattern,week,Mon,Tue,Wed,Thu,Fri,Sat,Sun\nNew,1,E,,,,,,\nNew,3,L,,,,,,"
    assert (
        "Week 2 of New is missing"
        in paste(planner.client, "patterns_import", planner.unit, text).text
    )
    assert plan(planner).library == LIBRARY
