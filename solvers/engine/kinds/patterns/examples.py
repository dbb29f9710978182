"""A generated region of field engineers, of the size that Reid et al. describe."""

from collections.abc import Iterator
from datetime import date, time, timedelta
from math import exp
from random import Random
from typing import NamedTuple

from solvers.engine.example import DEFAULT_START, Example
from solvers.engine.kinds.patterns.presets import BALANCED
from solvers.engine.kinds.patterns.records import Pattern, PatternPlan, PatternTerms
from solvers.engine.records import Absence, Contract, Employee, ShiftType, TimeDemand
from solvers.engine.rules import DailyRest, WeeklyRest
from solvers.engine.scenario import Scenario

TITLE = "Field engineers"
WEEKS = 12
DEMAND_HOURS = 80_000
SATURDAY = 5
OPEN_HOURS = range(7, 21)
SATURDAY_CLOSES = 18
DAY_LEVELS = (1.2, 1.05, 0.95, 0.9, 1.0, 0.65)  # of the demand, from Monday to Saturday


class Family(NamedTuple):
    """A contract and the patterns that fit it."""

    name: str
    letter: str
    hours: int  # of a shift, with half an hour unpaid
    starts: tuple[int, ...]
    days: int  # a week
    patterns: int
    people: int


FAMILIES = (
    Family("Five days", "F", 8, (7, 8, 9, 10, 12, 13), 5, 240, 120),
    Family("Four long days", "L", 10, (7, 8, 11), 4, 100, 40),
    Family("Part time", "P", 6, (8, 9, 12, 15), 4, 60, 20),
)
SKILLS = {  # the share of the demand, and the hour at which it peaks
    "Repair": (0.28, 10),
    "Installation": (0.24, 15),
    "Fibre": (0.17, 12),
    "Business lines": (0.13, 9),
    "Cabling": (0.10, 13),
    "Surveys": (0.08, 17),
}


def build(seed: int = 0, start: date = DEFAULT_START) -> Scenario:
    random = Random(seed)
    library: list[Pattern] = []
    employees: list[Employee] = []
    people: list[PatternTerms] = []
    for family in FAMILIES:
        patterns = _patterns(random, family)
        library += patterns
        for number in range(len(employees) + 1, len(employees) + family.people + 1):
            id_, name = f"E{number:03}", f"Sample engineer {number:03}"
            employees.append(Employee(id=id_, name=name, contract=family.name, skills=(*SKILLS,)))
            people.append(_terms(random, id_, patterns))
    return Scenario(
        name=TITLE,
        kind="patterns",
        start=start,
        days=7 * WEEKS,
        skills=tuple(SKILLS),
        shift_types=tuple(_shift(family, hour) for family in FAMILIES for hour in family.starts),
        contracts=tuple(
            Contract(name=f.name, weekly_hours=f.days * (f.hours - 0.5)) for f in FAMILIES
        ),
        employees=tuple(employees),
        absences=tuple(_leave(random, employees, start)),
        time_demand=tuple(_demand(random, start)),
        patterns=PatternPlan(library=tuple(library), people=tuple(people)),
        rules=(*BALANCED.rules, DailyRest(hours=11, hard=True), WeeklyRest(hours=35, hard=True)),
    )


def _shift(family: Family, hour: int) -> ShiftType:
    end = hour + family.hours
    return ShiftType(
        code=f"{family.letter}{hour}",
        start=time(hour),
        end=time(end),
        unpaid_minutes=30,
    )


def _patterns(random: Random, family: Family) -> list[Pattern]:
    """Each has its own liking for early starts and for free Saturdays. No two are the same."""
    found: dict[tuple[tuple[str, ...], ...], None] = {}
    while len(found) < family.patterns:
        usual, saturdays = random.choice(family.starts[:3]), random.uniform(0.1, 0.9)
        length = random.choice((2, 3, 4, 4, 6, 6, 8))
        found[tuple(_week(random, family, usual, saturdays) for _ in range(length))] = None
    return [Pattern(name=f"{family.letter}-{n:03}", weeks=w) for n, w in enumerate(found, 1)]


def _week(random: Random, family: Family, usual: int, saturdays: float) -> tuple[str, ...]:
    hour = usual if random.random() < 0.5 else random.choice(family.starts)
    on_saturday = random.random() < saturdays
    hours = dict.fromkeys(random.sample(range(SATURDAY), family.days - on_saturday), hour)
    if on_saturday:
        latest = min(hour, SATURDAY_CLOSES - family.hours)
        hours[SATURDAY] = max(start for start in family.starts if start <= latest)
    return tuple(f"{family.letter}{hours[day]}" if day in hours else "" for day in range(7))


def _terms(random: Random, employee: str, patterns: list[Pattern]) -> PatternTerms:
    current, *others = random.sample(patterns, random.randint(4, 16))
    prefers: dict[str, None] = {}
    for _ in range(random.randint(2, 6)):
        prefers[random.choices(list(SKILLS), [share for share, _ in SKILLS.values()])[0]] = None
    return PatternTerms(
        employee=employee,
        pattern=current.name,
        start_week=random.randint(1, len(current.weeks)),
        accepts=tuple(sorted(pattern.name for pattern in others)),
        prefers=tuple(prefers),
    )


def _leave(random: Random, employees: list[Employee], start: date) -> Iterator[Absence]:
    """A week each for half of the people. Its first five days carry the week's paid hours."""
    minutes = {family.name: family.days * (family.hours * 60 - 30) for family in FAMILIES}
    for employee in random.sample(employees, len(employees) // 2):
        first = start + timedelta(7 * random.randrange(WEEKS))
        for day in range(7):
            paid = minutes[employee.contract or ""] // 5 if day < 5 else 0
            yield Absence(
                employee=employee.id, day=first + timedelta(day), paid_minutes=paid, reason="Leave"
            )


def _demand(random: Random, start: date) -> Iterator[TimeDemand]:
    """A curve for each skill, raised or lowered for each week and again for each day."""
    levels: dict[tuple[str, date, int], float] = {}
    for skill, (share, peak) in SKILLS.items():
        weeks = [random.uniform(0.75, 1.25) for _ in range(WEEKS)]
        for offset in range(7 * WEEKS):
            day = start + timedelta(offset)
            if day.weekday() > SATURDAY:
                continue
            level = share * weeks[offset // 7] * DAY_LEVELS[day.weekday()]
            level *= random.uniform(0.7, 1.3)
            for hour in OPEN_HOURS:
                if day.weekday() < SATURDAY or hour < SATURDAY_CLOSES:
                    levels[skill, day, hour] = level * (0.3 + exp(-(((hour - peak) / 4.5) ** 2)))
    scale = DEMAND_HOURS / sum(levels.values())
    for (skill, day, hour), level in levels.items():
        if people := round(level * scale):
            yield TimeDemand(
                skill=skill, day=day, start=time(hour), end=time(hour + 1), preferred=people
            )


EXAMPLES = {
    "field-engineers": Example(
        TITLE,
        "180 generated engineers, 400 patterns and about 80,000 hours of demand in twelve weeks.",
        build,
    )
}
