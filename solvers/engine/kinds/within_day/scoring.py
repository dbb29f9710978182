"""The score and the summary of a roster that is planned within the day."""

from collections.abc import Iterable
from dataclasses import replace
from math import fsum

from solvers.engine import wording
from solvers.engine.evaluation import Evaluation, evaluate_rows, tidy
from solvers.engine.finding import Finding
from solvers.engine.kinds.base import Summary
from solvers.engine.kinds.within_day.agenda import agenda_of
from solvers.engine.roster_view import RosterView
from solvers.engine.rules import KINDS, Changes, Requests
from solvers.engine.rules.base import RowRule
from solvers.engine.scenario import Scenario
from solvers.engine.schedule import Schedule

# Someone who is not taken on is owed no hours and no share of anything.
WAIVED = frozenset(
    name
    for name, kind in KINDS.items()
    if issubclass(kind, RowRule) and kind not in (Changes, Requests)
)


def waived(findings: Iterable[Finding], unused: frozenset[str]) -> list[Finding]:
    return [f for f in findings if f.kind in WAIVED and unused.intersection(f.employees)]


def unused_pool(scenario: Scenario, schedule: Schedule) -> frozenset[str]:
    return frozenset(
        employee.id
        for employee in scenario.staff
        if employee.id in agenda_of(scenario.timeline).pool
        and not any(cell.shift for cell in schedule.rows[employee.id])
    )


def evaluate(scenario: Scenario, schedule: Schedule) -> Evaluation:
    evaluation = evaluate_rows(scenario, schedule)
    if not (dropped := set(waived(evaluation.findings, unused_pool(scenario, schedule)))):
        return evaluation
    findings = tuple(found for found in evaluation.findings if found not in dropped)
    return replace(
        evaluation,
        hard=sum(found.hard for found in findings),
        penalty=tidy(fsum(found.penalty for found in findings)),
        by_rule={
            label: tidy(fsum(found.penalty for found in findings if found.rule == label))
            for label in evaluation.by_rule
        },
        findings=findings,
    )


def summary(scenario: Scenario, schedule: Schedule) -> Summary:
    agenda = agenda_of(scenario.timeline)
    fields: dict[str, int] = {}
    lines = []
    if agenda.tasks:
        crews = agenda.crews(RosterView(scenario.timeline, schedule).rows)
        done = sum(len(crew.proper) == agenda.tasks[id_].task.people for id_, crew in crews.items())
        fields |= {"tasks": len(crews), "tasks_assigned": done}
        lines.append(f"{done:,} of {wording.count_text(len(crews), 'task')} assigned.")
    if pool := agenda.pool & agenda.people.keys():
        used = len(pool) - len(unused_pool(scenario, schedule))
        fields |= {"pool": len(pool), "pool_used": used}
        lines.append(f"{used:,} of the {len(pool):,} in the pool needed.")
    return Summary(fields, tuple(lines))
