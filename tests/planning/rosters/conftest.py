import pytest

from tests.planning.rosters.ward import Planner, ward


@pytest.fixture
def plan(signed_in_client):
    return lambda scenario, given=None: Planner(signed_in_client, scenario, given)


@pytest.fixture
def planner(plan):
    return plan(ward())
