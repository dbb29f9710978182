"""From the engine to the database: a scenario becomes a new unit with one roster."""

from collections.abc import Iterable, Iterator
from typing import Any, TypeVar

from django.db import transaction
from django.db.models import Model
from msgspec.structs import asdict

from planning import models
from planning.keys import Keys
from planning.kinds import site_kind
from planning.models.unit import NAME_LENGTH
from solvers.engine import Assignment, InputError, Scenario, Schedule
from solvers.engine.records import Record

ModelT = TypeVar("ModelT", bound=Model)
BATCH_SIZE = 2000


@transaction.atomic
def import_scenario(
    scenario: Scenario, schedule: Schedule | None = None, name: str = "Imported unit"
) -> models.Roster:
    """`name` is for a scenario that has none. Raises InputError, having saved nothing."""
    unit = models.Unit.objects.create(
        name=(scenario.name or name)[:NAME_LENGTH],
        kind=scenario.kind,
        time_zone=scenario.time_zone,
        first_weekday=scenario.first_weekday,
        country=scenario.country,
        slot_minutes=scenario.slot_minutes,
    )
    roster = unit.rosters.create(kind=scenario.kind, start=scenario.start, days=scenario.days)
    keys = _add_named_records(roster, scenario)
    _add_skills_held(keys, scenario)
    _add_dated_records(keys, scenario)
    insert(models.Holiday, (asdict(item) | {"unit": unit} for item in scenario.holidays))
    insert(models.Supplement, (asdict(item) | {"unit": unit} for item in scenario.supplements))
    insert(models.Rule, ({"unit": unit, "data": keys.store_rule(r)} for r in scenario.rules))
    insert(models.RosterCell, _cells(roster, keys, scenario, schedule))
    site_kind(scenario.kind).import_records(roster, keys, scenario)
    return roster


def insert(model: type[ModelT], rows: Iterable[dict[str, Any]]) -> list[ModelT]:
    return model._default_manager.bulk_create(
        (model(**_storable(row)) for row in rows), batch_size=BATCH_SIZE
    )


def _storable(row: dict[str, Any]) -> dict[str, Any]:
    for value in row.values():
        if isinstance(value, str) and len(value) > NAME_LENGTH:
            raise InputError(f"“{value[:30]}…” is longer than {NAME_LENGTH} characters")
    return row


def _without(record: Record, *fields: str) -> dict[str, Any]:
    return {field: value for field, value in asdict(record).items() if field not in fields}


def _add_named_records(roster: models.Roster, scenario: Scenario) -> Keys:
    owner = {"unit": roster.unit}
    rota = roster if roster.kind == models.Unit.Kind.ROTA else None
    archived = scenario.archived_skills
    insert(models.Skill, (owner | {"name": n, "archived": n in archived} for n in scenario.skills))
    insert(models.ShiftType, (owner | _without(item, "skills") for item in scenario.shift_types))
    contracts = insert(models.Contract, (owner | asdict(item) for item in scenario.contracts))
    by_name: dict[str | None, models.Contract] = {item.name: item for item in contracts}
    insert(
        models.Employee,
        (
            _without(item, "id", "skills", "substitute_skills")
            | owner
            | {"rota": rota, "code": item.id, "contract": by_name.get(item.contract)}
            for item in scenario.employees
        ),
    )
    return Keys.of(roster)


def _add_skills_held(keys: Keys, scenario: Scenario) -> None:
    def link(relation: Any, column: str, held: dict[int | None, tuple[str, ...]]) -> None:
        insert(
            relation.through,
            (
                {column: owner, "skill_id": keys.pk("skill", skill)}
                for owner, skills in held.items()
                for skill in dict.fromkeys(skills)
            ),
        )

    shifts = {keys.pk("shift", item.code): item.skills for item in scenario.shift_types}
    link(models.ShiftType.skills, "shifttype_id", shifts)
    for field in ("skills", "substitute_skills"):
        held = {keys.pk("employee", item.id): getattr(item, field) for item in scenario.employees}
        link(getattr(models.Employee, field), "employee_id", held)


def _columns(keys: Keys, record: Record) -> dict[str, Any]:
    """The fields of a record, with foreign keys in place of names."""
    row = asdict(record)
    if "employee" in row:
        row["employee_id"] = keys.pk("employee", row.pop("employee"))
    if "shift" in row:
        row["shift_type_id"] = keys.pk("shift", row.pop("shift"))
    if "skill" in row:
        row["skill_id"] = keys.pk("skill", row.pop("skill"))
    return row


def _add_dated_records(keys: Keys, scenario: Scenario) -> None:
    insert(models.Demand, (_columns(keys, item) for item in scenario.demand))
    insert(models.TimeDemand, (_columns(keys, item) for item in scenario.time_demand))
    insert(models.Request, (_columns(keys, item) for item in scenario.requests))
    insert(models.Absence, (_columns(keys, item) for item in scenario.absences))
    insert(models.FixedDay, (_placed(keys, item) for item in scenario.history + scenario.future))


def _placed(keys: Keys, item: Assignment) -> dict[str, Any]:
    shift, skill, detail = keys.store_cell(item.cell)
    place = {"employee_id": keys.pk("employee", item.employee), "day": item.day}
    return place | {"shift_type_id": shift, "skill_id": skill, "detail": detail}


def _cells(
    roster: models.Roster, keys: Keys, scenario: Scenario, schedule: Schedule | None
) -> Iterator[dict[str, Any]]:
    """Where the schedule differs from a lock, the lock stands."""
    locked = {(item.employee, item.day) for item in scenario.locks}
    for item in scenario.locks:
        yield _placed(keys, item) | {"roster_id": roster.pk, "locked": True}
    for item in schedule.assignments() if schedule else ():
        if item.shift and (item.employee, item.day) not in locked:
            yield _placed(keys, item) | {"roster_id": roster.pk}
