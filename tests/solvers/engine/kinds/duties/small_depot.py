"""Small scenarios of duties."""

from datetime import date, datetime, time, timedelta
from random import Random

from solvers.engine import Assignment, Employee, Scenario, Schedule, ShiftType
from solvers.engine.kinds.duties.coverage import cell_of
from solvers.engine.kinds.duties.presets import BALANCE
from solvers.engine.kinds.duties.records import Duty

MONDAY = date(2027, 2, 1)
KINDS = (
    ShiftType(code="M", name="Morning", start=time(5), end=time(13)),
    ShiftType(code="D", name="Noon", start=time(10), end=time(18)),
    ShiftType(code="E", name="Evening", start=time(13), end=time(21)),
    ShiftType(code="N", name="Night", start=time(17), end=time(1)),
)


def day(number):
    return MONDAY + timedelta(number)


def duty(id_, number=0, start=None, minutes=480, **fields):
    """The first letter of the id is its kind, which also gives the usual start."""
    usual = next(kind.start for kind in KINDS if kind.code == id_[0])
    begins = datetime.combine(day(number), time.fromisoformat(start) if start else usual)
    ends = begins + timedelta(minutes=minutes)
    return Duty(id=id_, start=begins, end=ends, shift=id_[0], **fields)


def driver(number, **fields):
    return Employee(id=f"p{number}", name=f"Driver {number}", **fields)


def depot(*duties, people=2, days=2, **fields):
    defaults = {
        "kind": "duties",
        "name": "Depot",
        "start": MONDAY,
        "days": days,
        "skills": ("tram",),
        "shift_types": KINDS,
        "employees": tuple(map(driver, range(people))),
        "duties": duties,
    }
    return Scenario(**defaults | fields)


def holds(person, given):
    return Assignment.of(f"p{person}", given.start.date(), cell_of(given))


def roster(scenario, *rows):
    """From a text per person, with a duty's id or a dot for each day."""
    duties = scenario.timeline.duties
    return Schedule.of(
        scenario,
        (
            holds(person, duties[number, id_])
            for person, row in enumerate(rows)
            for number, id_ in enumerate(row.split())
            if id_ != "."
        ),
    )


def rows_of(schedule):
    return [" ".join(cell.duty or "." for cell in row) for row in schedule.rows.values()]


def balanced(people, days=7, kinds="M", seed=0):
    """Random lengths, and targets from a hidden roster whose penalty is 0."""
    random = Random(seed)
    minutes = [[random.randint(361, 600) for _ in range(days)] for _ in range(people)]
    duties = [
        duty(f"{kinds[person % len(kinds)]}{place}", number, minutes=minutes[person][number])
        for number in range(days)
        for place, person in enumerate(random.sample(range(people), people))
    ]
    staff = (driver(n, weekly_hours=sum(row) / 60 * 7 / days) for n, row in enumerate(minutes))
    return depot(*duties, days=days, employees=tuple(staff), rules=BALANCE.rules)
