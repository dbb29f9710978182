"""Typed-in days: the history before a first roster, and fixed days after one."""

from datetime import timedelta

from django.contrib import messages
from django.db import transaction
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.views.decorators.http import require_POST, require_safe

from planning.history import approved_days, typed_days
from planning.keys import Keys, Stored
from planning.models import FixedDay
from planning.views.access import get_unit
from planning.views.rows import Problem, changed_names, row_state
from planning.views.window import Window, read_day, roster_in_hand
from solvers.engine import InputError
from solvers.engine.records import DAY_OFF
from solvers.engine.rules.parameters import Referent
from solvers.engine.wording import count_text, day_text, list_text

DAYS_SHOWN = 14
Entry = tuple[int | None, int | None]  # shift type and skill


@require_safe
def page(request: HttpRequest, unit_id: int) -> HttpResponse:
    unit = get_unit(request, unit_id)
    window = Window.of(request, unit, DAYS_SHOWN, lead=DAYS_SHOWN)
    keys, approved = Keys.of(unit), approved_days(unit, *window.span)
    known = typed_days(unit, *window.span) | approved
    rows = []
    for employee in unit.employees.filter(archived=False):
        cells = [(day, (employee.pk, day.date)) for day in window.days]
        rows.append(
            (employee, [(day, _text(keys, known.get(key)), key in approved) for day, key in cells])
        )
    context = {"unit": unit, "window": window, "rows": rows, "codes": list(keys.ids["shift"])}
    if roster := roster_in_hand(unit):
        context |= {
            "roster": roster,
            "before": roster.start - timedelta(DAYS_SHOWN),
            "after": roster.end + timedelta(1),
            "overlaps": window.first <= roster.end and roster.start <= window.last,
        }
    return render(request, "units/history.html", context)


@require_POST
@transaction.atomic
def edit(request: HttpRequest, unit_id: int, employee_id: int) -> HttpResponse:
    """Controls are named after their dates."""
    unit = get_unit(request, unit_id)
    employee = get_object_or_404(unit.employees, pk=employee_id)
    keys = Keys.of(unit)
    problems: list[Problem] = []
    texts = {}
    for name in changed_names(request):
        if (day := read_day(name)) is None:
            raise Http404
        try:
            entry = _read(keys, request.POST.get(name, "").strip())
        except InputError as error:
            problems.append((name, f"{day_text(day)}: {error}"))
            continue
        employee.fixed_days.filter(day=day).delete()
        if entry:
            employee.fixed_days.create(day=day, shift_type_id=entry[0], skill_id=entry[1])
        texts[name] = _text(keys, entry)
    return row_state(request, problems, texts)


@require_POST
@transaction.atomic
def fill_days_off(request: HttpRequest, unit_id: int) -> HttpResponse:
    unit = get_unit(request, unit_id)
    window = Window.of(request, unit, DAYS_SHOWN, lead=DAYS_SHOWN)
    known = typed_days(unit, *window.span) | approved_days(unit, *window.span)
    added = FixedDay.objects.bulk_create(
        FixedDay(employee=employee, day=day.date)
        for employee in unit.employees.filter(archived=False)
        for day in window.days
        if (employee.pk, day.date) not in known
    )
    messages.success(request, f"Filled in {count_text(len(added), 'day off', 'days off')}.")
    return _back_to(window)


@require_POST
def clear(request: HttpRequest, unit_id: int) -> HttpResponse:
    unit = get_unit(request, unit_id)
    window = Window.of(request, unit, DAYS_SHOWN, lead=DAYS_SHOWN)
    shown = unit.employees.filter(archived=False)
    FixedDay.objects.filter(employee__in=shown, day__range=window.span).delete()
    return _back_to(window)


def _back_to(window: Window) -> HttpResponse:
    return redirect(reverse("history", args=[window.unit.pk], query={"from": str(window.first)}))


def _text(keys: Keys, entry: Entry | Stored | None) -> str:
    return "" if entry is None else str(keys.load_cell(*entry)) or DAY_OFF


def _read(keys: Keys, text: str) -> Entry | None:
    if not text:
        return None
    if text in (DAY_OFF, "\N{EN DASH}"):
        return None, None
    code, _, skill = (part.strip() for part in text.partition(":"))
    return _look_up(keys, "shift", code), _look_up(keys, "skill", skill) if skill else None


def _look_up(keys: Keys, kind: Referent, name: str) -> int:
    """Letter case only matters where it tells two names apart."""
    known = keys.ids[kind]
    matches = [name] if name in known else [key for key in known if key.lower() == name.lower()]
    if len(matches) != 1:
        choices = [*known, f"{DAY_OFF} for a day off"] if kind == "shift" else list(known)
        advice = f" Type {list_text(choices, 'or')}." if choices else ""
        raise InputError(f"there is no {kind} “{name}”.{advice}")
    return known[matches[0]]
