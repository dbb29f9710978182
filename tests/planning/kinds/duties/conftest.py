import pytest
from django.urls import reverse

from solvers.engine.rules import DailyRest, RequiredSkills
from tests.planning.rosters.ward import Planner
from tests.solvers.engine.kinds.duties.small_depot import depot, driver, duty, holds, roster

BEFORE = duty("N9", -1)
DEPOT = depot(
    BEFORE,
    duty("M1"),
    duty("M2", start="06:10", skills=("tram",)),
    duty("E1", minutes=505, unpaid_minutes=30),
    duty("M1", 1),
    duty("N1", 1, employee="p2"),
    employees=(driver(0), driver(1, skills=("tram",)), driver(2)),
    history=(holds(2, BEFORE),),
    rules=(DailyRest(hours=9, hard=True), RequiredSkills(hard=True)),
)


class DepotPlanner(Planner):
    def page(self, name, *more):
        return reverse(name, args=[self.unit.pk, *more])

    def duty(self, code, number=0):
        return self.unit.duties.filter(code=code).order_by("day")[number]

    def rows(self):
        """A duty's id, else a shift's code, else a dot for each day."""
        board = self.board()
        codes = [choice["code"] or "." for choice in board["choices"]]
        return [
            " ".join(
                person["details"].get(str(day), [{}])[0].get("duty", codes[choice])
                for day, choice in enumerate(person["cells"])
            )
            for person in board["people"]
        ]

    def giving(self, person, number, code, locked=False):
        return [*self.cell(person, number, code[0], locked), {"duty": code}, None]

    def give(self, *cell, **options):
        return self.send(self.giving(*cell, **options))


@pytest.fixture
def planner(signed_in_client):
    return DepotPlanner(signed_in_client, DEPOT, roster(DEPOT, "M1 M1", ". .", "E1 ."))
