"""A month of a maternity department with too few staff.

Its size follows instance O4 in tables 6.1 and 6.2 of Faasse (2024). The hospital's own data is not
public, so shift types, skills, contracts, leave and history are made up to match those totals.
"""

from collections.abc import Iterator
from datetime import date, time, timedelta
from random import Random

from solvers.engine.cell import Assignment
from solvers.engine.records import Absence, Contract, Demand, Employee, Request, ShiftType
from solvers.engine.rules.presets import PRESETS
from solvers.engine.scenario import Scenario

TITLE = "Sample Dutch hospital"
DEFAULT_START = date(2023, 4, 1)
DAYS = 30
HISTORY_DAYS = 16 * 7  # as far as the rules on nights look back

WARD, DELIVERY, COORDINATOR, MIDWIFE, AIDE = SKILLS = (
    "Ward",
    "Delivery",
    "Coordinator",
    "Midwife",
    "Aide",
)
DAY, EVENING, NIGHT = (time(7, 15), time(15, 45)), (time(15), time(23)), (time(23), time(7, 30))
SHIFTS = (  # code, name, times, skill, priority, people on weekdays and at weekends
    ("DC", "Day coordinator", DAY, COORDINATOR, True, 1, 1),
    ("DT", "Day theatre", (time(7, 30), time(16)), DELIVERY, True, 1, 0),
    ("DD", "Day delivery", DAY, DELIVERY, False, 4, 3),
    ("DW", "Day ward", DAY, WARD, False, 4, 3),
    ("DM", "Day midwife", DAY, MIDWIFE, False, 2, 1),
    ("DA", "Day aide", (time(7, 30), time(15, 30)), AIDE, False, 4, 3),
    ("OP", "Outpatients", (time(8, 30), time(15)), WARD, False, 2, 0),
    ("EC", "Evening coordinator", EVENING, COORDINATOR, True, 1, 1),
    ("ED", "Evening delivery", EVENING, DELIVERY, False, 3, 3),
    ("EW", "Evening ward", EVENING, WARD, False, 3, 3),
    ("EM", "Evening midwife", EVENING, MIDWIFE, False, 1, 1),
    ("ND", "Night delivery", NIGHT, DELIVERY, False, 3, 3),
    ("NW", "Night ward", NIGHT, WARD, False, 3, 3),
    ("NM", "Night midwife", NIGHT, MIDWIFE, False, 1, 1),
    ("NA", "Night aide", NIGHT, AIDE, False, 1, 1),
)
DEMAND_CHANGES = ((6, "ND", +1), (20, "ND", +1), (26, "DW", -1))  # day, shift, people
ROLES = (  # name, skills, people
    ("coordinator", (WARD, DELIVERY, COORDINATOR), 14),
    ("delivery nurse", (WARD, DELIVERY), 26),
    ("ward nurse", (WARD,), 23),
    ("midwife", (MIDWIFE,), 10),
    ("aide", (AIDE,), 12),
)
PEOPLE_BY_WEEKLY_HOURS = {36: 3, 32: 5, 28: 5, 24: 12, 20: 12, 16: 20, 12: 17, 8: 11}
PREFERRED_RUNS = ((32, 4, 2), (24, 3, 3), (16, 3, 4), (0, 2, 5))  # from hours: shifts, days off
DAY_ON_REQUESTS, DAY_OFF_REQUESTS, SHIFT_ON_REQUESTS = 76, 88, 22
LEAVE_HOURS = 1440  # set so that about 177 shifts stay open, as in the results for O4
PEOPLE_WITH_A_FIXED_DAY_OFF = 20
FIXED_SHIFTS = 12


def build(seed: int = 0, start: date = DEFAULT_START) -> Scenario:
    random = Random(seed)
    dates = [start + timedelta(day) for day in range(DAYS)]
    hours = _weekly_hours(random)
    employees = list(_employees(hours))
    hours_of = {employee.id: weekly for employee, weekly in zip(employees, hours, strict=True)}
    absences = list(_leave(random, hours_of, dates))
    taken = {(absence.employee, absence.day) for absence in absences}
    locks = list(_fixed_days(random, employees, dates, taken))
    taken |= {(lock.employee, lock.day) for lock in locks}
    return Scenario(
        name=TITLE,
        start=start,
        days=DAYS,
        time_zone="Europe/Amsterdam",
        country="NL",
        skills=SKILLS,
        shift_types=tuple(_shift_types()),
        contracts=tuple(
            Contract(name=f"{h} hours", weekly_hours=h) for h in PEOPLE_BY_WEEKLY_HOURS
        ),
        employees=tuple(employees),
        demand=tuple(_demand(dates)),
        requests=tuple(_requests(random, employees, dates, taken)),
        absences=tuple(absences),
        locks=tuple(locks),
        history=tuple(day for e in employees for day in _history(random, e, hours_of[e.id], start)),
        rules=PRESETS["dutch-hours-act"].rules,
    )


def _shift_types() -> Iterator[ShiftType]:
    for code, name, (start, end), skill, priority, _, _ in SHIFTS:
        yield ShiftType(
            code=code,
            name=name,
            start=start,
            end=end,
            unpaid_minutes=30,
            skills=(skill,),
            priority=priority,
        )


def _demand(dates: list[date]) -> Iterator[Demand]:
    weekly = {code: [weekdays] * 5 + [weekends] * 2 for code, *_, weekdays, weekends in SHIFTS}
    for code, week in weekly.items():
        for weekday, people in enumerate(week):
            if people:
                yield Demand(shift=code, weekday=weekday, preferred=people)
    for day, code, change in DEMAND_CHANGES:
        people = weekly[code][dates[day].weekday()] + change
        yield Demand(shift=code, day=dates[day], preferred=people)


def _weekly_hours(random: Random) -> list[int]:
    hours = [weekly for weekly, people in PEOPLE_BY_WEEKLY_HOURS.items() for _ in range(people)]
    random.shuffle(hours)
    return hours


def _employees(hours: list[int]) -> Iterator[Employee]:
    roles = [(role, skills) for role, skills, people in ROLES for _ in range(people)]
    for number, ((role, skills), weekly) in enumerate(zip(roles, hours, strict=True), 1):
        run, days_off = next((on, off) for least, on, off in PREFERRED_RUNS if weekly >= least)
        yield Employee(
            id=f"S{number:02}",
            name=f"Sample {role} {number:02}",
            contract=f"{weekly} hours",
            skills=skills,
            preferred_run=run,
            preferred_days_off=days_off,
        )


def _usual_shifts(employee: Employee) -> list[str]:
    """The codes that the employee is qualified for and that are asked for every day."""
    return [code for code, _, _, skill, _, _, daily in SHIFTS if skill in employee.skills and daily]


def _leave(random: Random, hours_of: dict[str, int], dates: list[date]) -> Iterator[Absence]:
    """Stretches of one to three weeks. The five weekdays carry a week's paid hours."""
    minutes_left = LEAVE_HOURS * 60
    for employee in random.sample(list(hours_of), len(hours_of)):
        length = random.choice((7, 7, 14, 21))
        first = random.randint(0, DAYS - length)
        for day in dates[first : first + length]:
            paid = hours_of[employee] * 60 // 5 if day.weekday() < 5 else 0
            minutes_left -= paid
            yield Absence(employee=employee, day=day, paid_minutes=paid, reason="Leave")
            if minutes_left <= 0:
                return


def _fixed_days(
    random: Random, employees: list[Employee], dates: list[date], taken: set[tuple[str, date]]
) -> Iterator[Assignment]:
    chosen = random.sample(employees, PEOPLE_WITH_A_FIXED_DAY_OFF + FIXED_SHIFTS)
    for employee in chosen[FIXED_SHIFTS:]:
        for day in dates[random.randrange(7) :: 7]:
            if (employee.id, day) not in taken:
                yield Assignment(employee=employee.id, day=day)
    # A different day for each, and clear of the history, so that no fixed shift breaks a rule.
    for employee, day in zip(chosen, random.sample(dates[3:], FIXED_SHIFTS), strict=False):
        if (employee.id, day) not in taken:
            yield Assignment(employee=employee.id, day=day, shift=_usual_shifts(employee)[0])


def _requests(
    random: Random, employees: list[Employee], dates: list[date], taken: set[tuple[str, date]]
) -> Iterator[Request]:
    free = [(e, day) for e in employees for day in dates if (e.id, day) not in taken]
    wishes = [(True, False)] * DAY_ON_REQUESTS + [(False, False)] * DAY_OFF_REQUESTS
    wishes += [(True, True)] * SHIFT_ON_REQUESTS
    for (on, names_shift), (employee, day) in zip(
        wishes, random.sample(free, len(wishes)), strict=True
    ):
        shift = random.choice(_usual_shifts(employee)) if names_shift else None
        yield Request(employee=employee.id, day=day, on=on, shift=shift)


def _history(random: Random, employee: Employee, hours: int, start: date) -> Iterator[Assignment]:
    """Runs of one shift with three days off or more between them, which keeps every rest rule."""
    longest = employee.preferred_run or 2
    shifts: list[str | None] = [None] * random.randrange(7)
    nights = 0
    while len(shifts) < HISTORY_DAYS:
        run = random.randint(longest - 1, longest)
        usual = _usual_shifts(employee)
        code = random.choice([code for code in usual if nights < 20 or not code.startswith("N")])
        nights += run * code.startswith("N")
        shifts += [code] * run + [None] * max(3, round(run * (7 * 8 / hours - 1)))
    # The last day is off, so that no night runs into a fixed day off on the first.
    for offset, shift in enumerate([*shifts[: HISTORY_DAYS - 1], None], -HISTORY_DAYS):
        yield Assignment(employee=employee.id, day=start + timedelta(offset), shift=shift)
