from datetime import timedelta

import pytest

from planning import changes
from planning.importing import import_scenario
from planning.models import Roster
from planning.scenarios import build_scenario, build_schedule
from solvers.tasks import optimise
from tests.planning.rosters.ward import Planner
from tests.solvers.engine.kinds.patterns.depot import MONDAY, depot, lock, roster, terms, wanted

EARLIES, LATES, TURNS = "EEEEE..EEEEE..", "LLLLL..LLLLL..", "LLLLL..EEEEE.."


def run(planner):
    optimise(planner.optimise().json()["run"]["id"])


def pin(planner, pins, shift="E"):
    planner.send([*planner.cell(0, 0, shift, skill="Repair"), None, pins])
    terms = build_scenario(planner.roster).patterns.people[0]
    return terms.locked_pattern, terms.locked_start_week


def test_a_scenario_comes_back_from_the_database_as_it_went_in(db):
    person = terms(0, "Turns", start_week=2, accepts=("Lates",), prefers=("Fitting", "Repair"))
    locked = terms(1, locked_pattern="Turns", locked_start_week=2)
    scenario = depot(person, locked, locks=(lock(1, 0, "L"),))
    assert build_scenario(import_scenario(scenario)) == scenario


def test_a_roster_begins_with_the_current_patterns_and_a_run_improves_them(signed_in_client):
    planner = Planner(signed_in_client, depot())
    assert planner.rows() == [EARLIES, EARLIES]
    run(planner)
    planner.accept()
    kind = planner.board()["kind"]
    assert planner.rows() == [LATES, EARLIES]
    assert kind["hours"] == [["Repair", 80, 0, 0], ["Fitting", 80, 80, 0]]
    assert [reading["newPattern"] for reading in kind["readings"]] == [True, False]


def test_a_lock_on_the_pattern_outlasts_typing_in_the_first_cell(planner):
    earlies = planner.unit.patterns.get(name="Earlies").pk
    assert pin(planner, {"pattern": earlies, "week": 1}) == ("Earlies", 1)
    assert pin(planner, None, "L") == ("Earlies", 1)
    for naming_nothing in ({}, {"pattern": 987654, "week": 99}, {"pattern": [1], "week": "1"}):
        assert pin(planner, naming_nothing) == (None, None)


def test_giving_up_a_draft_brings_back_the_approved_locks(planner):
    pin(planner, {"pattern": planner.unit.patterns.get(name="Earlies").pk})
    planner.approve()
    planner.post("reopen_roster")
    assert pin(planner, {"week": 1}) == (None, 1)
    planner.post("drop_draft")
    terms = build_scenario(planner.roster).patterns.people[0]
    assert (terms.locked_pattern, terms.locked_start_week) == ("Earlies", None)


def test_a_locked_pattern_stays_when_another_roster_is_copied_in(planner):
    earlier = planner.unit.rosters.create(kind="patterns", start=MONDAY - timedelta(7), days=7)
    for person in planner.unit.employees.all():
        late = planner.keys.pk("shift", "L")
        earlier.cells.create(employee=person, day=earlier.end, shift_type_id=late)
    pin(planner, {"week": 1})
    planner.post("start_from_roster", earlier=earlier.pk)
    assert planner.rows() == [EARLIES, "......L......L"]


@pytest.mark.parametrize("approved", [False, True])
def test_the_next_roster_carries_on_from_adopted_patterns(signed_in_client, user, approved):
    scenario = depot(terms(0, accepts=("Turns",)), terms(1), days=21)
    planner = Planner(signed_in_client, scenario, roster(f"{TURNS}LLLLL..", f"{EARLIES}EEEEEE."))
    if approved:
        changes.approve(planner.roster, planner.revision, 1, user.pk)
    assert "1 person. Left as before: 1 " in planner.post("adopt_patterns").json()["message"]
    following = Roster(unit=planner.unit, kind="patterns", start=MONDAY + timedelta(21), days=14)
    changes.create(following)
    scenario = build_scenario(following)
    assert scenario.patterns.people == (terms(0, "Turns", accepts=("Earlies",)), terms(1))
    assert build_schedule(following, scenario).rows == roster("EEEEE..LLLLL..", EARLIES).rows


def test_sickness_leaves_everyone_on_their_pattern(planner):
    before, day = planner.rows(), MONDAY + timedelta(1)
    sick = planner.post(
        "report_sick", employee=planner.keys.pk("employee", "p0"), first=day, last=day
    )
    optimise(sick.json()["run"]["id"])
    board = planner.board()
    assert planner.rows() == ["E.EEE..EEEEE..", before[1]]
    assert not any(finding["hard"] for finding in board["findings"])


def test_an_approved_roster_keeps_its_patterns_and_can_be_exported(planner, user):
    changes.approve(planner.roster, planner.revision, 0, user.pk)
    planner.unit.patterns.all().delete()
    planner.unit.touch()
    assert [it["pattern"] for it in planner.board()["kind"]["readings"]] == ["Earlies", "Turns"]
    assert "p1,L:Fitting" in planner.client.get(planner.url("export_csv")).text
    for name in ("xlsx", "pdf", "scenario"):
        assert planner.client.get(planner.url(f"export_{name}")).status_code == 200


def heatmap(planner, **query):
    figure = planner.client.get(planner.url("roster_chart", "heatmap"), query).json()
    return list(zip(figure["layout"]["yaxis"]["ticktext"], figure["data"][0]["text"], strict=True))


def test_the_heatmap_has_a_block_of_hours_for_each_skill(signed_in_client):
    planner = Planner(signed_in_client, depot(time_demand=wanted("Repair", 13, 15, 3, [0])))
    rows = heatmap(planner, first=0, days=2)
    assert rows[0] == ("<b>Repair</b>", ["<b>4 h</b>", ""])
    assert rows[-3:-1] == [("13:00", ["2/3", "2/0"]), ("14:00", ["0/3", ""])]


def test_the_heatmap_keeps_to_the_clock_when_it_changes(signed_in_client):
    scenario = depot(
        start=MONDAY.replace(month=3, day=27),
        time_zone="Europe/London",
        slot_minutes=5,
        time_demand=wanted("Fitting", 0, 3, 1, [5, 6]),
    )
    rows = dict(heatmap(Planner(signed_in_client, scenario), first=0, days=2))
    assert rows["<b>Fitting</b>"] == ["<b>3 h</b>", "<b>2 h</b>"]
    assert (rows["01:45"], rows["02:45"]) == (["0/1", ""], ["0/1", "0/1"])
