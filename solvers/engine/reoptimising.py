"""Turns "optimise again, but stay close" and "someone is sick" into scenarios to solve."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import date

from msgspec.structs import replace

from solvers.engine.cell import OFF, Assignment
from solvers.engine.errors import InputError
from solvers.engine.limits import MAX_WEIGHT
from solvers.engine.records import Absence
from solvers.engine.rules import Changes, Requests, UnderCover, UnderTimeCover
from solvers.engine.scenario import Scenario
from solvers.engine.schedule import Schedule

# What one changed shift amounts to, in the units that rules charge by.
SHIFT_IN = {"hour": 8, "person and hour": 8, "minute": 480}
REPAIR_SECONDS = 1.5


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
    rules = (*scenario.rules, Changes(weight=min(weight, MAX_WEIGHT)))
    return replace(scenario, rules=rules, earlier=tuple(current.assignments()))


def sickness_repair(
    scenario: Scenario, current: Schedule, absences: Sequence[Absence], today: date
) -> Repair:
    """The repair of `current` for these absences, which the scenario may or may not have yet.

    Before `today` nothing changes but the absent people's own shifts.
    """
    sick = {(absence.employee, absence.day) for absence in absences}
    earlier = tuple(current.assignments())
    locks = {(lock.employee, lock.day): lock for lock in scenario.locks}
    locks |= {(item.employee, item.day): item for item in earlier if item.day < today}
    for employee, day in sick:
        if scenario.start <= day <= scenario.end:
            locks[employee, day] = Assignment.of(employee, day, OFF)
    others = [item for item in scenario.absences if (item.employee, item.day) not in sick]
    repaired = replace(
        scenario,
        absences=(*others, *absences),
        locks=tuple(locks.values()),
        earlier=earlier,
    )
    initial = Schedule.of(scenario, (*earlier, *locks.values()))
    return Repair(stay_close(repaired, current, "few"), initial, "auto", REPAIR_SECONDS)


def _steps(scenario: Scenario) -> Iterator[float]:
    """What one shift can cost under each weighted rule."""
    yield from _cover_steps(scenario)
    for rule in scenario.rules:
        step = rule.curve(SHIFT_IN.get(rule.measure, 1)).real
        if isinstance(rule, Requests):
            yield from {step * wish.weight for wish in scenario.requests if step * wish.weight}
        elif step:
            yield step


def _cover_steps(scenario: Scenario) -> Iterator[float]:
    """What a missing person costs."""
    for rule in scenario.rules:
        if isinstance(rule, UnderCover):
            limits = (rule.limit(scenario.timeline, line) for line in scenario.demand)
            yield from {limit.curve(1).real for limit in limits} - {0}
        elif isinstance(rule, UnderTimeCover) and rule.curve(1).real:
            yield rule.curve(1).real * SHIFT_IN[rule.measure]
