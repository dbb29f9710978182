"""Demand: a template for every week, and overrides on particular dates."""

from collections import defaultdict
from dataclasses import dataclass
from datetime import date
from typing import Any

from django.db import transaction
from django.db.models import Q
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, render
from django.views.decorators.http import require_POST, require_safe

from planning.forms.demand import DemandForm, texts_of
from planning.models import Demand, ShiftType, Skill, Unit
from planning.views.access import get_unit
from planning.views.rows import Problem, changed_names, row_state
from planning.views.window import Window, read_day
from solvers.engine.wording import WEEKDAYS, day_text

DAYS_SHOWN = 28
Lines = dict[int | date | None, Demand]  # of one shift and skill, by weekday or date


@dataclass(frozen=True)
class Column:
    key: int | date
    text: str
    tint: str

    @property
    def name(self) -> str:
        return str(self.key)


@require_safe
def weekly(request: HttpRequest, unit_id: int) -> HttpResponse:
    unit = get_unit(request, unit_id)
    weekdays = [(unit.first_weekday + offset) % 7 for offset in range(7)]
    columns = [Column(day, WEEKDAYS[day], "weekend" if day >= 5 else "") for day in weekdays]
    return _page(request, unit, columns, None)


@require_safe
def dated(request: HttpRequest, unit_id: int) -> HttpResponse:
    unit = get_unit(request, unit_id)
    window = Window.of(request, unit, DAYS_SHOWN)
    return _page(request, unit, [Column(d.date, d.text, d.tint) for d in window.days], window)


def _page(
    request: HttpRequest, unit: Unit, columns: list[Column], window: Window | None
) -> HttpResponse:
    demand = Demand.objects.filter(shift_type__unit=unit)
    shown = Q(day=None) | Q(day__range=window.span) if window else Q(day=None)
    lines: dict[tuple[int, int | None], Lines] = defaultdict(dict)
    for line in demand.filter(shown):
        lines[line.shift_type_id, line.skill_id][line.day or line.weekday] = line
    shifts, skills = list(unit.shift_types.filter(archived=False)), list(unit.skills.all())
    in_use = set(demand.order_by().values_list("shift_type", "skill").distinct())
    rows = [
        _row(shift, skill, columns, lines[shift.pk, skill.pk if skill else None])
        for shift in shifts
        for skill in _skills_shown(request, shift, skills, in_use)
    ]
    context = {
        "unit": unit,
        "window": window,
        "columns": columns,
        "rows": rows,
        "shifts": shifts,
        "skills": [skill for skill in skills if not skill.archived],
        "overrides": demand.exclude(day=None).count(),
        "is_ignored": not unit.rules.filter(data__kind="under_cover").exists(),
    }
    return render(request, "units/demand.html", context)


def _skills_shown(
    request: HttpRequest, shift: ShiftType, skills: list[Skill], in_use: set[tuple[int, Any]]
) -> list[Skill | None]:
    """Those with demand, and the one that the planner has asked to add. None is anyone."""
    asked = request.GET.get("skill", "") if request.GET.get("shift") == str(shift.pk) else None
    everyone: list[Skill | None] = [None]
    shown = [
        skill
        for skill in (*everyone, *skills)
        if (shift.pk, skill.pk if skill else None) in in_use
        or asked == (str(skill.pk) if skill else "")
    ]
    return shown or everyone


def _row(
    shift: ShiftType, skill: Skill | None, columns: list[Column], lines: Lines
) -> dict[str, Any]:
    cells = []
    for column in columns:
        usual = lines.get(column.key.weekday()) if isinstance(column.key, date) else None
        cells.append((column, texts_of(lines.get(column.key), usual), texts_of(usual)))
    numbers = [
        (name, field.label, [(column, own[name], usual[name]) for column, own, usual in cells])
        for name, field in DemandForm.base_fields.items()
    ]
    return {"shift": shift, "skill": skill, "numbers": numbers}


@require_POST
@transaction.atomic
def edit(
    request: HttpRequest, unit_id: int, shift_id: int, skill_id: int | None = None
) -> HttpResponse:
    """Controls are named like `2:minimum` for Wednesdays and `2027-02-03:minimum` for a date."""
    unit = get_unit(request, unit_id)
    shift = get_object_or_404(unit.shift_types, pk=shift_id)
    skill = None if skill_id is None else get_object_or_404(unit.skills, pk=skill_id)
    typed: dict[str, dict[str, str]] = defaultdict(dict)
    for name in changed_names(request):
        column, _, field = name.partition(":")
        if field in DemandForm.base_fields:
            typed[column][field] = request.POST.get(name, "")
    problems: list[Problem] = []
    texts: dict[str, str] = {}
    for column, fields in typed.items():
        form, when = _form(shift, skill, column, fields)
        if form.is_valid():
            saved = texts_of(form.save(), form.weekly)
            texts |= {f"{column}:{name}": text for name, text in saved.items()}
        for field, messages in form.errors.items():
            problems += [(f"{column}:{field}", f"{when}: {message}") for message in messages]
    return row_state(request, problems, texts)


def _form(
    shift: ShiftType, skill: Skill | None, column: str, typed: dict[str, str]
) -> tuple[DemandForm, str]:
    """The form for a column, and what the column is called."""
    lines = shift.demand.filter(skill=skill)

    def line(**when: Any) -> Demand:
        return lines.filter(**when).first() or Demand(shift_type=shift, skill=skill, **when)

    if column in map(str, range(7)):
        return DemandForm(typed, line(weekday=int(column))), WEEKDAYS[int(column)]
    if day := read_day(column):
        usual = lines.filter(weekday=day.weekday()).first()
        return DemandForm(typed, line(day=day), usual), day_text(day)
    raise Http404
