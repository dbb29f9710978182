from collections import Counter
from datetime import date, timedelta

import pytest
from msgspec.structs import replace

from solvers.engine import MaxIterations, Schedule, SolveParams, evaluate, lock_conflicts, solve
from solvers.engine.examples import EXAMPLES
from solvers.engine.rules import ContractHours, UnaskedShifts
from solvers.engine.rules.base import is_night


def solved(scenario, iterations, algorithm="auto"):
    result = solve(
        scenario, MaxIterations(iterations), params=SolveParams(algorithm=algorithm, workers=1)
    ).evaluation
    return result.hard, sum(max(0, line.preferred - line.assigned) for line in result.cover)


@pytest.mark.parametrize("name", [name for name in EXAMPLES if not EXAMPLES[name].has_trainees])
def test_the_seed_decides_and_the_people_are_plainly_samples(name):
    build = EXAMPLES[name].build
    assert build(1) == build(1) != build(2)
    assert all(employee.name.startswith("Sample ") for employee in build(1).employees)


def test_the_sample_ward_starts_when_it_is_told_to():
    scenario = EXAMPLES["sample-ward"].build(0, start=date(2030, 6, 3))
    dated = {item.day for item in (*scenario.requests, *scenario.absences)}
    assert (scenario.start, scenario.days, len(scenario.staff)) == (date(2030, 6, 3), 28, 20)
    assert dated
    assert dated <= set(scenario.dates)


def test_the_sample_ward_can_be_covered_legally():
    hard, short = solved(EXAMPLES["sample-ward"].build(0), 2_000_000)
    assert hard == 0
    assert short <= 3


def test_the_hospital_has_the_size_of_o4():
    scenario = EXAMPLES["dutch-hospital"].build(0)
    timeline = scenario.timeline
    shifts = [
        timeline.shift_types[d.shift] for d in timeline.demand.values() for _ in range(d.preferred)
    ]
    assert (len(scenario.staff), len(scenario.shift_types), len(shifts)) == (85, 15, 951)
    assert sum(shift.priority for shift in shifts) == 80
    assert sum(map(is_night, shifts)) == 242
    kinds = Counter((request.on, bool(request.shift)) for request in scenario.requests)
    assert kinds == {(True, False): 76, (False, False): 88, (True, True): 22}
    required = sum(shift.minutes - shift.unpaid_minutes for shift in shifts) / 60 / 85
    most = sum(timeline.contract_minutes(person) / 60 + 10 for person in timeline.people) / 85
    assert (required, most) == pytest.approx((86.7, 88.0), abs=1)


@pytest.mark.parametrize("seed", [0, 1])
def test_the_hospitals_history_and_fixed_days_are_legal(seed):
    scenario = EXAMPLES["dutch-hospital"].build(seed)
    assert lock_conflicts(scenario) == ()
    law = [r for r in scenario.rules if r.hard and not isinstance(r, UnaskedShifts | ContractHours)]
    past = replace(
        scenario,
        start=scenario.start - timedelta(112),
        days=112,
        history=(),
        locks=(),
        rules=tuple(law),
    )
    result = evaluate(past, Schedule.of(past, scenario.history))
    assert result.hard == 0
    assert min(workload.shifts for workload in result.workload.values()) > 10


def test_the_hospital_is_about_as_short_staffed_as_o4():
    hard, short = solved(EXAMPLES["dutch-hospital"].build(0), 3_000_000, "faasse-annealing")
    assert hard == 0
    assert short == pytest.approx(177, rel=0.15)
