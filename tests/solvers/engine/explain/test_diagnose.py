"""No scenario that has a legal roster is ever called impossible."""

from collections import Counter
from itertools import product
from random import Random

import pytest
from msgspec.structs import replace

from solvers.engine import Absence, Schedule, compile_kernels, evaluate, rules
from solvers.engine.explain.diagnosis import diagnose
from solvers.engine.explain.obstacles import find_obstacles
from solvers.engine.explain.text import explanation_lines
from solvers.engine.roster_view import Row
from solvers.engine.rules import rules_of
from solvers.engine.rules.base import RowRule
from tests.solvers.engine.explain.test_find_obstacles import MUST_COVER, REST, lock, unit
from tests.solvers.engine.rules.small_ward import day, nurse, wanted
from tests.solvers.engine.search.random_scenarios import SHIFT_RULES, random_scenario


@pytest.fixture(autouse=True)
def _kernels():
    compile_kernels()


def of_empty_roster(scenario, seconds=60):
    return diagnose(scenario, evaluate(scenario, Schedule.of(scenario, scenario.locks)), seconds)


def test_a_conflict_across_days_and_people_is_narrowed_down():
    """Whoever works the night cannot work the morning after, and the third person is absent."""
    scenario = unit(
        rules.WorkRun(maximum=5, hard=True),
        MUST_COVER,
        REST,
        rules.CompleteWeekends(weight=3),
        demand=(wanted("D", 0, 1), wanted("N", 2, 1), wanted("E", 3, 2), wanted("L", 6, 1)),
        absences=tuple(Absence(employee="C", day=day(n)) for n in (0, 2, 3, 5)),
        locks=(lock(6, "L"),),
    )
    diagnosis = of_empty_roster(scenario)
    assert diagnosis.headline.startswith("Proven impossible")
    assert [cause.text.split(":")[0] for cause in diagnosis.conflicts[0].causes] == [
        "Too few people",
        "Daily rest",
        "The demand on Wed 3 Feb and Thu 4 Feb.",
        "Nurse C is absent on Wed 3 Feb.",
        "Nurse C is absent on Thu 4 Feb.",
    ]


def test_a_roster_that_merely_was_not_found():
    diagnosis = of_empty_roster(unit(MUST_COVER, REST, demand=(wanted("N", 2, 1),)))
    assert diagnosis.headline.startswith("Not found in time. A legal roster does exist")


def test_without_a_proof_it_names_what_is_broken_and_claims_nothing():
    budget = rules.Budget(amount=10, hard=True)
    staff = (nurse("A", hourly_pay=10), nurse("B", hourly_pay=10))
    scenario = unit(
        MUST_COVER, budget, employees=staff, demand=(wanted("N", 2, 1),), locks=(lock(2, None),)
    )
    evaluation = evaluate(scenario, Schedule.of(scenario))
    lines = explanation_lines(scenario, evaluation, 0.4)
    assert lines[0].startswith("Not found in time. A legal roster may exist")
    assert lines[1] == "  1 short on Night, Wed 3 Feb: 0 of 1 wanted."
    assert lines[3] == "    - Nurse A is locked to a day off on Wed 3 Feb. Unlock it."


def has_legal_roster(scenario):
    timeline = scenario.timeline
    row_rules = [rule for rule in rules_of(scenario) if isinstance(rule, RowRule)]

    def legal_rows(person):
        covering = [rule for rule in row_rules if rule.covers_person(person)]
        options = [
            [person.locks[n]] if n in person.locks else timeline.choices for n in timeline.period
        ]
        for cells in product(*options):
            row = Row(timeline, person, cells)
            if not any(found.hard for rule in covering for found in rule.check_row(row)):
                yield cells

    ids = [employee.id for employee in scenario.staff]
    rosters = product(*(list(legal_rows(person)) for person in timeline.people))
    schedules = (
        Schedule(start=scenario.start, rows=dict(zip(ids, r, strict=True))) for r in rosters
    )
    return any(not evaluate(scenario, schedule).hard for schedule in schedules)


def small_scenario(seed):
    random = Random(seed)
    kinds = [rules.Requests, *random.sample(list(SHIFT_RULES.values()), 4)]
    if seed % 2:
        scenario = random_scenario(random, kinds, (1, 1), (3, 6), 2, hard_chance=0.6)
    else:
        kinds += [rules.DailyRest, rules.ShiftCount]
        scenario = random_scenario(random, kinds, (2, 3), (2, 3), 2, hard_chance=0.4)
        scenario = replace(scenario, rules=(*scenario.rules, replace(MUST_COVER, level="minimum")))
    return replace(scenario, demand=tuple(line for line in scenario.demand if not line.skill))


def test_against_brute_force():
    outcomes = Counter()
    for seed in range(100):
        scenario = small_scenario(seed)
        is_possible = has_legal_roster(scenario)
        obstacles = find_obstacles(scenario, 60)
        answer = "impossible" if obstacles.proven else "unknown"
        if not obstacles.proven and (seed % 4 == 0 or not is_possible):
            answer = of_empty_roster(scenario, 0.3).answer
        assert answer != ("impossible" if is_possible else "possible"), seed
        outcomes[is_possible, answer == "impossible"] += 1
    assert outcomes[True, False] >= 20
    assert outcomes[False, True] >= max(20, 2 * outcomes[False, False])
