import pytest

from solvers.engine import rules
from solvers.engine.kinds.within_day.rules import Breaks, TaskCover
from tests.planning.rosters.ward import Planner
from tests.solvers.engine.kinds.within_day.shop import roster, shift, shop, task, wanted


@pytest.fixture
def planner(signed_in_client):
    """Sample A works from 9 to 17 with a break and task 1. Nobody has task 2."""
    scenario = shop(
        TaskCover(hard=True),
        Breaks(over_hours=6, hard=True),
        rules.UnderTimeCover(weight=10),
        time_demand=(wanted("Till", 8, 18, 1),),
        tasks=(task("1", 10, 11, name="<b>Delivery</b>"), task("2", 14, 15, skills=("Floor",))),
    )
    parts = (
        (9, 10, "Till"),
        (10, 11, "1"),
        (11, 13, "Till"),
        (13, 13.5, "unpaid"),
        (13.5, 17, "Till"),
    )
    return Planner(signed_in_client, scenario, roster(scenario, a=shift(9, 17, *parts)))
