"""Small random scenarios with all that planning within the day has, for property tests."""

from datetime import datetime, time, timedelta

from msgspec.structs import replace

from solvers.engine import OFF, Assignment, Schedule, Segment
from solvers.engine.kinds.within_day.agenda import agenda_of
from solvers.engine.kinds.within_day.records import DayPlan, Pin, ShiftWindow, Task, TaskTarget
from solvers.engine.kinds.within_day.rules import Breaks
from solvers.engine.records import TimeDemand
from tests.solvers.engine.search.random_scenarios import (
    SKILLS,
    random_rule,
    random_scenario,
    some,
)

WINDOWS = (
    ShiftWindow(shift="E", earliest_start=time(2), latest_start=time(9), shortest=90, longest=600),
    ShiftWindow(
        shift="N",
        earliest_start=time(20),
        latest_start=time(23, 30),
        shortest=240,
        longest=780,
        earliest_end=time(3),
        latest_end=time(10),
    ),
)


def random_breaks(random):
    choices = {
        "count": (1, 2),
        "minutes": (15, 30, 30, 40),
        "paid": (True, False),
        "over_hours": (0, 4),
        "up_to_hours": (9,),
        "starts_before": (time(12),),
        "still_on_at": (time(5), time(14, 30)),
        "after_start": (30, 120),
        "before_end": (60,),
        "apart": (45,),
        "longest_stretch": (200,),
        "weekdays": ((0, 2, 4, 6),),
        "shifts": (("E", "N"),),
        "contracts": (("full",),),
        "penalty": ("quadratic",),
        "hard": (True,),
    }
    values = {name: random.choice(choices[name]) for name in some(random, choices)}
    if random.random() < 0.3:
        values |= {"earliest": time(random.choice((1, 10, 23))), "latest": time(13)}
    return Breaks(**values)


def random_task(random, number, scenario):
    ids = [employee.id for employee in scenario.employees]
    day = scenario.start + timedelta(random.randrange(scenario.days))
    start = datetime.combine(day, time()) + timedelta(minutes=random.randrange(0, 1440, 35))
    length, people = random.choice((20, 60, 150)), random.choice((1, 1, 2))
    flexible = {"minutes": length, "parts": random.randint(1, 3), "shortest_part": 10}
    slack = random.choice((0, 0, 200, 1800))
    return Task(
        id=f"T{number}",
        start=start,
        end=start + timedelta(minutes=length + slack),
        skills=some(random, SKILLS, 0.2),
        people=people,
        assigned=some(random, ids, 0.1)[:people],
        qualified=some(random, ids, 0.7) if random.random() < 0.2 else None,
        in_workload=random.random() < 0.8,
        **(flexible if slack else {}),
    )


def random_cell(random, scenario, day, cell):
    """With any times and segments, legal or not."""
    if cell.shift is None or random.random() < 0.3:
        return cell
    start = random.choice([300, 360, 870, 1320])
    end = start + random.choice([120, 480, 605])
    midnight, segments = scenario.timeline.instant(scenario.timeline.day(day)), []
    for due in agenda_of(scenario.timeline).tasks.values():
        at = due.start - midnight
        if start <= at <= end - due.minutes:
            segments.append(Segment(start=at, end=at + due.minutes, task=due.task.id))
    for at in some(random, range(start, end - 60, 100)):
        content = random.choice([{"activity": random.choice(SKILLS)}, {"paid": False}, {}])
        segments.append(Segment(start=at, end=at + random.choice((30, 60)), **content))
    segments.sort(key=lambda segment: segment.start)
    return replace(cell, start=start, end=end, segments=tuple(segments))


def random_plan(random, kinds):
    """A scenario with a rule of each of these kinds, and a roster to start from."""
    plain = random_scenario(random, [], people=(2, 4), days=(2, 9))
    ids = [employee.id for employee in plain.employees]
    names = {
        "shift": list("ENLX"),
        "skill": SKILLS,
        "contract": ["full", "casual"],
        "employee": ids,
    }
    rules = [
        random_breaks(random)
        if kind is Breaks
        else random_rule(random, kind, names, plain.start, 0.35)
        for kind in kinds
    ]
    plan = DayPlan(
        windows=some(random, WINDOWS, 0.8),
        tasks=tuple(random_task(random, n, plain) for n in range(random.choice((0, 6, 12)))),
        targets=tuple(TaskTarget(employee=id_, weekly_hours=2) for id_ in some(random, ids)),
        pool=some(random, ids),
        day_starts=random.choice((None, time(6))),
        closes=random.choice((None, datetime.combine(plain.end, time(23)))),
    )
    demand = [
        TimeDemand(
            skill=skill, weekday=day, start=start, end=end, preferred=2, minimum=1, maximum=2
        )
        for skill in SKILLS
        for day in some(random, range(7), 0.7)
        for start, end in ((time(7), time(12, 10)), (time(18), time(3)))
    ]
    scenario = replace(
        plain,
        kind="within_day",
        within_day=plan,
        rules=tuple(rules),
        slot_minutes=random.choice((5, 30, 60)),
        time_demand=tuple(demand) if random.random() < 0.7 else (),
    )

    def timed(items):
        return tuple(
            Assignment.of(i.employee, i.day, random_cell(random, scenario, i.day, i.cell))
            for i in items
        )

    fixed = {field: timed(getattr(scenario, field)) for field in ("locks", "history", "earlier")}
    pins = []
    for item in some(random, fixed["earlier"], 0.15):
        times = {"shift": item.shift, "start": item.start, "end": item.end}
        segments = tuple(part for part in item.segments if part.activity is None)[:1]
        if item.cell != OFF and item.start is not None:
            given = random.choice((times, {}))
            pins.append(Pin(employee=item.employee, day=item.day, segments=segments, **given))
    scenario = replace(scenario, within_day=replace(plan, pins=tuple(pins)), **fixed)
    return scenario, Schedule.of(scenario, scenario.earlier)
