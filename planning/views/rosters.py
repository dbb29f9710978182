"""A unit's list of rosters, and creating, renaming, deleting and approving one."""

from django.contrib import messages
from django.db import transaction
from django.db.models import Count
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.http import require_http_methods, require_POST

from planning import changes, versions
from planning.forms.rosters import ApproveForm, RosterNameForm, StartFromForm, next_period
from planning.kinds import site_kind
from planning.views.access import get_roster, get_unit
from solvers.engine import InputError
from solvers.engine.wording import count_text


@require_http_methods(["GET", "HEAD", "POST"])
def roster_list(request: HttpRequest, unit_id: int) -> HttpResponse:
    unit = get_unit(request, unit_id)
    new_form = site_kind(unit.kind).roster_form
    form = new_form(initial=next_period(unit))
    start_form = StartFromForm(unit)
    if request.method == "POST":
        form, start_form = new_form(request.POST), StartFromForm(unit, request.POST)
        if form.is_valid() and start_form.is_valid():
            roster = form.roster(unit)
            try:
                with transaction.atomic():
                    changes.create(roster)
                    if earlier := start_form.cleaned_data["earlier"]:
                        versions.start_from(roster, earlier, request.user.pk)
                return redirect(roster)
            except (changes.Refused, InputError) as error:
                form.add_error(None, str(error))
    rosters = unit.rosters.select_related("approved_by", "rota_plan").annotate(
        approved=Count("approvals")
    )
    context = {
        "unit": unit,
        "form": form,
        "start_form": start_form,
        "rosters": rosters.order_by("-start", "-id"),
    }
    status = 422 if form.errors or start_form.errors else 200
    return render(request, "rosters/list.html", context, status=status)


@require_POST
def rename_roster(request: HttpRequest, roster_id: int) -> HttpResponse:
    roster = get_roster(request, roster_id)
    form = RosterNameForm(request.POST)
    if not form.is_valid():
        messages.error(request, f"Not renamed. {form.errors['name'][0]}")
        return redirect(roster)
    try:
        changes.rename(roster, form.cleaned_data["name"], request.user.pk)
    except changes.Refused as refusal:
        messages.error(request, str(refusal))
    return redirect(roster)


@require_POST
def delete_roster(request: HttpRequest, roster_id: int) -> HttpResponse:
    roster = get_roster(request, roster_id)
    try:
        changes.delete(roster)
    except changes.Refused as refusal:
        messages.error(request, str(refusal))
        return redirect(roster)
    messages.success(request, f"The draft “{roster}” has been deleted.")
    return redirect("rosters", roster.unit_id)


@require_POST
def approve_roster(request: HttpRequest, roster_id: int) -> HttpResponse:
    roster = get_roster(request, roster_id)
    form = ApproveForm(request.POST)
    if not form.is_valid():
        messages.error(request, "Not approved: the form was incomplete. Please try again.")
        return redirect(roster)
    revision, accepted = form.cleaned_data["revision"], form.cleaned_data["accepted_breaches"]
    try:
        changes.approve(roster, revision, accepted or 0, request.user.pk)
        messages.success(request, "The roster is approved and ready to download.")
    except (changes.Refused, InputError) as refusal:
        messages.error(request, str(refusal))
    return redirect(roster)


@require_POST
def reopen_roster(request: HttpRequest, roster_id: int) -> HttpResponse:
    roster = get_roster(request, roster_id)
    changes.reopen(roster, request.user.pk)
    return redirect(roster)


@require_POST
def drop_draft(request: HttpRequest, roster_id: int) -> HttpResponse:
    roster = get_roster(request, roster_id)
    try:
        approved = versions.drop_draft(roster, request.user.pk)
        messages.success(request, f"The roster stands as approved in revision {approved.number}.")
    except changes.Refused as refusal:
        messages.error(request, str(refusal))
    return redirect(roster)


@require_POST
def start_from(request: HttpRequest, roster_id: int) -> HttpResponse:
    roster = get_roster(request, roster_id)
    form = StartFromForm(roster.unit, request.POST, target=roster)
    if not form.is_valid():
        messages.error(request, "Nothing was copied: choose another roster of this unit.")
        return redirect(roster)
    try:
        copied = versions.start_from(roster, form.cleaned_data["earlier"], request.user.pk)
        messages.success(request, f"Copied {count_text(copied, 'shift')}.")
    except changes.Refused as refusal:
        messages.error(request, str(refusal))
    return redirect(roster)
