"""Why a run has found no legal roster."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass

from solvers.engine.errors import InputError
from solvers.engine.evaluation import Evaluation
from solvers.engine.explain.conflict import (
    Cause,
    Conflict,
    Deadline,
    absence_cause,
    lock_cause,
    request_cause,
    rule_cause,
)
from solvers.engine.explain.obstacles import find_obstacles
from solvers.engine.explain.whole import Answer, prove_impossible
from solvers.engine.finding import Finding
from solvers.engine.kernel_cache import kernels_ready
from solvers.engine.scenario import Scenario
from solvers.engine.timeline import Timeline

SECONDS = 10.0
LARGEST_FOR_BOUND = 10_000  # cells
HEADLINES: dict[Answer, str] = {
    "impossible": "Proven impossible: no roster keeps every rule.",
    "possible": "Not found in time. A legal roster does exist: optimise everything, for longer.",
    "unknown": "Not found in time. A legal roster may exist: optimise for longer, or relax a rule.",
}


@dataclass(frozen=True)
class Diagnosis:
    answer: Answer
    conflicts: tuple[Conflict, ...]

    @property
    def headline(self) -> str:
        return HEADLINES[self.answer]


def diagnose(scenario: Scenario, evaluation: Evaluation, seconds: float = SECONDS) -> Diagnosis:
    """For the evaluation of the best roster found, which has hard breaches."""
    deadline = Deadline(seconds)
    obstacles = find_obstacles(scenario, seconds / 2, evaluation)
    if obstacles.proven:
        return Diagnosis("impossible", tuple(each for each in obstacles.conflicts if each.proven))
    answer: Answer = "unknown"
    is_small = len(scenario.staff) * scenario.days <= LARGEST_FOR_BOUND
    if scenario.kind == "shifts" and is_small and kernels_ready() and not deadline.has_passed():
        try:
            answer, conflict = prove_impossible(scenario, deadline)
        except InputError:
            conflict = None  # The rules are too intricate to optimise.
        if conflict:
            return Diagnosis(answer, (conflict,))
    return Diagnosis(answer, tuple(_suspicions(scenario, evaluation)))


def _suspicions(scenario: Scenario, evaluation: Evaluation) -> Iterator[Conflict]:
    """Each rule that is still broken, with what is fixed around its first breaches."""
    by_rule: dict[str, list[Finding]] = defaultdict(list)
    for found in evaluation.findings:
        if found.hard:
            by_rule[found.rule].append(found)
    for label, breaches in by_rule.items():
        rules = [rule for rule in scenario.rules if rule.label == label and rule.hard]
        causes = [rule_cause(scenario.timeline, rule) for rule in rules]
        causes += [each for found in breaches[:3] for each in _fixed_near(scenario.timeline, found)]
        more = f" (and {len(breaches) - 1} more of this rule)" if breaches[1:] else ""
        yield Conflict(f"{breaches[0].message}{more}.", tuple(dict.fromkeys(causes)), proven=False)


def _fixed_near(timeline: Timeline, found: Finding) -> Iterator[Cause]:
    """In the row concerned, the days around the breach; for a shortage, everyone's on its day."""
    reach = range(-1, 2) if found.employees else range(1)
    days = {timeline.day(when) + offset for when in found.days for offset in reach}
    for person in timeline.people:
        if person.employee.id in found.employees or not found.employees:
            for day in sorted(days.intersection(timeline.period)):
                if day in person.locks:
                    yield lock_cause(timeline, person, day)
                if day in person.absences:
                    yield absence_cause(timeline, person, day)
                if any(request.hard for request in person.requests.get(day, ())):
                    yield request_cause(timeline, person, day)
