import pytest

from solvers.engine.examples import EXAMPLES
from tests.planning.rosters.ward import schedule, ward
from tests.solvers.engine.reoptimising.test_hand_over import depot, desk

SMALL = {
    "rota": lambda: [EXAMPLES["port-pilots"].build(0)],
    "patterns": desk,
    "duties": lambda: depot({"A": "22 14", "B": "- 06", "C": "- -"}),
    "within_day": lambda: [EXAMPLES["clinic-tasks"].build(0)],
}


def get(planner, name, **query):
    return planner.client.get(planner.url(name), query)


def summary(ranking):
    return [
        (each["row"], each["code"], each["penalty"], [rule for rule, _ in each["breaches"]])
        for each in ranking["options"]
    ]


def test_alternatives_and_swaps_of_a_cell(plan):
    planner = plan(ward(days=2), schedule("N.", ".E", ".."))
    answer = get(planner, "cell_options", row=0, day=1).json()
    assert summary(answer["alternatives"]) == [(0, "N", -100, []), (0, "E", 1, ["Daily rest"])]
    assert summary(answer["swaps"]) == [(1, "E", 0, ["Daily rest"])]


def test_stand_ins_go_by_the_latest_locks(plan):
    planner = plan(ward(days=2), schedule("N.", "..", ".."))
    get(planner, "stand_ins", day=1, shift="E")
    planner.edit(1, 1, locked=True)
    assert summary(get(planner, "stand_ins", day=1, shift="E").json()["standIns"]) == [
        (2, "E", -100, []),
        (0, "E", -100, ["Daily rest"]),
        (1, "E", 0, ["Locks"]),
    ]


@pytest.mark.parametrize(
    ("name", "query", "said"),
    [
        ("cell_options", {"row": 3, "day": 0}, "Row: "),
        ("cell_options", {"row": 0, "day": -1}, "Day: "),
        ("cell_options", {"row": "x"}, "Day: "),
        ("stand_ins", {"day": 7, "shift": "E"}, "Day: "),
        ("stand_ins", {"day": 0, "shift": "<b>"}, "Shift: "),
        ("stand_ins", {"day": 0, "shift": "E", "skill": "none"}, "Skill: "),
    ],
)
def test_a_place_that_does_not_exist_is_refused(planner, name, query, said):
    response = get(planner, name, **query)
    assert (response.status_code, response.text[: len(said)]) == (400, said)


@pytest.mark.parametrize("kind", SMALL)
def test_every_kind_of_planning_is_explained(plan, kind):
    planner = plan(*SMALL[kind]())
    for name in ("cell_options", "obstacles", "diagnosis", "report"):
        assert get(planner, name, row=0, day=0).status_code == 200
