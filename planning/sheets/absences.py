"""Saves the absences that a list of requests or a roster's cells give."""

from collections import defaultdict
from collections.abc import Mapping
from datetime import date
from typing import NamedTuple

from planning.leave import usual_leave_minutes
from planning.models import Absence, Employee
from planning.sheets.job import ImportJob
from planning.sheets.saving import save_differences

FIELDS, NOUNS = ("paid_minutes", "reason"), ("day of absence", "days of absence")


class Away(NamedTuple):
    minutes: int | None  # None for paid leave of the usual length
    reason: str = ""


def save_absences(job: ImportJob, given: Mapping[tuple[Employee, date], Away]) -> None:
    if not given:
        return
    days = [day for _, day in given]
    rows = Absence.objects.filter(employee__unit=job.unit, day__range=(min(days), max(days)))
    stored = {(row.employee_id, row.day): row for row in rows}

    def record(person: Employee, day: date, minutes: int) -> Absence:
        reason = given[person, day].reason or getattr(stored.get((person.pk, day)), "reason", "")
        return Absence(employee_id=person.pk, day=day, paid_minutes=minutes, reason=reason)

    fixed, usual = {}, defaultdict(list)
    for (person, day), (minutes, _) in given.items():
        if minutes is None and (old := stored.get((person.pk, day))) and old.paid_minutes:
            minutes = old.paid_minutes
        if minutes is None:
            usual[person].append(day)
        else:
            fixed[person.pk, day] = record(person, day, minutes)
    # First, as the usual length depends on the other leave in the week.
    save_differences(job, fixed, stored, FIELDS, *NOUNS)
    worked_out = {
        (person.pk, day): record(person, day, minutes)
        for person, own in usual.items()
        for day, minutes in usual_leave_minutes(person, sorted(own)).items()
    }
    save_differences(job, worked_out, stored, FIELDS, *NOUNS)
