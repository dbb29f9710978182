"""Requests and absences, in a grid of employees by days with a dialog for the days chosen."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date
from typing import Any

import msgspec
from django.db import transaction
from django.http import Http404, HttpRequest, HttpResponse, HttpResponseBadRequest
from django.shortcuts import get_object_or_404, render
from django.views.decorators.http import require_POST, require_safe
from django_htmx.http import trigger_client_event

from planning import importance
from planning.forms.requests import EntryForm, SpanForm, request_weight
from planning.models import Absence, Employee, Request
from planning.request_cells import TypedCell, save_cells
from planning.request_text import WORDS, write_day
from planning.views.access import get_unit
from planning.views.window import Window
from solvers.engine import InputError
from solvers.engine.wording import duration_text, number_text, span_text

DAYS_SHOWN = 28


@dataclass(frozen=True)
class Entry:
    record: Request | Absence
    style: str  # a CSS class
    mark: str  # what fits in a cell
    text: str
    level: str = ""  # these two only for a request
    level_label: str = ""


@require_safe
def page(request: HttpRequest, unit_id: int) -> HttpResponse:
    unit = get_unit(request, unit_id)
    window = Window.of(request, unit, DAYS_SHOWN)
    codes = unit.shift_types.filter(archived=False).values_list("code", flat=True)
    context = {
        "unit": unit,
        "window": window,
        "rows": _rows(list(unit.employees.filter(archived=False)), window),
        "words": [*WORDS, *(f"{no}{code}" for no in ("", "no ") for code in codes)],
        "is_ignored": not unit.rules.filter(data__kind="requests").exists(),
    }
    return render(request, "units/requests.html", context)


@require_POST
def edit_cells(request: HttpRequest, unit_id: int) -> HttpResponse:
    unit = get_unit(request, unit_id)
    try:
        employees = save_cells(unit, msgspec.json.decode(request.body, type=list[TypedCell]))
    except (InputError, msgspec.DecodeError, UnicodeDecodeError) as error:
        return HttpResponseBadRequest(str(error), "text/plain; charset=utf-8")
    rows = _rows(employees, Window.of(request, unit, DAYS_SHOWN))
    return render(request, "units/_request_rows.html", {"unit": unit, "rows": rows})


@transaction.atomic
def days(request: HttpRequest, unit_id: int, employee_id: int) -> HttpResponse:
    """Shows what the chosen days hold, and adds to it."""
    employee = _employee(request, unit_id, employee_id)
    if request.method != "POST":
        return _dialog(request, employee)
    form = EntryForm(employee, request.POST)
    if not form.is_valid():
        return _dialog(request, employee, form)
    form.save()
    return _done(request, employee)


@require_POST
@transaction.atomic
def clear(request: HttpRequest, unit_id: int, employee_id: int) -> HttpResponse:
    """Removes the one request or absence named, or else all on the chosen days."""
    employee = _employee(request, unit_id, employee_id)
    span = _span(request)
    records: dict[str, Any] = {"request": employee.requests, "absence": employee.absences}
    named = {kind: _number(request, kind) for kind in records if kind in request.POST}
    for kind, pk in named.items():
        records[kind].filter(pk=pk).delete()
    if named:
        return _dialog(request, employee)
    for rows in records.values():
        rows.filter(day__range=span).delete()
    return _done(request, employee)


@require_POST
def weigh(request: HttpRequest, unit_id: int, employee_id: int) -> HttpResponse:
    employee = _employee(request, unit_id, employee_id)
    level = request.POST.get("level", "")
    if level in dict(importance.REQUESTS.choices):
        employee.requests.filter(pk=_number(request, "request")).update(**request_weight(level))
    return _dialog(request, employee)


def _employee(request: HttpRequest, unit_id: int, employee_id: int) -> Employee:
    return get_object_or_404(get_unit(request, unit_id).employees, pk=employee_id)


def _number(request: HttpRequest, name: str) -> int:
    try:
        return int(request.POST[name])
    except (KeyError, ValueError):
        raise Http404 from None


def _span(request: HttpRequest) -> tuple[date, date]:
    form = SpanForm(request.GET)
    if not form.is_valid():
        raise Http404
    return form.span


def _row_context(request: HttpRequest, employee: Employee) -> dict[str, Any]:
    window = Window.of(request, employee.unit, DAYS_SHOWN)
    return {"unit": employee.unit, "rows": _rows([employee], window), "replace": True}


def _done(request: HttpRequest, employee: Employee) -> HttpResponse:
    response = render(request, "units/_request_rows.html", _row_context(request, employee))
    return trigger_client_event(response, "close-dialog", after="swap")


def _dialog(
    request: HttpRequest, employee: Employee, refused: EntryForm | None = None
) -> HttpResponse:
    first, last = _span(request)
    context = _row_context(request, employee) | {
        "employee": employee,
        "when": span_text(first, last),
        "is_range": first != last,
        "entries": sorted(_entries([employee], (first, last)), key=lambda item: item.record.day),
        "levels": importance.REQUESTS.choices,
        "form": refused or EntryForm(employee, initial={"first": first, "last": last}),
    }
    return render(request, "units/_request_dialog.html", context, status=422 if refused else 200)


def _rows(employees: Sequence[Employee], window: Window) -> list[tuple[Employee, list[Any]]]:
    cells = defaultdict(list)
    for entry in _entries(employees, window.span):
        cells[entry.record.employee_id, entry.record.day].append(entry)

    def cell(employee: Employee, day: Any) -> tuple[Any, list[Entry], str]:
        entries = cells[employee.pk, day.date]
        return day, entries, write_day([entry.record for entry in entries])

    return [(one, [cell(one, day) for day in window.days]) for one in employees]


def _entries(employees: Sequence[Employee], span: tuple[date, date]) -> list[Entry]:
    absences = Absence.objects.filter(employee__in=employees, day__range=span)
    requests = Request.objects.filter(employee__in=employees, day__range=span)
    return [*map(_absence, absences), *map(request_entry, requests.select_related("shift_type"))]


def _absence(absence: Absence) -> Entry:
    reason = f": {absence.reason}" if absence.reason else ""
    if not absence.paid_minutes:
        return Entry(absence, "away", "away", f"Not available{reason}")
    mark = f"{number_text(round(absence.paid_minutes / 60, 1))}h"
    text = f"Paid leave, {duration_text(absence.paid_minutes)}{reason}"
    return Entry(absence, "leave", mark, text)


def request_entry(request: Request) -> Entry:
    shift = request.shift_type
    if request.on:
        mark, text = shift.code if shift else "work", f"Wants to work {shift or 'any shift'}"
    elif shift:
        mark, text = f"no {shift.code}", f"Does not want {shift}"
    else:
        mark, text = "off", "Wants the day off"
    return Entry(
        request,
        "on" if request.on else "off",
        f"{mark}!" if request.hard else mark,
        text,
        importance.REQUESTS.key(request.hard, request.weight),
        importance.REQUESTS.label(request.hard, request.weight),
    )
