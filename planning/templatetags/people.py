from django import template

from planning.models import Unit
from planning.self_service import waiting
from planning.self_service.approval import open_submission

register = template.Library()
register.filter(open_submission)
register.filter(waiting.submitted_rosters)


@register.filter
def inbox_count(unit: Unit) -> int:
    return waiting.waiting_leave(unit).count() + waiting.waiting_swaps(unit).count()
