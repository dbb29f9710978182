import pytest

from planning.importing import import_scenario
from tests.planning.units.ward import SCENARIO, SCHEDULE


@pytest.fixture
def roster(db):
    return import_scenario(SCENARIO, SCHEDULE)


@pytest.fixture
def unit(roster):
    return roster.unit


@pytest.fixture
def employee(unit):
    return unit.employees.get(code="a")


@pytest.fixture
def early(unit):
    return unit.shift_types.get(code="E")
