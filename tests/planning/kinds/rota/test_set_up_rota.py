from planning.dependents import dependents
from planning.models import Contract, Demand
from planning.scenarios import build_scenario
from solvers.engine.kinds.rota.counts import planned_counts


def set_up(planner, **fields):
    return planner.post("rota_set_up", **{"weeks": 3, "trainee_check": "search"} | fields)


def test_counts_trainees_and_contract_reach_the_scenario(planner):
    pk, contract = planner.keys.pk, Contract.objects.create(unit=planner.unit, name="Pilot")
    fields = {"flexible_shift": pk("shift", "F"), f"count_{pk('shift', 'N')}": 8}
    set_up(planner, days_off=4, flexible_days=1, trainees=1, contract=contract.pk, **fields)
    scenario = build_scenario(planner.roster)
    assert planned_counts(scenario) == {"E": 8, "L": 0, "N": 8, "F": 1, None: 4}
    assert {week.contract for week in scenario.staff} == {"Pilot"}
    assert planner.board()["kind"]["startWeeks"] == [1]
    assert dependents(contract) == ["The rota “3-week rota”, which has this contract"]


def test_weeks_that_are_taken_away_come_back_with_their_shifts(planner):
    planner.post("rename_roster", name="Summer")
    set_up(planner, weeks=1, days_off=2)
    assert planner.unit.rosters.get().name == "Summer"
    assert planner.rows() == ["EEEEEEE"]
    set_up(planner, weeks=4, days_off=2)
    assert build_scenario(planner.roster).rota.days_off == 8
    assert planner.rows() == ["EEEEEEE", "NNNNNNN", ".......", "......."]


def test_a_plan_that_cannot_be_is_refused(planner):
    for fields, message in (
        ({"weeks": 0}, "Enter a number from 1 to 1,000"),
        ({"trainees": 3}, "A rota of 3 weeks can have at most 2 trainees"),
        ({"weeks": 2, "days_off": 15}, "come to 15; the rota has 14 days"),
        ({"flexible_days": 2}, "Choose the shift type for a flexible day"),
    ):
        before = build_scenario(planner.roster)
        assert message in set_up(planner, **fields).text
        assert build_scenario(planner.roster) == before


def test_an_approved_rota_stays_and_comes_back_when_its_draft_is_given_up(planner):
    approved, night = build_scenario(planner.roster), planner.keys.pk("shift", "N")
    planner.approve()
    assert "This roster is approved" in set_up(planner, weeks=5).text
    assert planner.roster.employees().count() == 3
    planner.post("reopen_roster")
    contract = Contract.objects.create(unit=planner.unit, name="Pilot")
    set_up(planner, weeks=2, trainees=1, contract=contract.pk, **{f"count_{night}": 3})
    assert (len(planner.rows()), planner.unit.rosters.get().name) == (2, "2-week rota")
    planner.post("drop_draft")
    now = build_scenario(planner.roster)
    assert (now.rota, now.staff) == (approved.rota, approved.staff)
    assert planner.unit.rosters.get().name == "3-week rota"


def test_the_rota_outlives_its_demand_and_its_flexible_shift(planner):
    set_up(planner, days_off=4, flexible_days=1, flexible_shift=planner.keys.pk("shift", "F"))
    Demand.objects.all().delete()
    planner.unit.shift_types.filter(code="F").update(archived=True)
    assert planned_counts(build_scenario(planner.roster)) == {
        "E": 0,
        "L": 0,
        "N": 0,
        "F": 0,
        None: 21,
    }
