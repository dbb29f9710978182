import pytest

from solvers.engine.rules import Changes
from solvers.models import Run
from tests.planning.rosters.ward import day, schedule, ward

NOW = ["EE.....", "NN.....", "......."]
BEST = ["EEE....", ".NN....", "N......"]


@pytest.fixture
def planner(plan):
    return plan(ward(), schedule(*NOW))


def propose(planner, **fields):
    run = planner.start_run(schedule(*BEST), **fields)
    run.finish(Run.State.DONE)
    return run


def test_the_result_is_shown_with_the_score_before_and_is_not_saved(planner):
    propose(planner)
    board = planner.board()
    assert (planner.rows(), planner.roster.cells.count(), planner.revision) == (BEST, 4, 0)
    assert [person["was"] for person in board["people"]] == [
        {"2": ""},
        {"0": "N", "2": ""},
        {"0": ""},
    ]
    assert dict(board["proposal"]["byRule"])["Too few people"] == 1000
    assert dict(board["byRule"])["Too few people"] == 800
    assert "Accept or discard it first" in planner.approve().text


def test_an_edit_stays_whether_it_is_accepted_or_discarded(plan):
    for verdict, rows in (("accept", BEST), ("discard", NOW)):
        planner = plan(ward(), schedule(*NOW))
        run = propose(planner)
        planner.edit(0, 2, "N")
        assert planner.post(f"{verdict}_proposal", run=run.pk).json()["proposal"] is None
        assert planner.rows() == ["EEN....", *rows[1:]]
        assert "already" in planner.post("accept_proposal", run=run.pk).text


def test_a_result_that_changes_nothing_is_no_proposal(planner):
    planner.start_run(schedule(*NOW)).finish(Run.State.DONE)
    assert planner.board()["proposal"] is None


def test_a_new_run_replaces_the_proposal(planner):
    old = propose(planner)
    planner.start_run().finish(Run.State.DONE)
    assert "replaced" in planner.post("accept_proposal", run=old.pk).text
    assert planner.rows() == NOW


def test_only_the_selection_is_free_and_only_it_changes(planner):
    run = propose(planner, first=1, last=2, employees=planner.keys.pk("employee", "p1"))
    locked = {(lock.employee, lock.day) for lock in run.scenario.locks}
    assert len(locked) == 19
    assert locked.isdisjoint({("p1", day(1)), ("p1", day(2))})
    planner.accept()
    assert planner.rows() == ["EE.....", "NNN....", "......."]
    assert not planner.roster.cells.filter(locked=True).exists()


def test_closeness_puts_a_price_on_changes_and_drops_the_bound(planner):
    run = planner.start_run(schedule(*BEST), closeness="few")
    run.finish(Run.State.DONE, bound=1)
    assert isinstance(run.scenario.rules[-1], Changes)
    assert (planner.board()["gap"], "Changed cells" in dict(planner.board()["byRule"])) == (
        "",
        False,
    )


@pytest.mark.parametrize(
    "fields", [{"first": 7}, {"first": 3, "last": 2}, {"employees": "1;2"}, {"closeness": "x"}]
)
def test_a_wrong_scope_is_refused(planner, fields):
    assert planner.optimise(**fields).status_code == 400


def test_a_selection_of_locked_cells_is_refused(planner):
    planner.send(*(planner.cell(person, 6, locked=True) for person in range(3)))
    assert "nothing to optimise" in planner.optimise(first=6).text
