"""The list of units, and the three ways to get one."""

from datetime import timedelta
from typing import Any

from django.contrib import messages
from django.db import transaction
from django.db.models import Count, Q
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils import timezone
from django.views.decorators.http import require_POST, require_safe

from planning.forms.unit import UnitForm
from planning.forms.upload import UploadForm
from planning.importing import import_scenario
from planning.kinds import site_kind
from planning.models import Unit
from planning.models.people import Role
from planning.presets import add_preset
from planning.roles.powers import Need, has_anywhere
from planning.views.access import plannable_units, visible_units
from solvers.engine.examples import EXAMPLES


@require_safe
def home(request: HttpRequest) -> HttpResponse:
    staff = Count("employees", filter=Q(employees__archived=False, employees__rota=None))
    units = visible_units(request).annotate(staff=staff).order_by("name", "id")
    user: Any = request.user
    own = list(user.memberships.filter(employee__archived=False).select_related("unit"))
    if len(own) == 1 and not units and not user.is_superuser:
        return redirect("own_shifts", own[0].unit_id)
    context = {
        "units": units.prefetch_related("rosters"),
        "planned": set(plannable_units(request).values_list("pk", flat=True)),
        "own": own,
        "may_create": has_anywhere(user, Need.ADMINISTER),
        "examples": EXAMPLES,
    }
    return render(request, "units/home.html", context)


def add_unit(request: HttpRequest) -> HttpResponse:
    form = UnitForm(request.POST if request.method == "POST" else None)
    if not form.is_valid():
        return render(request, "units/add.html", {"form": form})
    with transaction.atomic():
        unit = form.save()
        add_preset(unit, site_kind(unit.kind).first_preset)
        _found(request, unit)
    return redirect(unit)


@require_POST
def open_example(request: HttpRequest, name: str) -> HttpResponse:
    if name not in EXAMPLES:
        raise Http404
    today = timezone.localdate()
    next_monday = today + timedelta(7 - today.weekday())
    roster = import_scenario(EXAMPLES[name].build(start=next_monday))
    _found(request, roster.unit)
    messages.info(request, "This unit is generated sample data. Press Optimise to plan it.")
    return redirect(roster)


def import_unit(request: HttpRequest) -> HttpResponse:
    form = UploadForm(request.POST, request.FILES) if request.method == "POST" else UploadForm()
    roster = form.save()
    if roster is None:
        return render(request, "units/import.html", {"form": form})
    _found(request, roster.unit)
    messages.success(request, f"Imported {roster.unit}.")
    for note in form.notes:
        messages.warning(request, note)
    return redirect(roster)


def _found(request: HttpRequest, unit: Unit) -> None:
    """Whoever creates a unit administers it."""
    user: Any = request.user
    unit.memberships.create(user=user, role=Role.ADMINISTRATOR)
