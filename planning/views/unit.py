"""A unit's overview and settings."""

from dataclasses import replace

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.http import require_POST, require_safe

from planning import changes
from planning.forms.unit import UnitForm
from planning.kinds import site_kind
from planning.kinds.base import Page
from planning.models import Absence, Request, Unit
from planning.views.access import get_unit
from solvers.engine.public_holidays import public_holidays
from solvers.engine.wording import count_text

SHIFT_TYPES = Page(
    "shift_types",
    "Shift types",
    "The shifts that people work, with times.",
    lambda unit: unit.shift_types.filter(archived=False).count(),
    "shift type",
)
STAFF = Page(
    "employees",
    "Staff",
    "The people, their contracts and their skills.",
    lambda unit: unit.employees.filter(archived=False).count(),
    "employee",
)
RULES = Page(
    "rules",
    "Rules",
    "What a roster must and should respect.",
    lambda unit: unit.rules.count(),
    "rule",
)
REQUESTS = Page(
    "requests",
    "Requests and absences",
    "Wishes, leave and days away.",
    lambda unit: sum(
        kind.objects.filter(employee__unit=unit).count() for kind in (Request, Absence)
    ),
    "entry",
    "entries",
    needed=False,
)
ROSTERS = Page(
    "rosters",
    "Rosters",
    "Choose a period and press Optimise.",
    lambda unit: unit.rosters.count(),
    "roster",
)


@require_safe
def overview(request: HttpRequest, unit_id: int) -> HttpResponse:
    unit = get_unit(request, unit_id)
    staff, rosters = STAFF, ROSTERS
    if unit.kind == Unit.Kind.ROTA:
        staff = replace(STAFF, hint="Needed only to roll a rota out.", needed=False)
        rosters = replace(ROSTERS, hint="Choose a number of weeks and press Optimise.")
    steps = [
        {
            "page": page.route,
            "title": page.title,
            "hint": page.hint,
            "needed": page.needed,
            "count": (count := page.count(unit)) and count_text(count, page.noun, page.plural),
        }
        for page in (SHIFT_TYPES, staff, *site_kind(unit.kind).pages, RULES, REQUESTS, rosters)
    ]
    next_step = next((step for step in steps if step["needed"] and not step["count"]), None)
    context = {"unit": unit, "steps": steps, "next": next_step, "rosters": unit.rosters.all()[:6]}
    return render(request, "units/overview.html", context)


def settings(request: HttpRequest, unit_id: int) -> HttpResponse:
    unit = get_unit(request, unit_id)
    data = request.POST if request.method == "POST" else None
    # A form changes its instance even when it is refused, so it gets a copy of its own.
    form = UnitForm(data, instance=get_unit(request, unit_id))
    if form.is_valid():
        form.save()
        messages.success(request, "The settings are saved.")
        return redirect("unit_settings", unit.pk)
    year = unit.today().year
    context = {
        "unit": unit,
        "form": form,
        "year": year,
        "public_holidays": sorted(public_holidays(unit.country, year).items()),
        "has_approved": unit.rosters.filter(approvals__isnull=False).exists(),
    }
    return render(request, "units/settings.html", context)


@require_POST
def delete_unit(request: HttpRequest, unit_id: int) -> HttpResponse:
    unit = get_unit(request, unit_id)
    try:
        changes.delete_unit(unit)
    except changes.Refused as refusal:
        messages.error(request, str(refusal))
        return redirect("unit_settings", unit.pk)
    messages.success(request, f"{unit} is deleted.")
    return redirect("home")
