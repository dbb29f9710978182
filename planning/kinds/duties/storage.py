"""Duties between the database and the engine."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from datetime import date, datetime, time, timedelta
from typing import Any, NamedTuple

from django.db.models import QuerySet

from planning.models import Unit
from planning.models.duties import Duty
from planning.models.unit import NAME_LENGTH
from solvers.engine import InputError
from solvers.engine.kinds.duties import records
from solvers.engine.records import minutes_between

BATCH_SIZE = 500
Needs = Duty.skills.through


class Values(NamedTuple):
    """A duty by primary keys. Two duties that read the same are equal."""

    day: date
    code: str
    start: time
    end: time
    shift_type_id: int
    unpaid_minutes: int
    employee_id: int | None
    skills: frozenset[int]


def values_of(
    duty: records.Duty, shift: int, employee: int | None, skills: Iterable[int]
) -> Values:
    if len(duty.id) > NAME_LENGTH:
        raise InputError(f"“{duty.id[:30]}…” is longer than {NAME_LENGTH} characters")
    times = duty.start.time(), duty.end.time()
    return Values(
        duty.start.date(), duty.id, *times, shift, duty.unpaid_minutes, employee, frozenset(skills)
    )


def stored(duties: QuerySet[Duty]) -> dict[int, Values]:
    """By primary key."""
    skills = defaultdict(set)
    for duty, skill in Needs.objects.filter(duty__in=duties).values_list("duty", "skill"):
        skills[duty].add(skill)
    rows = duties.values_list("pk", *Values._fields[:-1])
    return {pk: Values._make((*row, frozenset(skills.get(pk, ())))) for pk, *row in rows}


def add(unit: Unit, duties: Sequence[Values]) -> None:
    columns = Values._fields[:-1]
    rows = Duty.objects.bulk_create(
        (Duty(unit_id=unit.pk, **dict(zip(columns, duty, strict=False))) for duty in duties),
        batch_size=BATCH_SIZE,
    )
    needs = (
        Needs(duty_id=row.pk, skill_id=skill)
        for row, duty in zip(rows, duties, strict=True)
        for skill in duty.skills
    )
    Needs.objects.bulk_create(needs, batch_size=BATCH_SIZE)


def remove(keys: Sequence[int]) -> None:
    for first in range(0, len(keys), BATCH_SIZE):
        Duty.objects.filter(pk__in=keys[first : first + BATCH_SIZE]).delete()


def as_records(unit: Unit, duties: Iterable[Values]) -> tuple[records.Duty, ...]:
    shifts = dict(unit.shift_types.values_list("pk", "code"))
    skills = dict(unit.skills.values_list("pk", "name"))
    employees: dict[Any, str] = dict(unit.employees.values_list("pk", "code"))
    return tuple(
        records.Duty(
            id=duty.code,
            start=(start := datetime.combine(duty.day, duty.start)),
            end=start + timedelta(minutes=minutes_between(duty.start, duty.end)),
            shift=shifts[duty.shift_type_id],
            unpaid_minutes=duty.unpaid_minutes,
            skills=tuple(skills[skill] for skill in sorted(duty.skills)),
            employee=employees.get(duty.employee_id),
        )
        for duty in duties
    )
