"""Fetches a unit or a roster for someone who may see its drafts.

What they may then do with it is stated for each route in planning/roles/routes.py.
"""

from typing import Any

from django.db.models import QuerySet
from django.http import Http404, HttpRequest
from django.shortcuts import get_object_or_404

from planning.board import roster_with_unit
from planning.models import Roster, Unit
from planning.roles.powers import ROLES_WITH, Need, powers_in


def units_of(user: Any, need: Need) -> QuerySet[Unit]:
    if user.is_superuser:
        return Unit.objects.all()
    if not user.is_authenticated:
        return Unit.objects.none()
    return Unit.objects.filter(
        pk__in=user.memberships.filter(role__in=ROLES_WITH[need]).values("unit")
    )


def visible_units(request: HttpRequest) -> QuerySet[Unit]:
    return units_of(request.user, Need.REVIEW)


def plannable_units(request: HttpRequest) -> QuerySet[Unit]:
    """For a page that writes to another unit than its own."""
    return units_of(request.user, Need.PLAN)


def get_unit(request: HttpRequest, unit_id: int) -> Unit:
    return get_object_or_404(visible_units(request), pk=unit_id)


def get_roster(request: HttpRequest, roster_id: int) -> Roster:
    roster = roster_with_unit.first(roster_id)
    powers = roster and powers_in(request.user, roster.unit_id)
    if not (roster and powers and powers.review):
        raise Http404
    return roster
