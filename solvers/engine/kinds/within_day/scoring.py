"""What the pool is let off, and the summary of a roster that is planned within the day."""

from solvers.engine import wording
from solvers.engine.finding import Finding
from solvers.engine.kinds.base import Summary
from solvers.engine.kinds.within_day.agenda import agenda_of
from solvers.engine.roster_view import RosterView
from solvers.engine.rules import KINDS, Changes, Requests, rules_of
from solvers.engine.rules.base import RowRule
from solvers.engine.scenario import Scenario
from solvers.engine.schedule import Schedule

# Someone who is not taken on is owed no hours and no share of anything.
WAIVED = frozenset(
    name
    for name, kind in KINDS.items()
    if issubclass(kind, RowRule) and kind not in (Changes, Requests)
)


def _unused_pool(roster: RosterView) -> set[str]:
    idle = {row.person.employee.id for row in roster.rows if not any(row.shifts)}
    return idle & agenda_of(roster.timeline).pool


def _is_waived(found: Finding, unused: set[str]) -> bool:
    return found.kind in WAIVED and not unused.isdisjoint(found.employees)


def standing(roster: RosterView, findings: list[Finding]) -> list[Finding]:
    unused = _unused_pool(roster)
    return [found for found in findings if not _is_waived(found, unused)]


def waived_while_unused(scenario: Scenario) -> list[Finding]:
    """What the pool's rows would cost if they were empty and counted."""
    roster = RosterView(scenario.timeline, Schedule.of(scenario))
    unused = _unused_pool(roster)
    findings = (found for rule in rules_of(scenario) for found in rule.check(roster))
    return [found for found in findings if _is_waived(found, unused)]


def summary(scenario: Scenario, schedule: Schedule) -> Summary:
    agenda, roster = agenda_of(scenario.timeline), RosterView(scenario.timeline, schedule)
    fields: dict[str, int] = {}
    lines = []
    if agenda.tasks:
        crews = agenda.crews(roster.rows)
        done = sum(len(crew.proper) == agenda.tasks[id_].task.people for id_, crew in crews.items())
        fields |= {"tasks": len(crews), "tasks_assigned": done}
        lines.append(f"{done:,} of {wording.count_text(len(crews), 'task')} assigned.")
    if pool := agenda.pool & agenda.people.keys():
        used = len(pool) - len(_unused_pool(roster))
        fields |= {"pool": len(pool), "pool_used": used}
        lines.append(f"{used:,} of the {len(pool):,} in the pool needed.")
    return Summary(fields, tuple(lines))
