import pytest

from planning.importing import import_scenario
from tests.planning.sheets.importing import Site
from tests.planning.units.ward import SCENARIO, SCHEDULE


@pytest.fixture
def roster(db):
    return import_scenario(SCENARIO, SCHEDULE)


@pytest.fixture
def unit(roster):
    return roster.unit


@pytest.fixture
def site(signed_in_client):
    return Site(signed_in_client)
