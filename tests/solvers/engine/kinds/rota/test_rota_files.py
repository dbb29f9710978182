import json
from datetime import time

import pytest

from solvers.engine import InputError, evaluate
from solvers.engine.formats import csv_bytes, grid_rows, list_rows, read_problem, read_roster
from tests.solvers.commands.running import run
from tests.solvers.engine.kinds.rota.small_rota import grid, messages, rota

MUSLIU = """#Length of the schedule
7
#Number of Employees
3
#Number of Shifts
2
# Demand
1 1 1 1\t1 1 1
1 1 1 1 1 0 0
# Shifts
D 360 480 2 7
N 1320 540 2 5
# Days off
2 7
# Work
3 7
# Sequences
1 1
N D
N - D"""


def read(text):
    return read_problem([("small.txt", text.encode())]).scenario


def test_muslius_format():
    scenario = read(MUSLIU)
    assert (scenario.kind, len(scenario.staff)) == ("rota", 3)
    assert (scenario.shift_types[1].start, scenario.shift_types[1].end) == (time(22), time(7))
    assert evaluate(scenario, grid(scenario, "DDDDDDD NNNNN-- -------")).hard == 2
    assert messages(evaluate(scenario, grid(scenario, "DDDDDDD ------- NNNNN--"))) == []
    assert messages(evaluate(scenario, grid(scenario, "DDDDDDD ------- NNNNNN-"))) == [
        "1 too many on N, Sat: 1 for 0 wanted",
        "The rota works 6 N shifts in a row, Mon to Sat of week 3; the maximum is 5",
        "The rota has 1 day off in a row, Sun of week 3; the minimum is 2",
        "The rota has N, then off, then D, Sat of week 3 to Mon of week 1; "
        "that sequence is not allowed",
    ]


def test_a_demand_that_no_rota_can_meet_is_read():
    assert read(MUSLIU.replace("1 0 0", "1 0 4")).demand[-1].minimum == 4


def test_muslius_format_needs_no_comments():
    bare = " ".join(line for line in MUSLIU.splitlines() if not line.startswith("#"))
    assert read(bare) == read(MUSLIU)


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("schedule\n7", "schedule\n6", "line 2: a row of the schedule must have 7 days, not 6"),
        ("1 0 0", "1 0 x", "line 9: the demand must be a whole number, not 'x'"),
        ("N 1320", "D 1320", "line 12: the shift 'D' is given twice"),
        ("3 7", "3 2", "line 16: the longest block of work must be between 3 and 10,000, not 2"),
        ("N - D", "N - X", "line 20: unknown shift 'X'"),
        ("N - D", "N -", "line 20: the file ends before the end of the forbidden sequences"),
        ("N - D", "N - D N", "line 20: 'N' follows the last forbidden sequence"),
    ],
)
def test_a_damaged_instance_names_the_line(old, new, message):
    with pytest.raises(InputError) as error:
        read(MUSLIU.replace(old, new))
    assert str(error.value) == f"small.txt, {message}"


@pytest.mark.parametrize("layout", [grid_rows, list_rows])
def test_a_rota_is_read_as_it_was_written(layout):
    scenario = rota(2)
    schedule = grid(scenario, "EEL--NN -F-----")
    assert read_roster("r.csv", csv_bytes(layout(scenario, schedule)), scenario) == schedule


def test_columns_and_lines_may_come_in_any_order():
    scenario = rota(2)
    text = "Sunday;Week;Mon;Tue;Wed;Thu;Fri;Sat;Note\nn;Week 2;;;;;;;\n-;1;E;;;;;L;new\n"
    assert read_roster("r.csv", text.encode(), scenario) == grid(scenario, "E----L- ------N")


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("1,,,,,,,\n", "line 2: the file ends without a line for week 2"),
        ("1,,,,,,,\n1,,,,,,,\n", "line 3: week 1 is given twice"),
        ("3,,,,,,,\n", "line 2: the week must be between 1 and 2, not 3"),
        ("1,,X,,,,,\n", "line 2: unknown shift 'X' on Tue of week 1"),
    ],
)
def test_a_damaged_rota_names_the_line(text, message):
    with pytest.raises(InputError) as error:
        read_roster("r.csv", f"week,Mon,Tue,Wed,Thu,Fri,Sat,Sun\n{text}".encode(), rota(2))
    assert str(error.value) == f"r.csv, {message}"


def test_example_solve_and_score_on_the_command_line(capsys, tmp_path):
    problem, out = tmp_path / "port.json", tmp_path / "rota.csv"
    problem.write_text(run(capsys, "example", "port-pilots", "--trainees", 2).out)
    assert "The trainees start in weeks" in run(capsys, "solve", problem, "--out", out).out
    assert out.read_text().startswith("week,Mon,Tue,Wed,Thu,Fri,Sat,Sun\n1,")
    scored = json.loads(run(capsys, "score", problem, "--roster", out, "--json").out)
    assert (scored["penalty"], len(scored["trainee_start_weeks"])) == (80, 2)
