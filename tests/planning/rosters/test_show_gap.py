import pytest

from solvers.models import Run
from tests.planning.rosters.ward import schedule

BEST = schedule("EEE....", "NNN....", "....EEE")


@pytest.fixture
def finished(planner):
    """Ends a run whose bound is this share of its roster's penalty."""

    def finish(share):
        run = planner.start_run(BEST)
        penalty = planner.board()["penalty"]
        assert penalty > 0
        run.finish(Run.State.DONE, penalty=penalty, legal=True, bound=share and share * penalty)

    return finish


@pytest.mark.parametrize(
    ("share", "text"),
    [(None, ""), (0.996, "at most 0.4% from the best possible"), (1, "the best possible")],
)
def test_the_distance_to_the_bound_is_shown(planner, finished, share, text):
    finished(share)
    board = planner.board()
    assert (board["gap"], board["run"]["gap"]) == (text, text)


def test_it_follows_an_edit(planner, finished):
    finished(1)
    planner.edit(0, 0)
    assert planner.board()["gap"].startswith("at most")


def test_it_goes_when_the_problem_changes(planner, finished):
    finished(1)
    planner.unit.employees.filter(code="p0").update(weekly_hours=1)
    planner.unit.touch()
    assert planner.board()["gap"] == ""
