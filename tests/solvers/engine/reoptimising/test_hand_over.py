"""The sickness repair where cells are duties, or follow a pattern."""

from datetime import datetime, time, timedelta

from solvers.engine import OFF, Absence, Cell, Scenario, Schedule, TimeDemand, rules
from solvers.engine.job import Job
from solvers.engine.kinds.duties.records import Duty
from solvers.engine.kinds.patterns.records import Pattern, PatternPlan
from solvers.engine.kinds.patterns.rules import PatternExceptions
from solvers.engine.reoptimising import sickness_repair
from solvers.engine.search.repair.method import repair
from solvers.engine.stop import MaxIterations
from tests.solvers.engine.rules.small_ward import MONDAY, SHIFTS, day, nurse


def depot(rows, *more_rules):
    """A duty of 6 hours is written as the hour at which it starts."""
    hours = {id_: row.split() for id_, row in rows.items()}
    starts = {
        (number, hour): datetime.combine(day(number), time(int(hour)))
        for row in hours.values()
        for number, hour in enumerate(row)
        if hour != "-"
    }
    scenario = Scenario(
        kind="duties",
        start=MONDAY,
        days=len(hours["A"]),
        shift_types=SHIFTS,
        employees=tuple(map(nurse, rows)),
        duties=tuple(
            Duty(id=hour, start=start, end=start + timedelta(hours=6), shift="D")
            for (_, hour), start in starts.items()
        ),
        rules=(rules.DailyRest(hours=10, hard=True), *more_rules),
    )
    cells = {
        id_: tuple(OFF if hour == "-" else Cell(shift="D", duty=hour) for hour in row)
        for id_, row in hours.items()
    }
    return scenario, Schedule(start=MONDAY, rows=cells)


def after(roster, sick_day, today=0):
    plan = sickness_repair(*roster, [Absence(employee="A", day=day(sick_day))], day(today))
    rows = repair(Job(plan.scenario, MaxIterations(10**6), initial=plan.initial)).schedule().rows
    return {id_: " ".join(str(cell) or "-" for cell in row) for id_, row in rows.items()}


def test_a_duty_goes_to_someone_who_is_off_and_rested():
    roster = depot({"A": "- 06", "B": "22 -", "C": "- -"})
    assert after(roster, 1) == {"A": "- -", "B": "22 -", "C": "- 06"}


def test_a_colleague_moves_up_and_passes_their_duty_on():
    roster = depot({"A": "- 06", "B": "22 -", "C": "- 15"})
    assert after(roster, 1, today=1) == {"A": "- -", "B": "22 15", "C": "- 06"}


def test_a_duty_on_the_eve_is_passed_on_unless_that_is_past():
    roster = depot({"A": "- 06", "B": "22 -"})
    assert after(roster, 1) == {"A": "22 -", "B": "- 06"}
    assert after(roster, 1, today=1) == {"A": "- -", "B": "22 -"}


def desk():
    """A works two days by pattern and B none. Someone is wanted on the first."""
    library = (
        Pattern(name="Days", weeks=(("D",) * 2 + ("",) * 5,)),
        Pattern(name="Free", weeks=(("",) * 7,)),
    )
    scenario = Scenario(
        kind="patterns",
        start=MONDAY,
        days=2,
        shift_types=SHIFTS,
        skills=("Desk",),
        employees=tuple(nurse(id_, skills=("Desk",)) for id_ in "AB"),
        patterns=PatternPlan(library=library),
        time_demand=(
            TimeDemand(skill="Desk", start=time(9), end=time(17), preferred=1, day=MONDAY),
        ),
        rules=(rules.UnderTimeCover(), PatternExceptions(weight=50)),
    )
    rows = {"A": (Cell(shift="D", skill="Desk"),) * 2, "B": (OFF, OFF)}
    return scenario, Schedule(start=MONDAY, rows=rows)


def test_a_shift_of_a_pattern_is_handed_over_only_if_it_is_missed():
    roster = desk()
    assert after(roster, 0) == {"A": "- D:Desk", "B": "D:Desk -"}
    assert after(roster, 1) == {"A": "D:Desk -", "B": "- -"}
