from datetime import date, time, timedelta
from importlib import import_module
from pkgutil import iter_modules
from random import Random

import pytest

from solvers.engine import (
    OFF,
    Assignment,
    Cancelled,
    Cell,
    Demand,
    Employee,
    FirstOf,
    MaxIterations,
    MaxRuntime,
    Scenario,
    ShiftType,
    SolveParams,
    compile_kernels,
    evaluate,
    kernels,
    lock_conflicts,
    rules,
    solve,
)
from solvers.engine.examples import EXAMPLES
from solvers.engine.params import ALGORITHMS
from tests.solvers.engine.search.random_scenarios import SHIFT_RULES, random_scenario

MONDAY = date(2027, 2, 1)


def ward(days=14, **changes):
    """Six people for two on Day and one on Night, every day."""
    fields = {
        "start": MONDAY,
        "days": days,
        "shift_types": (
            ShiftType(code="D", start=time(7), end=time(15)),
            ShiftType(code="N", start=time(23), end=time(7)),
        ),
        "employees": tuple(Employee(id=f"sample {n}", weekly_hours=28) for n in range(6)),
        "demand": tuple(
            Demand(shift=code, weekday=weekday, preferred=people)
            for code, people in (("D", 2), ("N", 1))
            for weekday in range(7)
        ),
        "rules": (
            rules.UnderCover(weight=100),
            rules.OverCover(weight=10),
            rules.WorkRun(hard=True, maximum=4),
            rules.DailyRest(hard=True),
            rules.ContractHours(hard=True, over=0),
        ),
    }
    return Scenario(**fields | changes)


def lock(day, shift):
    return Assignment(employee="sample 0", day=MONDAY + timedelta(day), shift=shift)


def run(scenario, algorithm="auto", iterations=300_000, workers=1, **more):
    params = SolveParams(algorithm, workers)
    return solve(scenario, MaxIterations(iterations), params=params, **more)


@pytest.mark.parametrize("algorithm", ALGORITHMS)
def test_locks_hold_and_rules_hold_across_them(algorithm):
    result = run(ward(locks=(lock(2, "N"), lock(5, None), lock(6, "D"))), algorithm)
    row = result.schedule.rows["sample 0"]
    assert (row[2], row[5], row[6]) == (Cell(shift="N"), OFF, Cell(shift="D"))
    assert row[3] != Cell(shift="D")
    assert result.evaluation.hard == 0
    assert result.evaluation.penalty < 42 * 100 * 0.75  # An empty roster lacks 42 shifts.


@pytest.mark.parametrize("algorithm", ALGORITHMS)
def test_one_worker_with_an_iteration_limit_repeats_exactly(algorithm):
    scenario = EXAMPLES["sample-ward"].build(0)
    first, again, other = (run(scenario, algorithm, seed=seed) for seed in (1, 1, 2))
    assert (first.schedule, first.iterations) == (again.schedule, again.iterations)
    assert first.schedule != other.schedule


def test_locks_that_break_a_rule_are_named_and_the_rest_is_optimised():
    scenario = ward(locks=(lock(2, "N"), lock(3, "D")))
    assert [found.kind for found in lock_conflicts(scenario)] == ["daily_rest"]
    evaluation = run(scenario, iterations=2_000_000).evaluation
    assert (evaluation.hard, evaluation.penalty) == (1, 0)
    assert evaluation.findings[0].by_locks


@pytest.mark.parametrize("workers", [1, 2])
def test_a_long_period_is_solved_in_windows(workers):
    evaluation = run(ward(days=126), iterations=6_000_000, workers=workers).evaluation
    assert (evaluation.hard, evaluation.penalty) == (0, 0)


def test_rules_that_pricing_leaves_out_still_hold():
    pay = tuple(Employee(id=f"sample {n}", weekly_hours=28, hourly_pay=10) for n in range(6))
    more = (
        rules.Budget(hard=True, amount=40 * 80),
        rules.Supervision(hard=True, employees=("sample 0",)),
    )
    evaluation = run(
        ward(employees=pay, rules=ward().rules + more), iterations=3_000_000
    ).evaluation
    assert (evaluation.hard, evaluation.penalty) == (0, 200)  # The budget pays 40 of 42 shifts.


def test_rows_too_large_to_price_are_annealed(monkeypatch):
    monkeypatch.setattr("solvers.engine.search.portfolio.LARGEST_GRAPH", 100)
    default, annealed = (run(ward(), algorithm, 20_000) for algorithm in ("auto", "annealing"))
    assert (default.schedule, default.iterations) == (annealed.schedule, annealed.iterations)


def test_the_result_is_never_worse_than_the_start():
    scenario = EXAMPLES["sample-ward"].build(0)
    good = run(scenario, iterations=3_000_000)
    again = run(scenario, "annealing", 1000, initial=good.schedule)
    assert again.evaluation.penalty <= good.evaluation.penalty
    assert again.evaluation.hard == good.evaluation.hard == 0


def test_progress_reports_the_best_roster_and_a_stop_keeps_it():
    scenario, reports = EXAMPLES["dutch-hospital"].build(0), []
    stop = FirstOf(MaxRuntime(600), Cancelled(lambda: len(reports) >= 4))
    result = solve(scenario, stop, on_progress=reports.append)
    assert len(reports) <= 6
    assert reports[-1].schedule() == result.schedule
    for report in reports:
        assert report.penalty == pytest.approx(evaluate(scenario, report.schedule()).penalty)


@pytest.mark.parametrize("algorithm", ALGORITHMS)
@pytest.mark.parametrize(
    ("changes", "penalty"),
    [
        ({"employees": ()}, 4200),
        ({"shift_types": (), "demand": ()}, 0),
        ({"rules": ()}, 0),
        ({"days": 1, "employees": (Employee(id="only"),)}, 200),
    ],
)
def test_scenarios_with_next_to_nothing_in_them(algorithm, changes, penalty):
    assert run(ward(**changes), algorithm, 20_000).evaluation.penalty == penalty


def test_no_scenario_makes_a_kernel_compile_again():
    compile_kernels()
    modules = [
        import_module(f"{kernels.__name__}.{m.name}") for m in iter_modules(kernels.__path__)
    ]
    entries = {
        function
        for module in modules
        for function in vars(module).values()
        if getattr(function, "targetoptions", {}).get("nogil")
    }
    assert len(entries) >= 10
    assert {len(entry.signatures) for entry in entries} == {1}
    for seed in range(24):
        random = Random(seed)
        kinds = random.choices(list(SHIFT_RULES.values()), k=seed % 9)
        scenario = random_scenario(random, kinds, (1, 5), (1, 24) if seed % 4 else (95, 100))
        algorithm = "auto" if seed % 3 else random.choice(list(ALGORITHMS))
        result = run(scenario, algorithm, 400_000, workers=1 + seed % 2)
        assert "locks" not in {found.kind for found in result.evaluation.findings}
    assert {len(entry.signatures) for entry in entries} == {1}


def test_several_workers_end_on_the_iteration_limit():
    scenario = EXAMPLES["sample-ward"].build(0)
    assert 1000 <= run(scenario, "annealing", 1000, workers=2).iterations <= 1010
