from datetime import time, timedelta
from types import SimpleNamespace

import pytest
from django.test import Client
from django.urls import reverse
from django.utils import timezone

from planning import changes, mail
from planning.importing import import_scenario
from solvers.engine import (
    Absence,
    Assignment,
    Contract,
    Employee,
    Scenario,
    Schedule,
    ShiftType,
    rules,
)

ROWS = {"a": "EE--E--", "b": "N--EN--", "c": "-E---E-"}


class Clients(dict):
    """Signs each member in when a test first needs them."""

    def __init__(self, users):
        self.users = users

    def __missing__(self, name):
        self[name] = Client()
        self[name].force_login(self.users[name])
        return self[name]


@pytest.fixture
def ward(db, django_user_model):
    """A draft for next week, a member in each role, and three employees with accounts."""
    start = timezone.localdate() + timedelta(7)
    scenario = Scenario(
        name="Ward <b>3</b>",
        start=start,
        days=7,
        shift_types=(
            ShiftType(code="E", name="Early", start=time(7), end=time(15)),
            ShiftType(code="N", name="Night", start=time(23), end=time(7)),
        ),
        contracts=(Contract(name="Full", weekly_hours=40, hourly_pay=31.41),),
        employees=tuple(
            Employee(id=id_, name=f"Sample {id_.upper()}", contract="Full") for id_ in ROWS
        ),
        absences=(Absence(employee="c", day=start, reason="In hospital"),),
        rules=(rules.DailyRest(hours=11, hard=True),),
    )
    shifts = [
        Assignment(employee=id_, day=start + timedelta(day), shift=code)
        for id_, row in ROWS.items()
        for day, code in enumerate(row)
        if code != "-"
    ]
    roster = import_scenario(scenario, Schedule.of(scenario, shifts))
    unit, users = roster.unit, {}
    for name in ("administrator", "planner", "approver", *ROWS):
        users[name] = django_user_model.objects.create_user(f"the-{name}", f"{name}@example.org")
        employee = unit.employees.filter(code=name).first()
        unit.memberships.create(
            user=users[name], role="employee" if employee else name, employee=employee
        )

    def approve():
        roster.refresh_from_db()
        return changes.approve(roster, roster.revision, 0, users["approver"].pk)

    return SimpleNamespace(
        roster=roster,
        unit=unit,
        users=users,
        as_=Clients(users),
        approve=approve,
        day=lambda offset: start + timedelta(offset),
        url=lambda route, *more: reverse(route, args=[unit.pk, *more]),
        employee=lambda code: unit.employees.get(code=code),
    )


@pytest.fixture
def mailed(settings, mailoutbox, django_capture_on_commit_callbacks):
    """Calls a function, and gives the text of the mails that it caused, by recipient."""
    settings.MAIL_IS_SET_UP = True

    def watch(act):
        mailoutbox.clear()
        with django_capture_on_commit_callbacks(execute=True):
            act()
        mail.outbox.submit(int).result()
        return {m.to[0].partition("@")[0]: f"{m.subject}\n{m.body}" for m in mailoutbox}

    return watch
