"""A small ward with just enough staff, to try the product on."""

from collections.abc import Iterator
from datetime import date, time, timedelta
from random import Random

from solvers.engine.example import DEFAULT_START
from solvers.engine.records import (
    Absence,
    Contract,
    Demand,
    Employee,
    Request,
    ShiftType,
    Supplement,
)
from solvers.engine.rules.presets import PRESETS
from solvers.engine.scenario import Scenario

TITLE = "Sample ward"
DAYS = 28
NURSE, ASSISTANT = "Nurse", "Assistant"

SHIFT_TYPES = (
    ShiftType(code="E", name="Early", start=time(7), end=time(15, 30), unpaid_minutes=30),
    ShiftType(code="D", name="Day", start=time(9), end=time(17, 30), unpaid_minutes=30),
    ShiftType(code="L", name="Late", start=time(14, 30), end=time(23), unpaid_minutes=30),
    ShiftType(code="N", name="Night", start=time(22, 45), end=time(7, 15), unpaid_minutes=30),
)
CONTRACTS = (
    Contract(name="Full time", weekly_hours=36, hourly_pay=24),
    Contract(name="Part time 24 h", weekly_hours=24, hourly_pay=24),
    Contract(name="Part time 16 h", weekly_hours=16, hourly_pay=24),
)
HEADCOUNT = {NURSE: (6, 4, 1), ASSISTANT: (3, 3, 3)}  # per contract
WEEKS_OF_LEAVE = {NURSE: 3, ASSISTANT: 2}
DEMAND = {  # on weekdays, at weekends
    ("E", NURSE): (2, 2),
    ("E", ASSISTANT): (2, 1),
    ("D", NURSE): (1, 0),
    ("L", NURSE): (2, 1),
    ("L", ASSISTANT): (1, 1),
    ("N", NURSE): (1, 1),
    ("N", ASSISTANT): (1, 1),
}


def build(seed: int = 0, start: date = DEFAULT_START) -> Scenario:
    random = Random(seed)
    employees = tuple(_employees())
    absences = tuple(_leave(random, employees, start))
    return Scenario(
        name=TITLE,
        start=start,
        days=DAYS,
        skills=(NURSE, ASSISTANT),
        shift_types=SHIFT_TYPES,
        contracts=CONTRACTS,
        supplements=(
            Supplement(name="Night hours", percent=30, start=time(22), end=time(6)),
            Supplement(name="Sundays", percent=50, weekdays=(6,), holidays=True),
        ),
        employees=employees,
        demand=tuple(_demand()),
        absences=absences,
        requests=tuple(_requests(random, employees, absences, start)),
        rules=PRESETS["basic-ward"].rules,
    )


def _employees() -> Iterator[Employee]:
    for skill, counts in HEADCOUNT.items():
        contracts = [c for c, count in zip(CONTRACTS, counts, strict=True) for _ in range(count)]
        for number, contract in enumerate(contracts, 1):
            yield Employee(
                id=f"{skill[0]}{number:02}",
                name=f"Sample {skill.lower()} {number:02}",
                contract=contract.name,
                hourly_pay=None if skill == NURSE else 17,
                skills=(skill,),
                substitute_skills=(ASSISTANT,) if skill == NURSE else (),
            )


def _demand() -> Iterator[Demand]:
    for (shift, skill), (on_weekdays, at_weekends) in DEMAND.items():
        for weekday in range(7):
            if wanted := on_weekdays if weekday < 5 else at_weekends:
                minimum = int(skill == NURSE and shift != "D")
                yield Demand(
                    shift=shift, skill=skill, weekday=weekday, preferred=wanted, minimum=minimum
                )


def _leave(random: Random, employees: tuple[Employee, ...], start: date) -> Iterator[Absence]:
    """Whole weeks, taken in turn. The five weekdays carry the week's paid hours."""
    hours = {contract.name: contract.weekly_hours or 0 for contract in CONTRACTS}
    away = [
        employee
        for skill, weeks in WEEKS_OF_LEAVE.items()
        for employee in random.sample([e for e in employees if skill in e.skills], weeks)
    ]
    random.shuffle(away)
    for week, employee in enumerate(away):
        for offset in range(7):
            day = start + timedelta((7 * week + offset) % DAYS)
            paid = round(hours[employee.contract or ""] * 60 / 5) if day.weekday() < 5 else 0
            yield Absence(employee=employee.id, day=day, paid_minutes=paid, reason="Leave")


def _requests(
    random: Random, employees: tuple[Employee, ...], absences: tuple[Absence, ...], start: date
) -> Iterator[Request]:
    away = {(absence.employee, absence.day) for absence in absences}
    for employee in employees:
        days = [start + timedelta(day) for day in range(DAYS)]
        days = [day for day in days if (employee.id, day) not in away]
        for day in sorted(random.sample(days, random.randint(1, 3))):
            on, shift = random.choice(
                [(False, None)] * 4 + [(False, "N"), (True, "E"), (True, "L")]
            )
            yield Request(employee=employee.id, day=day, on=on, shift=shift)
