import json
import os
import signal
import subprocess
import sys
from contextlib import ExitStack
from datetime import date
from pathlib import Path
from unittest.mock import Mock

import pytest
from msgspec.structs import replace

from solvers import engine
from solvers.engine import Assignment
from solvers.engine.examples import EXAMPLES
from solvers.engine.formats import read_roster, write_scenario
from solvers.management.commands import solve
from tests.data_folders import CHECKOUT
from tests.solvers.commands.running import WEEK, WEEK_ROSTER, refusal, run
from tests.solvers.engine.formats.samples import read

QUICKLY = ("--iterations", 200_000, "--workers", 1)
UNPROVEN = ("--algorithm", "annealing")  # It has no bound, so it uses all its time.
ONE_MOVE = (*UNPROVEN, "--iterations", 1, "--workers", 1)


@pytest.fixture
def ward(tmp_path):
    path = tmp_path / "ward.json"
    path.write_bytes(write_scenario(EXAMPLES["sample-ward"].build(0)))
    return path


def week_with(tmp_path, *locks, with_roster=False):
    scenario = replace(read("curtois.txt").scenario, locks=locks)
    schedule = read_roster("", WEEK_ROSTER.read_bytes(), scenario) if with_roster else None
    path = tmp_path / "week.json"
    path.write_bytes(write_scenario(scenario, schedule))
    return path


@pytest.mark.parametrize("layout", ["grid", "list"])
def test_the_roster_written_has_the_score_printed(capsys, tmp_path, layout):
    out = tmp_path / "roster.csv"
    solved = run(capsys, "solve", WEEK, *QUICKLY, "--out", out, "--layout", layout, "--json")
    result = json.loads(solved.out)
    scored = json.loads(run(capsys, "score", WEEK, "--roster", out, "--json").out)
    assert (solved.status, result["hard"]) == (0, 0)
    assert result["bound"] is None or result["bound"] <= result["penalty"]
    assert scored.items() <= result.items()
    assert out.read_text("utf-8-sig").startswith("employee,start") == (layout == "list")
    assert "penalty" in solved.err


def test_without_a_file_the_roster_is_printed(capsys):
    out = run(capsys, "solve", WEEK, *QUICKLY).out
    assert out.startswith("employee,2024-01-01,")
    assert "No hard breach. Penalty" in out


def test_one_worker_a_seed_and_an_iteration_limit_repeat_exactly(capsys, ward):
    first, again, other = (run(capsys, "solve", ward, *QUICKLY, "--seed", s).out for s in (1, 1, 2))
    assert first == again != other


def test_locks_hold_and_their_own_breaches_are_announced(capsys, tmp_path):
    path = week_with(
        tmp_path,
        Assignment(employee="A", day=date(2024, 1, 1), shift="L"),
        Assignment(employee="A", day=date(2024, 1, 2), shift="E"),
        Assignment(employee="B", day=date(2024, 1, 3)),
    )
    status, out, err = run(capsys, "solve", path, *QUICKLY, "--json")
    result = json.loads(out)
    assert (status, result["hard"]) == (1, 1)
    assert (result["roster"]["A"][:2], result["roster"]["B"][2]) == (["L", "E"], "")
    assert "The locks break a rule: A has L, then E" in err


def test_the_search_starts_from_the_files_roster_or_the_one_named(capsys, tmp_path):
    for start in ([week_with(tmp_path, with_roster=True)], [WEEK, "--start-from", WEEK_ROSTER]):
        result = json.loads(run(capsys, "solve", *start, *ONE_MOVE, "--json").out)
        assert result["roster"]["B"] == ["", "L", "L", "L", "L", "", ""]


@pytest.mark.parametrize(
    ("is_ready", "limit", "left"), [(False, 30, 30), (True, 30, 20), (True, 5, 1), (True, 0.5, 0.5)]
)
def test_loading_counts_as_time_but_compiling_does_not(capsys, monkeypatch, is_ready, limit, left):
    loading, runtime = Mock(), Mock(return_value=engine.MaxIterations(1))
    monkeypatch.setattr(solve, "time", Mock(monotonic=lambda: 10 * loading.call_count))
    monkeypatch.setattr(engine, "kernels_ready", lambda kind: is_ready)
    monkeypatch.setattr(engine, "compile_kernels", loading)
    monkeypatch.setattr(engine, "MaxRuntime", runtime)
    err = run(capsys, "solve", WEEK, "--seconds", limit, *ONE_MOVE).err
    assert err.startswith("Compiling the optimiser") != is_ready
    runtime.assert_called_once_with(left)


def test_ctrl_c_keeps_the_best(ward, tmp_path):
    out = tmp_path / "roster.csv"
    command = [sys.executable, CHECKOUT / "manage.py", "solve", ward, "--seconds", "600"]
    command += [*UNPROVEN, "--workers", "1", "--out", out, "--json"]
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "text": True}
    with subprocess.Popen(command, **pipes) as process:
        try:
            next(line for line in process.stderr if "penalty" in line)
            process.send_signal(signal.SIGINT)
            printed, err = process.communicate(timeout=30)
        finally:
            process.kill()
    assert process.returncode == bool(json.loads(printed)["hard"])
    assert "Stopped early" in err
    assert out.read_text().startswith("employee,2027-02-01")


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["--out", "nowhere/roster.csv"], "nowhere/roster.csv: cannot be written: no such file"),
        (["--out", "."], ".: cannot be written: is a directory"),
        (["--start-from", WEEK], "curtois.txt, line 1: no header found"),
        (["--seconds", "nan"], "--seconds: must be a number above 0 and up to 1,000,000, not"),
        (["--workers", "0"], "--workers: must be a whole number from 1 to 256, not '0'"),
        (["--seed", "-1"], "--seed: must be a whole number"),
        (["--out", "folder/"], "folder/: cannot be written: is a directory"),
        (["--out", ""], "its name is empty"),
        (["--out", "roster.xlsx"], "roster.xlsx: the roster is written as CSV"),
        (["--algorithm", "peast"], "curtois.txt: There is no algorithm 'peast' for “Shifts”"),
    ],
)
def test_bad_input_is_found_before_the_search(capsys, arguments, cause):
    assert cause in refusal(capsys, "solve", WEEK, *arguments)


def test_a_full_disk_does_not_lose_the_roster(capsys, monkeypatch, tmp_path):
    monkeypatch.setattr(Path, "write_bytes", Mock(side_effect=OSError(28, "No space left")))
    status, out, err = run(capsys, "solve", WEEK, *ONE_MOVE, "--out", tmp_path / "roster.csv")
    assert (status, out.count("\n")) == (2, 4)
    assert "roster.csv: cannot be written: no space left; the roster is on standard output" in err


def test_the_roster_is_written_though_nobody_reads_the_output(monkeypatch, capsys, tmp_path):
    with ExitStack() as streams, monkeypatch.context() as patch:
        for name in ("stdout", "stderr"):
            reader, writer = os.pipe()
            os.close(reader)
            patch.setattr(sys, name, streams.enter_context(open(writer, "w", buffering=1)))
        status = run(capsys, "solve", WEEK, *ONE_MOVE, "--out", tmp_path / "roster.csv").status
    assert status == run(capsys, "score", WEEK, "--roster", tmp_path / "roster.csv").status != 2


def test_the_roster_never_overwrites_the_scenario(capsys, ward):
    before = ward.read_bytes()
    assert "would overwrite" in refusal(capsys, "solve", ward, "--out", ward)
    assert ward.read_bytes() == before
