"""The planner's side of self-service, and the approver's answer to a submitted roster."""

from collections.abc import Callable
from typing import Any

from django.contrib import messages
from django.db import transaction
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_POST

from planning import mail
from planning.forms.self_service import CommentForm, PeriodForm, enter
from planning.models import Roster
from planning.models.people import Answer, LeaveRequest, SwapOffer
from planning.refusal import Refused
from planning.self_service import approval, swaps
from planning.self_service.shifts import own_days
from planning.self_service.waiting import waiting_leave, waiting_swaps
from planning.views.access import get_roster, get_unit
from solvers.engine import InputError
from solvers.engine.wording import count_text


def page(request: HttpRequest, unit_id: int) -> HttpResponse:
    """A post opens a period for requests."""
    unit = get_unit(request, unit_id)
    form = PeriodForm(unit.today(), request.POST if request.method == "POST" else None)
    if form.is_valid():
        unit.request_periods.get_or_create(**form.cleaned_data)
        return redirect("inbox", unit.pk)
    context = {
        "unit": unit,
        "form": form,
        "today": unit.today(),
        "periods": unit.request_periods.filter(last__gte=unit.today()),
        "leave": waiting_leave(unit).select_related("employee"),
        "swaps": waiting_swaps(unit).select_related("roster"),
        "has_employees": unit.memberships.exclude(employee=None).exists(),
    }
    return render(request, "people/inbox.html", context)


@require_POST
def delete_period(request: HttpRequest, unit_id: int, pk: int) -> HttpResponse:
    get_unit(request, unit_id).request_periods.filter(pk=pk).delete()
    return redirect("inbox", unit_id)


@require_POST
@transaction.atomic
def answer_leave(request: HttpRequest, unit_id: int, pk: int) -> HttpResponse:
    unit = get_unit(request, unit_id)
    leave = get_object_or_404(LeaveRequest, employee__unit=unit, pk=pk)
    answer = Answer.AGREED if "agree" in request.POST else Answer.DECLINED
    if not waiting_leave(unit).filter(pk=pk).update(answer=answer):
        messages.error(request, "This leave has been answered or withdrawn meanwhile.")
        return redirect("inbox", unit.pk)
    if answer == Answer.AGREED:
        enter(leave.employee, "leave", leave.first, leave.last, reason=leave.reason)
        days = own_days(leave.employee, leave.first)
        if shifts := sum(bool(one.shift) for one in days if one.day <= leave.last):
            messages.warning(
                request,
                f"{leave.employee} still has {count_text(shifts, 'approved shift')} on those days. "
                "Change that in a new revision of the roster.",
            )
    mail.tell(
        mail.accounts_of(leave.employee),
        f"{unit}: your leave is {answer}",
        f"Your leave, {leave}, is {answer} by {request.user}.",
        mail.link_to(request, "own_requests", unit.pk),
    )
    messages.success(request, f"The leave of {leave.employee}, {leave}, is {answer}.")
    return redirect("inbox", unit.pk)


@require_POST
def answer_swap(request: HttpRequest, unit_id: int, pk: int) -> HttpResponse:
    unit = get_unit(request, unit_id)
    offer = get_object_or_404(SwapOffer, roster__unit=unit, pk=pk)
    try:
        if "agree" not in request.POST:
            swaps.close(offer, Answer.DECLINED)
            outcome = "The swap is declined."
        elif swaps.carry_out(offer, request.user.pk):
            outcome = "The swap is agreed, and is in a new revision of the roster."
        else:
            outcome = (
                "The swap is agreed. It takes effect when the roster's open draft is approved."
            )
    except (Refused, InputError) as refusal:
        messages.error(request, str(refusal))
    else:
        mail.tell(
            mail.accounts_of(offer.employee, offer.colleague),
            f"{unit}: your swap",
            f"{outcome}\n\n{offer}",
            mail.link_to(request, "own_swaps", unit.pk),
        )
        messages.success(request, outcome)
    return redirect("inbox", unit.pk)


@require_POST
def submit(request: HttpRequest, roster_id: int) -> HttpResponse:
    roster = get_roster(request, roster_id)
    return _with_comment(request, roster, approval.submit, "The roster is submitted for approval.")


@require_POST
def send_back(request: HttpRequest, roster_id: int) -> HttpResponse:
    roster = get_roster(request, roster_id)
    if not request.POST.get("comment", "").strip():
        messages.error(request, "Not sent back: say what should change.")
        return redirect(roster)
    return _with_comment(request, roster, approval.send_back, "The roster is sent back.")


def _with_comment(
    request: HttpRequest, roster: Roster, act: Callable[[Roster, Any, str, str], None], done: str
) -> HttpResponse:
    form, link = CommentForm(request.POST), mail.link_to(request, "roster", roster.pk)
    try:
        if not form.is_valid():
            raise Refused(f"Comment: {form.errors['comment'][0]}")
        act(roster, request.user, form.cleaned_data["comment"], link)
        messages.success(request, done)
    except Refused as refusal:
        messages.error(request, str(refusal))
    return redirect(roster)
