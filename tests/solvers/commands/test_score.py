import json
import os
import subprocess
import sys

import pytest

from tests.data_folders import CHECKOUT
from tests.solvers.commands.running import WEEK, WEEK_ROSTER, refusal, run
from tests.solvers.engine.formats.samples import FILES


def test_json(capsys):
    status, out, _ = run(capsys, "score", WEEK, "--roster", WEEK_ROSTER, "--json")
    result = json.loads(out)
    assert (status, result["hard"], result["penalty"]) == (0, 0, 162)
    assert result["by_rule"] == {"Too few people": 150, "Too many people": 7, "Requests": 5}
    assert sum(finding["penalty"] for finding in result["findings"]) == 162


def test_breaches_are_listed_in_plain_words(capsys, tmp_path):
    roster = tmp_path / "roster.csv"
    roster.write_bytes(WEEK_ROSTER.read_bytes().replace(b"A,E,E", b"A,L,E"))
    status, out, _ = run(capsys, "score", WEEK, "--roster", roster)
    assert status == 1
    assert "A has L, then E, Mon 1 Jan to Tue 2 Jan; that sequence is not allowed" in out
    assert out.endswith("1 hard breach. Penalty 259.\n")


def test_a_scenario_file_brings_its_own_roster(capsys):
    assert json.loads(run(capsys, "score", FILES / "version_1.json", "--json").out)["hard"] == 4


def test_a_preset_replaces_the_rules_of_the_same_name(capsys):
    arguments = "score", WEEK, "--roster", WEEK_ROSTER, "--rules", "basic-ward", "--json"
    _, out, err = run(capsys, *arguments)
    assert json.loads(out)["by_rule"]["Requests"] == 5 * 30
    assert "has no clock times" in err


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ([WEEK], "curtois.txt: it holds no roster; name one with --roster"),
        ([WEEK, "--roster", "nowhere.csv"], "nowhere.csv: cannot be read: no such file"),
        ([FILES, "--roster", WEEK_ROSTER], "files: cannot be read: is a directory"),
        ([WEEK_ROSTER, "--roster", WEEK], "line 1: this is a roster"),
        (
            [FILES / "inrc1.xml", "--roster", WEEK_ROSTER],
            "line 1: 2024-01-01 is outside the period",
        ),
        ([WEEK, "--rules", "french"], "--rules: invalid choice: 'french'"),
        ([], "required: FILE"),
    ],
)
def test_bad_input(capsys, arguments, cause):
    assert cause in refusal(capsys, "score", *arguments)


def test_it_needs_neither_a_database_nor_a_unicode_locale(tmp_path):
    done = subprocess.run(
        [sys.executable, CHECKOUT / "manage.py", "score", FILES / "version_1.json"],
        env=os.environ
        | {
            "SHIFTLOOM_DATA": str(tmp_path),
            "PYTHONIOENCODING": "ascii",
            "DJANGO_SETTINGS_MODULE": "roster_site.settings",
        },
        capture_output=True,
        text=True,
    )
    assert (done.returncode, done.stderr) == (1, "")
    assert r"Sample nurse \xe9" in done.stdout
    assert not list(tmp_path.rglob("*.sqlite*"))
