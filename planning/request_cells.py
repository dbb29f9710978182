"""Saves what was typed or pasted into a block of the request grid: all of it, or nothing."""

from collections import defaultdict
from collections.abc import Sequence
from datetime import date

from django.db import transaction

from planning.leave import usual_leave_minutes
from planning.models import Absence, Employee, Request, Unit
from planning.request_text import Typed, read_day
from solvers.engine import InputError
from solvers.engine.limits import FIRST_YEAR, LAST_YEAR
from solvers.engine.wording import day_text

TypedCell = tuple[int, date, str]  # the employee's primary key, the day and the text


@transaction.atomic
def save_cells(unit: Unit, cells: Sequence[TypedCell]) -> list[Employee]:
    """Returns the people concerned."""
    staff, shifts = (
        unit.employees.select_related("contract").in_bulk(),
        list(unit.shift_types.all()),
    )
    typed: dict[Employee, dict[date, Typed]] = defaultdict(dict)
    for pk, day, text in cells:
        if pk not in staff or not FIRST_YEAR <= day.year <= LAST_YEAR:
            raise InputError("Nothing was saved: that person or day is gone. Reload the page.")
        try:
            typed[staff[pk]][day] = read_day(text, shifts)
        except InputError as error:
            raise InputError(f"Nothing was saved. {staff[pk]}, {day_text(day)}: {error}.") from None
    for employee, days in typed.items():
        _replace(employee, days)
    return list(typed)


def _replace(employee: Employee, days: dict[date, Typed]) -> None:
    employee.requests.filter(day__in=days).delete()
    employee.absences.filter(day__in=days).delete()
    Request.objects.bulk_create(
        Request(employee=employee, day=day, **fields)
        for day, typed in days.items()
        for fields in typed.requests
    )

    def add_absences(minutes: dict[date, int]) -> None:
        Absence.objects.bulk_create(
            Absence(employee=employee, day=day, paid_minutes=paid, reason=days[day].reason)
            for day, paid in minutes.items()
        )

    absent = {day: days[day].paid_minutes for day in sorted(days) if days[day].is_absent}
    add_absences({day: paid for day, paid in absent.items() if paid is not None})
    if usual := [day for day, paid in absent.items() if paid is None]:
        add_absences(usual_leave_minutes(employee, usual))
