"""What waits for a planner or an approver."""

from django.db.models import QuerySet

from planning.models import Roster, Unit
from planning.models.people import Answer, LeaveRequest, SwapOffer


def waiting_leave(unit: Unit) -> QuerySet[LeaveRequest]:
    asked = LeaveRequest.objects.filter(employee__unit=unit, employee__archived=False)
    return asked.filter(answer=Answer.WAITING)


def open_swaps(unit: Unit) -> QuerySet[SwapOffer]:
    """Unanswered, still ahead, and between two people who are still there."""
    members = unit.employees.filter(archived=False, membership__isnull=False)
    offers = SwapOffer.objects.filter(employee__in=members, colleague__in=members)
    today = unit.today()
    return offers.filter(answer=Answer.WAITING, day__gte=today).exclude(other_day__lt=today)


def waiting_swaps(unit: Unit) -> QuerySet[SwapOffer]:
    return open_swaps(unit).filter(colleague_agreed=True)


def submitted_rosters(unit: Unit) -> QuerySet[Roster]:
    return unit.rosters.filter(submissions__answer=Answer.WAITING, approved_at=None)
