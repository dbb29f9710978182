"""A small roster of each kind of planning."""

from datetime import datetime, time

from msgspec.structs import replace

from solvers.engine import Assignment, Scenario, Schedule
from solvers.engine.cell import Segment
from solvers.engine.kinds.duties.records import Duty
from solvers.engine.kinds.patterns.records import Pattern, PatternPlan
from solvers.engine.kinds.rota.records import Rota
from solvers.engine.kinds.within_day.records import DayPlan
from solvers.engine.records import Employee, ShiftType
from tests.planning.units.ward import MONDAY, day, works

BASE = Scenario(
    start=MONDAY,
    days=7,
    skills=("Till", "Floor"),
    shift_types=(
        ShiftType(code="E", start=time(6), end=time(14)),
        ShiftType(code="N", start=time(22), end=time(6)),
    ),
    employees=(Employee(id="1", skills=("Till", "Floor")), Employee(id="2"), Employee(id="3")),
)
SEGMENTS = (
    Segment(start=1320, end=1500, activity="Till"),
    Segment(start=1500, end=1530, paid=False),
    Segment(start=1530, end=1740, activity="Floor"),
)


def sample_of(kind):
    fields, cells = {}, [works("1", 1, "E"), works("1", 2, "N"), works("2", 5, "N")]
    if kind == "rota":
        fields = {"rota": Rota()}
    elif kind == "patterns":
        week = ("", "E", "N", "", "", "", "")
        fields = {"patterns": PatternPlan(library=(Pattern(name="One", weeks=(week,)),))}
    elif kind == "duties":
        start, end = (datetime.combine(day(1), time(hour, 10)) for hour in (5, 13))
        fields = {
            "duties": tuple(Duty(id=id_, start=start, end=end, shift="E") for id_ in ("101", "x7"))
        }
        cells = [
            Assignment(employee=person, day=day(1), shift="E", duty=duty)
            for person, duty in (("1", "101"), ("2", "x7"))
        ]
    elif kind == "within_day":
        fields = {"within_day": DayPlan()}
        cells = [
            Assignment(employee="1", day=day(1), shift="N", start=1320, end=1740, segments=SEGMENTS)
        ]
    else:
        cells.append(works("1", 3, "E", "Till"))
    scenario = replace(BASE, kind=kind, **fields)
    return scenario, Schedule.of(scenario, cells)
