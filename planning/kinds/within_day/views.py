"""The task list, the shift windows and the pool. Their rows are edited by views/records.py."""

from datetime import date
from itertools import count, islice
from typing import Any

from django.contrib import messages
from django.core.paginator import Paginator
from django.db import transaction
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.http import require_POST, require_safe

from planning.grids import Grid, Sheet
from planning.keys import as_data
from planning.kinds.within_day import grids
from planning.kinds.within_day.forms import PlacesForm, WorkingDayForm
from planning.kinds.within_day.plan import day_starts
from planning.models import Unit
from planning.models.within_day import WorkingDay
from planning.views.access import get_unit
from planning.views.window import Window, read_day
from solvers.engine.kinds.within_day.rules import PoolSize
from solvers.engine.wording import count_text

PAGE_LENGTH = 100
POOL_WEIGHT = 100


def _page(request: HttpRequest, unit: Unit, grid: Grid, records: Any, **more: Any) -> HttpResponse:
    sheet = Sheet(grid, unit)
    context = {"unit": unit, "sheet": sheet, "rows": [sheet.row(record) for record in records]}
    return render(request, f"within_day/{grid.name}.html", context | more)


@require_safe
def tasks(request: HttpRequest, unit_id: int) -> HttpResponse:
    unit = get_unit(request, unit_id)
    window = Window.of(request, unit, 7)
    coming = unit.tasks.filter(day__gte=window.first).first()
    if coming and coming.day > window.last and "from" not in request.GET:
        window = Window(unit, coming.day, 7)
    rows = grids.TASKS.records(unit).filter(day__range=window.span)
    page = Paginator(rows, PAGE_LENGTH).get_page(request.GET.get("page"))
    others = unit.tasks.exclude(day__range=window.span)
    nearest = others.filter(day__gt=window.last).first() or others.last()
    return _page(request, unit, grids.TASKS, page, window=window, page=page, nearest=nearest)


@require_POST
def clear_tasks(request: HttpRequest, unit_id: int) -> HttpResponse:
    unit = get_unit(request, unit_id)
    first: date | None = read_day(request.POST.get("from", ""))
    if first is None:
        return redirect("tasks", unit.pk)
    rows = unit.tasks.filter(day__range=Window(unit, first, 7).span)
    messages.success(request, f"Deleted {count_text(rows.count(), 'task')}.")
    rows.delete()
    return redirect(f"{redirect('tasks', unit.pk).url}?from={first}")


def windows(request: HttpRequest, unit_id: int) -> HttpResponse:
    unit = get_unit(request, unit_id)
    posted = request.POST if request.method == "POST" else None
    form = WorkingDayForm(posted, initial={"starts": day_starts(unit)})
    if not form.is_valid():
        return _page(request, unit, grids.WINDOWS, grids.WINDOWS.records(unit), form=form)
    if form.cleaned_data["starts"] is None:
        WorkingDay.objects.filter(unit=unit).delete()
    else:
        WorkingDay.objects.update_or_create(form.cleaned_data, unit=unit)
    messages.success(request, "Saved the start of the working day.")
    return redirect("day_plan", unit.pk)


def people(request: HttpRequest, unit_id: int) -> HttpResponse:
    unit = get_unit(request, unit_id)
    form = PlacesForm(unit, request.POST if request.method == "POST" else None)
    if not form.is_valid():
        return _page(request, unit, grids.TERMS, grids.TERMS.records(unit), form=form)
    _add_places(unit, form.cleaned_data)
    messages.success(
        request, f"Added {count_text(form.cleaned_data['count'], 'place')} to the pool."
    )
    return redirect("day_plan_people", unit.pk)


@transaction.atomic
def _add_places(unit: Unit, wanted: dict[str, Any]) -> None:
    """Each is an employee without a name of their own. A pool needs a rule that keeps it small."""
    taken = set(unit.employees.values_list("code", flat=True))
    names = (name for number in count(1) if (name := f"Pool {number:02}") not in taken)
    for name in islice(names, wanted["count"]):
        place = unit.employees.create(
            code=name, name=name, team="Pool", contract=wanted["contract"]
        )
        place.skills.set(wanted["skills"])
        unit.day_terms.create(employee=place, pooled=True)
    rule = PoolSize(weight=POOL_WEIGHT)
    if not unit.rules.filter(data__kind=rule.kind).exists():
        unit.rules.create(data=as_data(rule))
