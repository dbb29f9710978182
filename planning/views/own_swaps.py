"""The swaps that an employee offers and is offered."""

from django.contrib import messages
from django.db.models import Q
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.views.decorators.http import require_POST, require_safe

from planning import mail
from planning.cell_text import cell_words
from planning.forms.self_service import SwapForm
from planning.models import ApprovedRevision, Employee
from planning.models.people import Answer, SwapOffer
from planning.refusal import Refused
from planning.revisions import contents
from planning.roles.powers import Need
from planning.self_service import shifts, swaps
from planning.self_service.waiting import open_swaps
from planning.views.own_page import own, own_page
from planning.views.window import read_day


@require_safe
@own
def own_swaps(request: HttpRequest, employee: Employee) -> HttpResponse:
    mine = SwapOffer.objects.filter(Q(employee=employee) | Q(colleague=employee))
    today = employee.unit.today()
    offers = mine.filter(Q(day__gte=today) | Q(other_day__gte=today)).select_related("colleague")
    still_open = set(open_swaps(employee.unit).values_list("pk", flat=True))
    for offer in offers:
        if offer.answer == Answer.WAITING and offer.pk not in still_open:
            offer.answer = Answer.LAPSED
    return own_page(request, employee, "own_swaps", offers=offers)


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
            link = mail.link_to(request, "own_swaps", employee.unit_id)
            mail.tell(
                mail.accounts_of(offer.colleague),
                f"{employee} offers you a swap",
                offer.terms,
                link,
            )
            return redirect("own_swaps", employee.unit_id)
    return own_page(request, employee, "offer_swap", form=form, day=when, mine=has[employee.pk])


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
    other = mail.accounts_of(offer.colleague if offer.employee == employee else offer.employee)
    link = mail.link_to(request, "own_swaps", unit.pk)
    try:
        if offer.employee == employee or "withdraw" in request.POST:
            swaps.close(offer, Answer.WITHDRAWN)
            done = "withdrawn from a"
        elif "agree" in request.POST:
            swaps.accept(offer)
            done = "agreed to your"
            mail.tell(
                mail.those_who(unit, Need.PLAN),
                f"{unit}: a swap is waiting for an answer",
                offer.terms,
                mail.link_to(request, "inbox", unit.pk),
            )
        else:
            swaps.close(offer, Answer.DECLINED)
            done = "declined your"
    except Refused as refusal:
        messages.error(request, str(refusal))
    else:
        waits = offer.answer == Answer.WAITING
        now = "It counts only once a planner agrees too." if waits else "This swap is off:"
        mail.tell(other, f"{employee} has {done} swap", f"{now}\n\n{offer}", link)
    return redirect("own_swaps", unit.pk)
