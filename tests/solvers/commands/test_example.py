import pytest

from solvers.engine.examples import EXAMPLES
from solvers.engine.formats import read_problem
from tests.solvers.commands.running import refusal, run


@pytest.mark.parametrize("name", EXAMPLES)
def test_it_prints_a_scenario_file(capsys, name):
    status, out, _ = run(capsys, "example", name, "--seed", 3)
    assert status == 0
    assert read_problem([("example.json", out.encode())]).scenario == EXAMPLES[name].build(3)


def test_an_unknown_example_lists_the_known_ones(capsys):
    assert "sample-ward" in refusal(capsys, "example", "circus")


def test_trainees_are_refused_where_there_are_none(capsys):
    assert "sample-ward has no trainees" in refusal(
        capsys, "example", "sample-ward", "--trainees", 1
    )
