import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from solvers.engine import Absence, Demand, Holiday, Request, evaluate
from solvers.engine.rules import ShiftCount
from tests.planning.rosters.ward import day, schedule, ward


def test_score_and_messages_are_those_of_evaluate(plan):
    scenario, given = ward(), schedule("NE.....", "E......", ".......")
    board, expected = plan(scenario, given).board(), evaluate(scenario, given)
    assert (board["hard"], board["penalty"]) == (1, expected.penalty)
    assert dict(board["byRule"]) == expected.by_rule
    assert [found["message"] for found in board["findings"]] == [
        found.message for found in expected.findings
    ]


def test_findings_lead_to_their_cells_or_their_line_of_cover(plan):
    board = plan(ward(), schedule(".......", "..NE...", ".......")).board()
    breach, shortage = board["findings"][:2]
    assert (breach["rows"], breach["days"]) == ([1], [2, 3])
    assert (shortage["rows"], shortage["days"]) == ([], [0])
    assert board["lines"][shortage["line"]]["name"] == "Early"


def test_a_breach_over_weeks_marks_the_person_and_no_cell(plan):
    board = plan(ward(people=1, days=28, rules=(ShiftCount(minimum=5, hard=True),))).board()
    assert board["people"][0]["breachedDays"] == []


def test_hours_requests_absences_and_holidays(plan):
    scenario = ward(
        holidays=(Holiday(day=day(2), name="Founders' day"),),
        requests=(Request(employee="p0", day=day(1), on=False),),
        absences=(Absence(employee="p0", day=day(4), paid_minutes=480, reason="Leave"),),
    )
    board = plan(scenario, schedule("EE.....", ".......", ".......")).board()
    person = board["people"][0]
    minutes = [person[key] for key in ("workedMinutes", "leaveMinutes", "contractMinutes")]
    assert minutes == [16 * 60, 8 * 60, 32 * 60]
    assert person["requests"] == {"1": [{"on": False, "code": None, "hard": False}]}
    assert person["away"] == {"4": "Absent: Leave (8 h paid)"}
    assert board["days"][2]["holiday"] == "Founders' day"
    assert [item["weekend"] for item in board["days"]] == [False] * 5 + [True] * 2


def test_demand_per_skill_gives_a_choice_and_a_line_per_skill(plan):
    demand = tuple(Demand(shift="E", skill=s, weekday=0, preferred=1) for s in ("Senior", "Aide"))
    board = plan(ward(skills=("Senior", "Aide"), demand=demand)).board()
    early = ["Early · Senior", "Early · Aide"]
    assert [choice["name"] for choice in board["choices"]] == ["Day off", *early, "Night"]
    assert [line["name"] for line in board["lines"]] == early


def test_an_archived_shift_is_shown_but_not_offered(plan):
    planner = plan(ward(), schedule("N......", ".......", "......."))
    planner.unit.shift_types.filter(code="N").update(archived=True)
    assert planner.rows()[0] == "N......"
    assert [c["code"] for c in planner.board()["choices"] if c["offered"]] == [None, "E"]


def test_a_unit_without_staff_says_what_to_do(planner):
    planner.unit.employees.update(archived=True)
    assert "Add employees" in planner.client.get(planner.url("roster")).text


@pytest.mark.parametrize(
    "action",
    [
        lambda planner: planner.client.get(planner.url("roster")),
        lambda planner: planner.board(),
        lambda planner: planner.edit(0, 0, "N"),
        lambda planner: [planner.edit(0, 0, "N"), planner.edit(0, 1), planner.post("undo_change")],
        lambda planner: planner.client.get(planner.url("compare_versions")),
        lambda planner: planner.chart("gantt"),
        lambda planner: planner.chart("heatmap"),
    ],
    ids=["page", "board", "edit", "undo", "compare", "gantt", "heatmap"],
)
def test_queries_do_not_grow_with_the_grid(plan, action):
    counts = []
    for people, days in ((2, 7), (40, 35)):
        planner = plan(ward(people, days), schedule(*["E" * days] * people))
        planner.start_run(schedule(*["N" * days] * people))
        with CaptureQueriesContext(connection) as queries:
            action(planner)
        counts.append(len(queries))
    assert counts[0] == counts[1]
