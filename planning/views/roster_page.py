"""The roster page, and the requests that its scripts make."""

from collections.abc import Callable
from functools import wraps
from typing import Any

import msgspec
from django import forms
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import render
from django.views.decorators.cache import never_cache
from django.views.decorators.gzip import gzip_page
from django.views.decorators.http import require_POST, require_safe

from planning import changes
from planning.board import Board, latest_run
from planning.board_json import board_json, run_json
from planning.forms.rosters import ChartForm, OptimiseForm, RosterNameForm
from planning.kinds import site_kind
from planning.run_results import CellValue
from planning.views.access import get_roster
from solvers.engine import InputError, kernels_ready, lock_conflicts
from solvers.engine.kinds import planning_kind

View = Callable[..., HttpResponse]


class Edit(msgspec.Struct):
    revision: int
    cells: list[CellValue]


def _json(data: Any) -> HttpResponse:
    return HttpResponse(msgspec.json.encode(data), content_type="application/json")


def _refusal(text: str, status: int) -> HttpResponse:
    return HttpResponse(text, content_type="text/plain; charset=utf-8", status=status)


def _form_refusal(form: forms.Form) -> HttpResponse:
    field = next(field for field in form if field.errors)
    return _refusal(f"{field.label}: {field.errors[0]}", 400)


def for_script(view: View) -> View:
    """Answers a refusal in plain text, which the page shows as a message."""

    @wraps(view)
    def answer(request: HttpRequest, **arguments: Any) -> HttpResponse:
        try:
            return view(request, **arguments)
        except (changes.Refused, InputError) as refusal:
            return _refusal(str(refusal), 409)

    return never_cache(gzip_page(answer))


@require_safe
def roster_page(request: HttpRequest, roster_id: int) -> HttpResponse:
    roster = get_roster(request, roster_id)
    unit = roster.unit
    has_staff = roster.employees().filter(archived=False).exists()
    has_shifts = unit.shift_types.exists()
    context = {
        "unit": unit,
        "roster": roster,
        "has_staff": has_staff,
        "has_grid": roster.is_approved or (has_staff and has_shifts),
        "name_form": RosterNameForm(initial={"name": roster.name}),
        "optimise_form": OptimiseForm(roster),
        "algorithms": planning_kind(roster.kind).algorithms.items(),
        "kind_template": site_kind(roster.kind).template,
    }
    return render(request, "rosters/roster.html", context)


@require_safe
@for_script
def board(request: HttpRequest, roster_id: int) -> HttpResponse:
    return _json(board_json(Board.of(get_roster(request, roster_id))))


@require_safe
@for_script
def status(request: HttpRequest, roster_id: int) -> HttpResponse:
    """Cheap enough to poll. It tells the page when to ask for the board again."""
    roster = get_roster(request, roster_id)
    run = run_json(latest_run(roster))
    return _json(
        {"revision": roster.revision, "run": run, "kernelsReady": kernels_ready(roster.kind)}
    )


@require_POST
@for_script
def edit_cells(request: HttpRequest, roster_id: int) -> HttpResponse:
    roster = get_roster(request, roster_id)
    try:
        edit = msgspec.json.decode(request.body, type=Edit)
    except (msgspec.DecodeError, UnicodeDecodeError) as error:
        return _refusal(f"The change could not be read: {error}", 400)
    changes.edit_cells(roster, edit.cells, edit.revision, request.user.pk)
    return _json(board_json(Board.of(roster)))


@require_POST
@for_script
def optimise(request: HttpRequest, roster_id: int) -> HttpResponse:
    roster = get_roster(request, roster_id)
    form = OptimiseForm(roster, request.POST)
    if not form.is_valid():
        return _form_refusal(form)
    link = changes.optimise(roster, user_id=request.user.pk, **form.cleaned_data)
    conflicts = [found.message for found in lock_conflicts(link.run.scenario)]
    return _json({"run": run_json(link), "lockConflicts": conflicts})


@require_POST
@for_script
def stop(request: HttpRequest, roster_id: int) -> HttpResponse:
    roster = get_roster(request, roster_id)
    changes.stop_optimising(roster)
    return _json({"run": run_json(latest_run(roster))})


@require_safe
@for_script
def chart(request: HttpRequest, roster_id: int, name: str) -> HttpResponse:
    roster = get_roster(request, roster_id)
    charts = site_kind(roster.kind).charts
    if name not in charts:
        raise Http404
    form = ChartForm(request.GET)
    if not form.is_valid():
        return _form_refusal(form)
    figure = charts[name](Board.of(roster), form.days_of(roster))
    return HttpResponse(figure.to_json(), content_type="application/json")
