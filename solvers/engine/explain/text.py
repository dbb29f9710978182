"""The explanations as lines for a terminal."""

from collections.abc import Iterator, Sequence

from solvers.engine.evaluation import Evaluation
from solvers.engine.explain.conflict import Conflict
from solvers.engine.explain.diagnosis import diagnose
from solvers.engine.explain.obstacles import find_obstacles
from solvers.engine.scenario import Scenario

MOST_CONFLICTS = 5
MOST_CAUSES = 6


def explanation_lines(scenario: Scenario, evaluation: Evaluation, seconds: float) -> list[str]:
    """Why the roster is not legal; or, if it is, what the staff are too few for. May be empty."""
    if evaluation.hard:
        diagnosis = diagnose(scenario, evaluation, seconds)
        return [diagnosis.headline, *_lines(diagnosis.conflicts, with_causes=True)]
    conflicts = find_obstacles(scenario, seconds, evaluation).conflicts
    return ["What cannot work:", *_lines(conflicts, with_causes=False)] if conflicts else []


def _lines(conflicts: Sequence[Conflict], with_causes: bool) -> Iterator[str]:
    for conflict in conflicts[:MOST_CONFLICTS]:
        yield f"  {conflict.message}"
        causes = conflict.causes if with_causes else ()
        yield from (f"    - {cause.text} {cause.advice}." for cause in causes[:MOST_CAUSES])
        if causes[MOST_CAUSES:]:
            yield f"    - and {len(causes) - MOST_CAUSES} more"
    if conflicts[MOST_CONFLICTS:]:
        yield f"  and {len(conflicts) - MOST_CONFLICTS} more"
