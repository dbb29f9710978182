"""A small unit with patterns, and random ones."""

from datetime import date, time, timedelta

from msgspec.structs import replace

from solvers.engine import Assignment, Cell, Employee, Scenario, Schedule, ShiftType
from solvers.engine.kinds.patterns.records import Pattern, PatternPlan, PatternTerms
from solvers.engine.kinds.patterns.rules import AcceptedPatterns
from solvers.engine.records import TimeDemand
from solvers.engine.rules import UnderTimeCover
from tests.solvers.engine.search.random_scenarios import SKILLS, random_rule, random_scenario, some

MONDAY = date(2027, 2, 1)


def pattern(name, *weeks, **fields):
    """A letter a day, and a dot for a day off."""
    days = tuple(tuple(code.strip(".") for code in week) for week in weeks)
    return Pattern(name=name, weeks=days, **fields)


LIBRARY = (
    pattern("Earlies", "EEEEE.."),
    pattern("Lates", "LLLLL.."),
    pattern("Turns", "EEEEE..", "LLLLL.."),
    pattern("Weekends", ".....EE"),
)


def terms(number, current="Earlies", **fields):
    return PatternTerms(employee=f"p{number}", pattern=current, **fields)


def wanted(skill, start, end, people, weekdays=range(5), **fields):
    times = {"start": time(start), "end": time(end)}
    return tuple(
        TimeDemand(skill=skill, weekday=day, preferred=people, **times, **fields)
        for day in weekdays
    )


def depot(*people, rules=(), **fields):
    """Two weeks. On weekdays one person is wanted on Repair early, and one on Fitting late."""
    people = people or (terms(0, accepts=("Lates",)), terms(1))
    defaults = {
        "name": "Test depot",
        "kind": "patterns",
        "start": MONDAY,
        "days": 14,
        "skills": ("Repair", "Fitting"),
        "shift_types": (
            ShiftType(code="E", start=time(6), end=time(14)),
            ShiftType(code="L", start=time(14), end=time(22)),
        ),
        "employees": tuple(
            Employee(id=each.employee, skills=("Repair", "Fitting")) for each in people
        ),
        "time_demand": wanted("Repair", 6, 14, 1) + wanted("Fitting", 14, 22, 1),
        "patterns": PatternPlan(library=LIBRARY, people=people),
        "rules": (AcceptedPatterns(hard=True), UnderTimeCover(), *rules),
    }
    return Scenario(**defaults | fields)


def roster(*rows):
    """A capital is a shift on Repair, and a small letter one on Fitting."""

    def cell(letter):
        skill = "Repair" if letter.isupper() else "Fitting"
        return Cell() if letter == "." else Cell(shift=letter.upper(), skill=skill)

    return Schedule(start=MONDAY, rows={f"p{n}": tuple(map(cell, r)) for n, r in enumerate(rows)})


def lock(number, day, shift=None, skill=None):
    return Assignment(employee=f"p{number}", day=MONDAY + timedelta(day), shift=shift, skill=skill)


def random_depot(random, kinds, **options):
    base = random_scenario(random, [], **options)
    codes = ["", "", *(shift.code for shift in base.shift_types)]
    library = [
        Pattern(
            name=f"pattern {number}",
            first_weekday=random.choice([0, 0, 6]),
            weeks=tuple(tuple(random.choices(codes, k=7)) for _ in range(random.randint(1, 3))),
        )
        for number in range(random.randint(1, 3))
    ]
    library.append(replace(library[0], name="twin"))

    def random_terms(employee):
        current = random.choice([None, *library, *library])
        return PatternTerms(
            employee=employee.id,
            pattern=current and current.name,
            start_week=random.randint(1, len(current.weeks)) if current else 1,
            accepts=some(random, [each.name for each in library], 0.6),
            prefers=tuple(random.sample(SKILLS, random.randint(0, 2))),
            locked_pattern=random.choice(library).name if random.random() < 0.15 else None,
            locked_start_week=1 if random.random() < 0.15 else None,
        )

    demand = [
        line
        for skill in SKILLS
        for start, end in some(random, [(5, 11), (11, 19), (20, 4)], 0.7)
        for people in [random.randint(0, 3)]
        for line in wanted(
            skill,
            start,
            end,
            people,
            some(random, range(7), 0.8),
            minimum=random.choice([0, 0, min(people, 1)]),
            maximum=random.choice([None, people]),
        )
    ]
    names = {
        "shift": codes[2:],
        "skill": SKILLS,
        "contract": ["full", "casual"],
        "employee": [employee.id for employee in base.employees],
    }
    hard_chance = options.get("hard_chance", 0.35)
    return replace(
        base,
        kind="patterns",
        demand=(),
        time_demand=tuple(demand),
        slot_minutes=random.choice([60, 60, 15, 48]),
        patterns=PatternPlan(
            library=tuple(library), people=tuple(map(random_terms, base.employees))
        ),
        rules=tuple(random_rule(random, kind, names, base.start, hard_chance) for kind in kinds),
    )
