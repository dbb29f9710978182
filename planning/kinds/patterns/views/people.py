"""A row for each person: their current pattern, those they accept and the skills they prefer."""

from datetime import date

from django.db import transaction
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, render
from django.views.decorators.http import require_POST, require_safe

from planning.kinds.patterns.library import terms_of
from planning.kinds.patterns.names import one_of, some_of
from planning.kinds.patterns.views.library import patterns_unit
from planning.models import Unit
from planning.models.patterns import PatternTerms
from planning.views.rows import Problem, changed_names, row_state
from planning.views.window import read_day, start_in_hand
from solvers.engine import InputError

FIELDS = ("pattern", "week", "accepts", "prefers")  # in the order in which they are read


def _texts(terms: PatternTerms | None, day: date, skills: dict[int, str]) -> dict[str, str]:
    if terms is None:
        return dict.fromkeys(FIELDS, "")
    return {
        "pattern": str(terms.pattern or ""),
        "week": str(terms.week_on(day)) if terms.pattern else "",
        "accepts": ", ".join(pattern.name for pattern in terms.accepts.all()),
        "prefers": ", ".join(skills[pk] for pk in terms.prefers if pk in skills),
    }


@require_safe
def page(request: HttpRequest, unit_id: int) -> HttpResponse:
    unit = patterns_unit(request, unit_id)
    day = read_day(request.GET.get("from", "")) or start_in_hand(unit)
    stored = PatternTerms.objects.filter(employee__unit=unit).select_related("pattern")
    terms = {each.employee_id: each for each in stored.prefetch_related("accepts")}
    skills = dict(unit.skills.values_list("pk", "name"))
    people = unit.employees.filter(archived=False)
    context = {
        "unit": unit,
        "day": day,
        "rows": [(employee, _texts(terms.get(employee.pk), day, skills)) for employee in people],
        "patterns": unit.patterns.values_list("name", flat=True),
    }
    return render(request, "patterns/people.html", context)


@require_POST
@transaction.atomic
def edit(request: HttpRequest, unit_id: int, employee_id: int, day: str) -> HttpResponse:
    """The week is the one on `day`."""
    unit = patterns_unit(request, unit_id)
    employee = get_object_or_404(unit.employees, pk=employee_id)
    if (when := read_day(day)) is None:
        raise Http404
    terms = terms_of(employee, when)
    problems: list[Problem] = []
    for field in filter(changed_names(request).__contains__, FIELDS):
        try:
            _take(unit, terms, field, request.POST.get(field, "").strip())
        except InputError as error:
            problems.append((field, str(error)))
    terms.save()
    texts = _texts(terms, when, dict(unit.skills.values_list("pk", "name")))
    wrong = dict(problems)
    return row_state(request, problems, {name: texts[name] for name in FIELDS if name not in wrong})


def _take(unit: Unit, terms: PatternTerms, field: str, text: str) -> None:
    patterns = {pattern.name: pattern for pattern in unit.patterns.all()}
    if field == "pattern":
        terms.pattern = one_of(text, patterns, "pattern") if text else None
        terms.week = terms.week if terms.pattern and terms.week <= len(terms.pattern.weeks) else 1
    elif field == "accepts":
        terms.accepts.set(some_of(text, patterns, "pattern"))
    elif field == "prefers":
        terms.prefers = some_of(text, dict(unit.skills.values_list("name", "pk")), "skill")
    elif terms.pattern is None:
        if text:
            raise InputError("Give the current pattern before its week.")
    elif (text or "1") in map(str, range(1, len(terms.pattern.weeks) + 1)):
        terms.week = int(text or "1")
    else:
        raise InputError(f"Enter a week of {terms.pattern}, from 1 to {len(terms.pattern.weeks)}.")
