"""Generates scenarios around a roster without any breach, after Kletzander and Musliu's 5.3.

A roster that keeps the rules is drawn first, and its shifts are then cut into the tasks. The paper
leaves the generator's numbers to a thesis, so those here are our own.
"""

from collections.abc import Iterator
from datetime import date, datetime, time, timedelta
from itertools import product
from random import Random
from typing import NamedTuple

from solvers.engine import (
    OFF,
    Assignment,
    Cell,
    Contract,
    Employee,
    Scenario,
    Schedule,
    Segment,
    ShiftType,
    rules,
)
from solvers.engine.kinds.within_day.records import DayPlan, ShiftWindow, Task
from solvers.engine.kinds.within_day.rules import TaskCover

START = date(2024, 1, 1)
SKILLS = ("A", "B", "C")
HAS_SKILL = {False: (0.9, 0.9, 0.9), True: (0.8, 0.5, 0.25)}  # by whether skills are diverse
USUAL_STARTS = {2: (6, 14), 5: (6, 9, 12, 15, 21)}  # hours; a shift may start an hour either side
SHORTEST, LONGEST = 6 * 60, 9 * 60
PEOPLE_PER_TYPE = 8
HISTORY_DAYS = 7
LEAST_WORKLOAD = 0.85  # of the maximum, in the planted roster
SHARED_TASKS = 0.15  # the share of shifts with a task for two
IDLE_SLOTS = 0.05


class Terms(NamedTuple):
    name: str
    weekly_hours: int  # at most
    work: tuple[int, int]  # days in a row
    off: tuple[int, int]


FULL_TIME = Terms("Full time", 40, (3, 5), (2, 3))
PART_TIME = Terms("Part time", 24, (2, 4), (2, 5))


class Setting(NamedTuple):
    """A line of the paper's table 2."""

    days: int
    slot: int = 60
    shift_types: int = 2
    diverse: bool = False
    history: bool = False

    @property
    def name(self) -> str:
        extras = "-diverse" * self.diverse + "-history" * self.history
        return f"{self.days}d-{self.slot}min-{self.shift_types}types{extras}"


SETTINGS = tuple(
    Setting(days, **change)
    for days, change in product(
        (7, 28), ({}, {"slot": 10}, {"shift_types": 5}, {"diverse": True}, {"history": True})
    )
)
CASES = {f"{setting.name}-{seed}": (setting, seed) for setting in SETTINGS for seed in range(1, 6)}


class Shift(NamedTuple):
    person: Employee
    day: int
    code: str
    start: int  # minutes from its day's midnight
    end: int


def planted(setting: Setting, seed: int) -> tuple[Scenario, Schedule]:
    random = Random(f"{setting.name} {seed}")
    hours = {f"S{n}": hour for n, hour in enumerate(USUAL_STARTS[setting.shift_types], 1)}
    people, shifts = [], []
    for number in range(1, PEOPLE_PER_TYPE * len(hours) + 1):
        terms = PART_TIME if number % 4 == 0 else FULL_TIME
        chances = zip(SKILLS, HAS_SKILL[setting.diverse], strict=True)
        skills = tuple(skill for skill, chance in chances if random.random() < chance)
        people.append(
            Employee(id=f"P{number:02}", contract=terms.name, skills=skills or SKILLS[:1])
        )
        shifts += _row(random, setting, people[-1], terms, hours)
    tasks, segments = _cut_into_tasks(random, setting, [s for s in shifts if s.day >= 0])
    cells = {
        (s.person.id, s.day): Cell(
            shift=s.code, start=s.start, end=s.end, segments=tuple(segments.get(s, ()))
        )
        for s in shifts
    }

    def assignments(days: range) -> Iterator[Assignment]:
        for person, day in product(people, days):
            yield Assignment.of(person.id, START + timedelta(day), cells.get((person.id, day), OFF))

    scenario = Scenario(
        name=f"Planted {setting.name}-{seed}",
        kind="within_day",
        start=START,
        days=setting.days,
        slot_minutes=setting.slot,
        skills=SKILLS,
        shift_types=tuple(
            ShiftType(code=code, start=time(hour), end=time((hour + 8) % 24))
            for code, hour in hours.items()
        ),
        contracts=(Contract(name=FULL_TIME.name), Contract(name=PART_TIME.name)),
        employees=tuple(people),
        history=tuple(assignments(range(-HISTORY_DAYS * setting.history, 0))),
        rules=(TaskCover(hard=True), *_rules(setting, list(hours))),
        within_day=DayPlan(
            windows=tuple(
                ShiftWindow(
                    shift=code,
                    earliest_start=time(hour - 1),
                    latest_start=time(hour + 1),
                    shortest=SHORTEST,
                    longest=LONGEST,
                )
                for code, hour in hours.items()
            ),
            tasks=tuple(tasks),
        ),
    )
    return scenario, Schedule.of(scenario, assignments(range(setting.days)))


def _rules(setting: Setting, codes: list[str]) -> Iterator[rules.AnyRule]:
    for terms in (FULL_TIME, PART_TIME):
        whose = {"contracts": (terms.name,), "hard": True}
        yield rules.WorkRun(minimum=terms.work[0], maximum=terms.work[1], **whose)
        yield rules.DaysOffRun(minimum=terms.off[0], maximum=terms.off[1], **whose)
        most = terms.weekly_hours * setting.days / 7
        yield rules.WorkingHours(maximum=most, per="period", **whose)
    for later, code in enumerate(codes[1:], 1):
        yield rules.Sequence(steps=((code,), tuple(codes[:later])), hard=True)


def _row(
    random: Random, setting: Setting, person: Employee, terms: Terms, hours: dict[str, int]
) -> list[Shift]:
    """Blocks of work that never step back to an earlier type, drawn until the workload fits."""
    most, codes = terms.weekly_hours * 60 * setting.days / 7, list(hours)
    while True:
        row, day = [], -HISTORY_DAYS - random.randrange(7)
        while day < setting.days:
            level = random.randrange(len(codes))
            for _ in range(random.randint(*terms.work)):
                start = 60 * hours[codes[level]] + random.randrange(-60, 61, setting.slot)
                end = start + random.randrange(SHORTEST, LONGEST + 1, setting.slot)
                row.append(Shift(person, day, codes[level], start, end))
                day, level = day + 1, min(level + (random.random() < 0.15), len(codes) - 1)
            day += random.randint(*terms.off)
        workload = sum(shift.end - shift.start for shift in row if 0 <= shift.day < setting.days)
        if LEAST_WORKLOAD * most <= workload <= most:
            return [shift for shift in row if shift.day < setting.days]


def _cut_into_tasks(
    random: Random, setting: Setting, shifts: list[Shift]
) -> tuple[list[Task], dict[Shift, list[Segment]]]:
    """Finer slots give more and shorter tasks."""
    slot, tasks = setting.slot, list[Task]()
    longest = min(8 * 60, 24 * slot)
    segments: dict[Shift, list[Segment]] = {shift: [] for shift in shifts}

    def add(crew: list[Shift], start: int, stop: int, skills: list[str]) -> int:
        end = min(start + random.randrange(slot, longest + 1, slot), stop)
        midnight = datetime.combine(START + timedelta(crew[0].day), time())
        times = {
            "start": midnight + timedelta(minutes=start),
            "end": midnight + timedelta(minutes=end),
        }
        if times["start"].date() < START + timedelta(setting.days):
            id_ = f"T{len(tasks) + 1}"
            tasks.append(Task(id=id_, skills=(random.choice(skills),), people=len(crew), **times))
            for shift in crew:
                segments[shift].append(Segment(start=start, end=end, task=id_))
        return end

    for one in random.sample(shifts, round(len(shifts) * SHARED_TASKS / 2)):
        for two in shifts:
            skills = [skill for skill in one.person.skills if skill in two.person.skills]
            start, stop = max(one.start, two.start), min(one.end, two.end)
            unused = one != two and not segments[one] and not segments[two]
            if unused and one.day == two.day and skills and start < stop:
                add([one, two], random.randrange(start, stop, slot), stop, skills)
    for shift in shifts:
        edges = [at for part in segments[shift] for at in (part.start, part.end)]
        edges = [shift.start, *edges, shift.end]
        for reached, stop in zip(edges[::2], edges[1::2], strict=True):
            while reached < stop:
                idle = random.random() < IDLE_SLOTS
                reached = (
                    reached + slot
                    if idle
                    else add([shift], reached, stop, list(shift.person.skills))
                )
        segments[shift].sort(key=lambda part: part.start)
    random.shuffle(tasks)  # Their order must not give the roster away.
    return tasks, segments
