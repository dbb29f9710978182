"""A small ward, and a planner's requests to its roster page."""

from datetime import date, time, timedelta

from django.urls import reverse

from planning.importing import import_scenario
from planning.keys import Keys
from solvers import tasks
from solvers.engine import Cell, Demand, Employee, Scenario, Schedule, ShiftType
from solvers.engine.rules import DailyRest, OverCover, Requests, UnderCover
from solvers.models import Run, encode

MONDAY = date(2027, 2, 1)
EARLY = ShiftType(code="E", name="Early", start=time(7), end=time(15))
NIGHT = ShiftType(code="N", name="Night", start=time(23), end=time(7))


def day(number):
    return MONDAY + timedelta(number)


def ward(people=3, days=7, **fields):
    """One Early and one Night a day. A Night followed by an Early breaks the only hard rule."""
    defaults = {
        "name": "Test ward",
        "start": MONDAY,
        "days": days,
        "shift_types": (EARLY, NIGHT),
        "employees": tuple(
            Employee(id=f"p{n}", name=f"Person {n}", weekly_hours=32) for n in range(people)
        ),
        "demand": tuple(
            Demand(shift=shift, weekday=weekday, preferred=1)
            for shift in "EN"
            for weekday in range(7)
        ),
        "rules": (
            UnderCover(weight=100),
            OverCover(weight=1),
            Requests(),
            DailyRest(hours=11, hard=True),
        ),
    }
    return Scenario(**defaults | fields)


def schedule(*rows, start=MONDAY):
    """From a text per person, with a letter per day and a dot for a day off."""
    cells = [tuple(Cell(shift=None if code == "." else code) for code in row) for row in rows]
    return Schedule(start=start, rows={f"p{n}": row for n, row in enumerate(cells)})


def carry_out_the_run(page):
    """Does the worker's part for the run that the page has asked for, in half a second."""
    page.wait_for_selector("#run")
    runs = Run.objects.filter(state=Run.State.QUEUED)
    runs.update(seconds=0.5)
    tasks.optimise(runs.get().pk)


class Planner:
    def __init__(self, client, scenario, given=None):
        self.client = client
        self.roster = import_scenario(scenario, given)
        self.unit = self.roster.unit
        self.keys = Keys.of(self.unit)

    def url(self, name, *more):
        return reverse(name, args=[self.roster.pk, *more])

    @property
    def revision(self):
        self.roster.refresh_from_db()
        return self.roster.revision

    def board(self, **query):
        return self.client.get(self.url("roster_board"), query).json()

    def post(self, name, /, **fields):
        return self.client.post(self.url(name), fields, follow=True)

    def accept(self):
        return self.post("accept_proposal", run=self.board()["proposal"]["run"])

    def rows(self):
        """The grid as the page shows it, in the notation of `schedule`."""
        board = self.board()
        codes = [choice["code"] or "." for choice in board["choices"]]
        return ["".join(codes[cell] for cell in person["cells"]) for person in board["people"]]

    def cell(self, person, number, shift=None, locked=False, skill=None):
        pk = self.keys.pk
        where = [pk("employee", f"p{person}"), day(number).isoformat()]
        return [*where, pk("shift", shift), pk("skill", skill), locked]

    def send(self, *cells, revision=None):
        edit = {"revision": self.revision if revision is None else revision, "cells": cells}
        return self.client.post(self.url("edit_roster"), edit, content_type="application/json")

    def edit(self, *cell, **options):
        return self.send(self.cell(*cell, **options))

    def optimise(self, **fields):
        return self.client.post(self.url("optimise_roster"), {"seconds": 10} | fields)

    def start_run(self, best=None, **fields):
        """A run that no worker has, so that the test says what it finds and when it ends."""
        runs = Run.objects.filter(pk=self.optimise(**fields).json()["run"]["id"])
        runs.update(state=Run.State.RUNNING, best_json=encode(best), best_version=1)
        return runs.get()

    def approve(self, **fields):
        fields = {"revision": self.revision} | fields
        response = self.client.post(self.url("approve_roster"), fields, follow=True)
        self.roster.refresh_from_db()
        return response

    def chart(self, name, **query):
        return self.client.get(self.url("roster_chart", name), query).json()
