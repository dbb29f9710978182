"""Moves on what lies inside shifts: breaks, activities, and stretches of two people's days."""

from typing import Any

from solvers.engine.kernels.chance import below
from solvers.engine.kinds.within_day.kernels import pieces
from solvers.engine.kinds.within_day.kernels.calls import inner
from solvers.engine.kinds.within_day.kernels.editing import (
    any_activity,
    between,
    chance,
    nudge,
    refit,
    save,
    wrap_tasks,
)
from solvers.engine.kinds.within_day.kernels.layout import FAR, PAID_BREAK, UNPAID_BREAK, Board
from solvers.engine.kinds.within_day.kernels.shift_moves import resize

MOST_LOOKED_AT = 24  # people, for a partner
NEAR = 120  # minutes


@inner
def schedule_breaks(board: Board, cell: Any) -> bool:
    """Removes all breaks or one, for `settle` to place again, or shifts one a little."""
    if cell.choice == 0 or save(board, cell) < 0:
        return False
    style, first = below(board.random, 4), below(board.random, cell.count)
    if style == 0:
        pieces.remove_between(cell, UNPAID_BREAK, PAID_BREAK)
        return True
    for offset in range(cell.count):
        index = (first + offset) % cell.count
        start, end, what = cell.pieces[index].start, cell.pieces[index].end, cell.pieces[index].what
        if pieces.is_break(what):
            pieces.remove(cell, index)
            later = nudge(board.random, board.status[0].slot)
            if style > 1 and pieces.is_free(cell, start + later, end + later):
                pieces.put(cell, start + later, end + later, what)
            break
    return True


@inner
def _any_time(board: Board, cell: Any) -> int:
    """In the shift; as often as not where something changes."""
    if cell.count and chance(board.random, 50):
        piece = cell.pieces[below(board.random, cell.count)]
        return piece.start if chance(board.random, 50) else piece.end
    return between(board.random, cell.start, cell.end, board.status[0].slot)


@inner
def change_activity(board: Board, cell: Any) -> bool:
    if cell.choice == 0 or save(board, cell) < 0:
        return False
    one, two = _any_time(board, cell), _any_time(board, cell)
    pieces.paint(cell, min(one, two), max(one, two), any_activity(board, cell.person))
    return one != two


@inner
def move_changeover(board: Board, cell: Any) -> bool:
    """The time at which one activity follows another."""
    if cell.count < 2 or save(board, cell) < 0:
        return False
    index = below(board.random, cell.count - 1)
    before, after, at = cell.pieces[index].what, cell.pieces[index + 1].what, cell.pieces[index].end
    later = nudge(board.random, board.status[0].slot)
    what = before if later > 0 else after
    if not pieces.is_filler(what):
        return False
    pieces.paint(cell, min(at, at + later), max(at, at + later), what)
    return True


@inner
def _widen(cell: Any, start: int, end: int) -> tuple[int, int]:
    """So that the stretch cuts through no task or break."""
    for index in range(cell.count):
        piece = cell.pieces[index]
        if not pieces.is_filler(piece.what) and piece.start < end and start < piece.end:
            start, end = min(start, piece.start), max(end, piece.end)
    return start, end


@inner
def _take_stretch(cell: Any, source: Any, start: int, end: int) -> None:
    pieces.vacate(cell, start, end)
    for index in range(source.count):
        piece = source.pieces[index]
        if piece.start < end and start < piece.end:
            pieces.insert(cell, max(piece.start, start), min(piece.end, end), piece.what)


@inner
def exchange_stretch(board: Board, cell: Any, trim: int) -> bool:
    """Two people who work at the same time swap all that they do in a stretch of it.

    A stretch that is open at one side swaps that end of their shifts too.
    """
    if cell.choice == 0:
        return False
    start = end = _any_time(board, cell)
    other, people = cell, len(board.people)
    first = below(board.random, people)
    for offset in range(min(people, MOST_LOOKED_AT)):
        other = board.cells[(first + offset) % people, cell.day]
        if other.person != cell.person and other.choice and other.start <= start <= other.end:
            break
    else:
        return False
    style = below(board.random, 3)
    if style == 0:
        second = min(max(_any_time(board, cell), other.start), other.end)
        start, end = min(start, second), max(start, second)
    else:
        start, end = (-FAR, end) if style == 1 else (start, FAR)
    while True:
        low, high = _widen(cell, start, end)
        low, high = _widen(other, low, high)
        if low == start and high == end:
            break
        start, end = low, high
    if start == end or save(board, cell) < 0 or save(board, other) < 0:
        return False
    for edit in range(2):
        own, source = board.saved[edit], board.saved[1 - edit]
        taker = board.cells[own.person, own.day]
        _take_stretch(taker, source, start, end)
        if style == 1:
            taker.choice = source.choice
        opens, closes = (source if style == 1 else own).start, (source if style == 2 else own).end
        if not refit(board, taker, opens, closes):
            return False
        if len(board.tasks) and not wrap_tasks(board, taker, trim):
            return False
    return True


@inner
def _edge(cell: Any, at_start: bool) -> tuple[int, int]:
    """Its time, and the activity there."""
    piece = cell.pieces[0 if at_start else cell.count - 1]
    return cell.start if at_start else cell.end, piece.what


@inner
def hand_over(board: Board, cell: Any) -> bool:
    """Moves an end of a shift, and another's on the same activity so that the cover stays."""
    if cell.count == 0:
        return False
    at_start, (people, days) = chance(board.random, 50), board.cells.shape
    at, what = _edge(cell, at_start)
    first = below(board.random, people)
    for offset in range(min(people, MOST_LOOKED_AT)):
        for day in range(max(cell.day - 1, 0), min(cell.day + 2, days)):
            other = board.cells[(first + offset) % people, day]
            if other.count == 0 or other.person == cell.person:
                continue
            meets_at, meets_on = _edge(other, not at_start)
            like_at, like_on = _edge(other, at_start)
            if meets_at == at and meets_on == what:
                later = nudge(board.random, board.status[0].slot)
                theirs = (0, later) if at_start else (later, 0)
            elif 0 < abs(like_at - at) <= NEAR and like_on == what:
                later = like_at - at
                theirs = (-later, 0) if at_start else (0, -later)
            else:
                continue
            moved = resize(board, cell, later * at_start, later * (not at_start))
            return moved and resize(board, other, theirs[0], theirs[1])
    return False
