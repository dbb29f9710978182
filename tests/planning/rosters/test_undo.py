from solvers.models import Run
from tests.planning.rosters.ward import day, schedule, ward


def test_changes_are_undone_and_redone_in_order(planner):
    planner.edit(0, 0, "E")
    planner.edit(0, 0, "N", locked=True)
    seen = []
    for step in ("undo", "undo", "redo", "redo"):
        board = planner.post(f"{step}_change").json()
        seen.append((planner.rows()[0][0], board["people"][0]["locks"]))
    assert seen == [("E", []), (".", []), ("E", []), ("N", [0])]
    assert "nothing of yours to redo" in planner.post("redo_change").text


def test_a_new_change_ends_the_redo(planner):
    planner.edit(0, 0, "E")
    assert planner.post("undo_change").json()["redo"] == "Changed 1 cell"
    assert planner.edit(0, 1, "N").json()["redo"] is None


def test_an_optimisation_is_one_step(planner):
    planner.start_run(schedule("EEEE...", "NNNN...", ".......")).finish(Run.State.DONE)
    assert planner.post("undo_change").json()["message"] == "Undone: Optimised."
    assert planner.rows() == ["......."] * 3


def test_a_planner_undoes_their_own_and_leaves_a_colleagues_later_change(planner, colleague_of):
    colleague = colleague_of(planner)
    planner.send(planner.cell(0, 0, "E"), planner.cell(0, 1, "E"))
    colleague.send(planner.cell(0, 1, "N"), planner.cell(1, 1, "E"))
    assert "Left alone: 1 later change" in planner.post("undo_change").json()["message"]
    assert planner.rows()[:2] == [".N.....", ".E....."]


def test_a_name_and_a_note_are_undone(planner):
    planner.post("rename_roster", name="Winter")
    planner.post("edit_note", employee=planner.cell(0, 0)[0], day=day(1), text="Dentist")
    assert planner.board()["people"][0]["notes"] == {"1": "Dentist"}
    assert planner.post("undo_change").json()["people"][0]["notes"] == {}
    assert planner.post("undo_change").json()["name"] == "1 Feb 2027 to 7 Feb 2027"


def test_people_and_shift_types_may_be_gone(plan):
    planner = plan(ward(demand=()), schedule("N......", "EN.....", "......."))
    planner.send(planner.cell(0, 0), planner.cell(1, 0), planner.cell(1, 1))
    planner.unit.employees.get(code="p0").delete()
    planner.unit.shift_types.get(code="N").delete()
    planner.post("undo_change")
    assert planner.rows() == ["E......", "......."]


def test_it_stops_at_an_approval(planner):
    planner.edit(0, 0, "E")
    planner.approve()
    assert "is approved" in planner.post("undo_change").text
    planner.post("reopen_roster")
    assert "nothing of yours to undo" in planner.post("undo_change").text
