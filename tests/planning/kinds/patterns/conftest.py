import pytest

from tests.planning.rosters.ward import Planner
from tests.solvers.engine.kinds.patterns.depot import depot, terms


@pytest.fixture
def planner(signed_in_client):
    people = terms(0, accepts=("Lates",)), terms(1, "Turns", start_week=2, prefers=("Fitting",))
    return Planner(signed_in_client, depot(*people))
