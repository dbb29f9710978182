"""An evaluation as text for people and as JSON for programs."""

from collections.abc import Iterator
from typing import Any

from solvers.engine import Evaluation
from solvers.engine.kinds.base import Summary
from solvers.engine.wording import count_text, number_text

PENALTIES_SHOWN = 15


def as_json(evaluation: Evaluation, summary: Summary) -> dict[str, Any]:
    findings = [
        {
            "rule": found.rule,
            "kind": found.kind,
            "hard": found.hard,
            "penalty": round(found.penalty, 6),
            "message": found.message,
            "employees": found.employees,
            "days": [day.isoformat() for day in found.days],
        }
        for found in evaluation.findings
    ]
    return {
        "hard": evaluation.hard,
        "penalty": evaluation.penalty,
        "by_rule": dict(evaluation.by_rule),
        "findings": findings,
        **summary.fields,
    }


def as_text(evaluation: Evaluation, summary: Summary) -> str:
    parts = *_penalties(evaluation), *_breaches(evaluation), *summary.lines, _verdict(evaluation)
    return "\n".join(parts)


def _penalties(evaluation: Evaluation) -> Iterator[str]:
    costly = sorted((f for f in evaluation.findings if not f.hard), key=lambda f: -f.penalty)
    if not costly:
        return
    width = max(len(number_text(value)) for value in evaluation.by_rule.values()) + 2
    yield "Penalty by rule"
    for label, value in sorted(evaluation.by_rule.items(), key=lambda item: -item[1]):
        if value:
            yield f"{number_text(value):>{width}}  {label}"
    yield "\nWhat costs most"
    for found in costly[:PENALTIES_SHOWN]:
        yield f"{number_text(found.penalty):>{width}}  {found.message}"
    if len(costly) > PENALTIES_SHOWN:
        yield f"{'':>{width}}  and {len(costly) - PENALTIES_SHOWN:,} more; --json lists them all"
    yield ""


def _breaches(evaluation: Evaluation) -> Iterator[str]:
    if evaluation.hard:
        yield "Hard breaches"
        for found in evaluation.findings:
            if found.hard:
                cause = "; caused by locked cells" if found.by_locks else ""
                yield f"  {found.message} [{found.rule}{cause}]"
        yield ""


def _verdict(evaluation: Evaluation) -> str:
    breaches = count_text(evaluation.hard, "hard breach", "hard breaches")
    penalty = number_text(evaluation.penalty)
    return f"{breaches if evaluation.hard else 'No hard breach'}. Penalty {penalty}."
