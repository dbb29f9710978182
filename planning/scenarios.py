"""From the database to the engine: the scenario and the schedule of a roster."""

from collections import defaultdict
from datetime import date, timedelta
from functools import cache
from operator import itemgetter
from typing import Any, TypeVar

from django.db.models import Model, Q, QuerySet

from planning.history import Days, approved_days, days_seen, typed_days
from planning.keys import Keys
from planning.kinds import site_kind
from planning.models import (
    Absence,
    ApprovedRevision,
    Demand,
    Request,
    Roster,
    RosterCell,
    TimeDemand,
    Unit,
)
from planning.revisions import add_revision, contents
from solvers.engine import Assignment, Scenario, Schedule, records
from solvers.engine.kinds import planning_kind

RecordT = TypeVar("RecordT", bound=records.Record)


def build_scenario(roster: Roster, *, complete: bool = False) -> Scenario:
    """The roster's unit and locks, or those that it was approved with.

    Dated records too far from the period to matter are left out, unless `complete` is set.
    """
    if roster.is_approved:
        return _thaw(roster)[0]
    return current_scenario(roster, complete)


def build_schedule(roster: Roster, scenario: Scenario) -> Schedule:
    if roster.is_approved:
        return _thaw(roster)[1]
    return _current_schedule(roster, scenario)


def freeze(roster: Roster) -> ApprovedRevision:
    """Stores the roster as it stands as its next approved revision."""
    scenario = current_scenario(roster, complete=True)
    return add_revision(roster, scenario, _current_schedule(roster, scenario))


def _thaw(roster: Roster) -> tuple[Scenario, Schedule]:
    return contents(roster.approvals.defer("content").latest("number"))


def _current_schedule(roster: Roster, scenario: Scenario) -> Schedule:
    worked = roster.cells.filter(shift_type__isnull=False)
    return Schedule.of(scenario, _assignments(roster, Keys.of(roster), worked))


def _assignments(roster: Roster, keys: Keys, cells: QuerySet[RosterCell]) -> tuple[Assignment, ...]:
    rows = cells.values_list("employee", "day", "shift_type", "skill", "detail")
    return _named(roster, keys, {row[:2]: row[2:] for row in rows})


def _named(roster: Roster, keys: Keys, days: Days) -> tuple[Assignment, ...]:
    employees = keys.names["employee"]
    load_plain = cache(keys.load_cell)
    assignments = [
        Assignment.of(
            employees[employee], day, keys.load_cell(*cell) if cell[2] else load_plain(*cell[:2])
        )
        for (employee, day), cell in sorted(days.items(), key=itemgetter(0))
        if employee in employees
    ]
    return site_kind(roster.kind).current(roster, assignments)


def current_scenario(roster: Roster, complete: bool = False, *, sketch: bool = False) -> Scenario:
    """From the unit as it is now, whether or not the roster is approved.

    A `sketch` has no rules and no days outside the period: enough to draw the grid, and quick.
    """
    unit = roster.unit
    keys, kind = Keys.of(roster), planning_kind(roster.kind)
    # A unit with a rota also has rosters of people, and some rules fit only one of the two.
    known = () if sketch else filter(keys.knows, unit.rules.values_list("data", flat=True))
    rules = tuple(rule for rule in map(keys.load_rule, known) if kind.takes(type(rule)))
    seen = timedelta(0 if sketch else days_seen(rules))
    reach = roster.start - seen, roster.end + seen
    dated = (date.min, date.max) if complete else reach
    eve, morrow = roster.start - timedelta(1), roster.end + timedelta(1)
    of_staff = Q(employee__in=roster.employees(), day__range=dated)
    in_reach = Q(day=None) | Q(day__range=dated)
    demand = Demand.objects.filter(in_reach, shift_type__unit=unit)
    time_demand = TimeDemand.objects.filter(in_reach, skill__unit=unit)
    fields: dict[str, Any] = dict(  # noqa: C408
        name=unit.name,
        kind=roster.kind,
        start=roster.start,
        days=roster.days,
        time_zone=unit.time_zone,
        first_weekday=unit.first_weekday,
        country=unit.country,
        holidays=_records(records.Holiday, unit.holidays.all()),
        skills=tuple(keys.ids["skill"]),
        archived_skills=tuple(unit.skills.filter(archived=True).values_list("name", flat=True)),
        shift_types=_shift_types(unit),
        contracts=_records(records.Contract, unit.contracts.all()),
        employees=_employees(roster),
        supplements=tuple(
            records.Supplement(**row | {"weekdays": tuple(row["weekdays"])})
            for row in unit.supplements.values(*records.Supplement.__struct_fields__)
        ),
        demand=_records(records.Demand, demand, shift="shift_type__code", skill="skill__name"),
        time_demand=_records(records.TimeDemand, time_demand, skill="skill__name"),
        slot_minutes=unit.slot_minutes,
        requests=_records(
            records.Request,
            Request.objects.filter(of_staff),
            employee="employee__code",
            shift="shift_type__code",
        ),
        absences=_records(
            records.Absence, Absence.objects.filter(of_staff), employee="employee__code"
        ),
        rules=rules,
        locks=_assignments(roster, keys, roster.cells.filter(locked=True)),
        history=_settled(roster, keys, (dated[0], eve), (reach[0], eve)),
        future=_settled(roster, keys, (morrow, dated[1]), (morrow, reach[1])),
    )
    site_kind(roster.kind).complete(roster, fields, dated)
    return Scenario(**fields)


def _records(kind: type[RecordT], rows: QuerySet[Any], **columns: str) -> tuple[RecordT, ...]:
    """A record for each row. Fields come from the column of the same name, or the one given."""
    fields = kind.__struct_fields__
    values = rows.values_list(*(columns.get(field, field) for field in fields))
    return tuple(kind(**dict(zip(fields, row, strict=True))) for row in values)


def _skill_names(owners: QuerySet[Any], relation: str) -> dict[int, tuple[str, ...]]:
    names: dict[int, tuple[str, ...]] = defaultdict(tuple)
    for owner, name in owners.order_by(f"{relation}__id").values_list("pk", f"{relation}__name"):
        if name is not None:
            names[owner] += (name,)
    return names


def _record(kind: type[RecordT], row: Model, **given: Any) -> RecordT:
    """The engine's record for a row: the fields of the same name, and those given."""
    same = {field: getattr(row, field) for field in kind.__struct_fields__ if field not in given}
    return kind(**same, **given)


def _shift_types(unit: Unit) -> tuple[records.ShiftType, ...]:
    rows = unit.shift_types.all()
    skills = _skill_names(rows, "skills")
    return tuple(_record(records.ShiftType, row, skills=skills[row.pk]) for row in rows)


def _employees(roster: Roster) -> tuple[records.Employee, ...]:
    rows = roster.employees().select_related("contract")
    skills, substitute = _skill_names(rows, "skills"), _skill_names(rows, "substitute_skills")
    return tuple(
        _record(
            records.Employee,
            row,
            id=row.code,
            contract=row.contract.name if row.contract else None,
            skills=skills[row.pk],
            substitute_skills=substitute[row.pk],
        )
        for row in rows
    )


def _settled(
    roster: Roster, keys: Keys, typed: tuple[date, date], approved: tuple[date, date]
) -> tuple[Assignment, ...]:
    unit = roster.unit
    return _named(roster, keys, typed_days(unit, *typed) | approved_days(unit, *approved))
