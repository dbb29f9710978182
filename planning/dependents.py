"""What would be lost or broken if a record were deleted, in a planner's words."""

from collections import defaultdict
from collections.abc import Iterable
from typing import Any

from django.db.models import Count, Model, Q, QuerySet

from planning.keys import Keys, stored_rule
from planning.kinds import site_kind
from planning.models import Contract, Employee, Roster, Rule, ShiftType, Skill, Unit
from planning.revisions import latest_revisions
from solvers.engine.rules.parameters import Referent, references
from solvers.engine.wording import count_text, list_text

REFERENTS: dict[type[Model], Referent] = {
    Skill: "skill",
    ShiftType: "shift",
    Contract: "contract",
    Employee: "employee",
}
MOST_NAMED = 5


def rules_naming(unit: Unit, kind: Referent) -> dict[int, list[Rule]]:
    """The unit's rules by the primary key of each record of this kind that they name."""
    found = defaultdict(list)
    for rule in unit.rules.all():
        for pk in {int(pk) for named, pk in references(stored_rule(rule.data)) if named == kind}:
            found[pk].append(rule)
    return dict(found)


def dependents(record: Model) -> list[str]:
    lines = []
    if isinstance(record, Skill):
        lines += [
            _named(record.employees.all(), "employee", "with this skill"),
            _named(record.substitutes.all(), "employee", "who can stand in with it"),
            _named(record.shift_types.all(), "shift type", "for which it is needed"),
        ]
        lines.append(_counted(record.time_demand.all(), "line", "of demand by the hour"))
    if isinstance(record, Contract):
        lines.append(_named(record.employees.all(), "employee", "on this contract"))
    if isinstance(record, Skill | ShiftType | Employee):
        lines += _roster_lines(record.cells.filter(Q(locked=True) | Q(shift_type__isnull=False)))
        lines += _revision_lines(record)
        lines.append(_counted(record.fixed_days.all(), "day", "of history"))
    if isinstance(record, Skill | ShiftType):
        lines.append(_counted(record.demand.all(), "day", "of demand"))
    if isinstance(record, ShiftType | Employee):
        lines.append(_counted(record.requests.all(), "request"))
    if isinstance(record, Employee):
        lines.append(_counted(record.absences.all(), "day", "of absence"))
    if isinstance(record, Skill | ShiftType | Contract | Employee):
        lines += site_kind(record.unit.kind).dependents(record)
        lines += _rule_lines(record.unit, REFERENTS[type(record)], record.pk)
    return [line for line in lines if line]


def _counted(rows: QuerySet[Any], noun: str, rest: str = "") -> str:
    count = rows.count()
    return f"{count_text(count, noun)} {rest}".strip() if count else ""


def _named(rows: Iterable[Model], noun: str, rest: str) -> str:
    names = [str(row) for row in rows]
    if not names:
        return ""
    more = [f"{len(names) - MOST_NAMED} more"] * (len(names) > MOST_NAMED)
    return f"{count_text(len(names), noun)} {rest}: {list_text(names[:MOST_NAMED] + more)}"


def _roster_lines(cells: QuerySet[Any]) -> list[str]:
    counts = dict(cells.values_list("roster").annotate(Count("pk")))
    return [
        f"{count_text(counts[roster.pk], 'cell')} in the "
        f"{'approved' if roster.is_approved else 'draft'} roster “{roster}”"
        for roster in Roster.objects.filter(pk__in=counts)
    ]


def _revision_lines(record: Skill | ShiftType | Employee) -> list[str]:
    """While a new draft is open, the cells no longer tell what the approved revision holds."""
    lines = []
    for revision in latest_revisions(record.unit).filter(roster__approved_at=None):
        rows = (
            revision.rows.filter(employee=record) if isinstance(record, Employee) else revision.rows
        )
        worked = [cell for row in rows.values_list("cells", flat=True) for cell in row if cell[0]]
        if not isinstance(record, Employee):
            worked = [cell for cell in worked if cell[isinstance(record, Skill)] == record.pk]
        if worked:
            cells = count_text(len(worked), "cell")
            lines.append(f"{cells} in revision {revision.number} of “{revision.roster}”")
    return lines


def _rule_lines(unit: Unit, kind: Referent, pk: int) -> list[str]:
    rules = rules_naming(unit, kind).get(pk, [])
    keys, names = Keys.of(unit), unit.employee_names()
    lines = [f"The rule: {keys.load_rule(r.data).sentence(names)}" for r in rules[:MOST_NAMED]]
    if len(rules) > MOST_NAMED:
        lines.append(count_text(len(rules) - MOST_NAMED, "more rule"))
    return lines
