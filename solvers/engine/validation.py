"""The checks that span several records of a scenario."""

from collections.abc import Hashable, Iterable
from datetime import date
from typing import TYPE_CHECKING
from zoneinfo import ZoneInfo

from solvers.engine import limits
from solvers.engine.errors import InputError
from solvers.engine.public_holidays import public_holidays
from solvers.engine.records import check_range
from solvers.engine.rules.parameters import references

if TYPE_CHECKING:
    from solvers.engine.scenario import Scenario


def validate(scenario: "Scenario") -> None:
    _check_frame(scenario)
    _check_unique(scenario)
    _check_references(scenario)
    _check_dates(scenario)


def _check_frame(scenario: "Scenario") -> None:
    check_range("The number of days", scenario.days, 1, limits.MAX_DAYS)
    check_range("The number of employees", len(scenario.employees), 0, limits.MAX_EMPLOYEES)
    check_range("The number of shift types", len(scenario.shift_types), 0, limits.MAX_SHIFT_TYPES)
    check_range("The first day of the week", scenario.first_weekday, 0, 6)
    _check_year("The period", scenario.start)
    try:
        ZoneInfo(scenario.time_zone)
    except (KeyError, ValueError, OSError):
        raise InputError(f"{scenario.time_zone!r} is not a time zone like Europe/Paris") from None
    public_holidays(scenario.country, scenario.start.year)


def _check_year(what: str, day: date) -> None:
    if not limits.FIRST_YEAR <= day.year <= limits.LAST_YEAR:
        raise InputError(
            f"{what} must lie between {limits.FIRST_YEAR} and {limits.LAST_YEAR}, not on {day}"
        )


def _once(what: str, keys: Iterable[Hashable]) -> None:
    seen = set()
    for key in keys:
        if key in seen:
            parts = key if isinstance(key, tuple) else (key,)
            shown = ", ".join(str(part) for part in parts if part is not None)
            raise InputError(f"The {what} {shown} is given twice")
        seen.add(key)


def _check_unique(scenario: "Scenario") -> None:
    _once("skill", scenario.skills)
    _once("shift code", (shift.code for shift in scenario.shift_types))
    _once("contract", (contract.name for contract in scenario.contracts))
    _once("employee", (employee.id for employee in scenario.employees))
    _once("demand for", ((d.shift, d.skill, d.weekday, d.day) for d in scenario.demand))
    _once("absence of", ((absence.employee, absence.day) for absence in scenario.absences))
    fixed = scenario.locks + scenario.history + scenario.future
    _once("fixed day of", ((item.employee, item.day) for item in fixed))


def _check_references(scenario: "Scenario") -> None:
    known: dict[str, set[str]] = {
        "skill": set(scenario.skills),
        "shift": {shift.code for shift in scenario.shift_types},
        "contract": {contract.name for contract in scenario.contracts},
        "employee": {employee.id for employee in scenario.employees},
    }

    def check(owner: str, kind: str, names: Iterable[str | None]) -> None:
        for name in names:
            if name is not None and name not in known[kind]:
                raise InputError(f"{owner} names the unknown {kind} {name!r}")

    check("The archive", "skill", scenario.archived_skills)
    for shift in scenario.shift_types:
        check(f"Shift type {shift.code}", "skill", shift.skills)
    for employee in scenario.employees:
        check(f"Employee {employee.id}", "contract", [employee.contract])
        check(f"Employee {employee.id}", "skill", employee.skills + employee.substitute_skills)
    check("The demand", "shift", (line.shift for line in scenario.demand))
    check("The demand", "skill", (line.skill for line in scenario.demand))
    check("A request", "employee", (request.employee for request in scenario.requests))
    check("A request", "shift", (request.shift for request in scenario.requests))
    check("An absence", "employee", (absence.employee for absence in scenario.absences))
    for owner, fixed in (
        ("A lock", scenario.locks),
        ("The history", scenario.history),
        ("A fixed day after the period", scenario.future),
    ):
        check(owner, "employee", (item.employee for item in fixed))
        check(owner, "shift", (item.shift for item in fixed))
        check(owner, "skill", (item.skill for item in fixed))
    for number, rule in enumerate(scenario.rules, 1):
        for kind, name in references(rule):
            check(f"Rule {number} ({rule.label})", kind, [name])


def _check_dates(scenario: "Scenario") -> None:
    start, end = scenario.start, scenario.end
    for what, side, misplaced in (
        ("lock", "in", [item for item in scenario.locks if not start <= item.day <= end]),
        ("history", "before", [item for item in scenario.history if item.day >= start]),
        ("fixed day", "after", [item for item in scenario.future if item.day <= end]),
    ):
        if misplaced:
            item = misplaced[0]
            raise InputError(
                f"The {what} of {item.employee} on {item.day} is not {side} the period"
            )
    for item in scenario.history + scenario.future:
        _check_year("A fixed day", item.day)
