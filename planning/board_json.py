"""A board as the data from which the browser draws the page.

People, days, choices and lines of cover are referred to by their position in their lists. A page
names the document that it has, and gets only the pieces that differ from that.
"""

from collections import OrderedDict, defaultdict
from collections.abc import Callable, Hashable
from functools import partial
from typing import Any, NamedTuple
from uuid import uuid4

import msgspec

from planning.board import Board, CoverLine
from planning.board_parts import (
    Json,
    asks_for_shifts,
    choice_json,
    day_json,
    finding_json,
    line_json,
    person_json,
    proposal_json,
    run_json,
)
from planning.colours import shift_tints
from planning.kinds import site_kind
from solvers.engine import Cell
from solvers.engine.finding import Finding

DOCUMENTS_KEPT = 64  # for each roster; enough for the pages of twenty planners who are all typing

Plain = tuple[str | None, str | None]  # a shift and a skill
Pieces = dict[Any, msgspec.Raw]


class Document(NamedTuple):
    choices: list[Cell]
    lines: list[CoverLine]
    pieces: dict[str, Pieces]  # "people" and "lines" by position, "findings" by group, "kind"


class Encoder:
    """Encodes a piece again only when what it is made from has changed."""

    def __init__(self) -> None:
        self.sent: OrderedDict[str, Document] = OrderedDict()
        self._known: dict[Hashable, tuple[Any, msgspec.Raw]] = {}
        self._held: dict[str, tuple[tuple[Cell, ...], set[Plain]]] = {}

    def piece(self, key: Hashable, source: Any, make: Callable[[], Any]) -> msgspec.Raw:
        known = self._known.get(key)
        if known is None or known[0] != source:
            known = self._known[key] = source, msgspec.Raw(msgspec.json.encode(make()))
        return known[1]

    def held_in(self, employee: str, row: tuple[Cell, ...]) -> set[Plain]:
        known = self._held.get(employee)
        if known is None or known[0] is not row:
            known = self._held[employee] = row, {(cell.shift, cell.skill) for cell in row}
        return known[1]

    def keep(self, document: Document) -> str:
        """Returns the token by which the page names it."""
        token, latest = next(reversed(self.sent.items()), ("", None))
        if latest != document:
            token = uuid4().hex
            self.sent[token] = document
        while len(self.sent) > DOCUMENTS_KEPT:
            self.sent.popitem(last=False)
        return token


def board_json(board: Board, since: str = "") -> Json:
    """The whole board, or `changed` if this process still knows the document `since`."""
    evaluation, approved = board.evaluation, board.kept.approved
    answer = {
        "revision": board.state.revision,
        "stamp": board.kept.stamp,
        "name": str(board.roster),
        "approved": approved is not None,
        "sketch": board.kept.is_sketch,
        "run": run_json(board.run),
        "previewed": board.preview.version if board.preview else None,
        "proposal": proposal_json(board),
        "hard": evaluation.hard,
        "penalty": evaluation.penalty,
        "gap": board.gap,
        "byRule": list(evaluation.by_rule.items()),
    }
    kind = site_kind(board.roster.kind).board_json(board)
    with board.kept.lock:
        encoder = board.remember(Encoder, Encoder)
        had, document = encoder.sent.get(since), _document(board, encoder, kind)
        answer["token"] = encoder.keep(document)
    if had and had[:2] == document[:2]:
        changed = {name: _news(had.pieces[name], now) for name, now in document.pieces.items()}
        gone = had.pieces["kind"].keys() - document.pieces["kind"].keys()
        return answer | {"changed": changed | {"gone": gone}}
    return answer | _whole(board, document)


def _news(had: Pieces, now: Pieces) -> dict[Any, msgspec.Raw | None]:
    news = {key: piece for key, piece in now.items() if had.get(key) != piece}
    return {**dict.fromkeys(had.keys() - now.keys()), **news}


def _whole(board: Board, document: Document) -> Json:
    timeline, pieces = board.timeline, document.pieces
    tints = shift_tints(timeline.scenario.shift_types)
    findings = b",".join(bytes(group)[1:-1] for group in pieces["findings"].values())
    return {
        "dated": board.roster.kind != "rota",
        "asksForShifts": asks_for_shifts(board),
        "hasTimeDemand": bool(timeline.scenario.time_demand),
        "today": timeline.day(board.roster.unit.today()),
        "ids": {name: board.keys.ids[name] for name in ("shift", "skill")},
        "days": [day_json(board, day) for day in timeline.period],
        "choices": [choice_json(board, cell, tints) for cell in document.choices],
        "people": list(pieces["people"].values()),
        "lines": list(pieces["lines"].values()),
        "findings": msgspec.Raw(b"[" + findings + b"]"),
        "kind": pieces["kind"],
    }


def _document(board: Board, encoder: Encoder, kind: Json) -> Document:
    choices, lines = _choices(board, encoder), list(board.cover)
    tints = shift_tints(board.timeline.scenario.shift_types)
    pieces: dict[str, Pieces] = {
        "people": _people(board, encoder, choices),
        "lines": {
            position: encoder.piece(line, cover, partial(line_json, board, line, tints))
            for position, (line, cover) in enumerate(board.cover.items())
        },
        "findings": _findings(board, encoder, lines),
        "kind": {
            key: encoder.piece(("kind", key), encoded, partial(msgspec.Raw, encoded))
            for key, encoded in zip(kind, map(msgspec.json.encode, kind.values()), strict=True)
        },
    }
    return Document(choices, lines, pieces)


def _choices(board: Board, encoder: Encoder) -> list[Cell]:
    """What is on offer, and then what else is in the grid. Duties and own times are left out."""
    offered = board.timeline.choices
    in_use = set().union(*(encoder.held_in(*row) for row in board.schedule.rows.items()))
    others = in_use - {(cell.shift, cell.skill) for cell in offered}
    return [*offered, *(Cell(shift=shift, skill=skill) for shift, skill in sorted(others, key=str))]


def _people(board: Board, encoder: Encoder, choices: list[Cell]) -> Pieces:
    positions = {(cell.shift, cell.skill): position for position, cell in enumerate(choices)}
    layout = encoder.piece("choices", choices, lambda: choices)
    notes: dict[str, dict[int, str]] = defaultdict(dict)
    for (employee, day), text in board.state.notes.items():
        notes[employee][board.timeline.day(day)] = text
    is_proposal = bool(board.preview and board.run and board.run.is_proposal)
    rows, saved, breached = board.schedule.rows, board.state.rows, board.breached_days
    pieces = {}
    for person in board.timeline.people:
        id_ = person.employee.id
        source = rows[id_], saved[id_], notes[id_], breached.get(id_), is_proposal, layout
        make = partial(person_json, board, person, positions, notes[id_], is_proposal)
        pieces[person.index] = encoder.piece(person.index, source, make)
    return pieces


def _findings(board: Board, encoder: Encoder, lines: list[CoverLine]) -> Pieces:
    """In groups that mostly stay as they are: those of one person, and those of one day."""
    timeline = board.timeline
    rows = {person.employee.id: person.index for person in timeline.people}
    positions = {line: position for position, line in enumerate(lines)}
    layout = encoder.piece("lines", lines, lambda: lines)
    groups: dict[Any, list[Finding]] = defaultdict(list)
    for found in board.evaluation.findings:
        groups[found.employees[0] if len(found.employees) == 1 else found.days[:1]].append(found)

    def make(name: str, findings: list[Finding]) -> list[Json]:
        return [finding_json(timeline, found, rows, positions, name) for found in findings]

    pieces = {}
    for key, findings in groups.items():
        name = f"p{rows[key]}" if key in rows else f"d{timeline.day(key[0])}" if key else "all"
        pieces[name] = encoder.piece(name, (findings, layout), partial(make, name, findings))
    return pieces
