from planning.scenarios import build_scenario
from solvers.models import Run
from solvers.tasks import optimise
from tests.planning.kinds.duties.conftest import DEPOT
from tests.solvers.engine.kinds.duties.small_depot import day

AT_FIRST = ["M1 M1", ". .", "E1 ."]


def test_an_imported_scenario_comes_back_the_same(planner):
    scenario = build_scenario(planner.roster)
    assert (scenario.duties, scenario.history) == (DEPOT.duties, DEPOT.history)
    assert planner.rows() == AT_FIRST
    assert planner.board()["kind"]["duties"][1] == [
        ["M1", "M", "05:00", "13:00", [], None],
        ["N1", "N", "17:00", "01:00", [], 2],
    ]


def test_a_duty_leaves_whoever_had_it_and_undo_brings_it_back(planner):
    planner.give(1, 0, "M1")
    assert planner.rows() == [". M1", "M1 .", "E1 ."]
    planner.post("undo_change")
    assert planner.rows() == AT_FIRST


def test_two_people_swap(planner):
    planner.send(planner.giving(0, 0, "E1"), planner.giving(2, 0, "M1"))
    assert planner.rows() == ["E1 M1", ". .", "M1 ."]


def test_a_move_that_makes_no_sense_is_refused(planner):
    planner.give(0, 0, "M1", locked=True)
    for response, text in (
        (planner.give(1, 0, "M1"), "Duty M1 of Mon 1 Feb is locked to Driver 0"),
        (planner.give(1, 1, "E1"), "There is no duty E1 on Tue 2 Feb"),
        (planner.send([*planner.cell(1, 1, "M", False), {"duty": ""}, None]), "There is no duty"),
        (planner.send(planner.giving(1, 0, "M2"), planner.giving(2, 0, "M2")), "one person only"),
        (planner.edit(1, 0, "E"), "No Evening duty is left on Mon 1 Feb"),
    ):
        assert (response.status_code, text in response.text) == (409, True)
    assert planner.rows() == AT_FIRST


def test_a_kind_stands_for_an_unassigned_duty_and_other_work_is_locked(planner):
    planner.send(planner.cell(1, 0, "M"), planner.cell(1, 1, "D"))
    assert planner.rows()[1] == "M2 D"
    assert planner.board()["people"][1]["locks"] == [1]


def test_the_next_week_starts_from_the_duties_that_are_free_to_give(planner):
    planner.give(1, 0, "M2")
    for first in (0, 1):
        days = {"source": day(first), "first": day(first + 7), "last": day(first + 7)}
        planner.client.post(planner.page("duties_copy"), days)
    planner.duty("M1", 3).delete()
    planner.unit.duties.filter(code="E1", day=day(7)).update(
        employee=planner.keys.pk("employee", "p1")
    )
    fields = {"start": day(7), "end": day(8), "earlier": planner.roster.pk}
    planner.client.post(planner.page("rosters"), fields)
    planner.roster = planner.unit.rosters.first()
    assert planner.rows() == ["M1 .", ". .", ". ."]


def test_the_gantt_chart_has_lanes_for_the_unassigned(planner):
    figure = planner.chart("gantt", first=0, days=2)
    (lane,) = (trace for trace in figure["data"] if trace.get("name") == "Unassigned")
    assert (lane["text"], lane["y"]) == (["M2", "N1"], [-1, -1])
    assert lane["base"] == ["2027-02-01T06:10:00", "2027-02-02T17:00:00"]
    assert figure["layout"]["yaxis"]["ticktext"][0] == "<b>Unassigned (2)</b>"


def test_lock_optimise_approve_and_export(planner):
    planner.give(1, 1, "M1", locked=True)
    run = planner.optimise(closeness="best").json()["run"]["id"]
    optimise(run)
    assert Run.objects.get(pk=run).bound == 0
    planner.accept()
    assert planner.rows() == ["M1 .", "M2 M1", "E1 N1"]
    planner.approve()
    planner.unit.duties.all().delete()
    planner.unit.touch()
    assert "p1,M2,M1" in planner.client.get(planner.url("export_csv")).text
