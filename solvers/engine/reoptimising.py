"""Turns "optimise again, but stay close" and "someone is sick" into scenarios to solve."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from datetime import date, timedelta

from msgspec.structs import replace

from solvers.engine.cell import OFF, Assignment
from solvers.engine.errors import InputError
from solvers.engine.limits import MAX_WEIGHT
from solvers.engine.params import REPAIR
from solvers.engine.records import Absence
from solvers.engine.roster_view import Row
from solvers.engine.rules import (
    AnyRule,
    Changes,
    Requests,
    UnderCover,
    UnderTimeCover,
    WholeDaysOff,
    rules_of,
)
from solvers.engine.rules.base import RowRule
from solvers.engine.rules.preferences import PreferenceRule
from solvers.engine.scenario import Scenario
from solvers.engine.schedule import Schedule
from solvers.engine.timeline import Person

# What one changed shift amounts to, in the units that rules charge by.
SHIFT_IN = {"hour": 8, "person and hour": 8, "minute": 480}
REPAIR_SECONDS = 1.5  # at most, for a roster of up to...
USUAL_CELLS = 5000


@dataclass(frozen=True)
class Closeness:
    """How close a new roster stays to the current one."""

    label: str
    help: str


CLOSENESS = {
    "least": Closeness("Change as little as possible", "Only what it takes to mend broken rules."),
    "few": Closeness("Change what matters", "Also fills shortages and mends other big faults."),
    "some": Closeness("Change what helps", "Also grants wishes, but moves nothing for no gain."),
    "best": Closeness("Best roster", "Any cell that is not locked may change."),
}


@dataclass(frozen=True)
class Repair:
    """What to pass to `solve`."""

    scenario: Scenario
    initial: Schedule
    algorithm: str
    seconds: float


def stay_close(scenario: Scenario, current: Schedule, closeness: str) -> Scenario:
    """The scenario with a price on each cell that differs from `current`.

    Solve it with `current` as the initial roster, and score the result by the original scenario.
    """
    if closeness not in CLOSENESS:
        raise InputError(f"There is no choice {closeness!r}; choose from {', '.join(CLOSENESS)}")
    if closeness == "best":
        return scenario
    steps = sorted(_steps(scenario)) or [1.0]
    cover = min(_cover_steps(scenario), default=steps[-1])
    weight = {"least": 20 * steps[-1], "few": 0.3 * cover, "some": 0.3 * steps[0]}[closeness]
    if weight > MAX_WEIGHT:
        scenario = _lighter(scenario, MAX_WEIGHT / weight)
    rules = [rule for rule in scenario.rules if not isinstance(rule, Changes) or rule.hard]
    rules.append(Changes(weight=min(weight, MAX_WEIGHT)))
    return replace(scenario, rules=tuple(rules), earlier=tuple(current.assignments()))


def hold(scenario: Scenario, cells: Iterable[Assignment]) -> Scenario:
    """The scenario with these cells locked for one run. Its own locks come first.

    A day off that is only held does not become one that no night may run into.
    """
    locks = {(item.employee, item.day): item for item in (*cells, *scenario.locks)}
    rules = tuple(part for rule in scenario.rules for part in _for_own_locks(scenario, rule))
    return replace(scenario, locks=tuple(locks.values()), rules=rules)


def sickness_repair(
    scenario: Scenario, current: Schedule, absences: Sequence[Absence], today: date
) -> Repair:
    """The repair of `current` for these absences, which the scenario may or may not have yet.

    Before `today` nothing changes but the absent people's own shifts.
    """
    if scenario.kind == "rota":
        raise InputError("A rota has no dates; report the sickness on the roster made from it")
    sick = {(absence.employee, absence.day) for absence in absences}
    kept = tuple(item for item in scenario.absences if (item.employee, item.day) not in sick)
    # The repair tolerates the breaches of whatever the earlier roster lists.
    legal = _legal_rows(replace(scenario, absences=kept), current, {id_ for id_, _ in sick})
    unsettled = sick | {(employee, day - timedelta(1)) for employee, day in sick}
    cells = [item for item in current.assignments() if (item.employee, item.day) not in sick]
    earlier = (c for c in cells if c.employee not in legal and (c.employee, c.day) not in unsettled)
    repaired = replace(
        scenario,
        absences=(*kept, *absences),
        locks=tuple(item for item in scenario.locks if (item.employee, item.day) not in sick),
        earlier=tuple(earlier),
        rules=tuple(rule for rule in scenario.rules if not isinstance(rule, Changes)),
    )
    # A cell that the optimiser never gives out, such as an archived shift, has to stay.
    known = {(cell.shift, cell.skill) for cell in scenario.timeline.choices}
    odd = scenario.kind == "shifts"
    held = (c for c in cells if c.day < today or (odd and (c.shift, c.skill) not in known))
    seconds = REPAIR_SECONDS * max(1, len(cells) / USUAL_CELLS)
    return Repair(hold(repaired, held), current, REPAIR, round(seconds, 1))


def _legal_rows(scenario: Scenario, schedule: Schedule, employees: set[str]) -> set[str]:
    rules = [rule for rule in rules_of(scenario) if isinstance(rule, RowRule)]

    def is_legal(person: Person) -> bool:
        row = Row(scenario.timeline, person, schedule.rows[person.employee.id])
        covering = (rule for rule in rules if rule.covers_person(person))
        by_row = (rule for rule in covering if type(rule).check is RowRule.check)
        return not any(found.hard for rule in by_row for found in rule.check_row(row))

    people = (person for person in scenario.timeline.people if person.employee.id in employees)
    return {person.employee.id for person in people if is_legal(person)}


def _for_own_locks(scenario: Scenario, rule: AnyRule) -> Iterator[AnyRule]:
    """The rule, reworded so that it goes by the locks that the scenario has now."""
    if not (isinstance(rule, WholeDaysOff) and rule.locked_days) or scenario.kind == "rota":
        yield rule  # A rota's rules cannot name people or dates, so there the stricter one stays.
        return
    yield replace(rule, locked_days=False)
    timeline = scenario.timeline
    on_eve: dict[int, list[str]] = defaultdict(list)
    for person in rule.people(timeline):
        for day, cell in person.locks.items():
            if cell == OFF and day not in person.absences and rule.is_in_dates(timeline, day - 1):
                on_eve[day - 1].append(person.employee.id)
    for day, employees in sorted(on_eve.items()):
        eve = timeline.date(day)
        yield replace(rule, contracts=(), employees=tuple(employees), since=eve, until=eve)


def _lighter(scenario: Scenario, factor: float) -> Scenario:
    """With every penalty multiplied by the factor."""

    def scaled(weight: float | None) -> float | None:
        return None if weight is None else weight * factor

    return replace(
        scenario,
        rules=tuple(replace(rule, weight=rule.weight * factor) for rule in scenario.rules),
        demand=tuple(
            replace(
                line, under_weight=scaled(line.under_weight), over_weight=scaled(line.over_weight)
            )
            for line in scenario.demand
        ),
    )


def _steps(scenario: Scenario) -> Iterator[float]:
    """What one shift can cost under each weighted rule."""
    timeline = scenario.timeline
    yield from _cover_steps(scenario)
    for rule in scenario.rules:
        curves = {rule.curve}
        if isinstance(rule, PreferenceRule):
            curves = {rule.person_curve(timeline, person) for person in rule.people(timeline)}
        weights = {wish.weight for wish in scenario.requests} if isinstance(rule, Requests) else {1}
        sized = (curve(SHIFT_IN.get(rule.measure, 1)).real for curve in curves)
        yield from {step * weight for step in sized for weight in weights} - {0}


def _cover_steps(scenario: Scenario) -> Iterator[float]:
    """What a missing person costs."""
    for rule in scenario.rules:
        if isinstance(rule, UnderCover):
            limits = (rule.limit(scenario.timeline, line) for line in scenario.demand)
            yield from {limit.curve(1).real for limit in limits} - {0}
        elif isinstance(rule, UnderTimeCover) and rule.curve(1).real:
            yield rule.curve(1).real * SHIFT_IN[rule.measure]
