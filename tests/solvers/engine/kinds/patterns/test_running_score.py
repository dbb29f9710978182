"""The search's own score and bound against the plain-Python `evaluate`."""

from itertools import product
from random import Random

import numpy as np
import pytest
from msgspec.structs import replace

from solvers.engine import OFF, Cell, MaxIterations, Schedule, compile_kernels, evaluate
from solvers.engine.job import Job
from solvers.engine.kinds.patterns.kernels import annealing, reid
from solvers.engine.kinds.patterns.library import library_of
from solvers.engine.kinds.patterns.rules import PatternChanges, PreferredSkills
from solvers.engine.kinds.patterns.search.bound import raise_bound
from solvers.engine.kinds.patterns.search.compiling import Compiled
from solvers.engine.kinds.patterns.search.walker import Walker
from solvers.engine.rules import UnderTimeCover, catalogue
from solvers.engine.search.monitor import Monitor
from solvers.engine.search.walker import seeds
from tests.solvers.engine.kinds.patterns.depot import random_depot

RULES = catalogue("patterns")
HARD_WEIGHT = 1000


def walker_for(scenario):
    compile_kernels("patterns")
    compiled = Compiled(scenario)
    walker = Walker(compiled, *compiled.first_roster(None), seeds(0, 1)[0])
    list(compiled.cost_options())
    walker.state.hard_weight[0] = HARD_WEIGHT
    return walker


def moves(walker, temperature):
    problem, state = walker.problem, walker.state
    for move in (
        lambda: annealing.anneal_patterns(problem, state, 600, temperature),
        lambda: annealing.anneal_skills(problem, state, 200, temperature),
        lambda: reid.anneal(problem, state, 300, temperature),
        lambda: reid.ruin_and_recreate(problem, state, 300, temperature, 0.9, 0.9),
    ):
        state.steps[:], state.work[0] = walker.cover.steps(state.level, HARD_WEIGHT), 0
        move()
        yield


def walk_and_compare(scenario):
    """Returns the kinds of rule that were breached on the way."""
    walker, breached = walker_for(scenario), set()
    for temperature in (1e12, 3.0):
        for step, _ in enumerate(moves(walker, temperature)):
            if step % 2:
                evaluation = evaluate(scenario, walker.compiled.schedule(walker.state.grid))
                assert walker.cost.real == pytest.approx(evaluation.penalty, abs=1e-4)
                assert walker.cost.imag == pytest.approx(evaluation.severity, abs=1e-6)
                breached |= {finding.kind for finding in evaluation.findings}
    assert not breached & {"locks", "follow_pattern"}
    return breached


@pytest.mark.parametrize("kind", RULES)
def test_each_kind_of_rule(kind):
    breached = set()
    for seed in range(60):
        breached |= walk_and_compare(random_depot(Random(seed), [RULES[kind]] * 2))
        if seed >= 3 and kind in breached:
            break
    assert kind in breached


@pytest.mark.parametrize("seed", range(10))
def test_many_rules_together_and_no_cold_move_makes_it_worse(seed):
    random = Random(seed)
    scenario = random_depot(random, [UnderTimeCover, *random.sample(list(RULES.values()), 20)])
    assert walk_and_compare(scenario)
    walker = walker_for(scenario)
    costs = [walker.cost, *(walker.cost for _ in moves(walker, 0.0))]
    assert np.diff([cost.real + HARD_WEIGHT * cost.imag for cost in costs]).max() < 1e-4


def every_roster(scenario):
    library = library_of(scenario.timeline)

    def cells(person, day, shift):
        if day in person.locks or person.is_away(day) or not shift:
            return [person.locks.get(day, OFF)]
        return [Cell(shift=library.codes[shift], skill=s) for s in (None, *scenario.skills)]

    rows = [
        {
            row
            for line in library.lines
            for row in product(*(cells(person, day, shift) for day, shift in enumerate(line)))
        }
        for person in scenario.timeline.people
    ]
    for chosen in product(*rows):
        ids = (employee.id for employee in scenario.staff)
        yield Schedule(start=scenario.start, rows=dict(zip(ids, chosen, strict=True)))


def test_the_bound_is_close_to_the_best_of_all_rosters_and_never_above_it():
    shares = []
    for seed in range(14):
        random = Random(seed)
        kinds = [PatternChanges, PreferredSkills, *random.sample(list(RULES.values()), 3)]
        scenario = random_depot(random, kinds, people=(2, 2), days=(1, 2), shifts=2)
        scenario = replace(scenario, rules=(*scenario.rules, UnderTimeCover(weight=3)))
        scores = (evaluate(scenario, each) for each in every_roster(scenario))
        if best := min((score.penalty for score in scores if not score.hard), default=0):
            compiled = walker_for(scenario).compiled
            monitor = Monitor(Job(scenario, MaxIterations(10**9)), compiled.schedule, np.zeros(1))
            list(raise_bound(compiled, monitor, 1))
            shares.append((monitor.bound or 0) / best)
    assert len(shares) > 5
    assert max(shares) <= 1 + 1e-9
    assert np.median(shares) > 0.98
