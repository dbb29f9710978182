import json

import pytest

from tests.solvers.commands.running import run
from tests.solvers.engine.kinds.duties.test_duty_files import DUTIES, STAFF


@pytest.mark.parametrize("layout", ["grid", "list"])
def test_two_files_are_solved_and_the_roster_is_scored(capsys, tmp_path, layout):
    duties, staff, roster = (tmp_path / name for name in ("duties.csv", "staff.csv", "r.csv"))
    duties.write_text(DUTIES)
    staff.write_text(STAFF)
    options = "--rules", "duty-balance", "--json"
    solved = run(capsys, "solve", duties, staff, *options, "--out", roster, "--layout", layout)
    scored = run(capsys, "score", staff, duties, *options, "--roster", roster)
    for status, out, _ in (solved, scored):
        result = json.loads(out)
        assert (status, result["penalty"], result["duties"], result["unassigned"]) == (0, 0, 4, 0)
    assert json.loads(solved.out)["bound"] == 0
