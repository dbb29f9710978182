"""A ward small enough to score by hand. A row is written like "E E - N", with - for a day off."""

from datetime import date, time, timedelta

from solvers.engine import Assignment, Demand, Employee, Scenario, Schedule, ShiftType, evaluate

MONDAY = date(2027, 2, 1)
# The Saturdays before the clocks change in Amsterdam.
SPRING = {"start": date(2027, 3, 27), "time_zone": "Europe/Amsterdam"}
AUTUMN = {"start": date(2027, 10, 30), "time_zone": "Europe/Amsterdam"}


def shift(code, start, end, **fields):
    return ShiftType(
        code=code, start=time.fromisoformat(start), end=time.fromisoformat(end), **fields
    )


SHIFTS = (
    shift("E", "06:00", "14:00", name="Early"),
    shift("D", "09:00", "17:00", name="Day"),
    shift("L", "14:00", "22:00", name="Late"),
    shift("N", "22:00", "06:00", name="Night"),
)


def day(number):
    return MONDAY + timedelta(number)


def nurse(id_="A", **fields):
    return Employee(id=id_, name=f"Nurse {id_}", **fields)


def wanted(code, number, people, **fields):
    return Demand(shift=code, day=day(number), preferred=people, **fields)


def _by_person(rows):
    rows = {"A": rows} if isinstance(rows, str) else rows
    return {id_: row.split() for id_, row in rows.items()}


def _assignments(rows, start, first_day):
    """A ? is a day that is left out."""
    return tuple(
        Assignment(
            employee=id_,
            day=start + timedelta(number),
            shift=None if cell == "-" else cell.partition(":")[0],
            skill=cell.partition(":")[2] or None,
        )
        for id_, row in _by_person(rows).items()
        for number, cell in enumerate(row, first_day(row))
        if cell != "?"
    )


def judge(rules, rows, *, before="", after="", locks="", start=MONDAY, also=(), **fields):
    """Scores Nurse A's row, or rows by id. `also` adds shift types to the usual four."""
    cells = _by_person(rows)
    days = len(cells["A"])
    fields.setdefault("employees", tuple(nurse(id_) for id_ in cells))
    scenario = Scenario(
        start=start,
        days=days,
        shift_types=(*SHIFTS, *also),
        rules=tuple(rules) if isinstance(rules, list | tuple) else (rules,),
        history=_assignments(before, start, lambda row: -len(row)),
        future=_assignments(after, start, lambda row: days),
        locks=_assignments(locks, start, lambda row: 0),
        **fields,
    )
    return evaluate(scenario, Schedule.of(scenario, _assignments(rows, start, lambda row: 0)))


def penalty(*arguments, **fields):
    evaluation = judge(*arguments, **fields)
    assert evaluation.hard == 0
    return evaluation.penalty


def said(evaluation):
    return [finding.message for finding in evaluation.findings]
