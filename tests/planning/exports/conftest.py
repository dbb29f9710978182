from datetime import UTC, date, datetime, time
from unittest import mock

import pytest
from msgspec.structs import replace

from planning import changes
from planning.exports.handout import Handout
from planning.importing import import_scenario
from solvers.engine import Cell, Scenario, Schedule, Segment
from solvers.engine.cell import Assignment
from solvers.engine.kinds.within_day.records import DayPlan, Task
from solvers.engine.records import Absence, Contract, Employee, Holiday, ShiftType


@pytest.fixture
def ward():
    return Scenario(
        name="Ward 3",
        start=date(2027, 2, 1),
        days=7,
        time_zone="Europe/Amsterdam",
        holidays=(Holiday(day=date(2027, 2, 4), name="Open day"),),
        contracts=(Contract(name="Full time", weekly_hours=36),),
        shift_types=(
            ShiftType(code="D", name="Day", start=time(7), end=time(15, 30), unpaid_minutes=30),
            ShiftType(code="N", name="Night", start=time(23), end=time(7)),
        ),
        employees=(
            Employee(id="é1", name="Sample nurse é", contract="Full time"),
            Employee(id="=1+1", name="<b>x</b>"),
        ),
        absences=(Absence(employee="é1", day=date(2027, 2, 5), paid_minutes=450, reason="Ill"),),
    )


@pytest.fixture
def schedule(ward):
    shifts = [("é1", 1, "D"), ("é1", 2, "N"), ("=1+1", 7, "N")]
    return Schedule.of(
        ward,
        [Assignment(employee=id_, day=date(2027, 2, day), shift=code) for id_, day, code in shifts],
    )


@pytest.fixture
def shop(ward):
    """A handout of one shift that is planned within the day."""
    parts = (
        Segment(start=540, end=720, activity="Till"),
        Segment(start=720, end=750, paid=False),
        Segment(start=750, end=840, task="K1"),
        Segment(start=840, end=855),
    )
    start, end = datetime(2027, 2, 1, 12, 30), datetime(2027, 2, 1, 14)
    plan = DayPlan(tasks=(Task(id="K1", name="Stocktake", start=start, end=end),))
    changes = {"kind": "within_day", "within_day": plan, "skills": ("Till",), "days": 1}
    scenario = replace(ward, absences=(), **changes)
    cell = Cell(shift="D", start=540, end=1020, segments=parts)
    return Handout(scenario, Schedule.of(scenario, [Assignment.of("é1", ward.start, cell)]))


@pytest.fixture
def draft(db, ward, schedule):
    return import_scenario(ward, schedule)


@pytest.fixture
def approved(draft, user):
    late_evening = datetime(2027, 1, 19, 23, 30, tzinfo=UTC)
    with mock.patch("django.utils.timezone.now", return_value=late_evening):
        changes.approve(draft, draft.revision, 0, user.pk)
    return draft
