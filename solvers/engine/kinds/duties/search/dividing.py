"""Phases one and two of divide and combine (Kyngäs et al., section IV): who and what goes where."""

from collections.abc import Iterator

import numpy as np
from msgspec.structs import replace

from solvers.engine.job import Job
from solvers.engine.kernels.layout import Array
from solvers.engine.kinds.base import Division
from solvers.engine.kinds.duties.algorithms import DIVIDED
from solvers.engine.kinds.duties.kernels import grouping
from solvers.engine.kinds.duties.records import Duty
from solvers.engine.kinds.duties.search import peast
from solvers.engine.kinds.duties.search.compiling import Compiled, compile_duties
from solvers.engine.kinds.duties.search.criteria import Criteria
from solvers.engine.rules import AnyRule
from solvers.engine.rules.base import RowRule
from solvers.engine.scenario import Scenario
from solvers.engine.search.monitor import rank
from solvers.engine.search.walker import seeds

SMALLEST_GROUP = 5  # people
GENERATIONS = 2  # per object, if the time allows
SLICE = 25  # generations
PEOPLE_SHARE, DUTIES_SHARE = 0.03, 0.1  # of the run, at most
HARD_WEIGHTS = (2_000.0, 200_000.0)  # A duty too many outweighs its minutes.


def divide(job: Job, compiled: Compiled | None = None) -> Division | None:
    plan, scenario = DIVIDED[job.params.algorithm], job.scenario
    count = min(plan.groups, len(scenario.staff) // SMALLEST_GROUP)
    if count < 2:
        return None
    compiled = compiled or compile_duties(scenario)
    if not compiled.free:
        return None
    criteria, random = Criteria(compiled), np.random.default_rng(seeds(job.seed, 1)[0])
    order = np.argsort(-compiled.problem.is_open.sum(axis=1), kind="stable")
    of_person = partition(job, criteria.of_people(count), order, random, PEOPLE_SHARE)
    # Those that few people can do go first, and of the others the longest.
    order = np.lexsort((-criteria.minutes, criteria.able.sum(axis=0)[criteria.sort_of]))
    of_duty = partition(job, criteria.of_duties(of_person, count), order, random, DUTIES_SHARE)
    groups = (
        _group(compiled, np.flatnonzero(of_person == group), np.flatnonzero(of_duty == group) + 1)
        for group in range(count)
    )
    return Division(tuple(groups), plan.group_algorithm, plan.last_algorithm, plan.last_share)


def partition(
    job: Job, problem: grouping.Partition, order: Array, random: np.random.Generator, share: float
) -> Array:
    """Each object's group. The objects are dealt out in this order, and then PEAST moves them."""
    group_of, load = np.zeros(len(order), np.int64), np.zeros(problem.target.shape)
    grouping.deal(problem, group_of, load, order)
    penalty = (problem.weight * abs(load - problem.target)).sum()
    cost = complex(penalty, np.maximum(load - problem.capacity, 0).sum())
    groups = grouping.Groups(*(np.stack([array] * peast.MEMBERS) for array in (group_of, load)))
    state = random.integers(2**63, size=1, dtype=np.uint64)
    costs = np.full(peast.MEMBERS, cost)
    population = peast.new_population(groups, costs, len(order), HARD_WEIGHTS, state)
    slices, began = 1 + GENERATIONS * len(order) // SLICE, job.stop.progress(0)
    for done in range(slices):
        progress = job.stop.progress(0)
        if progress >= min(1, began + share):
            break
        peast.set_course(population, max(done / slices, (progress - began) / share), 1)
        grouping.evolve(problem, groups, population, SLICE)
        best = peast.best_member(population)
        if rank(population.costs[best]) < rank(cost):
            cost, group_of = complex(population.costs[best]), groups.group_of[best].copy()
    return group_of


def _group(compiled: Compiled, people: Array, items: Array) -> Scenario:
    scenario, timeline = compiled.scenario, compiled.scenario.timeline
    members = [timeline.people[index] for index in people.tolist()]
    ids = {person.employee.id for person in members}
    days = compiled.problem.day_of[items].tolist()
    cells = [(day, compiled.cells[item]) for day, item in zip(days, items.tolist(), strict=True)]
    cells += [at for person in members for at in (*person.locks.items(), *person.outside.items())]
    duties: dict[tuple[int, str], Duty] = {}
    for day, cell in cells:
        if cell.duty:
            duty = timeline.duties[day, cell.duty]
            stays = duty.employee is None or duty.employee in ids
            duties[day, cell.duty] = duty if stays else replace(duty, employee=None)
    records = {
        field: tuple(item for item in getattr(scenario, field) if item.employee in ids)
        for field in ("requests", "absences", "locks", "history", "future")
    }
    earlier = (
        item
        for item in scenario.earlier
        if item.employee in ids
        and (item.duty is None or (timeline.day(item.day), item.duty) in duties)
    )
    return replace(
        scenario,
        employees=tuple(person.employee for person in members),
        duties=tuple(duties.values()),
        rules=tuple(_rules_for(scenario, ids)),
        earlier=tuple(earlier),
        **records,
    )


def _rules_for(scenario: Scenario, ids: set[str]) -> Iterator[AnyRule]:
    """Rules on several people together, such as a budget, wait for the last pass."""
    for rule in scenario.rules:
        named = tuple(employee for employee in rule.employees if employee in ids)
        if isinstance(rule, RowRule) and (named or rule.contracts or not rule.employees):
            yield replace(rule, employees=named)
