"""Rotas written as text, and random ones for property tests."""

from datetime import date, timedelta

from msgspec.structs import replace

from solvers.engine import Assignment, Cell, Demand, Scenario, Schedule, evaluate
from solvers.engine.examples import EXAMPLES
from solvers.engine.kinds.rota.loop import week_rows
from solvers.engine.kinds.rota.records import Rota
from solvers.engine.rules import catalogue
from tests.solvers.engine.search.random_scenarios import random_rule, random_scenario, some

port = EXAMPLES["port-pilots"].build
ROTA_RULES = catalogue("rota")


def rota(weeks, *rules, demand="", **fields):
    """`demand` lists the shifts of which one is wanted every day."""
    return Scenario(
        **{
            "kind": "rota",
            "start": date(2024, 1, 1),
            "days": 7,
            "shift_types": port().shift_types,
            "employees": week_rows(weeks),
            "demand": tuple(
                Demand(shift=c, weekday=d, preferred=1) for c in demand for d in range(7)
            ),
            "rules": rules,
        }
        | fields
    )


def grid(scenario, text):
    rows = {
        str(week): tuple(Cell(shift=None if code == "-" else code) for code in codes)
        for week, codes in enumerate(text.split(), 1)
    }
    return Schedule(start=scenario.start, rows=rows)


def score(text, *rules, **fields):
    scenario = rota(len(text.split()), *rules, **fields)
    return evaluate(scenario, grid(scenario, text))


def messages(evaluation):
    return [found.message for found in evaluation.findings]


def random_rota(random, kinds, weeks=(1, 5), shifts=3, hard_chance=0.35, lock_chance=0.05):
    ward = random_scenario(random, [], people=(1, 1), days=(7, 7), shifts=shifts)
    count, codes = random.randint(*weeks), [shift.code for shift in ward.shift_types]
    names = {"shift": codes, "skill": ward.skills, "contract": ["full"], "employee": []}
    rules = (random_rule(random, kind, names, ward.start, hard_chance) for kind in kinds)
    terms = replace(ward.employees[0], joins=None, leaves=None, contract="full")

    def cells(chance):
        return tuple(
            Assignment(
                employee=str(week),
                day=ward.start + timedelta(day),
                shift=random.choice([None, *codes]),
            )
            for week in range(1, count + 1)
            for day in some(random, range(7), chance)
        )

    return replace(
        ward,
        kind="rota",
        employees=tuple(replace(terms, id=week.id) for week in week_rows(count)),
        rules=tuple(replace(rule, since=None, until=None) for rule in rules),
        locks=cells(lock_chance),
        earlier=cells(0.7),
        rota=Rota(leave_weeks=random.choice([0, 0, 1]) % count, trainees=random.randrange(count)),
        **dict.fromkeys(("requests", "absences", "history", "future"), ()),
    )
