"""Starting and stopping a roster's runs, and deciding on what they propose."""

from django.http import HttpRequest, HttpResponse
from django.views.decorators.http import require_POST

from planning import changes, sickness
from planning.board import Board, latest_run
from planning.board_parts import run_json
from planning.forms.rosters import OptimiseForm, ProposalForm, SickForm
from planning.views.access import get_roster
from planning.views.roster_page import board_response, for_script, form_refusal, json_response
from solvers.engine import lock_conflicts


@require_POST
@for_script
def optimise(request: HttpRequest, roster_id: int) -> HttpResponse:
    roster = get_roster(request, roster_id)
    form = OptimiseForm(roster, request.POST)
    if not form.is_valid():
        return form_refusal(form)
    link = changes.optimise(roster, user_id=request.user.pk, **form.cleaned_data)
    conflicts = [found.message for found in lock_conflicts(Board.of(roster).scenario)]
    return json_response({"run": run_json(link), "lockConflicts": conflicts})


@require_POST
@for_script
def stop(request: HttpRequest, roster_id: int) -> HttpResponse:
    roster = get_roster(request, roster_id)
    changes.stop_optimising(roster)
    return json_response({"run": run_json(latest_run(roster))})


@require_POST
@for_script
def report_sick(request: HttpRequest, roster_id: int) -> HttpResponse:
    roster = get_roster(request, roster_id)
    form = SickForm(roster, request.POST)
    if not form.is_valid():
        return form_refusal(form)
    link = sickness.report_sick(roster, user_id=request.user.pk, **form.cleaned_data)
    return json_response({"run": run_json(link)})


@require_POST
@for_script
def accept(request: HttpRequest, roster_id: int) -> HttpResponse:
    roster, form = get_roster(request, roster_id), ProposalForm(request.POST)
    if not form.is_valid():
        return form_refusal(form)
    changes.accept_proposal(roster, form.cleaned_data["run"], request.user.pk)
    return board_response(request, roster, made=roster.revision)


@require_POST
@for_script
def discard(request: HttpRequest, roster_id: int) -> HttpResponse:
    roster, form = get_roster(request, roster_id), ProposalForm(request.POST)
    if not form.is_valid():
        return form_refusal(form)
    changes.discard_proposal(roster, form.cleaned_data["run"], request.user.pk)
    return board_response(request, roster)
