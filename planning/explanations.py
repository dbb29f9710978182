"""The engine's explanations for a board, as the data that the roster page shows."""

from collections.abc import Callable
from threading import Lock
from typing import Any, TypeVar, cast

from django.urls import reverse

from planning.board import Board
from planning.cell_text import cell_words, shift_text
from planning.refusal import Refused
from solvers.engine import Cell
from solvers.engine.explain.conflict import Cause, Conflict
from solvers.engine.explain.diagnosis import SECONDS, diagnose
from solvers.engine.explain.obstacles import find_obstacles
from solvers.engine.explain.options import Option, Ranking, alternatives, stand_ins, swaps
from solvers.engine.explain.trials import Trials
from solvers.engine.rescoring import can_rescore
from solvers.engine.timeline import Timeline

T = TypeVar("T")
Json = dict[str, Any]
MOST_CONFLICTS = 20
MOST_CAUSES = 8
MOST_REASONS = 2
PAGES = {  # where each kind of cause is changed
    "rule": "rules",
    "absence": "requests",
    "request": "requests",
    "history": "history",
    "demand": "demand",
    "staff": "employees",
}

_diagnosing = Lock()  # It takes a core for seconds, so planners take turns.


def _trials(board: Board) -> Trials:
    evaluation = board.evaluation  # This also puts the locks on the board's timeline.
    timeline = board.timeline if can_rescore(board.timeline.scenario) else board.scenario.timeline
    return Trials(timeline, board.schedule, evaluation)


def cell_options(board: Board, row: int, day: int) -> Json:
    trials = _trials(board)
    return {
        "alternatives": _ranking_json(trials.timeline, day, alternatives(trials, row, day)),
        "swaps": _ranking_json(trials.timeline, day, swaps(trials, row, day)),
    }


def shortage_options(board: Board, day: int, shift: str, skill: str | None) -> Json:
    trials = _trials(board)
    return {"standIns": _ranking_json(trials.timeline, day, stand_ins(trials, day, shift, skill))}


def _ranking_json(timeline: Timeline, day: int, ranking: Ranking) -> Json:
    options = [_option_json(timeline, day, option) for option in ranking.options]
    return {"options": options, "untried": ranking.untried}


def _option_json(timeline: Timeline, day: int, option: Option) -> Json:
    effect, cell = option.effect, option.cell
    by_size = sorted(effect.by_rule.items(), key=lambda item: -abs(item[1]))
    return {
        "row": option.row,
        "code": cell.shift,
        "skill": cell.skill,
        "text": _cell_text(timeline, day, cell),
        "hard": effect.hard,
        "eases": effect.severity < 0,
        "penalty": effect.penalty,
        "byRule": by_size,
        "breaches": [(found.rule, found.message) for found in effect.breaches[:MOST_REASONS]],
    }


def _cell_text(timeline: Timeline, day: int, cell: Cell) -> str:
    if cell.shift is None:
        return "Day off"
    return cell_words(timeline, day, cell) if cell.has_detail else shift_text(timeline, cell)


def _latest(board: Board, name: str, sources: tuple[object, ...], work_out: Callable[[], T]) -> T:
    """Keeps one answer, for as long as the board gives the very same objects."""
    kept: dict[str, tuple[tuple[object, ...], object]] = board.remember(_latest, dict)
    known = kept.get(name)
    if known is None or any(a is not b for a, b in zip(known[0], sources, strict=True)):
        known = kept[name] = sources, work_out()
    return cast(T, known[1])


def obstacles_json(board: Board) -> Json:
    scenario = board.scenario
    obstacles = _latest(
        board,
        "obstacles",
        (scenario,),
        lambda: find_obstacles(scenario, evaluation=board.evaluation),
    )
    found = _conflicts_json(board, obstacles.conflicts)
    return found | {"proven": obstacles.proven, "complete": obstacles.is_complete}


def diagnosis_json(board: Board) -> Json:
    scenario, evaluation = board.scenario, board.evaluation
    if not evaluation.hard:
        return {"answer": "legal", "headline": "This roster is legal.", "conflicts": [], "more": 0}
    if not _diagnosing.acquire(timeout=SECONDS + 2):
        raise Refused("Other rosters are being looked into. Please try again in a moment.")
    try:
        sources = scenario, evaluation
        diagnosis = _latest(board, "diagnosis", sources, lambda: diagnose(scenario, evaluation))
    finally:
        _diagnosing.release()
    found = _conflicts_json(board, diagnosis.conflicts)
    return found | {"answer": diagnosis.answer, "headline": diagnosis.headline}


def _conflicts_json(board: Board, conflicts: tuple[Conflict, ...]) -> Json:
    rows = {person.employee.id: person.index for person in board.timeline.people}

    pages = PAGES | {"demand": "time_demand"} if board.timeline.scenario.time_demand else PAGES

    def cause_json(cause: Cause) -> Json:
        page = pages.get(cause.kind)
        cell = None
        if cause.kind == "lock" and cause.employee and cause.day:
            cell = rows[cause.employee], board.timeline.day(cause.day)
        return {
            "text": cause.text,
            "advice": cause.advice,
            "url": reverse(page, args=[board.roster.unit_id]) if page else None,
            "lock": cell,
        }

    shown = [
        {
            "message": conflict.message,
            "proven": conflict.proven,
            "causes": [cause_json(cause) for cause in conflict.causes[:MOST_CAUSES]],
            "more": len(conflict.causes[MOST_CAUSES:]),
        }
        for conflict in conflicts[:MOST_CONFLICTS]
    ]
    return {"conflicts": shown, "more": len(conflicts[MOST_CONFLICTS:])}
