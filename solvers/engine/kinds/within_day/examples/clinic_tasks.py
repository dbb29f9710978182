"""A week of generated tasks, after section 5.5 of Kletzander and Musliu."""

from collections.abc import Iterator
from datetime import date, datetime, time, timedelta
from random import Random

from solvers.engine.cell import Assignment
from solvers.engine.example import DEFAULT_START
from solvers.engine.kinds.within_day.examples.week import (
    Flexible,
    week_from,
    windows_of,
)
from solvers.engine.kinds.within_day.presets import TASK_EQUITY
from solvers.engine.kinds.within_day.records import DayPlan, Task, TaskTarget
from solvers.engine.records import Absence, Employee
from solvers.engine.scenario import Scenario

TITLE = "Sample clinic"
TASKS, MEETINGS, PEOPLE = 400, 4, 45  # The meetings are among the tasks.
SLOT = 5
COMMON_SKILLS = ("Blood sampling", "ECG", "Dosing")
RARE_SKILL = "Spirometry"
SHIFTS = (
    Flexible("M", "Morning", 7, time(6), time(11, 55)),
    Flexible("E", "Evening", 14, time(12), time(19, 55)),
    Flexible("N", "Night", 22, time(20), time(23, 55)),
)
# The earliest, latest and commonest start in the morning, the evening and the night, in hours.
HOURS = ((6.0, 13.0, 8.0), (13.0, 22.0, 17.0), (22.0, 29.9, 23.0))
SHARES = (50, 40, 10)


def build(seed: int = 0, start: date = DEFAULT_START) -> Scenario:
    random = Random(seed)
    people = tuple(
        Employee(
            id=f"T{number:02}",
            name=f"Sample technician {number:02}",
            skills=(
                *sorted(random.sample(COMMON_SKILLS, random.choice((2, 3, 3)))),
                *[RARE_SKILL] * (number % 5 == 0),
            ),
        )
        for number in range(1, PEOPLE + 1)
    )
    dates, weekdays = week_from(start)
    ids = random.sample([person.id for person in people], PEOPLE)
    clinical = list(_clinical_tasks(random, dates))
    hours = sum((task.end - task.start for task in clinical), timedelta()) / timedelta(hours=1)
    shares = [random.choice((0.7, 1, 1, 1.3)) for _ in people]
    return Scenario(
        name=TITLE,
        kind="within_day",
        start=start,
        days=len(dates),
        slot_minutes=SLOT,
        skills=(*COMMON_SKILLS, RARE_SKILL),
        shift_types=tuple(shift.shift_type for shift in SHIFTS),
        employees=people,
        absences=tuple(
            Absence(employee=id_, day=random.choice(weekdays), reason="Leave") for id_ in ids[:6]
        ),
        history=tuple(_last_weekend(random, ids[-8:], start)),
        rules=TASK_EQUITY.rules,
        within_day=DayPlan(
            windows=windows_of(SHIFTS, longest=11 * 60),
            tasks=(*clinical, *_meetings(ids[6:], weekdays)),
            targets=tuple(
                TaskTarget(employee=p.id, weekly_hours=round(4 * hours * share / sum(shares)) / 4)
                for p, share in zip(people, shares, strict=True)
            ),
            day_starts=time(6),
        ),
    )


def _clinical_tasks(random: Random, dates: list[date]) -> Iterator[Task]:
    def in_slots(minutes: float) -> timedelta:
        return timedelta(minutes=minutes // SLOT * SLOT)

    count = TASKS - MEETINGS
    days = random.choices(dates, [18 if day.weekday() < 5 else 5 for day in dates], k=count)
    starts = sorted(
        datetime.combine(day, time()) + in_slots(60 * random.triangular(*span))
        for day, span in zip(days, random.choices(HOURS, SHARES, k=count), strict=True)
    )
    for number, start in enumerate(starts, 1):
        skill = RARE_SKILL if random.random() < 0.05 else random.choice(COMMON_SKILLS)
        length = in_slots(min(max(5, 70 * random.lognormvariate(0, 0.6)), 300))
        yield Task(id=f"K{number:03}", name=skill, start=start, end=start + length, skills=(skill,))


def _meetings(ids: list[str], weekdays: list[date]) -> Iterator[Task]:
    """Compulsory, and no clinical work."""
    for number in range(MEETINGS):
        start = datetime.combine(weekdays[number + 1], time(13))
        yield Task(
            id=f"M{number + 1}",
            name="Study meeting",
            start=start,
            end=start + timedelta(hours=1),
            people=3,
            assigned=tuple(sorted(ids[3 * number : 3 * number + 3])),
            in_workload=False,
        )


def _last_weekend(random: Random, ids: list[str], start: date) -> Iterator[Assignment]:
    for id_ in ids:
        shift = random.choice(SHIFTS).code
        for back in (2, 1):
            yield Assignment(employee=id_, day=start - timedelta(back), shift=shift)
