"""How many hours a day of paid leave counts for, when the planner does not say."""

from datetime import date, timedelta

from planning.models import Employee
from solvers.engine.records import MINUTES_PER_DAY

WORKING_DAYS = 5
FULL_TIME_HOURS = 40  # for someone without weekly hours


def weekly_minutes(employee: Employee) -> int:
    hours = employee.contract_hours
    return round(60 * (FULL_TIME_HOURS if hours is None else hours))


def usual_leave_minutes(employee: Employee, days: list[date]) -> dict[date, int]:
    """A fifth of the contract week for each day, weekdays first.

    No seven days in a row get more than the week, counting the leave that is already there.
    """
    week = weekly_minutes(employee)
    daily = min(-(-week // WORKING_DAYS), MINUTES_PER_DAY)
    around = employee.absences.filter(day__range=(days[0] - timedelta(6), days[-1] + timedelta(6)))
    paid = dict(around.values_list("day", "paid_minutes")) | dict.fromkeys(days, 0)
    for day in sorted(days, key=lambda day: day.weekday() >= WORKING_DAYS):
        nearby = [paid.get(day + timedelta(offset), 0) for offset in range(-6, 7)]
        fullest_week = max(sum(nearby[first : first + 7]) for first in range(7))
        paid[day] = max(0, min(daily, week - fullest_week))
    return {day: paid[day] for day in days}
