from tests.planning.rosters.ward import schedule, ward

ROWS = ["EE.....", "NN.....", "......."]


def save(planner, name):
    return planner.post("add_version", **{"version-name": name})


def key(planner, name):
    return f"version-{planner.roster.versions.get(name=name).pk}"


def test_a_version_is_restored_with_its_locks_and_that_is_undone(plan):
    planner = plan(ward(), schedule(*ROWS))
    planner.edit(2, 0, locked=True)
    save(planner, "A")
    planner.send(planner.cell(0, 0), planner.cell(2, 0, "E"), planner.cell(2, 5, "N", True))
    assert "3 cells changed" in planner.post("restore_version", version=key(planner, "A")).text
    assert (planner.rows(), planner.board()["people"][2]["locks"]) == (ROWS, [0])
    planner.post("undo_change")
    assert planner.rows() == [".E.....", "NN.....", "E....N."]


def test_any_two_are_compared_by_cell_and_by_rule(plan):
    planner = plan(ward(), schedule(*ROWS))
    save(planner, "<b>A</b>")
    planner.send(planner.cell(1, 2, "E"))
    planner.approve(accepted_breaches=1)
    query = {"first": key(planner, "<b>A</b>"), "second": "revision-1"}
    response = planner.client.get(planner.url("compare_versions"), query)
    ((name, [pair]),) = response.context["rows"]
    assert (name, response.context["days"], pair[:2]) == ("Person 1", ["Wed 3 Feb"], ("", "E"))
    comparison = response.context["comparison"]
    assert comparison.totals == [("Breaches", 0, 1), ("Penalty", 1000, 900)]
    assert comparison.by_rule == [("Too few people", 1000, 900)]
    assert "<b>A" not in response.text


def test_a_name_is_needed_and_given_once(planner):
    assert "was not saved" in save(planner, " ").text
    save(planner, "A")
    assert "already" in save(planner, "A").text
    planner.post("delete_version", version=key(planner, "A"))
    assert not planner.roster.versions.exists()


def test_a_version_of_another_roster_is_not_found(plan):
    ours, theirs = plan(ward()), plan(ward())
    save(theirs, "A")
    assert ours.post("restore_version", version=key(theirs, "A")).status_code == 404


def test_a_restore_does_without_what_was_deleted(plan):
    planner = plan(ward(demand=()), schedule("EN.....", "E......", "......."))
    save(planner, "A")
    planner.send(planner.cell(0, 0), planner.cell(0, 1))
    planner.unit.shift_types.get(code="N").delete()
    planner.unit.employees.get(code="p1").delete()
    planner.post("restore_version", version=key(planner, "A"))
    assert planner.rows() == ["E......", "......."]
