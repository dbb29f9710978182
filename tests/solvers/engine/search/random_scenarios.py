"""Small random scenarios with locks, history and a clock change, for property tests."""

from datetime import date, time, timedelta

from solvers.engine import (
    Absence,
    Assignment,
    Contract,
    Demand,
    Employee,
    Holiday,
    Request,
    Scenario,
    ShiftType,
    Supplement,
)
from solvers.engine.rules import catalogue
from solvers.engine.rules.parameters import ParameterError, parameters

SHIFT_RULES = catalogue("shifts")
SKILLS = ("senior", "driver")
SHIFTS = (
    ShiftType(code="E", start=time(6), end=time(14), unpaid_minutes=30),
    ShiftType(code="N", start=time(22), end=time(7), priority=True),
    ShiftType(code="L", start=time(14, 30), end=time(23), skills=("driver",)),
    ShiftType(code="X", start=time(13), end=time(1, 30)),
)
CONTRACTS = (Contract(name="full", weekly_hours=36, hourly_pay=20.5), Contract(name="casual"))
# Just before the clocks go forward, before they go back, and an ordinary turn of the month.
STARTS = (date(2027, 3, 20), date(2027, 10, 24), date(2027, 1, 25))
NUMBERS = {
    "weight": (0.5, 1, 7, 100),
    "longer_than": (8, 9),
    "no_longer_than": (8.5, 10),
    "hours": (9, 11, 16, 30, 46),
    "reduced_hours": (0, 7, 8),
    "gap_hours": (16, 32, 45),
    "double_hours": (50, 72),
    "part_hours": (20, 32),
    "amount": (0, 400, 2000),
    "window_days": (1, 3, 7, 10, 30),
    "nights_days": (3, 10, 40),
    "history_days": (0, 9, 91),
    "tolerance": (0, 0, 1),
}


def some(random, items, chance=0.4):
    return tuple(item for item in items if random.random() < chance)


def random_value(random, parameter, names, start):
    match parameter.type:
        case "flag":
            return random.random() < 0.5
        case "choice":
            return random.choice(parameter.choices)[0]
        case "integer":
            return random.choice(NUMBERS.get(parameter.name, (0, 1, 2, 2, 3, 4)))
        case "number":
            return random.choice(NUMBERS.get(parameter.name, (0, 4, 8.25, 16, 30)))
        case "date":
            return start + timedelta(random.randint(-5, 12))
        case "time":
            return time(2)
        case "weekdays" if parameter.name == "weekend":
            return random.choice([(5, 6), (4, 5, 6), (5, 6, 0), (6,), (4, 5, 6, 0)])
        case "weekdays":
            return some(random, range(7), 0.6)
        case "names":
            return some(random, names[parameter.refers_to], 0.6)
        case "steps":
            codes = [*names["shift"], "*", "*", "-", "-", "?"]
            length = random.randint(1, 4)
            return tuple(tuple(random.sample(codes, random.randint(1, 2))) for _ in range(length))
    return parameter.default


def random_rule(random, kind, names, start, hard_chance):
    while True:
        values = {
            parameter.name: random_value(random, parameter, names, start)
            for parameter in parameters(kind)
            if random.random() < (0.7 if parameter.section in ("limits", "importance") else 0.12)
        }
        try:
            return kind(**values | {"hard": random.random() < hard_chance})
        except ParameterError:
            continue


def random_scenario(random, kinds, people=(2, 5), days=(1, 24), shifts=4, hard_chance=0.35):
    start = random.choice(STARTS) + timedelta(random.randint(0, 7))
    length = random.randint(*days)
    shift_types = SHIFTS[:shifts]
    codes = [shift.code for shift in shift_types]

    def day(first, last):
        return start + timedelta(random.randint(first, last))

    def assignment(employee, offset):
        shift = random.choice([None, None, *codes])
        skill = random.choice([None, None, None, SKILLS[0]]) if shift else None
        return Assignment(
            employee=employee, day=start + timedelta(offset), shift=shift, skill=skill
        )

    employees = [
        Employee(
            id=f"sample {number}",
            contract=random.choice(["full", "full", "casual", None]),
            weekly_hours=random.choice([None, 12, 28]),
            hourly_pay=random.choice([None, 17]),
            skills=some(random, SKILLS, 0.7),
            substitute_skills=some(random, SKILLS),
            joins=day(-20, 3) if random.random() < 0.15 else None,
            leaves=day(3, 30) if random.random() < 0.15 else None,
            preferred_run=random.choice([None, 1, 2, 3]),
            preferred_days_off=random.choice([None, 2, 3]),
        )
        for number in range(random.randint(*people))
    ]
    ids = [employee.id for employee in employees]
    names = {"shift": codes, "skill": SKILLS, "contract": ["full", "casual"], "employee": ids}
    demand = [
        Demand(
            shift=code,
            skill=skill,
            weekday=weekday,
            preferred=(preferred := random.randint(0, 2)),
            minimum=random.randint(0, preferred),
            maximum=random.choice([None, preferred + 1]),
            under_weight=random.choice([None, None, 40]),
        )
        for code in codes
        for skill in random.choice([(None,), (None,), (None, SKILLS[0]), SKILLS])
        for weekday in some(random, range(7), 0.85)
    ]
    around = range(-10, length + 5)
    return Scenario(
        start=start,
        days=length,
        time_zone="Europe/Amsterdam",
        first_weekday=random.choice([0, 6]),
        holidays=(Holiday(day=day(-3, 3)), Holiday(day=day(4, 10))),
        skills=SKILLS,
        shift_types=shift_types,
        contracts=CONTRACTS,
        employees=tuple(employees),
        supplements=(Supplement(name="Night", percent=35, start=time(22), end=time(6)),),
        demand=tuple(demand),
        requests=tuple(
            Request(
                employee=employee,
                day=start + timedelta(offset),
                on=random.random() < 0.5,
                shift=random.choice([None, *codes]),
                weight=random.randint(1, 3),
                hard=random.random() < 0.05,
            )
            for employee in ids
            for offset in some(random, around, 0.2)
        ),
        absences=tuple(
            Absence(employee=e, day=start + timedelta(n), paid_minutes=random.choice([0, 432]))
            for e in ids
            for n in some(random, around, 0.06)
        ),
        rules=tuple(random_rule(random, kind, names, start, hard_chance) for kind in kinds),
        locks=tuple(assignment(e, n) for e in ids for n in some(random, range(length), 0.1)),
        earlier=tuple(assignment(e, n) for e in ids for n in some(random, range(length), 0.7)),
        history=tuple(
            assignment(e, n)
            for e in ids
            for n in some(random, range(-random.choice([0, 1, 5, 20, 70]), 0), 0.99)
        ),
        future=tuple(
            assignment(e, length + n) for e in ids for n in range(random.choice([0, 0, 1, 4, 16]))
        ),
    )
