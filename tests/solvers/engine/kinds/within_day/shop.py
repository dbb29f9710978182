"""A small shop, and short ways to write its shifts and tasks. Times are in hours."""

from datetime import date, datetime, time, timedelta

from solvers.engine import (
    Assignment,
    Cell,
    Employee,
    MaxIterations,
    Scenario,
    Schedule,
    Segment,
    ShiftType,
    SolveParams,
    evaluate,
    solve,
)
from solvers.engine.kinds.within_day.records import DayPlan, ShiftWindow, Task
from solvers.engine.records import TimeDemand

MONDAY = date(2027, 2, 1)
DAY_WINDOW = ShiftWindow(
    shift="D", earliest_start=time(6), latest_start=time(14), shortest=120, longest=600
)
PEOPLE = (
    Employee(id="a", name="Sample A", skills=("Till", "Floor")),
    Employee(id="b", name="Sample B", skills=("Till",), substitute_skills=("Floor",)),
    Employee(id="c", name="Sample C", skills=("Floor",)),
)


def shop(*rules, **fields):
    plan = {name: fields.pop(name) for name in DayPlan.__struct_fields__ if name in fields}
    usual = {
        "start": MONDAY,
        "days": 2,
        "slot_minutes": 30,
        "skills": ("Till", "Floor"),
        "employees": PEOPLE,
        "shift_types": (
            ShiftType(code="D", name="Day", start=time(9), end=time(17)),
            ShiftType(code="N", name="Night", start=time(22), end=time(6)),
        ),
    }
    plan = DayPlan(**{"windows": (DAY_WINDOW,)} | plan)
    return Scenario(kind="within_day", rules=rules, within_day=plan, **usual | fields)


def task(id_, start, end, **fields):
    midnight = datetime.combine(MONDAY, time())
    start, end = (midnight + timedelta(hours=hours) for hours in (start, end))
    return Task(id=id_, start=start, end=end, **fields)


def wanted(skill, start, end, people):
    times = {"start": time(start), "end": time(end)}
    return TimeDemand(skill=skill, day=MONDAY, minimum=people, preferred=people, **times)


def part(start, end, what):
    """`what` is a skill, "paid", "unpaid" or a task's id."""
    fields = {"activity" if what in ("Till", "Floor") else "task": what}
    fields = {"paid": what == "paid"} if what in ("paid", "unpaid") else fields
    return Segment(start=round(start * 60), end=round(end * 60), **fields)


def shift(start, end, *parts, code="D"):
    segments = tuple(part(*item) for item in parts)
    return Cell(shift=code, start=round(start * 60), end=round(end * 60), segments=segments)


def roster(scenario, **cells):
    """Everyone's first day."""
    first_day = (Assignment.of(id_, scenario.start, cell) for id_, cell in cells.items())
    return Schedule.of(scenario, first_day)


def messages(scenario, **cells):
    return [found.message for found in evaluate(scenario, roster(scenario, **cells)).findings]


def solved(scenario, iterations=40_000, algorithm="auto", initial=None, seed=0):
    params = SolveParams(algorithm, workers=1)
    return solve(scenario, MaxIterations(iterations), seed, params, initial)
