"""Every grid of records: employees, contracts, skills, supplements, shift types, holidays."""

from django.db import transaction
from django.db.models import Model
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, render
from django.views.decorators.http import require_POST, require_safe
from django_htmx.http import reswap, retarget, trigger_client_event

from planning.dependents import dependents
from planning.grids import Grid, Sheet
from planning.models import Unit
from planning.views.access import get_unit
from planning.views.rows import changed_names, problems_of, row_state


@require_safe
def page(request: HttpRequest, unit_id: int, grid: Grid) -> HttpResponse:
    unit = get_unit(request, unit_id)
    sheet = Sheet(grid, unit)
    rows = [sheet.row(record) for record in grid.records(unit)]
    return render(request, "units/records.html", {"unit": unit, "sheet": sheet, "rows": rows})


@require_POST
@transaction.atomic
def add(request: HttpRequest, unit_id: int, grid: Grid) -> HttpResponse:
    unit = get_unit(request, unit_id)
    form = grid.form(unit, request.POST)
    if not form.is_valid():
        return row_state(request, problems_of(form))
    response = _row(request, grid, unit, form.save(), added=True)
    return reswap(retarget(response, "#new-row"), "outerHTML")


@require_POST
@transaction.atomic
def edit(request: HttpRequest, unit_id: int, grid: Grid, pk: int) -> HttpResponse:
    unit = get_unit(request, unit_id)
    form = grid.form(unit, request.POST, instance=get_object_or_404(grid.records(unit), pk=pk))
    form.limit_to(changed_names(request))
    if not form.is_valid():
        return row_state(request, problems_of(form))
    return row_state(request, texts=Sheet(grid, unit).texts(form.save()))


@transaction.atomic
def delete(request: HttpRequest, unit_id: int, grid: Grid, pk: int) -> HttpResponse:
    """Asks first. A record that is in use is never deleted."""
    unit = get_unit(request, unit_id)
    record = get_object_or_404(grid.records(unit), pk=pk)
    in_use = dependents(record)
    if in_use or request.method != "POST":
        context = {"unit": unit, "grid": grid, "record": record, "dependents": in_use}
        response = render(request, "units/_delete_record.html", context)
        return reswap(retarget(response, "#dialog"), "innerHTML")
    record.delete()
    return trigger_client_event(HttpResponse(), "close-dialog")


@require_POST
def archive(request: HttpRequest, unit_id: int, grid: Grid, pk: int, on: bool) -> HttpResponse:
    unit = get_unit(request, unit_id)
    record = get_object_or_404(grid.records(unit), pk=pk)
    record.archived = on
    record.save(update_fields=["archived"])
    return trigger_client_event(_row(request, grid, unit, record), "close-dialog")


def _row(
    request: HttpRequest, grid: Grid, unit: Unit, record: Model, added: bool = False
) -> HttpResponse:
    sheet = Sheet(grid, unit)
    context = {"unit": unit, "sheet": sheet, "rows": [sheet.row(record)], "added": added}
    return render(request, "units/_record_rows.html", context)
