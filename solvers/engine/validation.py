"""The checks that span several records of a scenario."""

from collections import Counter, defaultdict
from collections.abc import Hashable, Iterable
from datetime import date, datetime
from itertools import pairwise
from numbers import Integral
from typing import TYPE_CHECKING
from zoneinfo import ZoneInfo

from solvers.engine import limits
from solvers.engine.errors import InputError
from solvers.engine.freezing import freeze
from solvers.engine.kinds import planning_kind
from solvers.engine.public_holidays import public_holidays
from solvers.engine.records import MINUTES_PER_DAY, check_range, minute_of_day, minutes_between
from solvers.engine.roster_view import check_detail
from solvers.engine.rules.cover import CoverRule
from solvers.engine.rules.parameters import references
from solvers.engine.wording import WEEKDAYS

if TYPE_CHECKING:
    from solvers.engine.scenario import Scenario

# The fields that only some kinds of planning have.
OWN_FIELDS = {
    "rota": ("rota",),
    "patterns": ("patterns",),
    "duties": ("duties",),
    "within_day": ("within_day",),
    "time_demand": ("patterns", "within_day"),
}


def validate(scenario: "Scenario") -> None:
    freeze(scenario)
    _check_frame(scenario)
    _check_size(scenario)
    _check_unique(scenario)
    _check_references(scenario)
    _check_dates(scenario)
    _check_time_demand(scenario)
    _check_kind(scenario)


def _check_frame(scenario: "Scenario") -> None:
    if isinstance(scenario.start, datetime) or not isinstance(scenario.start, date):
        raise InputError(f"The start must be a date, not {scenario.start!r}")
    if not isinstance(scenario.days, Integral):
        raise InputError(f"The number of days must be a whole number, not {scenario.days!r}")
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


def _check_size(scenario: "Scenario") -> None:
    staff, days = scenario.staff, scenario.days
    check_range("The number of people times the days", len(staff) * days, 0, limits.MAX_CELLS)
    check_range("The number of rules", len(scenario.rules), 0, limits.MAX_RULES)
    on_contract = Counter(employee.contract for employee in staff)
    rows = sum(
        len(rule.employees) + sum(on_contract[name] for name in rule.contracts)
        if rule.employees or rule.contracts
        else len(staff)
        for rule in scenario.rules
    )
    what = "The number of cells that the rules cover, counted for each rule,"
    check_range(what, rows * days, 0, limits.MAX_RULE_CELLS)
    weekly = sum(line.day is None for line in scenario.demand)
    start, end = scenario.start, scenario.end
    dated = sum(start <= line.day <= end for line in scenario.demand if line.day)
    on_cover = sum(isinstance(rule, CoverRule) for rule in scenario.rules)
    what = "The number of lines of demand on all days, counted for each rule on cover,"
    check_range(what, on_cover * (dated + weekly * days // 7), 0, limits.MAX_RULE_LINES)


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
    _once("earlier day of", ((item.employee, item.day) for item in scenario.earlier))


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
    check("The demand", "skill", (line.skill for line in scenario.time_demand))
    check("A request", "employee", (request.employee for request in scenario.requests))
    check("A request", "shift", (request.shift for request in scenario.requests))
    check("An absence", "employee", (absence.employee for absence in scenario.absences))
    for owner, fixed in (
        ("A lock", scenario.locks),
        ("The history", scenario.history),
        ("A fixed day after the period", scenario.future),
        ("The earlier roster", scenario.earlier),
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
        ("earlier day", "in", [item for item in scenario.earlier if not start <= item.day <= end]),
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


def _check_time_demand(scenario: "Scenario") -> None:
    length = scenario.slot_minutes
    if not 1 <= length <= 60 or MINUTES_PER_DAY % length:
        raise InputError(f"A slot must last 1 to 60 minutes and fit the day evenly, not {length}")
    if scenario.time_demand:
        slots = len(scenario.skills) * scenario.days * MINUTES_PER_DAY // length
        check_range("The number of slots times the skills", slots, 0, limits.MAX_SLOTS)
    lines = defaultdict(list)
    for line in scenario.time_demand:
        lines[line.skill, line.weekday, line.day].append(line)
    for (skill, weekday, day), alike in lines.items():
        for one, then in pairwise(sorted(alike, key=lambda line: line.start)):
            end = minute_of_day(one.start) + minutes_between(one.start, one.end)
            if minute_of_day(then.start) < end:
                when = day or WEEKDAYS[weekday or 0]
                raise InputError(
                    f"The demand for {skill} on {when} is given twice for {then.start:%H:%M}"
                )


def _check_kind(scenario: "Scenario") -> None:
    kind = planning_kind(scenario.kind)
    for field, owners in OWN_FIELDS.items():
        if getattr(scenario, field) and kind.name not in owners:
            raise InputError(f"A scenario of the kind {kind.name!r} cannot have {field!r}")
    for number, rule in enumerate(scenario.rules, 1):
        if not kind.takes(type(rule)):
            raise InputError(f"Rule {number} ({rule.label}) does not apply to “{kind.title}”")
    kind.validate(scenario)
    for item in scenario.locks + scenario.history + scenario.future + scenario.earlier:
        if item.duty is not None or item.start is not None:
            timeline = scenario.timeline
            check_detail(timeline, item.employee, timeline.day(item.day), item.cell)
