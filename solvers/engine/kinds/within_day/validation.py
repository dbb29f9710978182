"""The checks of a day plan against the rest of its scenario."""

from collections import Counter
from collections.abc import Collection, Iterable

from solvers.engine.cell import Segment
from solvers.engine.errors import InputError
from solvers.engine.kinds.within_day.agenda import agenda_of
from solvers.engine.kinds.within_day.records import DayPlan
from solvers.engine.scenario import Scenario
from solvers.engine.schedule import Schedule


def validate(scenario: Scenario) -> None:
    plan = scenario.within_day or DayPlan()
    employees = {employee.id for employee in scenario.employees}
    shifts, skills = {shift.code for shift in scenario.shift_types}, set(scenario.skills)
    _once("task", (task.id for task in plan.tasks))
    _once("window of", (window.shift for window in plan.windows))
    _once("task target of", (target.employee for target in plan.targets))
    _once("pool member", plan.pool)
    _once("pin of", (f"{pin.employee} on {pin.day}" for pin in plan.pins))
    _known("A window", "shift", (window.shift for window in plan.windows), shifts)
    _known("A task target", "employee", (target.employee for target in plan.targets), employees)
    _known("The pool", "employee", plan.pool, employees)
    _known("A pin", "employee", (pin.employee for pin in plan.pins), employees)
    _known("A pin", "shift", (pin.shift for pin in plan.pins if pin.shift), shifts)
    for task in plan.tasks:
        _known(f"Task {task.id}", "skill", task.skills, skills)
        _known(f"Task {task.id}", "employee", task.assigned + (task.qualified or ()), employees)
    for pin in plan.pins:
        if not scenario.start <= pin.day <= scenario.end:
            raise InputError(f"The pin of {pin.employee} on {pin.day} is not in the period")
        _check_tasks(scenario, f"The pin of {pin.employee} on {pin.day}", pin.segments)
    for item in scenario.locks + scenario.earlier:
        _check_tasks(scenario, f"The cell of {item.employee} on {item.day}", item.segments)


def check_schedule(scenario: Scenario, schedule: Schedule) -> None:
    for employee in scenario.staff:
        for day, cell in zip(scenario.dates, schedule.rows[employee.id], strict=True):
            if cell.segments:
                _check_tasks(scenario, f"The cell of {employee.id} on {day}", cell.segments)


def _check_tasks(scenario: Scenario, owner: str, segments: Iterable[Segment]) -> None:
    for segment in segments:
        if segment.task is not None and segment.task not in agenda_of(scenario.timeline).tasks:
            raise InputError(f"{owner} has {segment.task!r}, which is no task of this period")


def _once(what: str, names: Iterable[str]) -> None:
    for name, count in Counter(names).most_common(1):
        if count > 1:
            raise InputError(f"The {what} {name} is given twice")


def _known(owner: str, kind: str, names: Iterable[str], known: Collection[str]) -> None:
    for name in names:
        if name not in known:
            raise InputError(f"{owner} names the unknown {kind} {name!r}")
