"""A small scenario with something in every field, and helpers to post as the pages do."""

import html
import json
import re
from datetime import date, time, timedelta

from django.urls import reverse
from django.utils import timezone

from planning.scenarios import freeze
from solvers.engine import Assignment, Scenario, Schedule, records, rules

MONDAY = date(2027, 2, 1)


def day(offset):
    return MONDAY + timedelta(offset)


def works(employee, offset, shift=None, skill=None):
    return Assignment(employee=employee, day=day(offset), shift=shift, skill=skill)


SCENARIO = Scenario(
    name="Test ward",
    start=MONDAY,
    days=7,
    time_zone="Europe/Berlin",
    first_weekday=6,
    country="DE-BY",
    holidays=(records.Holiday(day=day(3), name="Open day"),),
    skills=("Care", "Triage", "Old skill"),
    archived_skills=("Old skill",),
    shift_types=(
        records.ShiftType(code="E", name="Early", start=time(7), end=time(15), unpaid_minutes=30),
        records.ShiftType(
            code="N",
            name="Night",
            start=time(23),
            end=time(7),
            skills=("Care",),
            priority=True,
            colour="#112233",
        ),
        records.ShiftType(code="X", start=time(9), end=time(10), archived=True),
    ),
    contracts=(
        records.Contract(name="Full", weekly_hours=36, hourly_pay=20.5),
        records.Contract(name="Old contract", archived=True),
    ),
    employees=(
        records.Employee(id="a", name="Sample A", contract="Full", skills=("Care", "Triage")),
        records.Employee(
            id="b",
            name="Sample B",
            contract="Full",
            weekly_hours=24,
            hourly_pay=22,
            substitute_skills=("Care",),
            team="Blue",
            joins=day(-400),
            leaves=day(900),
            preferred_run=3,
            preferred_days_off=2,
        ),
        records.Employee(id="c", archived=True),
    ),
    supplements=(
        records.Supplement(
            name="Late", percent=25, start=time(20), end=time(6), weekdays=(5, 6), holidays=True
        ),
    ),
    demand=(
        records.Demand(shift="E", weekday=0, minimum=1, preferred=2, maximum=3, under_weight=7),
        records.Demand(shift="N", skill="Care", weekday=1, preferred=1),
        records.Demand(shift="E", day=day(7), preferred=1, over_weight=2),
        records.Demand(shift="E", day=day(800), preferred=4),
    ),
    requests=(
        records.Request(employee="a", day=day(1), on=True, shift="N", weight=2.5),
        records.Request(employee="b", day=day(2), on=False, hard=True),
        records.Request(employee="c", day=day(-700), on=False),
    ),
    absences=(
        records.Absence(employee="b", day=day(4), paid_minutes=288, reason="Course"),
        records.Absence(employee="a", day=day(700)),
    ),
    rules=(
        rules.UnderCover(weight=100),
        rules.Requests(weight=30),
        rules.DailyRest(hours=11, hard=True),
        rules.Sequence(steps=(("N",), ("E", "-")), contracts=("Full",), weight=5),
        rules.Supervision(employees=("b",), mentors=("a",), mentor_skills=("Triage",)),
    ),
    locks=(works("a", 0, "E"), works("b", 5)),
    history=(works("a", -500, "E"), works("a", -2), works("a", -1, "N", "Care")),
    future=(works("b", 7, "E"),),
)
SCHEDULE = Schedule.of(
    SCENARIO, [works("a", 0, "E"), works("a", 1, "N", "Care"), works("b", 6, "X")]
)


def url(name, unit, *args, **query):
    keys = [getattr(arg, "pk", arg) for arg in args]
    return reverse(name, args=[unit.pk, *keys], query=query)


def post_row(client, address, values):
    """Changes these controls of a grid's row."""
    return client.post(address, {**values, "changed": list(values)})


def problems(response):
    """The message for each control that a row's answer marks."""
    found = re.findall(r'<span data-for="(.*?)">(.*?)</span>', response.text)
    return {name: html.unescape(message) for name, message in found}


def texts(response):
    return json.loads(html.unescape(re.search(r'data-texts="(.*?)"', response.text)[1]))


def approve(roster):
    freeze(roster)
    roster.approved_at = timezone.now()
    roster.save()
