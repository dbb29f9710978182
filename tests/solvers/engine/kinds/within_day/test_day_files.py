import csv
from datetime import date
from random import Random

import pytest

from solvers.engine import Assignment, InputError, Schedule, evaluate
from solvers.engine.formats import read_problem, write_scenario
from solvers.engine.formats.rosters import grid_rows, list_rows, read_roster
from solvers.engine.formats.table import csv_bytes
from solvers.engine.kinds.within_day.rules import Breaks
from tests.solvers.engine.kinds.within_day.random_plans import random_plan
from tests.solvers.engine.kinds.within_day.shop import roster, shift, shop, solved, task

HEADER = "employee,start,end,shift,activity\n"
TASKS = """# Three tasks, of which the first two follow each other at once.
Type = 1
Jobs = 3
 60 120
 120 200
 100 130
Qualifications = 3
 2: 0 1
 2: 0 2
 1: 1
"""


def retail(days=1):
    """One person is wanted from 08:00 to 14:00 on the first day, and may have company."""
    lines = ["SECTION_HORIZON", str(days), "SECTION_TASKS", "2", "SECTION_STAFF", "1,360,600"]
    lines += ["2,0,1200", "SECTION_COVER"]
    for slot in range(24, 24 + 96 * days):
        times = "-".join(f"{n // 4 % 24:02}:{n % 4 * 15:02}" for n in (slot, slot + 1))
        needed = int(32 <= slot < 56)
        lines += [
            f"{slot // 96 + 1},{times},1,{needed},{needed}",
            f"{slot // 96 + 1},{times},2,0,0",
        ]
    return "\n".join(lines)


def read(text):
    return read_problem([("sample.txt", text.encode())]).scenario


def score(scenario, *lines):
    """Each line is an employee, two times on 1 January or with their day, and an activity."""

    def written(line):
        who, start, end, what = line.split(",")
        times = (f"2024-01-{at}" if " " in at else f"2024-01-01 {at}" for at in (start, end))
        return ",".join([who, *times, "", what])

    text = HEADER + "\n".join(map(written, lines))
    evaluation = evaluate(scenario, read_roster("roster.csv", text.encode(), scenario))
    return {found.kind for found in evaluation.findings if found.hard}, evaluation.penalty


@pytest.mark.parametrize(
    ("lines", "hard", "penalty"),
    [
        ([], set(), 0),
        (["2,08:00,14:00,1"], set(), 24),
        (["2,02 00:00,02 06:00,2"], set(), 24),
        (["2,23:00,02 00:00,2", "2,02 00:00,02 05:00,1"], set(), 24),
        (["2,00:00,06:00,2"], {"shift_times"}, 0),
        (["2,23:45,02 06:15,2"], {"shift_times"}, 25),
        (["2,11:00,17:00,2"], {"shift_times"}, 24),
        (["2,14:00,19:15,2", "2,19:15,20:00,1"], {"activity_time"}, 24),
        (["2,14:00,19:00,2", "2,19:00,20:00,"], {"idle_time"}, 20),
        (["2,06:00,12:00,2", "2,20:00,02 02:00,2"], {"shift_times"}, 48),
        (["2,14:00,20:00,2", "2,02 00:00,02 06:00,2"], {"daily_rest"}, 48),
        (["1,13:00,14:00,2"], {"one_thing_at_a_time"}, 4),
    ],
)
def test_a_retail_roster_is_scored_even_if_it_is_illegal(lines, hard, penalty):
    assert score(read(retail()), "1,08:00,14:00,1", *lines) == (hard, penalty)


@pytest.mark.parametrize(
    ("lines", "hard", "workers"),
    [
        (["0,01:00,02:00,0", "0,02:00,03:20,1", "1,01:40,02:10,2"], set(), 2),
        (["0,01:00,02:00,0", "1,01:40,02:10,2"], {"task_cover"}, 2),
        (["1,01:00,02:00,0", "1,01:40,02:10,2", "2,02:00,03:20,1"], {"one_thing_at_a_time"}, 2),
        (["2,01:00,02:00,0", "2,02:00,03:20,1", "1,01:40,02:10,2"], {"qualified"}, 2),
    ],
)
def test_so_is_a_roster_of_tasks(lines, hard, workers):
    assert score(read(TASKS), *lines) == (hard, workers)


def test_a_roster_of_tasks_is_written_as_a_line_per_task():
    scenario = read(TASKS.replace(" 120 200", " 150 200"))
    rows = list_rows(scenario, solved(scenario).schedule)[1:]
    assert [(row[0], row[4]) for row in rows] == [("0", "0"), ("0", "1"), ("1", "2")]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (TASKS.replace("Jobs = 3", "Jobs = 4"), "line 3: Jobs = 4, but 3 lines follow"),
        (TASKS.replace(" 100 130", " 100 100"), "line 6: the end must be between 101"),
        (TASKS.replace("1: 1", "1: 3"), "line 10: a task must be between 0 and 2"),
        (TASKS.replace("2: 0 2", "3: 0 2"), "line 9: the count is 3, but 2 tasks follow"),
        (retail().replace("1,360,600", "1,360"), "line 6: expected employee, fewest minutes"),
        (retail().replace("06:15,1,0,0", "06:15,3,0,0"), "line 9: the activity must be between 1"),
        (
            retail().rpartition("\n")[0],
            "lacks 1 of its lines, first for activity 2 on day 2 at 05:45",
        ),
    ],
)
def test_a_damaged_file_is_refused_with_its_line(text, cause):
    with pytest.raises(InputError, match=cause):
        read(text)


def test_an_error_in_a_spreadsheet_is_not_taken_for_a_comment():
    with pytest.raises(InputError, match="line 2: unknown employee '#N/A'"):
        score(read(TASKS), "#N/A,01:00,02:00,0")


def test_the_list_layout_says_what_could_be_mistaken():
    scenario = shop(Breaks(minutes=15, paid=True), tasks=(task("break", 12, 13),))
    parts = (9, 9.25, "paid"), (10, 10.5, "unpaid"), (10.5, 11, "paid"), (12, 13, "break")
    schedule = roster(scenario, a=shift(9, 13, *parts))
    rows = list_rows(scenario, schedule)
    assert [row[4] for row in rows[1:]] == ["break", "", "break", "paid break", "", "task break"]
    assert read_roster("r.csv", csv_bytes(rows), scenario) == schedule


def test_a_night_that_overlaps_the_next_shift_keeps_its_own_lines():
    scenario = shop()
    night = shift(22, 32, (22, 31, "Till"), (31, 32, "Floor"), code="N")
    day = shift(6, 12, (6, 9, "Floor"), (9, 12, "Till"))
    cells = map(Assignment.of, "aa", scenario.dates, (night, day))
    schedule = Schedule.of(scenario, cells)
    assert read_roster("r.csv", csv_bytes(list_rows(scenario, schedule)), scenario) == schedule


def test_the_hour_that_the_clock_repeats_survives():
    scenario = shop(start=date(2027, 10, 30), time_zone="Europe/Amsterdam")
    schedule = roster(scenario, a=shift(22, 31, (26.5, 27.5, "Till"), code="N"))
    rows = list_rows(scenario, schedule)
    assert rows[2][1:3] == ["2027-10-31 02:30", "2027-10-31 02:30 (2)"]
    assert read_roster("r.csv", csv_bytes(rows), scenario) == schedule


def test_the_grid_layout_holds_the_times():
    scenario = shop()
    schedule = roster(scenario, a=shift(8.5, 16), b=shift(22, 30, code="N"))
    rows = grid_rows(scenario, schedule)
    assert [row[1] for row in rows[1:]] == ["D 08:30-16:00", "N 22:00-06:00", ""]
    assert read_roster("r.csv", csv_bytes(rows), scenario) == schedule


@pytest.mark.parametrize("seed", range(5))
def test_the_scenario_file_holds_everything(seed):
    scenario, schedule = random_plan(Random(seed), [Breaks])
    problem = read_problem([("s.json", write_scenario(scenario, schedule))])
    assert (problem.scenario, problem.schedule) == (scenario, schedule)


def test_the_public_retail_rosters_score_as_published(reference_data):
    folder = reference_data / "benchmarks" / "retail"
    expected = list(csv.DictReader((folder / "expected.csv").read_text().splitlines()))
    assert expected
    for line in expected:
        scenario = read((folder / line["instance"]).read_text())
        schedule = read_roster("r.csv", (folder / line["roster"]).read_bytes(), scenario)
        evaluation = evaluate(scenario, schedule)
        assert (evaluation.hard, evaluation.penalty) == (int(line["hard"]), int(line["penalty"]))
