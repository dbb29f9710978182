"""An employee's own wishes and leave."""

from django.contrib import messages
from django.db import transaction
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.views.decorators.http import require_POST

from planning import mail
from planning.forms.self_service import OwnRequestForm, is_open, open_periods
from planning.models import Employee
from planning.models.people import Answer
from planning.roles.powers import Need
from planning.views.own_page import own, own_page
from planning.views.requests import request_entry
from solvers.engine.wording import span_text


@own
@transaction.atomic
def own_requests(request: HttpRequest, employee: Employee) -> HttpResponse:
    form = OwnRequestForm(employee, request.POST if request.method == "POST" else None)
    if form.is_valid():
        form.save()
        if form.cleaned_data["what"] == "leave":
            unit, days = employee.unit, span_text(*form.span)
            mail.tell(
                mail.those_who(unit, Need.PLAN),
                f"{unit}: {employee} asks for leave",
                f"{employee} asks for leave: {days}. It is waiting for an answer.",
                mail.link_to(request, "inbox", unit.pk),
            )
        messages.success(request, "Your request is saved.")
        return redirect("own_requests", employee.unit_id)
    periods, today = open_periods(employee), employee.unit.today()
    wishes = employee.requests.filter(day__gte=today).select_related("shift_type").order_by("day")
    return own_page(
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
