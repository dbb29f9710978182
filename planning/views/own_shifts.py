"""An employee's approved shifts, on a page and as a calendar feed."""

from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.urls import reverse
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST, require_safe

from planning.mail import link_to
from planning.models import Employee
from planning.models.people import Membership, new_secret
from planning.self_service import shifts
from planning.views.own_page import own, own_page
from planning.views.window import read_day


@require_safe
@own
def own_shifts(request: HttpRequest, employee: Employee) -> HttpResponse:
    today = employee.unit.today()
    since = read_day(request.GET.get("from", "")) or today
    days = list(shifts.own_days(employee, since))
    secret = employee.membership.feed_secret
    return own_page(
        request,
        employee,
        "own_shifts",
        days=days,
        changes=[day.change for day in days if day.change],
        earlier=shifts.earlier_start(employee, since),
        feed=secret and link_to(request, "calendar_feed", secret),
    )


@require_POST
@own
def change_feed(request: HttpRequest, employee: Employee) -> HttpResponse:
    employee.membership.feed_secret = "" if "revoke" in request.POST else new_secret()
    employee.membership.save(update_fields=["feed_secret"])
    return redirect(reverse("own_shifts", args=[employee.unit_id], fragment="calendar"))


@require_safe
@never_cache
def calendar_feed(request: HttpRequest, secret: str) -> HttpResponse:
    active = Membership.objects.filter(user__is_active=True, employee__archived=False)
    member = get_object_or_404(active, feed_secret=secret)
    assert member.employee
    return HttpResponse(shifts.feed(member.employee), "text/calendar; charset=utf-8")
