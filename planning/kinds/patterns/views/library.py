"""The list of a unit's patterns, and the editor of one."""

from django.contrib import messages
from django.db import transaction
from django.db.models import Count
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_http_methods, require_POST, require_safe

from planning.kinds.patterns.forms import NewPatternForm
from planning.kinds.patterns.library import check_name, set_weeks, terms_of
from planning.kinds.patterns.names import one_of, tidy_name
from planning.models import ShiftType, Unit
from planning.models.patterns import Pattern
from planning.refusal import Refused
from planning.views.access import get_unit
from planning.views.rows import Problem, changed_names, row_state
from planning.views.window import start_in_hand
from solvers.engine import InputError
from solvers.engine.kinds.patterns.records import MAX_WEEKS
from solvers.engine.records import DAY_OFF, minutes_between
from solvers.engine.wording import WEEKDAYS, count_text, number_text

WEEKS_LISTED = 3
Shifts = dict[int, ShiftType]


def patterns_unit(request: HttpRequest, unit_id: int) -> Unit:
    unit = get_unit(request, unit_id)
    if unit.kind != Unit.Kind.PATTERNS:
        raise Http404
    return unit


def _pattern(request: HttpRequest, unit_id: int, pk: int) -> Pattern:
    return get_object_or_404(patterns_unit(request, unit_id).patterns, pk=pk)


def _hours(weeks: list[list[int]], shifts: Shifts) -> str:
    """On average in a week."""
    worked = [shifts[pk] for week in weeks for pk in week if pk in shifts]
    minutes = sum(minutes_between(s.start, s.end) - s.unpaid_minutes for s in worked)
    return number_text(minutes / 60 / len(weeks))


def _codes(week: list[int], shifts: Shifts) -> list[str]:
    return [shifts[pk].code if pk in shifts else "" for pk in week]


def _weekdays(pattern: Pattern) -> tuple[str, ...]:
    return WEEKDAYS[pattern.first_weekday :] + WEEKDAYS[: pattern.first_weekday]


@require_http_methods(["GET", "HEAD", "POST"])
def page(request: HttpRequest, unit_id: int) -> HttpResponse:
    unit = patterns_unit(request, unit_id)
    form = NewPatternForm(unit, request.POST if request.method == "POST" else None)
    if form.is_valid():
        return redirect("patterns_edit", unit.pk, form.save().pk)
    shifts = {shift.pk: shift for shift in unit.shift_types.all()}
    accepted = dict(unit.patterns.values_list("pk").annotate(Count("accepted_by")))
    rows = [
        {
            "pattern": pattern,
            "hours": _hours(pattern.weeks, shifts),
            "weeks": [_codes(week, shifts) for week in pattern.weeks[:WEEKS_LISTED]],
            "accepted": accepted.get(pattern.pk, 0),
        }
        for pattern in unit.patterns.annotate(people=Count("worked_by")).order_by("name")
    ]
    context = {"unit": unit, "form": form, "rows": rows, "has_shifts": bool(shifts)}
    return render(request, "patterns/library.html", context, status=422 if form.errors else 200)


@require_safe
def edit(request: HttpRequest, unit_id: int, pk: int) -> HttpResponse:
    unit = patterns_unit(request, unit_id)
    pattern = get_object_or_404(unit.patterns, pk=pk)
    shifts, weekdays = {shift.pk: shift for shift in unit.shift_types.all()}, _weekdays(pattern)
    context = {
        "unit": unit,
        "pattern": pattern,
        "weekdays": weekdays,
        "weeks": [
            (list(zip(weekdays, _codes(week, shifts), strict=True)), _hours([week], shifts))
            for week in pattern.weeks
        ],
        "shifts": [shift for shift in shifts.values() if not shift.archived],
        "worked_by": [terms.employee for terms in pattern.worked_by.select_related("employee")],
        "accepted_by": [terms.employee for terms in pattern.accepted_by.select_related("employee")],
        "contracts": unit.contracts.filter(archived=False),
    }
    return render(request, "patterns/pattern.html", context)


@require_POST
@transaction.atomic
def edit_week(request: HttpRequest, unit_id: int, pk: int, week: int) -> HttpResponse:
    """Controls are named after their weekdays."""
    pattern = _pattern(request, unit_id, pk)
    weekdays, names = _weekdays(pattern), changed_names(request)
    if not 1 <= week <= len(pattern.weeks) or not set(names) <= set(weekdays):
        raise Http404
    shifts, days = {s.pk: s for s in pattern.unit.shift_types.all()}, pattern.weeks[week - 1]
    known = {s.code: s for s in shifts.values() if not s.archived or s.pk in days}
    problems: list[Problem] = []
    texts = {}
    for name in names:
        text = request.POST.get(name, "").strip()
        try:
            shift = None if text in ("", DAY_OFF) else one_of(text, known, "shift")
        except InputError as error:
            problems.append((name, f"{name}: {error}"))
            continue
        days[weekdays.index(name)], texts[name] = (shift.pk, shift.code) if shift else (None, "")
    pattern.save(update_fields=["weeks"])
    return row_state(request, problems, texts | {"note": _hours([days], shifts)})


@require_POST
@transaction.atomic
def change_length(request: HttpRequest, unit_id: int, pk: int) -> HttpResponse:
    """Removes the week named in `remove`, or else repeats the last.

    `weeks` is how many the page showed: once one is gone, a number means another week.
    """
    pattern = _pattern(request, unit_id, pk)
    numbered = {str(number): week for number, week in enumerate(pattern.weeks, 1)}
    removed = request.POST.get("remove")
    if removed is not None and request.POST.get("weeks") != str(len(numbered)):
        messages.error(request, "Nothing was removed, as the pattern's weeks have changed since.")
    elif removed is None and len(numbered) < MAX_WEEKS:
        set_weeks(pattern, pattern.weeks + pattern.weeks[-1:])
    elif removed in numbered and len(numbered) > 1:
        del numbered[removed]
        set_weeks(pattern, list(numbered.values()), int(removed))
    else:
        messages.error(request, f"A pattern has 1 to {MAX_WEEKS} weeks.")
    return redirect("patterns_edit", unit_id, pk)


@require_POST
@transaction.atomic
def rename(request: HttpRequest, unit_id: int, pk: int) -> HttpResponse:
    """Or saves a copy under the new name."""
    pattern, is_copy = _pattern(request, unit_id, pk), "copy" in request.POST
    pattern.name = tidy_name(request.POST.get("name", ""))
    try:
        check_name(pattern.unit, pattern.name, None if is_copy else pattern)
    except Refused as refusal:
        messages.error(request, str(refusal))
        return redirect("patterns_edit", unit_id, pk)
    if is_copy:
        pattern.pk = None
    pattern.save()
    return redirect("patterns_edit", unit_id, pattern.pk)


@require_POST
@transaction.atomic
def offer(request: HttpRequest, unit_id: int, pk: int) -> HttpResponse:
    """Adds the pattern to, or with `withdraw` takes it from, what a group of people accept."""
    pattern = _pattern(request, unit_id, pk)
    people, day = pattern.unit.employees.filter(archived=False), start_in_hand(pattern.unit)
    if contract := request.POST.get("contract"):
        people = people.filter(
            contract=int(contract) if contract.isdecimal() and len(contract) < 19 else 0
        )
    if "withdraw" in request.POST:
        pattern.accepted_by.remove(*pattern.accepted_by.filter(employee__in=people))
    else:
        pattern.accepted_by.add(*(terms_of(employee, day) for employee in people))
    count = count_text(pattern.accepted_by.count(), "person accepts", "people accept")
    messages.success(request, f"{count} {pattern}.")
    return redirect("patterns_edit", unit_id, pk)


@require_POST
@transaction.atomic
def delete(request: HttpRequest, unit_id: int, pk: int) -> HttpResponse:
    pattern = _pattern(request, unit_id, pk)
    messages.success(request, f"Deleted {pattern}.")
    pattern.delete()
    return redirect("patterns", unit_id)
