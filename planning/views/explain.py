"""What the roster page asks in order to explain a cell, a shortage or a run."""

from contextlib import AbstractContextManager

from django.http import HttpRequest, HttpResponse
from django.views.decorators.http import require_safe

from planning import explanations
from planning.board import Board
from planning.forms.explain import CellForm, ShortageForm
from planning.precedence import Urgency, precedence
from planning.views.access import get_roster
from planning.views.roster_page import for_script, form_refusal, json_response


@require_safe
@for_script
def cell_options(request: HttpRequest, roster_id: int) -> HttpResponse:
    board = Board.of(get_roster(request, roster_id))
    form = CellForm(request.GET, board.timeline)
    if not form.is_valid():
        return form_refusal(form)
    with _suggesting(board):
        return _for_revision(board, explanations.cell_options(board, **form.cleaned_data))


@require_safe
@for_script
def stand_ins(request: HttpRequest, roster_id: int) -> HttpResponse:
    board = Board.of(get_roster(request, roster_id))
    form = ShortageForm(request.GET, board.timeline)
    if not form.is_valid():
        return form_refusal(form)
    day, shift, skill = (form.cleaned_data[name] for name in ("day", "shift", "skill"))
    with _suggesting(board):
        return _for_revision(board, explanations.shortage_options(board, day, shift, skill or None))


@require_safe
@for_script
def obstacles(request: HttpRequest, roster_id: int) -> HttpResponse:
    board = Board.of(get_roster(request, roster_id))
    with precedence(Urgency.CHECK):
        return _for_revision(board, explanations.obstacles_json(board))


@require_safe
@for_script
def diagnosis(request: HttpRequest, roster_id: int) -> HttpResponse:
    board = Board.of(get_roster(request, roster_id))
    return _for_revision(board, explanations.diagnosis_json(board))


def _suggesting(board: Board) -> AbstractContextManager[None]:
    """Once the roster has moved on, the page asks again anyway."""
    return precedence(Urgency.SUGGESTION, lambda: board.kept.state is board.state)


def _for_revision(board: Board, answer: explanations.Json) -> HttpResponse:
    """The page checks these, as positions mean nothing once the roster has moved on."""
    return json_response(answer | {"revision": board.state.revision, "stamp": board.kept.stamp})
