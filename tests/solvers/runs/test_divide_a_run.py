"""With a division of the sample ward into thirds, which no real algorithm makes."""

import pytest
from msgspec.structs import replace

from solvers import engine
from solvers.engine.kinds.base import Division
from solvers.engine.kinds.shifts.kind import Shifts
from solvers.runs import start_run
from tests.solvers.runs.steps import carry_out, on_first_roster

pytestmark = pytest.mark.django_db


@pytest.fixture(autouse=True)
def searches(monkeypatch, ward):
    """The start and the result of each."""
    bare = replace(ward, rules=(engine.rules.UnderCover(),), requests=(), absences=(), history=())
    groups = tuple(replace(bare, employees=ward.employees[first::3]) for first in range(3))
    division = Division(groups, "annealing", "annealing", last_share=0.25)
    monkeypatch.setattr(Shifts, "divide", lambda kind, job: division)
    solve, made = engine.solve, []

    def solve_and_note(*args, **options):
        result = solve(*args, **options)
        made.append((options["initial"], result.schedule))
        return result

    monkeypatch.setattr(engine, "solve", solve_and_note)
    return made


def test_the_groups_rows_together_are_the_start_of_the_last_pass(ward, searches, finished):
    run = carry_out(start_run(ward, seconds=0.6))
    *groups, (start, result) = searches
    assert len(groups) == 3
    assert start.rows == {name: row for _, group in groups for name, row in group.rows.items()}
    assert (run.best, run.progress, run.message) == (result, 1, "")
    assert run.penalty == engine.evaluate(ward, result).penalty
    assert finished == [(run.pk, "done")]


def test_a_stop_among_the_groups_still_gives_a_whole_roster(ward, searches, monkeypatch):
    run = start_run(ward, seconds=600)
    on_first_roster(monkeypatch, run.request_stop)
    carry_out(run)
    (_, group), (start, result) = searches
    assert group.rows.items() <= start.rows.items()
    assert (run.state, run.best, len(result.rows)) == ("done", result, len(ward.staff))


def test_a_stop_among_the_groups_does_not_throw_the_planners_roster_away(
    ward, searches, monkeypatch
):
    run = start_run(ward, engine.Schedule.of(ward), seconds=600)
    on_first_roster(monkeypatch, run.request_stop)
    carry_out(run)
    assert searches[-1][0] == run.initial


def test_a_group_that_fails_leaves_no_partial_roster(ward, monkeypatch):
    on_first_roster(monkeypatch, lambda: 1 / 0)
    run = carry_out(start_run(ward, seconds=600))
    assert (run.state, run.best) == ("failed", None)
