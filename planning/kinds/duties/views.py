"""The page of duties: one day at a time, edited in place."""

from datetime import date, timedelta
from typing import Any

from django.contrib import messages
from django.core.paginator import Paginator
from django.db import transaction
from django.db.models import Count, Q, QuerySet
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.views.decorators.http import require_POST, require_safe
from django_htmx.http import reswap, retarget, trigger_client_event

from planning.grids import Grid, Sheet
from planning.kinds.duties import storage
from planning.kinds.duties.forms import ClearForm, CopyForm, DutyForm, ListForm
from planning.models import Unit
from planning.models.duties import Duty
from planning.views import records
from planning.views.access import get_unit
from solvers.engine.kinds.duties.records import MAX_DUTIES
from solvers.engine.limits import MAX_DAYS
from solvers.engine.records import minutes_between
from solvers.engine.wording import count_text, duration_text

PAGE_SIZE = 100
DAYS_LISTED = 14
MOST_COPIES = 200_000


def _length(duty: Duty) -> str:
    worked = duration_text(minutes_between(duty.start, duty.end) - duty.unpaid_minutes)
    return f"{worked}, ends next day" if duty.end <= duty.start else worked


GRID = Grid("duties", "Duties", "duty", DutyForm, "", _length, "Worked")


def unit_of_duties(request: HttpRequest, unit_id: int) -> Unit:
    unit = get_unit(request, unit_id)
    if unit.kind != Unit.Kind.DUTIES:
        raise Http404
    return unit


@require_safe
def page(request: HttpRequest, unit_id: int) -> HttpResponse:
    unit, form = unit_of_duties(request, unit_id), ListForm(request.GET)
    form.is_valid()  # What cannot be read is left out.
    day, search = form.cleaned_data.get("day") or _first_day(unit), form.cleaned_data.get("search")
    duties = _found(unit, search) if search else GRID.records(unit).filter(day=day)
    shown, sheet = Paginator(duties, PAGE_SIZE).get_page(request.GET.get("page")), Sheet(GRID, unit)
    context = {
        "unit": unit,
        "sheet": sheet,
        "rows": [sheet.row(duty) for duty in shown],
        "shown": shown,
        "day": day,
        "search": search,
        "total": unit.duties.count(),
        "has_kinds": unit.shift_types.exists(),
        "copy_form": CopyForm(
            initial={"source": day, "first": day + timedelta(1), "last": day + timedelta(6)},
            auto_id="copy_%s",
        ),
        "clear_form": ClearForm(initial={"first": day, "last": day}, auto_id="clear_%s"),
        **_calendar(unit, day),
    }
    return render(request, "duties/list.html", context)


def _first_day(unit: Unit) -> date:
    """That of the latest roster, or else the nearest that has duties."""
    days = unit.duties.values_list("day", flat=True)
    roster = unit.rosters.first()
    wanted = roster.start if roster else unit.today()
    return days.filter(day__gte=wanted).first() or days.last() or wanted


def _found(unit: Unit, text: str) -> QuerySet[Duty]:
    fields = "code", "employee__name", "employee__code", "shift_type__name"
    matches = Q(*((f"{field}__icontains", text) for field in fields), _connector=Q.OR)
    return GRID.records(unit).filter(matches)


def _calendar(unit: Unit, day: date) -> dict[str, Any]:
    """The fortnight around the day stays in place while the planner clicks through it."""
    weeks = (day.toordinal() - 1 - unit.first_weekday) // 7
    anchor = (_first_day(unit).toordinal() - 1 - unit.first_weekday) // 7
    first = date.fromordinal(1 + unit.first_weekday + 7 * (weeks - (weeks - anchor) % 2))
    days = [first + timedelta(offset) for offset in range(DAYS_LISTED)]
    rows = unit.duties.filter(day__in=days).order_by().values_list("day").annotate(Count("pk"))
    counts = dict(rows)
    return {
        "days": [(each, counts.get(each, 0)) for each in days],
        "earlier": first - timedelta(DAYS_LISTED),
        "later": first + timedelta(DAYS_LISTED),
    }


@require_POST
def add(request: HttpRequest, unit_id: int) -> HttpResponse:
    return records.add(request, unit_of_duties(request, unit_id).pk, GRID)


@require_POST
def edit(request: HttpRequest, unit_id: int, pk: int) -> HttpResponse:
    return records.edit(request, unit_of_duties(request, unit_id).pk, GRID, pk)


@transaction.atomic
def delete(request: HttpRequest, unit_id: int, pk: int) -> HttpResponse:
    """Asks first."""
    unit = unit_of_duties(request, unit_id)
    duty = get_object_or_404(unit.duties, pk=pk)
    if request.method != "POST":
        response = render(request, "duties/_delete.html", {"unit": unit, "duty": duty})
        return reswap(retarget(response, "#dialog"), "innerHTML")
    duty.delete()
    return trigger_client_event(HttpResponse(), "close-dialog")


@require_POST
@transaction.atomic
def copy(request: HttpRequest, unit_id: int) -> HttpResponse:
    """Leaves out who is pre-assigned, and the duties whose number a day has already."""
    unit, form = unit_of_duties(request, unit_id), CopyForm(request.POST)
    if not (days := _chosen_days(request, form)):
        return redirect("duties", unit.pk)
    source, span = form.cleaned_data["source"], (days[0], days[-1])
    if form.cleaned_data["same_weekday"]:
        days = [day for day in days if day.weekday() == source.weekday()]
    originals = storage.stored(unit.duties.filter(day=source)).values()
    if len(days) * len(originals) > MOST_COPIES:
        messages.error(request, f"At most {MOST_COPIES:,} duties can be copied at once.")
        return _back(unit, source)
    there = set(unit.duties.filter(day__range=span).values_list("day", "code"))
    copies = [
        duty._replace(day=day, employee_id=None)
        for day in days
        for duty in originals
        if (day, duty.code) not in there
    ]
    if unit.duties.count() + len(copies) > MAX_DUTIES:
        messages.error(request, f"A unit can have at most {MAX_DUTIES:,} duties. Delete old ones.")
        return _back(unit, source)
    storage.add(unit, copies)
    messages.success(request, f"{count_text(len(copies), 'duty', 'duties')} added.")
    return _back(unit, source)


@require_POST
@transaction.atomic
def clear(request: HttpRequest, unit_id: int) -> HttpResponse:
    unit = unit_of_duties(request, unit_id)
    if not (days := _chosen_days(request, ClearForm(request.POST))):
        return redirect("duties", unit.pk)
    keys = list(unit.duties.filter(day__range=(days[0], days[-1])).values_list("pk", flat=True))
    storage.remove(keys)
    messages.success(request, f"{count_text(len(keys), 'duty', 'duties')} deleted.")
    return _back(unit, days[0])


def _chosen_days(request: HttpRequest, form: CopyForm | ClearForm) -> list[date]:
    """Empty, with a message that says why, if the form is wrong."""
    if not form.is_valid():
        field = next(field for field in form if field.errors)
        messages.error(request, f"Nothing was changed. {field.label}: {field.errors[0]}")
        return []
    first, last = form.cleaned_data["first"], form.cleaned_data["last"]
    if not 0 <= (last - first).days < MAX_DAYS:
        cause = f"The last day must be from 0 to {MAX_DAYS - 1} days after the first."
        messages.error(request, f"Nothing was changed. {cause}")
        return []
    return [first + timedelta(offset) for offset in range((last - first).days + 1)]


def _back(unit: Unit, day: date) -> HttpResponse:
    return redirect(reverse("duties", args=[unit.pk], query={"day": day.isoformat()}))
