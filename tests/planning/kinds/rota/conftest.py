import pytest

from planning.models import Employee
from tests.planning.rosters.ward import Planner
from tests.solvers.engine.kinds.rota.small_rota import grid, port, rota


@pytest.fixture
def planner(signed_in_client):
    """A filled rota of three weeks, in a unit of three people."""
    scenario = rota(3, *port().rules, demand="EN", name="Harbour")
    planner = Planner(signed_in_client, scenario, grid(scenario, "EEEEEEE NNNNNNN -------"))
    planner.people = [
        Employee.objects.create(unit=planner.unit, code=f"p{n}", name=f"Person {n}")
        for n in range(3)
    ]
    return planner
