from datetime import date

from planning.models import Absence, Employee
from planning.scenarios import build_scenario, build_schedule
from solvers.engine import MaxIterations, SolveParams, evaluate, solve
from solvers.engine.reoptimising import stay_close

FRIDAY = date(2027, 2, 5)


def roll_out(planner, weeks=(1, 2, 3), start=FRIDAY, end=date(2027, 2, 15)):
    fields = {f"week_{it.pk}": week for it, week in zip(planner.people, weeks, strict=True)}
    return planner.post("rota_roll_out", start=start, end=end, **fields)


def rolled_out(planner):
    roster = planner.unit.rosters.get(kind="shifts")
    scenario = build_scenario(roster)
    return scenario, build_schedule(roster, scenario)


def rows(planner):
    cells = rolled_out(planner)[1].rows.values()
    return ["".join(cell.shift or "." for cell in row) for row in cells]


def test_everyone_moves_on_a_row_each_week_and_the_next_period_goes_on(planner):
    assert "Rolled out 22 shifts" in roll_out(planner).text
    assert rows(planner) == ["EEENNNNNNN.", "NNN.......E", "...EEEEEEEN"]
    form = planner.client.get(planner.url("rota_roll_out")).context["form"]
    assert form["start"].initial == date(2027, 2, 16)
    assert [field.initial for field in form.week_fields()] == [3, 1, 2]
    planner.roster = planner.unit.rosters.get(kind="shifts")
    assert planner.client.get(planner.url("rota_roll_out")).status_code == 404


def test_an_absence_is_left_open_and_can_be_repaired(planner):
    Absence.objects.create(employee=planner.people[2], day=date(2027, 2, 14))
    Employee.objects.create(unit=planner.unit, code="spare")
    assert "is away or has a fixed day: 1 shift" in roll_out(planner).text
    scenario, schedule = rolled_out(planner)
    assert rows(planner)[2] == "...EEEEEE.N"
    assert evaluate(scenario, schedule).by_rule["Too few people"] == 100
    close, params = stay_close(scenario, schedule, "few"), SolveParams(workers=1)
    repaired = solve(close, MaxIterations(200_000), 0, params, schedule).evaluation
    assert (repaired.hard, repaired.by_rule["Too few people"]) == (0, 0)


def test_the_leave_weeks_are_locked(planner):
    planner.post("rota_set_up", weeks=3, leave_weeks=1, trainee_check="search")
    roll_out(planner)
    locks = [
        (lock.day.day, lock.shift) for lock in rolled_out(planner)[0].locks if lock.employee == "p2"
    ]
    assert locks == [(5, None), (6, None), (7, None)]


def test_a_week_without_anybody_is_pointed_out(planner):
    assert "Nobody starts in week 2 or 3" in roll_out(planner, (1, 1, "")).text


def test_bad_input_makes_no_roster(planner):
    assert "Enter a number from 1 to 3" in roll_out(planner, (1, 2, 4)).text
    assert "at least one person" in roll_out(planner, ("", "", "")).text
    planner.roster.cells.all().delete()
    assert "no shifts yet" in roll_out(planner).text
    assert planner.unit.rosters.count() == 1


def test_sample_people_are_only_for_a_unit_without_any(planner):
    planner.post("rota_sample_people")
    assert planner.unit.employees.count() == 3
    planner.unit.employees.all().delete()
    assert "Sample person 003" in planner.post("rota_sample_people").text
