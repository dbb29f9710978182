"""The generated Dutch hospital at other sizes, with its rules and 16 weeks of history."""

from datetime import date, timedelta
from typing import Any

from msgspec.structs import replace

from solvers.engine import Scenario, Schedule
from solvers.engine.examples import dutch_hospital

CYCLE = 28  # days after which requests, leave and shifts come round again


def hospital(people: int, days: int, start: date, demand_share: float = 1) -> Scenario:
    """As many of the hospital's departments as it takes, with demand in step with the staff."""
    first = dutch_hospital.build(0, start)
    size = len(first.employees)
    parts = [dutch_hospital.build(seed, start) for seed in range(-(-people // size))]
    # Taken at even steps, so that the mix of skills stays the same.
    everyone = [(n, employee) for n, part in enumerate(parts) for employee in part.employees]
    chosen = [everyone[step * len(everyone) // people] for step in range(people)]
    ids = {(n, employee.id): f"{employee.id}.{n + 1}" for n, employee in chosen}

    def records(field: str, repeated: bool) -> tuple[Any, ...]:
        shifts = [timedelta(offset) for offset in range(0, days if repeated else 1, CYCLE)]
        return tuple(
            replace(item, employee=ids[n, item.employee], day=item.day + shift)
            for n, part in enumerate(parts)
            for item in getattr(part, field)
            for shift in shifts
            if (n, item.employee) in ids and (item.day - start).days < min(CYCLE, days - shift.days)
        )

    return replace(
        first,
        name=f"Sample hospital, {people} people",
        days=days,
        employees=tuple(replace(e, id=ids[n, e.id], name=f"{e.name}.{n + 1}") for n, e in chosen),
        demand=tuple(
            replace(line, preferred=max(1, round(line.preferred * demand_share * people / size)))
            for line in first.demand
        ),
        requests=records("requests", True),
        absences=records("absences", True),
        locks=records("locks", False),
        history=records("history", False),
    )


def repeated_history(scenario: Scenario) -> Schedule:
    """A full roster without a search: each person's last four weeks again, around absences."""
    away = {(item.employee, item.day) for item in scenario.absences}
    again = [
        replace(item, day=day)
        for item in scenario.history
        if (scenario.start - item.day).days <= CYCLE
        for step in range(CYCLE, scenario.days + CYCLE + 1, CYCLE)
        if (item.employee, day := item.day + timedelta(step)) not in away
    ]
    return Schedule.of(scenario, [*again, *scenario.locks])


def install(scenario: Scenario, schedule: Schedule) -> int:
    """For `ServedSite.call`, like the next. Returns the roster's id."""
    from planning.importing import import_scenario

    return import_scenario(scenario, schedule).pk


def forget(roster: int) -> None:
    """Makes the server start afresh with a roster, as any change to its unit does."""
    from planning.models import Roster

    Roster.objects.get(pk=roster).unit.touch()
