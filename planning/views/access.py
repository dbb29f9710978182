"""The one place that decides who may see a unit and its rosters.

Everyone who is signed in plans every unit.
"""

from django.db.models import QuerySet
from django.http import HttpRequest
from django.shortcuts import get_object_or_404

from planning.models import Roster, Unit


def visible_units(request: HttpRequest) -> QuerySet[Unit]:
    return Unit.objects.all() if request.user.is_authenticated else Unit.objects.none()


def get_unit(request: HttpRequest, unit_id: int) -> Unit:
    return get_object_or_404(visible_units(request), pk=unit_id)


def get_roster(request: HttpRequest, roster_id: int) -> Roster:
    rosters = Roster.objects.filter(unit__in=visible_units(request)).select_related("unit")
    return get_object_or_404(rosters, pk=roster_id)
