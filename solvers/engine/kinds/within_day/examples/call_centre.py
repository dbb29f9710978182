"""A week of generated demand by the quarter-hour, with breaks and some coaching."""

from collections.abc import Iterator
from datetime import date, datetime, time
from itertools import groupby
from math import exp
from random import Random

from solvers.engine import rules
from solvers.engine.example import DEFAULT_START
from solvers.engine.kinds.within_day.examples.week import (
    Flexible,
    week_from,
    windows_of,
)
from solvers.engine.kinds.within_day.presets import BASIC_DAY
from solvers.engine.kinds.within_day.records import DayPlan, Task
from solvers.engine.kinds.within_day.rules import Breaks, IdleTime
from solvers.engine.records import Contract, Employee, Request, TimeDemand
from solvers.engine.scenario import Scenario

TITLE = "Sample call centre"
SLOT = 15
PHONE, CHAT, EMAIL = "Phone", "Chat", "Email"
AGENTS = 30
CONTRACTS = (
    Contract(name="Full time", weekly_hours=36, hourly_pay=17),
    Contract(name="Part time", weekly_hours=22, hourly_pay=17),
)
SHIFTS = (
    Flexible("E", "Early", 8, time(8), time(9, 45)),
    Flexible("M", "Middle", 10, time(10), time(11, 45)),
    Flexible("L", "Late", 12, time(12), time(16)),
)
OPENING_HOURS = (*[(8, 20)] * 5, (9, 17))  # from Monday; closed on Sundays
BUSYNESS = (1.12, 1.02, 0.98, 0.98, 0.94, 0.55)
PEAKS = {  # people at any time, then the hour and the height of each peak
    PHONE: (3.6, ((10.5, 6.5), (15.0, 5.0))),
    CHAT: (1.8, ((12.5, 1.5), (17.5, 2.0))),
    EMAIL: (1.0, ((13.5, 2.0),)),
}
TEA_BREAK = {"minutes": 15, "paid": True, "after_start": 60, "before_end": 60, "apart": 60}
OWN_RULES = (
    Breaks(name="Tea break", over_hours=3.5, up_to_hours=7, hard=True, **TEA_BREAK),  # type: ignore[arg-type]
    Breaks(name="Tea breaks", count=2, over_hours=7, hard=True, **TEA_BREAK),  # type: ignore[arg-type]
    IdleTime(hard=True),
    rules.ShiftCount(maximum=5, per="week", pro_rata=False, hard=True),
)
UNUSED_RULES = ("under_cover", "pool_size", "substitute_time", "required_skills")


def build(seed: int = 0, start: date = DEFAULT_START) -> Scenario:
    random = Random(seed)
    agents = tuple(
        Employee(
            id=f"A{number:02}",
            name=f"Sample agent {number:02}",
            contract=CONTRACTS[number > 18].name,
            skills=(PHONE, *(skill for skill in (CHAT, EMAIL) if random.random() < 0.65)),
        )
        for number in range(1, AGENTS + 1)
    )
    dates, weekdays = week_from(start)
    return Scenario(
        name=TITLE,
        kind="within_day",
        start=start,
        days=len(dates),
        slot_minutes=SLOT,
        skills=tuple(PEAKS),
        shift_types=tuple(shift.shift_type for shift in SHIFTS),
        contracts=CONTRACTS,
        employees=agents,
        time_demand=tuple(_demand(random)),
        requests=tuple(
            Request(employee=agent.id, day=random.choice(weekdays), on=False)
            for agent in random.sample(agents, 8)
        ),
        rules=(*(rule for rule in BASIC_DAY.rules if rule.kind not in UNUSED_RULES), *OWN_RULES),
        within_day=DayPlan(
            windows=windows_of(SHIFTS, longest=9 * 60, latest_end=time(20)),
            tasks=tuple(_coaching(random, agents, weekdays)),
        ),
    )


def _demand(random: Random) -> Iterator[TimeDemand]:
    for weekday, ((opens, closes), busy) in enumerate(zip(OPENING_HOURS, BUSYNESS, strict=True)):
        for skill, (floor, peaks) in PEAKS.items():
            later = random.uniform(-0.4, 0.4)
            wanted = {}
            for minute in range(opens * 60, closes * 60, SLOT):
                bumps = (size * exp(-((minute / 60 - at - later) ** 2) / 5) for at, size in peaks)
                wanted[minute] = round(busy * (floor + sum(bumps)))
            for people, group in groupby(wanted, wanted.__getitem__):
                minutes = list(group)
                yield TimeDemand(
                    skill=skill,
                    weekday=weekday,
                    start=time(*divmod(minutes[0], 60)),
                    end=time(*divmod(minutes[-1] + SLOT, 60)),
                    preferred=people,
                    minimum=0 if skill == EMAIL else people * 2 // 3,
                )


def _coaching(random: Random, agents: tuple[Employee, ...], days: list[date]) -> Iterator[Task]:
    for number, agent in enumerate(random.sample(agents[:18], 10), 1):
        day = days[number % len(days)]
        yield Task(
            id=f"C{number:02}",
            name="Coaching",
            start=datetime.combine(day, time(9)),
            end=datetime.combine(day, time(17)),
            minutes=45,
            assigned=(agent.id,),
        )
