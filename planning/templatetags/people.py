from typing import Any

from django import template

from planning.models import Roster, Unit
from planning.roles.powers import ROLES_WITH, Need
from planning.self_service import waiting
from planning.self_service.approval import open_submission

register = template.Library()
register.filter(open_submission)
register.filter(waiting.submitted_rosters)


@register.filter
def has_approver_besides(roster: Roster, user: Any) -> bool:
    return (
        roster.unit.memberships.filter(role__in=ROLES_WITH[Need.APPROVE])
        .exclude(user=user)
        .exists()
    )


@register.filter
def inbox_count(unit: Unit) -> int:
    return waiting.waiting_leave(unit).count() + waiting.waiting_swaps(unit).count()
