from datetime import timedelta

from django.urls import reverse

from planning.scenarios import build_scenario
from tests.solvers.engine.kinds.patterns.depot import MONDAY, terms


def type_in(planner, day=MONDAY, **fields):
    place = [planner.unit.pk, planner.keys.pk("employee", "p0"), day.isoformat()]
    address = reverse("patterns_people_edit", args=place)
    return planner.client.post(address, fields | {"changed": list(fields)})


def first_terms(planner):
    return build_scenario(planner.roster).patterns.people[0]


def test_names_are_read_in_order_and_may_hold_commas(planner):
    planner.unit.skills.create(name="Poles, high")
    type_in(planner, week="2", pattern="turns", accepts="Weekends,", prefers="poles, high, Repair")
    expected = {"start_week": 2, "accepts": ("Weekends",), "prefers": ("Poles, high", "Repair")}
    assert first_terms(planner) == terms(0, "Turns", **expected)


def test_the_week_runs_on_from_the_day_on_which_it_was_given(planner):
    for days_later, start_week in ((6, 1), (7, 2), (-1, 2), (14, 1)):
        type_in(planner, MONDAY + timedelta(days_later), pattern="Turns", week="1")
        assert first_terms(planner).start_week == start_week


def test_what_is_wrong_is_named_and_not_saved(planner):
    for typed, message in (
        ({"pattern": "Nights"}, "There is no pattern “Nights”"),
        ({"week": "2"}, "Enter a week of Earlies, from 1 to 1"),
        ({"accepts": "Turns, <b>"}, "There is no pattern “&lt;b&gt;”"),
        ({"prefers": "Golf"}, "There is no skill “Golf”. Type Repair or Fitting."),
    ):
        before, response = first_terms(planner), type_in(planner, **typed)
        assert (response.status_code, message in response.text) == (422, True)
        assert first_terms(planner) == before
