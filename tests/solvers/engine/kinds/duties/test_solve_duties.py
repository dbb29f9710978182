from itertools import permutations

import pytest
from msgspec.structs import replace

from solvers.engine import (
    Absence,
    Assignment,
    Cancelled,
    MaxIterations,
    Request,
    SolveParams,
    compile_kernels,
    evaluate,
    solve,
)
from solvers.engine.formats import read_problem, write_scenario
from solvers.engine.job import Job
from solvers.engine.kinds.duties import bus_depot
from solvers.engine.kinds.duties.algorithms import ALGORITHMS
from solvers.engine.kinds.duties.kernels.layout import Prices
from solvers.engine.kinds.duties.search.day_assignment import reassign
from solvers.engine.kinds.duties.search.search import Search
from solvers.engine.reoptimising import stay_close
from solvers.engine.rules import DailyRest, Requests, RequiredSkills
from solvers.engine.rules.presets import apply_preset
from tests.solvers.engine.kinds.duties.small_depot import (
    balanced,
    day,
    depot,
    driver,
    duty,
    holds,
    roster,
    rows_of,
)


def run(scenario, iterations=20_000, algorithm="auto", workers=1, seed=0, initial=None):
    return solve(
        scenario, MaxIterations(iterations), seed, SolveParams(algorithm, workers), initial
    )


def test_the_default_balances_to_the_minute_and_stops_there():
    result = run(balanced(100, 14), 10**8)
    assert (result.evaluation.hard, result.evaluation.penalty, result.bound) == (0, 0, 0)
    assert result.iterations < 10**7


def test_a_shortage_of_minutes_is_a_bound():
    scenario = balanced(40)
    more = tuple(replace(e, weekly_hours=e.weekly_hours + 1) for e in scenario.employees)
    result = run(replace(scenario, employees=more), 10**8)
    assert result.evaluation.penalty == result.bound == 40 * 60
    assert result.iterations < 10**7


@pytest.mark.parametrize("algorithm", ALGORITHMS)
def test_each_algorithm_improves_a_first_roster_and_repeats_exactly(algorithm):
    scenario = balanced(20, kinds="ME")
    first, result, again = (run(scenario, n, algorithm) for n in (0, 100_000, 100_000))
    assert first.evaluation.hard == result.evaluation.hard == 0
    assert result.evaluation.penalty < first.evaluation.penalty / 4
    assert again.schedule == result.schedule


@pytest.mark.parametrize("algorithm", ["auto", "peast-10"])
def test_two_threads_share_the_work(algorithm):
    scenario = balanced(30)
    first, result = (run(scenario, n, algorithm, workers=2) for n in (0, 400_000))
    assert result.evaluation.hard == 0
    assert result.evaluation.penalty < first.evaluation.penalty / 4


@pytest.mark.parametrize("algorithm", ALGORITHMS)
def test_a_run_that_is_stopped_at_once_still_gives_out_the_duties(algorithm):
    result = solve(balanced(10), Cancelled(lambda: True), params=SolveParams(algorithm))
    assert (result.evaluation.hard, result.iterations) == (0, 0)


@pytest.mark.parametrize("algorithm", ALGORITHMS)
def test_nothing_to_choose(algorithm):
    assert run(depot(people=12), algorithm=algorithm).evaluation.hard == 0
    away = tuple(Absence(employee=f"p{n}", day=day(0)) for n in range(12))
    scenario = depot(duty("M1"), people=12, days=1, absences=away)
    assert run(scenario, algorithm=algorithm).evaluation.hard == 1


@pytest.mark.parametrize("algorithm", ["auto", "peast", "day-assignment"])
def test_locks_names_skills_absences_and_history_leave_one_roster(algorithm):
    before = duty("N9", -1)
    duties = duty("M1"), duty("E1"), duty("E2", employee="p2"), duty("D1", 1), duty("D2", 1)
    scenario = depot(
        before,
        *duties,
        duty("E3", 1, skills=("tram",)),
        employees=(driver(0), driver(1, skills=("tram",)), driver(2), driver(3)),
        history=(holds(0, before),),
        locks=(holds(0, duties[4]),),
        absences=(Absence(employee="p3", day=day(0)), Absence(employee="p2", day=day(1))),
        rules=(DailyRest(hours=9, hard=True), RequiredSkills(hard=True)),
    )
    result = run(scenario, algorithm=algorithm)
    assert rows_of(result.schedule) == ["E1 D2", "M1 E3", "E2 .", ". D1"]


def test_a_duty_is_left_over_rather_than_cutting_rest():
    rules = (DailyRest(hours=9, hard=True),)
    result = run(depot(duty("N1"), duty("M1", 1, "09:59"), people=1, rules=rules))
    assert [found.kind for found in result.evaluation.findings] == ["duties_given"]


def test_a_pre_assigned_duty_of_someone_absent_stays_unassigned():
    absences = (Absence(employee="p0", day=day(0)),)
    assert rows_of(run(depot(duty("M1", employee="p0"), absences=absences)).schedule) == [". ."] * 2


def test_wishes_for_kinds_are_granted():
    wishes = tuple(Request(employee=f"p{n}", day=day(0), on=True, shift="NME"[n]) for n in range(3))
    duties = duty("M1"), duty("E1"), duty("N1")
    scenario = depot(*duties, people=3, days=1, requests=wishes, rules=(Requests(),))
    assert rows_of(run(scenario).schedule) == ["N1", "M1", "E1"]


def test_optimising_again_moves_only_what_an_absence_forces():
    duties = [duty(f"M{n}", number, minutes=400 + n) for n in range(3) for number in range(2)]
    scenario = depot(*duties, people=4, absences=(Absence(employee="p1", day=day(1)),))
    current = roster(scenario, "M0 M0", "M1 M1", "M2 M2")
    result = run(stay_close(scenario, current, "least"), initial=current)
    assert rows_of(result.schedule) == ["M0 M0", "M1 .", "M2 M2", ". M1"]


def test_a_start_with_a_duty_twice_or_on_a_locked_day_is_mended():
    scenario = depot(
        duty("M1"), duty("M2"), people=3, locks=(Assignment(employee="p0", day=day(0)),)
    )
    result = run(scenario, 0, initial=roster(scenario, "M2 .", "M1 .", "M1 ."))
    assert rows_of(result.schedule) == [". .", "M1 .", "M2 ."]


def test_one_day_is_dealt_out_exactly():
    compile_kernels("duties")
    scenario = balanced(5, 3, "ME")
    search = Search(Job(scenario, MaxIterations(1)))
    (walker,) = search.walkers(search.compiled.fixed, 1)
    penalties = []
    for order in permutations(walker.grid[:, 1].tolist()):
        grid = walker.grid.copy()
        grid[:, 1] = order
        penalties.append(evaluate(scenario, search.compiled.schedule(grid)).penalty)
    assert walker.cost.real > min(penalties)
    reassign(walker, 1, Prices(search.scales.hard_price, 1.0))
    assert walker.cost == pytest.approx(min(penalties))


def test_the_bus_depot_has_the_papers_totals_and_can_be_planned():
    scenario = read_problem([("depot.json", write_scenario(bus_depot.build(1)))]).scenario
    duties = [item for item in scenario.duties if item.start.date() >= scenario.start]
    assert (len(scenario.employees), len(duties)) == (560, 4522)
    assert (len(scenario.absences), len(scenario.requests)) == (2912, 1092)
    assert 4928 * 459 - sum(item.minutes for item in duties) == 41_328
    assert run(scenario, 500_000).evaluation.hard == 0


@pytest.mark.parametrize(("name", "most"), [("mornings", 10), ("mixed", 100)])
def test_the_thousand_people(reference_data, name, most):
    paths = (reference_data / "benchmarks" / "duties" / name).glob("*.csv")
    scenario = read_problem([(path.name, path.read_bytes()) for path in paths]).scenario
    evaluation = run(apply_preset(scenario, "duty-balance"), 3_000_000).evaluation
    assert evaluation.hard == 0
    assert evaluation.penalty <= most
