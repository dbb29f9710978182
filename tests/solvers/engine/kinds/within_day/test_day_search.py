from datetime import time

import pytest
from msgspec.structs import replace

from benchmarks.planted import Setting, planted
from solvers.engine import Absence, Assignment, Demand, Employee, evaluate, rules
from solvers.engine.examples import EXAMPLES
from solvers.engine.formats import read_problem
from solvers.engine.formats.rosters import list_rows, read_roster
from solvers.engine.formats.table import csv_bytes
from solvers.engine.kinds.within_day.records import Pin, ShiftWindow
from solvers.engine.kinds.within_day.rules import ActivityTime, Breaks, PoolSize, TaskCover
from tests.solvers.engine.kinds.within_day.shop import (
    MONDAY,
    part,
    roster,
    shift,
    shop,
    solved,
    task,
    wanted,
)

COVER = rules.UnderTimeCover(hard=True), rules.OverTimeCover(weight=4)
LUNCH = Breaks(over_hours=6, after_start=120, before_end=120, hard=True)
TILL_ALL_DAY = (wanted("Till", 8, 20, 1),)


def pool_of(count, *more_rules, **fields):
    people = tuple(Employee(id=str(n), skills=("Till",)) for n in range(count))
    ids = tuple(person.id for person in people)
    return shop(PoolSize(), *more_rules, employees=people, pool=ids, **fields)


@pytest.mark.parametrize("algorithm", ["auto", "kletzander-musliu"])
def test_shift_time_and_task_demand_are_met_together(algorithm):
    scenario = shop(
        *COVER,
        TaskCover(hard=True),
        rules.UnderCover(hard=True),
        ActivityTime(hard=True),
        LUNCH,
        demand=(Demand(shift="N", day=MONDAY, preferred=1),),
        time_demand=(wanted("Till", 8, 16, 1),),
        tasks=(task("1", 23, 24, skills=("Floor",)), task("2", 14, 19, minutes=60, people=2)),
    )
    result = solved(scenario, 600_000, algorithm)
    assert result.evaluation.findings == ()
    assert result.iterations < 600_000 or algorithm != "auto"


def test_a_task_is_split_around_another_if_it_must():
    tasks = (
        task("1", 9, 13, minutes=180, parts=2, assigned=("a",)),
        task("2", 10, 11, assigned=("a",)),
    )
    cell = solved(shop(TaskCover(hard=True), tasks=tasks)).schedule.rows["a"][0]
    assert cell == shift(9, 13, (9, 10, "1"), (10, 11, "2"), (11, 13, "1"))


def test_locks_pins_and_absences_hold():
    locked = shift(6, 8, (6, 8, "Floor"))
    pins = (
        Pin(employee="a", day=MONDAY, shift="D", start=7 * 60, end=15 * 60),
        Pin(employee="b", day=MONDAY, segments=(part(16, 16.25, "paid"), part(18, 19, "1"))),
    )
    scenario = shop(
        *COVER,
        LUNCH,
        time_demand=TILL_ALL_DAY,
        tasks=(task("1", 18, 19), task("2", 34, 35, assigned=("a",))),
        pins=pins,
        locks=(Assignment.of("c", MONDAY, locked),),
        absences=(Absence(employee="a", day=MONDAY.replace(day=2)),),
    )
    result = solved(scenario)
    a, b, c = (result.schedule.rows[id_] for id_ in "abc")
    assert (a[0].start, a[0].end, a[1].shift, c[0]) == (420, 900, None, locked)
    assert set(pins[1].segments) <= set(b[0].segments)
    breached = {found.kind for found in result.evaluation.findings if found.hard}
    assert breached == {"under_time_cover", "tasks_as_given"}


def test_the_rule_on_changes_keeps_what_need_not_change():
    scenario = shop(*COVER, time_demand=(wanted("Till", 8, 20, 1), wanted("Floor", 9, 12, 1)))
    earlier = roster(scenario, a=shift(8, 13, (8, 13, "Till")), b=shift(13, 20, (13, 20, "Till")))
    scenario = replace(
        scenario, rules=(*COVER, rules.Changes()), earlier=tuple(earlier.assignments())
    )
    rows = solved(scenario, initial=earlier).schedule.rows
    assert (rows["a"], rows["b"]) == (earlier.rows["a"], earlier.rows["b"])
    assert rows["c"][0] == shift(9, 12, (9, 12, "Floor"))


def test_a_run_repeats_exactly():
    scenario = EXAMPLES["call-centre"].build()
    one, again, other = (solved(scenario, 20_000, seed=seed).schedule for seed in (1, 1, 2))
    assert one == again != other


def test_a_pool_for_time_demand_is_cut_to_the_bound():
    demand = wanted("Till", 8, 12, 2), wanted("Till", 12, 16, 3)
    hours = rules.WorkingHours(minimum=6, per="period", hard=True)
    result = solved(pool_of(8, COVER[0], hours, time_demand=demand), 300_000)
    assert (result.evaluation.hard, result.evaluation.penalty, result.bound) == (0, 3, 3)


def test_a_pool_for_tasks_is_larger_than_the_bound_if_skills_or_windows_demand_it():
    any_time = ShiftWindow(
        shift="D", earliest_start=time(0), latest_start=time(23), shortest=1, longest=1440
    )
    picky = task("1", 9, 10, qualified=("0",)), task("2", 10, 11, qualified=("1",))
    far_apart = task("1", 7, 8), task("2", 20, 21)
    for fields in ({"tasks": picky, "windows": (any_time,)}, {"tasks": far_apart}):
        result = solved(pool_of(4, TaskCover(hard=True), **fields))
        assert (result.evaluation.hard, result.evaluation.penalty, result.bound) == (0, 2, 1)


def test_a_planted_roster_is_perfect_and_as_good_a_one_is_found():
    scenario, schedule = planted(Setting(7, history=True), seed=99)
    assert evaluate(scenario, schedule).findings == ()
    assert solved(scenario, 20_000_000).evaluation.findings == ()


@pytest.mark.parametrize("name", ["call-centre", "clinic-tasks"])
def test_an_example_gets_a_legal_roster_that_survives_the_list_layout(name):
    scenario = EXAMPLES[name].build()
    result = solved(scenario, 500_000)
    assert result.evaluation.hard == 0
    written = csv_bytes(list_rows(scenario, result.schedule))
    assert read_roster("r.csv", written, scenario) == result.schedule


def test_a_public_instance_of_tasks_meets_its_bound(reference_data):
    path = reference_data / "benchmarks" / "tasks" / "data_13_25_120_33.dat"
    result = solved(read_problem([(path.name, path.read_bytes())]).scenario, 5_000_000)
    assert (result.evaluation.hard, result.evaluation.penalty, result.bound) == (0, 20, 20)


@pytest.mark.parametrize("algorithm", ["auto", "kletzander-musliu"])
def test_without_shift_types_the_breaches_stay(algorithm):
    fields = {"time_demand": TILL_ALL_DAY, "tasks": (task("1", 9, 10),), "pool": ("a",)}
    scenario = shop(*COVER, TaskCover(hard=True), PoolSize(), shift_types=(), windows=(), **fields)
    assert solved(scenario, 5000, algorithm).evaluation.hard == 2
