"""A unit's overview and settings."""

from django.contrib import messages
from django.db import transaction
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.http import require_POST, require_safe

from planning import changes
from planning.forms.unit import UnitForm
from planning.models import Absence, Demand, Request
from planning.views.access import get_unit
from solvers.engine.public_holidays import public_holidays
from solvers.engine.wording import count_text

# The page, its title, what it counts, what to do there, and whether a roster can do without.
STEPS = (
    ("shift_types", "Shift types", "shift type", "The shifts that people work, with times.", True),
    ("employees", "Staff", "employee", "The people, their contracts and their skills.", True),
    ("demand", "Demand", "day of demand", "How many people each shift needs.", True),
    ("rules", "Rules", "rule", "What a roster must and should respect.", True),
    ("requests", "Requests and absences", "entry", "Wishes, leave and days away.", False),
    ("rosters", "Rosters", "roster", "Choose a period and press Optimise.", True),
)
PLURALS = {"day of demand": "days of demand", "entry": "entries"}


@require_safe
def overview(request: HttpRequest, unit_id: int) -> HttpResponse:
    unit = get_unit(request, unit_id)
    counts = {
        "shift_types": unit.shift_types.filter(archived=False).count(),
        "employees": unit.employees.filter(archived=False).count(),
        "demand": Demand.objects.filter(shift_type__unit=unit).count(),
        "rules": unit.rules.count(),
        "requests": Request.objects.filter(employee__unit=unit).count()
        + Absence.objects.filter(employee__unit=unit).count(),
        "rosters": unit.rosters.count(),
    }
    steps = [
        {
            "page": page,
            "title": title,
            "hint": hint,
            "needed": needed,
            "count": counts[page] and count_text(counts[page], noun, PLURALS.get(noun, "")),
        }
        for page, title, noun, hint, needed in STEPS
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
        "has_approved": unit.rosters.exclude(approved_at=None).exists(),
    }
    return render(request, "units/settings.html", context)


@require_POST
@transaction.atomic
def delete_unit(request: HttpRequest, unit_id: int) -> HttpResponse:
    unit = get_unit(request, unit_id)
    if unit.rosters.exclude(approved_at=None).exists():
        messages.error(request, f"{unit} has an approved roster, so it cannot be deleted.")
        return redirect("unit_settings", unit.pk)
    for roster in unit.rosters.all():
        changes.delete(roster)
    unit.delete()
    messages.success(request, f"{unit} is deleted.")
    return redirect("home")
