"""The roster page, and the requests that its scripts make."""

import re
from collections.abc import Callable
from functools import wraps
from typing import Annotated, Any

import msgspec
from django import forms
from django.core.exceptions import RequestDataTooBig
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import render
from django.views.decorators.cache import never_cache
from django.views.decorators.gzip import gzip_page
from django.views.decorators.http import require_POST, require_safe

from planning import changes, undo
from planning.board import Board, latest_run
from planning.board_json import board_json
from planning.board_parts import run_json
from planning.forms.rosters import (
    ChartForm,
    NoteForm,
    OptimiseForm,
    RosterNameForm,
    StartFromForm,
    VersionForm,
)
from planning.kinds import site_kind
from planning.models import ApprovedRevision, Roster, Unit
from planning.models.workbench import NOTE_LENGTH
from planning.precedence import Urgency, precedence
from planning.revisions import approved_revision
from planning.run_results import CellValue
from planning.views.access import get_roster
from solvers.engine import InputError, kernels_ready
from solvers.engine.kinds import planning_kind
from solvers.engine.reoptimising import CLOSENESS

View = Callable[..., HttpResponse]


class Edit(msgspec.Struct):
    revision: int
    cells: list[CellValue]
    label: Annotated[str, msgspec.Meta(max_length=300)] = ""
    own: list[int] = []  # the revisions that this page has made since


def json_response(data: Any) -> HttpResponse:
    return HttpResponse(msgspec.json.encode(data), content_type="application/json")


def _refusal(text: str, status: int) -> HttpResponse:
    return HttpResponse(text, content_type="text/plain; charset=utf-8", status=status)


def form_refusal(form: forms.Form) -> HttpResponse:
    field = next(field for field in form if field.errors)
    return _refusal(f"{field.label}: {field.errors[0]}", 400)


def for_script(view: View) -> View:
    """Answers a refusal in plain text, which the page shows as a message."""

    @wraps(view)
    def answer(request: HttpRequest, **arguments: Any) -> HttpResponse:
        try:
            return view(request, **arguments)
        except (changes.Refused, InputError) as refusal:
            response = _refusal(str(refusal), 409)
            if isinstance(refusal, changes.Conflict):
                response["Shiftloom-Conflict"] = "true"
            return response

    return never_cache(gzip_page(answer))


def _asked_revision(request: HttpRequest, roster: Roster) -> ApprovedRevision | None:
    """The approved revision that is to be shown in place of the roster as it is now."""
    number = request.GET.get("revision", "")
    if not number:
        return None
    if not re.fullmatch("[0-9]{1,9}", number):
        raise Http404
    if (revision := approved_revision(roster, int(number))) is None:
        raise Http404
    return revision


def board_response(request: HttpRequest, roster: Roster, **more: Any) -> HttpResponse:
    """What has changed since the document that the page has, after whatever the request did."""
    since = request.GET.get("since", "")
    newest = request.method != "POST" and (not since or "preview" in request.GET)
    revision = _asked_revision(request, roster)
    sketch = Board.sketch(roster) if "sketch" in request.GET and not revision else None
    board = sketch or Board.of(roster, revision, newest=newest)
    steps = undo.next_steps(roster, request.user.pk)
    return json_response(board_json(board, since) | steps | more)


@require_safe
def roster_page(request: HttpRequest, roster_id: int) -> HttpResponse:
    roster = get_roster(request, roster_id)
    unit, earlier = roster.unit, _asked_revision(request, roster)
    latest = approved_revision(roster)
    frozen = earlier or (latest if roster.is_approved else None)
    has_staff = roster.employees().filter(archived=False).exists()
    can = request.can  # type: ignore[attr-defined]
    context = {
        "may_plan": can.plan,
        "may_approve": can.approve,
        "editable": can.plan and not frozen,
        "unit": unit,
        "roster": roster,
        "earlier": earlier,
        "latest": latest,
        "frozen": frozen,
        "has_staff": has_staff,
        "has_grid": frozen or (has_staff and unit.shift_types.exists()),
        "name_form": RosterNameForm(initial={"name": roster.name}),
        "version_form": VersionForm(prefix="version"),
        "start_form": StartFromForm(unit, target=roster),
        "optimise_form": OptimiseForm(roster),
        "closeness": CLOSENESS.items(),
        "usual_closeness": "some" if roster.kind == Unit.Kind.SHIFTS else "best",
        "note_length": NOTE_LENGTH,
        "algorithms": planning_kind(roster.kind).algorithms.items(),
        "kind_template": site_kind(roster.kind).template,
    }
    return render(request, "rosters/roster.html", context)


@require_safe
@for_script
@precedence(Urgency.SUGGESTION)
def board(request: HttpRequest, roster_id: int) -> HttpResponse:
    return board_response(request, get_roster(request, roster_id))


@require_safe
@for_script
def status(request: HttpRequest, roster_id: int) -> HttpResponse:
    """Cheap enough to poll. It tells the page when to ask for the board again."""
    roster = get_roster(request, roster_id)
    return json_response(
        {
            "revision": roster.revision,
            "stamp": roster.unit.stamp,
            "run": run_json(latest_run(roster)),
            "kernelsReady": kernels_ready(roster.kind),
        }
    )


@require_POST
@for_script
@precedence(Urgency.EDIT)
def edit_cells(request: HttpRequest, roster_id: int) -> HttpResponse:
    roster = get_roster(request, roster_id)
    try:
        edit = msgspec.json.decode(request.body, type=Edit)
    except (msgspec.DecodeError, UnicodeDecodeError, RecursionError) as error:
        return _refusal(f"The change could not be read: {error}", 400)
    except RequestDataTooBig:
        return _refusal("That is too many cells for one change. Do it in parts.", 400)
    if b"\\u0000" in request.body:  # which PostgreSQL cannot store
        return _refusal("The change could not be read: it has a null character.", 400)
    user = request.user.pk
    changes.edit_cells(roster, edit.cells, edit.revision, user, edit.label, own=set(edit.own))
    return board_response(request, roster, made=roster.revision if edit.cells else None)


@require_POST
@for_script
def edit_note(request: HttpRequest, roster_id: int) -> HttpResponse:
    roster, form = get_roster(request, roster_id), NoteForm(request.POST)
    if not form.is_valid():
        return form_refusal(form)
    changes.set_note(roster, user_id=request.user.pk, **form.cleaned_data)
    return board_response(request, roster)


@require_POST
@for_script
@precedence(Urgency.EDIT)
def undo_change(request: HttpRequest, roster_id: int) -> HttpResponse:
    roster = get_roster(request, roster_id)
    message, places = undo.undo(roster, request.user.pk)
    return board_response(request, roster, made=roster.revision, message=message, at=places[:1])


@require_POST
@for_script
@precedence(Urgency.EDIT)
def redo_change(request: HttpRequest, roster_id: int) -> HttpResponse:
    roster = get_roster(request, roster_id)
    message, places = undo.redo(roster, request.user.pk)
    return board_response(request, roster, made=roster.revision, message=message, at=places[:1])


@require_safe
@for_script
def chart(request: HttpRequest, roster_id: int, name: str) -> HttpResponse:
    roster = get_roster(request, roster_id)
    charts = site_kind(roster.kind).charts
    if name not in charts:
        raise Http404
    form = ChartForm(request.GET)
    if not form.is_valid():
        return form_refusal(form)
    figure = charts[name](Board.of(roster, _asked_revision(request, roster)), form.days_of(roster))
    return HttpResponse(figure.to_json(), content_type="application/json")
