"""A unit's list of rosters, and creating, renaming, deleting and approving one."""

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.http import require_http_methods, require_POST

from planning import changes
from planning.forms.rosters import ApproveForm, RosterNameForm, next_period
from planning.kinds import site_kind
from planning.views.access import get_roster, get_unit
from solvers.engine import InputError


@require_http_methods(["GET", "HEAD", "POST"])
def roster_list(request: HttpRequest, unit_id: int) -> HttpResponse:
    unit = get_unit(request, unit_id)
    new_form = site_kind(unit.kind).roster_form
    form = new_form(initial=next_period(unit))
    if request.method == "POST":
        form = new_form(request.POST)
        if form.is_valid():
            roster = form.roster(unit)
            try:
                changes.create(roster)
                return redirect(roster)
            except InputError as error:
                form.add_error(None, str(error))
    context = {"unit": unit, "form": form, "rosters": unit.rosters.select_related("approved_by")}
    return render(request, "rosters/list.html", context, status=422 if form.errors else 200)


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
