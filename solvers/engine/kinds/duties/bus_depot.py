"""Two weeks of a bus depot, shaped like the case in section VI of Kyngäs, Kyngäs and Nurmi.

Their data is not public. The totals are theirs; the timetable, the skills, the days off and the
wishes are made up to match them.
"""

from collections.abc import Iterator
from datetime import date, datetime, time, timedelta
from random import Random

from msgspec.structs import replace

from solvers.engine.cell import Assignment
from solvers.engine.example import DEFAULT_START
from solvers.engine.kinds.duties.coverage import cell_of
from solvers.engine.kinds.duties.presets import TRANSIT
from solvers.engine.kinds.duties.records import Duty
from solvers.engine.records import Absence, Contract, Employee, Request, ShiftType
from solvers.engine.scenario import Scenario

TITLE = "Sample bus depot"
DAYS, DRIVERS, DUTIES = 14, 560, 4522
AWAY_THROUGHOUT, DAYS_OFF, WISHES = 14, 2912, 1092
DAY_MINUTES, SHORTAGE = 459, 41_328
SHORTEST, LONGEST, LATEST_END = 259, 648, 25 * 60 + 28
PRE_ASSIGNED = 28

KINDS = (  # with its share of the duties, and its earliest and latest start in minutes
    (ShiftType(code="M", name="Morning", start=time(5, 30), end=time(13, 40)), 40, 275, 480),
    (ShiftType(code="D", name="Noon", start=time(10, 30), end=time(18, 40)), 20, 540, 750),
    (ShiftType(code="E", name="Evening", start=time(14), end=time(22, 10)), 26, 780, 900),
    (ShiftType(code="N", name="Night", start=time(17), end=time(1, 10)), 14, 960, 1080),
)
SKILLS = {"Articulated bus": (0.7, 0.2), "Airport pass": (0.3, 0.06)}  # of drivers, of duties
# The days off in each week, from Monday, and how common they are. More drivers rest at weekends.
WEEKLY_DAYS_OFF = {(5, 6): 8, (0, 6): 3, (0, 1): 2, (1, 2): 3, (2, 3): 3, (3, 4): 3, (4, 5): 2}


def build(seed: int = 0, start: date = DEFAULT_START) -> Scenario:
    random = Random(seed)
    drivers = [
        Employee(
            id=f"{number:03}",
            name=f"Sample driver {number:03}",
            contract="Full time",
            skills=tuple(s for s, (held, _) in SKILLS.items() if random.random() < held),
        )
        for number in range(1, DRIVERS + 1)
    ]
    absences = list(_absences(random, drivers, start))
    away = {(absence.employee, absence.day) for absence in absences}
    dates = [start + timedelta(day) for day in range(DAYS)]
    present = {day: [item for item in drivers if (item.id, day) not in away] for day in dates}
    duties = _timetable(random, {day: len(people) for day, people in present.items()})
    _pre_assign(random, duties, present)
    eve = start - timedelta(1)
    before = list(_duties_of_day(random, eve, DUTIES // DAYS))
    worked = dict(zip((d.id for d in random.sample(drivers, len(before))), before, strict=True))
    history = [Assignment.of(driver, eve, cell_of(duty)) for driver, duty in worked.items()]
    history += [Assignment(employee=item.id, day=eve) for item in drivers if item.id not in worked]
    return Scenario(
        name=TITLE,
        kind="duties",
        start=start,
        days=DAYS,
        skills=tuple(SKILLS),
        shift_types=tuple(kind for kind, *_ in KINDS),
        contracts=(Contract(name="Full time", weekly_hours=5 * DAY_MINUTES / 60),),
        employees=tuple(drivers),
        absences=tuple(absences),
        requests=tuple(_wishes(random, drivers, dates, away)),
        history=tuple(history),
        duties=(*before, *duties),
        rules=TRANSIT.rules,
    )


def _absences(random: Random, drivers: list[Employee], start: date) -> Iterator[Absence]:
    """Four days off for everyone, and paid leave for some."""
    leave_left = DAYS_OFF - 4 * DRIVERS
    for place, driver in enumerate(random.sample(drivers, len(drivers))):
        weeks = random.choices(list(WEEKLY_DAYS_OFF), list(WEEKLY_DAYS_OFF.values()), k=2)
        dates = [start + timedelta(day) for day in range(DAYS)]
        off = [day for n, day in enumerate(dates) if day.weekday() in weeks[n // 7]]
        others = [day for day in dates if day not in off]
        length = len(others) if place < AWAY_THROUGHOUT else random.choice((2, 3, 5, 5))
        length = min(length, leave_left)
        leave_left -= length
        first = random.randint(0, len(others) - length)
        yield from (Absence(employee=driver.id, day=day, reason="Day off") for day in off)
        for day in others[first : first + length]:
            yield Absence(employee=driver.id, day=day, paid_minutes=DAY_MINUTES, reason="Leave")


def _duties_of_day(random: Random, day: date, count: int) -> Iterator[Duty]:
    drawn = random.choices(KINDS, [share for _, share, _, _ in KINDS], k=count)
    starts = sorted((random.randint(first, last), kind.code) for kind, _, first, last in drawn)
    for number, (minute, code) in enumerate(starts, 1):
        length = min(max(round(random.gauss(500, 70)), SHORTEST), LONGEST)
        minute = min(minute, LATEST_END - length)
        begins = datetime.combine(day, time()) + timedelta(minutes=minute)
        yield Duty(
            id=f"{code}{number:03}",
            start=begins,
            end=begins + timedelta(minutes=length),
            shift=code,
            skills=tuple(s for s, (_, needed) in SKILLS.items() if random.random() < needed),
        )


def _timetable(random: Random, present: dict[date, int]) -> list[Duty]:
    """Each day's duties follow the drivers at work, and all together give the paper's shortage."""
    duties: list[Duty] = []
    so_far, days_on = 0, sum(present.values())
    for day, count in present.items():
        so_far += count
        duties += _duties_of_day(random, day, DUTIES * so_far // days_on - len(duties))
    excess = sum(duty.minutes for duty in duties) - (days_on * DAY_MINUTES - SHORTAGE)
    while excess:
        place, step = random.randrange(len(duties)), 1 if excess > 0 else -1
        duty = duties[place]
        if SHORTEST < duty.minutes < LONGEST and (step > 0 or duty.end.date() == duty.start.date()):
            duties[place] = replace(duty, end=duty.end - timedelta(minutes=step))
            excess -= step
    return duties


def _pre_assign(random: Random, duties: list[Duty], present: dict[date, list[Employee]]) -> None:
    """Noon duties, which fit after anything on the day before, each to another driver."""
    noon = [place for place, duty in enumerate(duties) if duty.shift == "D" and not duty.skills]
    chosen: set[str] = set()
    for place in random.sample([at for at in noon if duties[at].start.hour > 10], PRE_ASSIGNED):
        free = [item.id for item in present[duties[place].start.date()] if item.id not in chosen]
        driver = random.choice(free)
        duties[place] = replace(duties[place], employee=driver)
        chosen.add(driver)


def _wishes(
    random: Random, drivers: list[Employee], dates: list[date], away: set[tuple[str, date]]
) -> Iterator[Request]:
    """Some drivers want one kind of duty on their working days."""
    left = WISHES
    for driver in random.sample(drivers, len(drivers)):
        kind = random.choices(KINDS, [share for _, share, _, _ in KINDS])[0][0].code
        for day in dates:
            is_eve = (driver.id, day + timedelta(1)) in away
            if left and (driver.id, day) not in away:
                left -= 1
                wanted = "E" if kind == "N" and is_eve else kind
                yield Request(employee=driver.id, day=day, on=True, shift=wanted)
