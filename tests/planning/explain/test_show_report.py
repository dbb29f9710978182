from django.db import connection
from django.test.utils import CaptureQueriesContext

from solvers.engine import Absence, Employee, Request
from tests.planning.rosters.ward import day, schedule, ward


def report(planner, **query):
    return planner.client.get(planner.url("report"), query)


def values(response, chart):
    return {trace["name"]: list(trace["x"]) for trace in response.context["figures"][chart]["data"]}


def names(response):
    return [person.name for person in response.context["page"]]


def test_the_charts_hold_each_persons_figures(plan):
    scenario = ward(
        employees=(
            Employee(id="p0", name="<b>x</b>", weekly_hours=32, hourly_pay=10),
            Employee(id="p1", name="Person 1"),
        ),
        requests=tuple(Request(employee="p0", day=day(n), on=False) for n in (0, 3, 20)),
        absences=(Absence(employee="p1", day=day(0), paid_minutes=360),),
    )
    response = report(plan(scenario, schedule("NN...EE", ".E.....")))
    assert values(response, "hours") == {
        "Worked": [32, 8],
        "Paid leave": [0, 6],
        "Contract": [32, None],
    }
    assert values(response, "nights") == {"Nights": [2, 0], "Weekends": [1, 0]}
    assert values(response, "requests") == {"Granted": [1, 0], "Not granted": [1, 0]}
    assert values(response, "cost") == {"Cost": [320, 0]}
    assert values(response, "penalty") == {"Penalty": [900, 1, 0]}
    assert "<b>x" not in response.text
    assert response.context["figures"]["hours"]["layout"]["yaxis"]["ticktext"][0].startswith(
        "&lt;b"
    )


def test_a_large_staff_is_paged_ordered_and_searched(plan):
    planner = plan(ward(people=70), schedule(*["......."] * 69, "NNN...."))
    first = report(planner)
    assert (len(names(first)), "spread" in first.context["figures"]) == (30, True)
    assert names(report(planner, order="nights"))[0] == "Person 69"
    assert len(names(report(planner, page=3))) == 10
    assert names(report(planner, name="son 42")) == ["Person 42"]
    assert "Nobody has that name" in report(planner, name="nobody").text
    assert len(names(report(planner, order="?", page="x", name="\0"))) == 30


def test_a_unit_without_staff_says_what_to_do(plan):
    assert "nobody to report on" in report(plan(ward(people=0))).text


def test_the_queries_do_not_grow_with_the_staff(plan):
    counts = []
    for people in (2, 40):
        planner = plan(ward(people=people, name=f"Ward of {people}"))
        with CaptureQueriesContext(connection) as queries:
            report(planner)
        counts.append(len(queries))
    assert counts[0] == counts[1]
