"""A grid of days by times of day, for one skill and one of the three numbers at a time."""

from datetime import date, timedelta
from itertools import chain
from typing import Any, NamedTuple

from django.contrib import messages
from django.db import transaction
from django.db.models import Q
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.views.decorators.http import require_POST, require_safe

from planning.forms.demand import DemandForm
from planning.kinds import site_kind
from planning.kinds.time_demand import TIME_DEMAND
from planning.kinds.time_demand.cells import cell_text, typed_over
from planning.kinds.time_demand.chart import chart_of
from planning.kinds.time_demand.curves import (
    Curve,
    Key,
    curves_of,
    lines_on,
    save_curve,
    split_at_midnight,
)
from planning.models import Skill, TimeDemand, Unit
from planning.views.access import get_unit
from planning.views.rows import Problem, changed_names, row_state
from planning.views.window import Window, read_day, start_in_hand
from solvers.engine import InputError
from solvers.engine.records import MINUTES_PER_DAY, minute_of_day
from solvers.engine.wording import WEEKDAYS

DAYS_SHOWN = 14
MOST_COLUMNS = 96
SLOT_LENGTHS = (1, 5, 10, 15, 20, 30, 60)
NOTHING: Curve = [None] * MINUTES_PER_DAY


class Row(NamedTuple):
    name: str  # in the address that it is saved to
    text: str
    tint: str
    own: Curve
    usual: Curve


def _unit(request: HttpRequest, unit_id: int) -> Unit:
    unit = get_unit(request, unit_id)
    if all(page.route != TIME_DEMAND.route for page in site_kind(unit.kind).pages):
        raise Http404
    return unit


def _chosen(request: HttpRequest, name: str, choices: list[int], default: int) -> int:
    return {str(choice): choice for choice in choices}.get(request.GET.get(name, ""), default)


def _clock(minute: int) -> str:
    return f"{minute // 60:02}:{minute % 60:02}"


@require_safe
def page(request: HttpRequest, unit_id: int, dated: bool = False) -> HttpResponse:
    unit = _unit(request, unit_id)
    all_lines = TimeDemand.objects.filter(skill__unit=unit)
    in_use = Q(archived=False) | Q(pk__in=all_lines.values("skill"))
    skills = {skill.pk: skill for skill in unit.skills.filter(in_use)}
    window = Window.of(request, unit, DAYS_SHOWN) if dated else None
    edges = chain.from_iterable(all_lines.order_by().values_list("start", "end").distinct())
    dates = list(
        all_lines.exclude(day=None).order_by("day").values_list("day", flat=True).distinct()
    )
    in_hand = start_in_hand(unit)
    context: dict[str, Any] = {
        "unit": unit,
        "window": window,
        "skills": skills.values(),
        "noun": "activity" if unit.kind == Unit.Kind.WITHIN_DAY else "skill",
        "dates": len(dates),
        "first_date": next((day for day in dates if day and day >= in_hand), in_hand),
        "slot_lengths": sorted({*SLOT_LENGTHS, unit.slot_minutes}),
        "is_finer": any(minute_of_day(edge) % unit.slot_minutes for edge in edges),
        "is_ignored": not unit.rules.filter(data__kind="under_time_cover").exists(),
    }
    if not skills:
        return render(request, "time_demand/page.html", context)
    skill = skills[_chosen(request, "skill", list(skills), next(iter(skills)))]
    around = Q(day__range=(window.first - timedelta(1), window.last)) if window else Q()
    lines = list(skill.time_demand.filter(Q(day=None) | around))
    rows = _rows(unit, window, curves_of(lines))
    in_force = [[a or b for a, b in zip(row.own, row.usual, strict=True)] for row in rows]
    context |= {"skill": skill, "days": rows, "chart": chart_of(in_force)}
    if "chart" in request.GET:
        return render(request, "time_demand/_chart.html", context)
    return render(request, "time_demand/page.html", context | _grid(request, unit, lines, rows))


def _rows(unit: Unit, window: Window | None, curves: dict[Key, Curve]) -> list[Row]:
    if window:
        return [
            Row(day.iso, day.text, day.tint, curves[day.date], curves[day.date.weekday()])
            for day in window.days
        ]
    weekdays = [(unit.first_weekday + offset) % 7 for offset in range(7)]
    return [Row(str(d), WEEKDAYS[d], "weekend" * (d >= 5), curves[d], NOTHING) for d in weekdays]


def _grid(
    request: HttpRequest, unit: Unit, lines: list[TimeDemand], rows: list[Row]
) -> dict[str, Any]:
    """A column is as long as the lines allow, unless the planner asks otherwise."""
    slot = unit.slot_minutes
    steps = [step for step in sorted({*SLOT_LENGTHS, slot}) if step % slot == 0]
    edges = {minute_of_day(edge) for line in lines for edge in (line.start, line.end)}
    fitting = [step for step in steps if not any(edge % step for edge in edges)]
    step = _chosen(request, "step", steps, max(fitting, default=slot))
    span = min(MINUTES_PER_DAY, step * MOST_COLUMNS // 60 * 60)
    parts = list(range(0, MINUTES_PER_DAY, span))
    first = _chosen(request, "part", parts, min(edges, default=0) // span * span)
    columns = [
        slice(at, at + step) for at in range(first, min(first + span, MINUTES_PER_DAY), step)
    ]
    field = request.GET.get("number", "")
    field = field if field in DemandForm.base_fields else "preferred"

    def cells(row: Row) -> list[tuple[str, str, str, str]]:
        return [
            (
                f"{column.start}-{column.stop}",
                _clock(column.start),
                cell_text(field, row.own[column], row.usual[column]),
                cell_text(field, row.usual[column], NOTHING[column]),
            )
            for column in columns
        ]

    return {
        "field": field,
        "fields": {name: each.label for name, each in DemandForm.base_fields.items()},
        "step": step,
        "steps": steps,
        "first": first,
        "parts": [(at, _clock(at)) for at in parts],
        "times": [_clock(column.start) for column in columns],
        "rows": [(row, cells(row)) for row in rows],
    }


def _key(name: str) -> Key:
    key = int(name) if name in map(str, range(7)) else read_day(name)
    if key is None:
        raise Http404
    return key


def _stretch(name: str) -> slice:
    """A control is named after its minutes, like `540-600`."""
    first, _, stop = name.partition("-")
    if len(name) > 9 or not (first.isdecimal() and stop.isdecimal()):
        raise Http404
    if not int(first) < int(stop) <= MINUTES_PER_DAY:
        raise Http404
    return slice(int(first), int(stop))


def _skill_to_edit(unit: Unit, skill_id: int) -> Skill:
    skill = get_object_or_404(unit.skills, pk=skill_id)
    split_at_midnight(skill)
    return skill


def _curve(skill: Skill, key: Key) -> Curve:
    return curves_of(lines_on(skill, key))[key]


@require_POST
@transaction.atomic
def edit(request: HttpRequest, unit_id: int, skill_id: int, day: str, field: str) -> HttpResponse:
    skill, key = _skill_to_edit(_unit(request, unit_id), skill_id), _key(day)
    if field not in DemandForm.base_fields:
        raise Http404
    own = _curve(skill, key)
    usual = _curve(skill, key.weekday()) if isinstance(key, date) else NOTHING
    problems: list[Problem] = []
    texts = {}
    for name in changed_names(request):
        stretch = _stretch(name)
        try:
            own[stretch] = typed_over(
                field, request.POST.get(name, ""), own[stretch], usual[stretch]
            )
        except InputError as error:
            problems.append((name, f"{_clock(stretch.start)}: {error}"))
        else:
            texts[name] = cell_text(field, own[stretch], usual[stretch])
    save_curve(skill, key, own)
    return row_state(request, problems, texts)


@require_POST
def set_slot_length(request: HttpRequest, unit_id: int) -> HttpResponse:
    unit = _unit(request, unit_id)
    minutes = request.POST.get("minutes", "")
    if minutes in map(str, (*SLOT_LENGTHS, unit.slot_minutes)):
        unit.slot_minutes = int(minutes)
        unit.save(update_fields=["slot_minutes"])
        messages.success(request, f"Cover is now counted every {minutes} min.")
    else:
        messages.error(request, "Choose one of the lengths offered.")
    return redirect(reverse("time_demand", args=[unit.pk]))
