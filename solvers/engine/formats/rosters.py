"""A roster as CSV, the way its kind of planning lays it out."""

from importlib import import_module

from solvers.engine.formats.layouts import Layouts
from solvers.engine.roster_view import check_fit
from solvers.engine.scenario import Scenario
from solvers.engine.schedule import Schedule


def layouts_of(scenario: Scenario) -> Layouts:
    layouts: Layouts = import_module(f"solvers.engine.kinds.{scenario.kind}.files").LAYOUTS
    return layouts


def grid_rows(scenario: Scenario, schedule: Schedule) -> list[list[str]]:
    check_fit(scenario.timeline, schedule)
    return layouts_of(scenario).grid_rows(scenario, schedule)


def list_rows(scenario: Scenario, schedule: Schedule) -> list[list[str]]:
    check_fit(scenario.timeline, schedule)
    return layouts_of(scenario).list_rows(scenario, schedule)


def read_roster(name: str, data: bytes, scenario: Scenario) -> Schedule:
    """Reads either layout; the header tells which it is."""
    return layouts_of(scenario).read(name, data, scenario)
