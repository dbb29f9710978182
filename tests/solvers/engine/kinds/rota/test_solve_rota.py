from collections import Counter
from itertools import product
from random import Random

import pytest
from msgspec.structs import replace

from solvers.engine import (
    Assignment,
    Cancelled,
    MaxIterations,
    SolveParams,
    evaluate,
    rules,
    solve,
)
from solvers.engine.formats import read_problem
from solvers.engine.kinds.rota import portfolio
from solvers.engine.kinds.rota.compiler import compile_rota
from solvers.engine.kinds.rota.records import Rota, ShiftTotal
from solvers.engine.kinds.rota.walker import Walker
from solvers.engine.rules.presets import apply_preset
from tests.solvers.engine.kinds.rota.small_rota import ROTA_RULES, grid, port, random_rota, rota

PAPERS = ("collins-annealing", "collins-es")


def run(scenario, iterations=3_000_000, seed=0, algorithm="auto", initial=None, workers=1):
    return solve(
        scenario, MaxIterations(iterations), seed, SolveParams(algorithm, workers), initial
    )


def counts(result):
    return Counter(cell.shift for row in result.schedule.rows.values() for cell in row)


@pytest.mark.parametrize(("trainees", "optimum"), [(0, 0), (1, 80), (2, 80)])
def test_the_port_case_is_solved_and_proven_early(trainees, optimum):
    for seed in range(3):
        result = run(port(trainees=trainees), seed=seed, workers=1 + seed // 2)
        assert (result.evaluation.hard, result.evaluation.penalty) == (0, optimum)
        assert result.bound == optimum
        assert result.iterations < 3_000_000
        assert counts(result) == {"E": 13, "L": 17, "N": 12, "F": 2, None: 40}


def test_free_counts_let_a_trainee_always_have_company():
    scenario = port(trainees=1)
    free = tuple(ShiftTotal(shift=code) for code in "ELN")
    result = run(replace(scenario, rota=replace(scenario.rota, days_off=None, shift_counts=free)))
    assert result.evaluation.penalty < 80
    assert counts(result)["N"] >= 14


def test_26_weeks_with_7_trainees():
    assert run(port(weeks=26, trainees=7)).evaluation.penalty == 0


@pytest.mark.parametrize("algorithm", PAPERS)
def test_the_papers_methods_make_their_swaps_and_repeat(algorithm):
    first, again = (run(port(trainees=2), 20_000, algorithm=algorithm) for _ in range(2))
    assert (first.iterations, first.schedule) == (20_000, again.schedule)
    assert first.evaluation.penalty < run(port(trainees=2), 0).evaluation.penalty / 4
    assert counts(first) == {"E": 13, "L": 17, "N": 12, "F": 2, None: 40}


def test_trainees_checked_at_the_end_do_not_steer_the_search():
    scenario = port(trainees=2)
    at_end = replace(scenario, rota=replace(scenario.rota, trainee_check="end"))
    reports = []
    result = solve(at_end, MaxIterations(10**6), 1, SolveParams(workers=1), None, reports.append)
    assert result.schedule == run(port(), 10**6, seed=1).schedule
    assert reports[-1].penalty == result.evaluation.penalty >= result.bound == 80


@pytest.mark.parametrize("algorithm", ["auto", *PAPERS])
def test_locks_stay(algorithm):
    scenario = port()
    locks = tuple(
        Assignment(employee="3", day=day, shift=shift)
        for day, shift in zip(scenario.dates, ["N", "N", None, None, None, "E"], strict=False)
    )
    result = run(replace(scenario, locks=locks), 50_000, algorithm=algorithm)
    assert [cell.shift for cell in result.schedule.rows["3"][:6]] == [item.shift for item in locks]
    assert counts(result)["N"] == 12


def test_a_repair_changes_as_little_as_it_can():
    limits = rules.UnderCover(hard=True), rules.WorkRun(maximum=5, hard=True), rules.Changes()
    scenario = rota(2, *limits, demand="E")
    initial = grid(scenario, "EEEE--- -----EE")
    result = run(replace(scenario, earlier=tuple(initial.assignments())), 100_000, initial=initial)
    assert (result.evaluation.hard, result.evaluation.penalty) == (0, 3)


def test_a_stop_before_the_start_returns_the_initial_rota():
    scenario = rota(1, rules.UnderCover(), demand="E")
    initial = grid(scenario, "EE-----")
    assert solve(scenario, Cancelled(lambda: True), initial=initial).schedule == initial


def test_the_basic_ward_rules_work_across_the_wrap():
    scenario = apply_preset(rota(6, demand="ELN", rota=Rota(leave_weeks=1)), "basic-ward")
    result = run(scenario, 200_000)
    assert result.evaluation.hard == 0
    assert result.evaluation.by_rule["Too few people"] == 0


def test_no_rota_is_below_the_bound(monkeypatch):
    """Every rota of two weeks with one shift type is tried."""
    monkeypatch.setattr(portfolio, "FLOW_AFTER", 0)
    monkeypatch.setattr(portfolio, "FIRST_ROUND", 30)
    bounds = 0
    for seed in range(6):
        random = Random(seed)
        kinds = [rules.UnderCover, rules.OverCover, rules.DaysOffRun, ROTA_RULES["isolated_day"]]
        scenario = random_rota(random, kinds, (2, 2), shifts=1, hard_chance=0)
        scenario = replace(scenario, demand=tuple(d for d in scenario.demand if not d.skill))
        compiled = compile_rota(scenario)
        walker, least = Walker(compiled, 0), float("inf")
        for cells in product(*(cell.nonzero()[0] for cell in compiled.model.allowed)):
            walker.load(cells)
            least = min(least, walker.cost.real if walker.cost.imag < 1e-6 else least)
        reports = []
        solve(scenario, MaxIterations(20_000), 0, SolveParams(workers=1), None, reports.append)
        assert (reports[-1].bound or 0) <= least + 1e-4, seed
        bounds += bool(reports[-1].bound)
    assert bounds >= 3


def test_all_of_muslius_instances_get_a_legal_rota(reference_data):
    paths = sorted((reference_data / "benchmarks" / "rotating").glob("Example*.txt"))
    assert len(paths) == 20
    for path in paths:
        scenario = read_problem([(path.name, path.read_bytes())]).scenario
        assert evaluate(scenario, run(scenario).schedule).hard == 0, path.name
