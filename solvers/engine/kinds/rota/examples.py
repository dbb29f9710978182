"""The case of Collins et al.: pilots at the Port of Aberdeen, and the same at other sizes."""

from datetime import date, time, timedelta
from math import ceil

from solvers.engine.example import Example
from solvers.engine.kinds.rota.loop import week_rows
from solvers.engine.kinds.rota.presets import PORT_PILOTS
from solvers.engine.kinds.rota.records import MAX_WEEKS, WEEK, Rota, ShiftTotal
from solvers.engine.records import Demand, ShiftType, check_range
from solvers.engine.scenario import Scenario

TITLE = "Port pilots"
# The paper gives no clock times.
SHIFT_TYPES = (
    ShiftType(code="E", name="Early", start=time(6), end=time(14)),
    ShiftType(code="L", name="Late", start=time(14), end=time(22)),
    ShiftType(code="N", name="Night", start=time(22), end=time(6)),
    ShiftType(code="F", name="Flexible", start=time(9), end=time(17)),
)
# The paper's figures, which are for nine weeks outside the leave.
DEMAND = {"E": (1, 2, 2, 2, 2, 2, 1), "L": (2, 3, 2, 2, 2, 2, 2), "N": (2, 1, 2, 2, 1, 1, 1)}
WORKING_WEEKS, DAYS_OFF, FLEXIBLE_DAYS = 9, 19, 2


def build(
    seed: int = 0, start: date = date(2024, 1, 1), trainees: int = 0, weeks: int = 12
) -> Scenario:
    """Nothing in it is random. With other `weeks`, leave, days off and demand are in proportion."""
    check_range("The number of weeks", weeks, 4, MAX_WEEKS)
    leave = weeks // 4
    scale = (weeks - leave) / WORKING_WEEKS
    demand = {code: [max(1, round(n * scale)) for n in week] for code, week in DEMAND.items()}
    days_off, flexible = round(DAYS_OFF * scale), round(FLEXIBLE_DAYS * scale)
    shifts = (weeks - leave) * WEEK - days_off - flexible
    # The paper rounds the nights up, as their penalties are the heaviest.
    nights = ceil(shifts * sum(demand["N"]) / sum(map(sum, demand.values())))
    return Scenario(
        name=TITLE,
        kind="rota",
        start=start - timedelta(start.weekday()),
        days=WEEK,
        shift_types=SHIFT_TYPES,
        employees=week_rows(weeks),
        demand=tuple(
            Demand(shift=code, weekday=weekday, preferred=people)
            for code, week in demand.items()
            for weekday, people in enumerate(week)
        ),
        rules=PORT_PILOTS.rules,
        rota=Rota(
            leave_weeks=leave,
            days_off=days_off,
            flexible_shift="F",
            flexible_days=flexible,
            shift_counts=(ShiftTotal(shift="N", count=nights),),
            trainees=trainees,
        ),
    )


EXAMPLES = {
    "port-pilots": Example(
        TITLE,
        "The twelve-week rota of Collins et al., with three weeks of leave and flexible days.",
        build,
        has_trainees=True,
    )
}
