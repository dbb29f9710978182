"""An employee's own pages: shifts, requests and swaps. They show nothing of any draft."""

from collections.abc import Callable
from datetime import timedelta
from functools import wraps
from typing import Any

from django.contrib import messages
from django.db import transaction
from django.db.models import Q
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST, require_safe

from planning import mail
from planning.cell_text import cell_words
from planning.forms.self_service import OwnRequestForm, SwapForm, is_open, open_periods
from planning.models import ApprovedRevision, Employee
from planning.models.people import Answer, Membership, SwapOffer, new_secret
from planning.refusal import Refused
from planning.revisions import contents
from planning.roles.powers import Need
from planning.self_service import shifts, swaps
from planning.views.requests import request_entry
from planning.views.window import read_day

View = Callable[..., HttpResponse]


def own(view: View) -> View:
    """Gives the view the visitor's own employee record in place of the unit."""

    @never_cache
    @wraps(view)
    def answer(request: HttpRequest, unit_id: int, **arguments: Any) -> HttpResponse:
        mine = {"membership__user": request.user.pk, "unit": unit_id, "archived": False}
        employee = Employee.objects.select_related("unit", "membership").filter(**mine).first()
        if employee is None:
            return render(request, "people/no_row.html", status=404)
        return view(request, employee, **arguments)

    return answer


def _link(request: HttpRequest, route: str, *arguments: Any) -> str:
    return request.build_absolute_uri(reverse(route, args=arguments))


def _render(request: HttpRequest, employee: Employee, page: str, **context: Any) -> HttpResponse:
    to_answer = employee.swaps_received.filter(
        answer=Answer.WAITING, colleague_agreed=False, day__gte=employee.unit.today()
    )
    context |= {
        "employee": employee,
        "to_answer": to_answer.count(),
        "today": employee.unit.today(),
    }
    return render(request, f"people/{page}.html", context)


@require_safe
@own
def own_shifts(request: HttpRequest, employee: Employee) -> HttpResponse:
    today = employee.unit.today()
    since = read_day(request.GET.get("from", "")) or today
    days = list(shifts.own_days(employee, since))
    secret = employee.membership.feed_secret
    return _render(
        request,
        employee,
        "own_shifts",
        days=days,
        changes=[day.change for day in days if day.change],
        earlier=since - timedelta(28),
        feed=secret and _link(request, "calendar_feed", secret),
    )


@require_POST
@own
def change_feed(request: HttpRequest, employee: Employee) -> HttpResponse:
    employee.membership.feed_secret = "" if "revoke" in request.POST else new_secret()
    employee.membership.save()
    return redirect(reverse("own_shifts", args=[employee.unit_id], fragment="calendar"))


@require_safe
@never_cache
def calendar_feed(request: HttpRequest, secret: str) -> HttpResponse:
    active = Membership.objects.filter(user__is_active=True, employee__archived=False)
    member = get_object_or_404(active, feed_secret=secret)
    assert member.employee
    return HttpResponse(shifts.feed(member.employee), "text/calendar; charset=utf-8")


@own
@transaction.atomic
def own_requests(request: HttpRequest, employee: Employee) -> HttpResponse:
    form = OwnRequestForm(employee, request.POST if request.method == "POST" else None)
    if form.is_valid():
        form.save()
        if form.cleaned_data["what"] == "leave":
            planners, link = (
                mail.those_who(employee.unit, Need.PLAN),
                _link(request, "inbox", employee.unit_id),
            )
            mail.tell(
                planners,
                f"{employee.unit}: {employee} asks for leave",
                "It is waiting for an answer.",
                link,
            )
        messages.success(request, "Your request is saved.")
        return redirect("own_requests", employee.unit_id)
    periods, today = open_periods(employee), employee.unit.today()
    wishes = employee.requests.filter(day__gte=today).select_related("shift_type").order_by("day")
    return _render(
        request,
        employee,
        "own_requests",
        form=form,
        periods=periods,
        wishes=[
            (request_entry(wish), is_open(periods, wish.day) and not wish.hard) for wish in wishes
        ],
        leave=employee.leave_requests.filter(last__gte=today).exclude(answer=Answer.WITHDRAWN),
    )


@require_POST
@own
def withdraw_request(request: HttpRequest, employee: Employee, pk: int) -> HttpResponse:
    wish = get_object_or_404(employee.requests, pk=pk)
    if is_open(open_periods(employee), wish.day) and not wish.hard:
        wish.delete()
    else:
        messages.error(request, "Only the planner can change this request now.")
    return redirect("own_requests", employee.unit_id)


@require_POST
@own
def withdraw_leave(request: HttpRequest, employee: Employee, pk: int) -> HttpResponse:
    if not employee.leave_requests.filter(pk=pk, answer=Answer.WAITING).update(
        answer=Answer.WITHDRAWN
    ):
        messages.error(
            request, "This leave has been answered already. Ask the planner to change it."
        )
    return redirect("own_requests", employee.unit_id)


@require_safe
@own
def own_swaps(request: HttpRequest, employee: Employee) -> HttpResponse:
    mine = SwapOffer.objects.filter(Q(employee=employee) | Q(colleague=employee))
    offers = mine.filter(day__gte=employee.unit.today()).select_related("colleague", "roster")
    return _render(request, employee, "own_swaps", offers=offers)


@own
def offer_swap(request: HttpRequest, employee: Employee, day: str) -> HttpResponse:
    when = read_day(day)
    revision = shifts.revision_by_day(employee, employee.unit.today()).get(when) if when else None
    if when is None or revision is None:
        raise Http404
    has = _what_each_has(revision, (when - revision.roster.start).days)
    form = SwapForm(
        employee, revision.roster, when, has, request.POST if request.method == "POST" else None
    )
    if form.is_valid():
        offer = SwapOffer(roster=revision.roster, employee=employee, day=when, **form.cleaned_data)
        try:
            swaps.propose(offer)
        except Refused as refusal:
            form.add_error(None, str(refusal))
        else:
            link = _link(request, "own_swaps", employee.unit_id)
            mail.tell(
                mail.accounts_of(offer.colleague),
                f"{employee} offers you a swap",
                offer.terms,
                link,
            )
            return redirect("own_swaps", employee.unit_id)
    return _render(request, employee, "offer_swap", form=form, day=when, mine=has[employee.pk])


def _what_each_has(revision: ApprovedRevision, day: int) -> dict[int, str]:
    """No more than the roster on the wall shows."""
    scenario, schedule = contents(revision)
    timeline, has = scenario.timeline, {}
    for id_, row in schedule.rows.items():
        cell = row[day]
        words = cell.shift and cell_words(timeline, day, cell)
        has[revision.employee_ids[id_]] = words or "no shift"
    return has


@require_POST
@own
def answer_swap(request: HttpRequest, employee: Employee, pk: int) -> HttpResponse:
    offer = get_object_or_404(SwapOffer, Q(employee=employee) | Q(colleague=employee), pk=pk)
    unit = employee.unit
    try:
        if offer.employee == employee:
            swaps.close(offer, Answer.WITHDRAWN)
            mail.tell(
                mail.accounts_of(offer.colleague), f"{employee} has withdrawn a swap", offer.terms
            )
        elif "agree" in request.POST:
            swaps.accept(offer)
            subject, link = (
                f"{unit}: a swap is waiting for an answer",
                _link(request, "inbox", unit.pk),
            )
            mail.tell(mail.those_who(unit, Need.PLAN), subject, offer.terms, link)
        else:
            swaps.close(offer, Answer.DECLINED)
            mail.tell(
                mail.accounts_of(offer.employee), f"{employee} has declined your swap", offer.terms
            )
    except Refused as refusal:
        messages.error(request, str(refusal))
    return redirect("own_swaps", unit.pk)
