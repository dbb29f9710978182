from datetime import date

import pytest
from django.urls import reverse

from solvers.engine import Assignment
from tests.planning.rosters.ward import day, ward


def list_url(planner):
    return reverse("rosters", args=[planner.unit.pk])


def test_any_period_can_be_chosen(planner):
    fields = {"start": "2027-03-10", "end": "2027-04-20", "name": "Spring"}
    response = planner.client.post(list_url(planner), fields)
    roster = planner.unit.rosters.get(name="Spring")
    assert (roster.start, roster.days) == (date(2027, 3, 10), 42)
    assert response.url == roster.get_absolute_url()


@pytest.mark.parametrize(
    ("start", "end", "message"),
    [
        ("2027-03-10", "2027-03-09", "must not be before the first"),
        ("2027-03-10", "2037-03-10", "at most 732 days"),
        ("0027-03-10", "0027-03-20", "Enter a year from"),
        ("soon", "2027-03-20", "Enter a date like"),
    ],
)
def test_a_wrong_period_is_explained_and_kept(planner, start, end, message):
    response = planner.client.post(list_url(planner), {"start": start, "end": end})
    assert response.status_code == 422
    assert message in response.text
    assert f'value="{start}"' in response.text
    assert planner.unit.rosters.count() == 1


@pytest.mark.parametrize(
    ("days", "start", "end"), [(7, "2027-02-08", "2027-02-14"), (28, "2027-03-01", "2027-03-31")]
)
def test_the_next_period_is_offered(plan, days, start, end):
    planner = plan(ward(days=days))
    page = planner.client.get(list_url(planner)).text
    assert f'value="{start}"' in page
    assert f'value="{end}"' in page


def test_days_that_were_fixed_in_its_period_start_locked(plan):
    planner = plan(ward(future=(Assignment(employee="p1", day=day(7), shift="N"),)))
    planner.client.post(list_url(planner), {"start": day(7), "end": day(9)})
    planner.roster = planner.unit.rosters.first()
    assert planner.rows() == ["...", "N..", "..."]
    assert planner.board()["people"][1]["locks"] == [0]


def test_a_unit_without_rosters_says_what_to_do(planner):
    planner.unit.rosters.all().delete()
    response = planner.client.get(list_url(planner))
    assert "No rosters yet" in response.text
    assert response.context["form"].initial["start"].weekday() == planner.unit.first_weekday
