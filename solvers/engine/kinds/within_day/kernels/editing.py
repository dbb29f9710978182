"""What moves are made of: saving a cell, fitting its times, and tidying it afterwards."""

from typing import Any

from solvers.engine.kernels.chance import below
from solvers.engine.kernels.layout import Array
from solvers.engine.kinds.within_day.kernels import layout, pieces
from solvers.engine.kinds.within_day.kernels.calls import inner
from solvers.engine.kinds.within_day.kernels.layout import FAR, IDLE, Board
from solvers.engine.kinds.within_day.kernels.shift_cost import (
    break_window,
    counts_as_break,
    needs_breaks,
    suits,
)

BREAK_STEP = 5  # minutes; of breaks that are shorter than a slot or out of step with it
BREAK_TRIES = 6


@inner
def chance(random: Array, percent: int) -> bool:
    return below(random, 100) < percent


@inner
def between(random: Array, low: int, high: int, step: int) -> int:
    """A time from `low` to `high`, in step if there is such a one."""
    first, last = (low + step - 1) // step, high // step
    return step * (first + below(random, last - first + 1)) if first <= last else low


@inner
def nudge(random: Array, slot: int) -> int:
    """Minutes earlier or later: mostly a slot or two, and up to a few hours."""
    slots = 1 + below(random, max(1, (15 << below(random, 5)) // slot))
    return slot * slots * (2 * below(random, 2) - 1)


@inner
def save(board: Board, cell: Any) -> int:
    """Where in `saved` the cell is kept as it was before the move; -1 if it must not change."""
    status, saved = board.status[0], board.saved
    if cell.locked:
        return -1
    for edit in range(status.edits):
        if saved[edit].person == cell.person and saved[edit].day == cell.day:
            return edit
    if status.edits == len(saved):
        return -1
    copy = saved[status.edits]
    copy.person, copy.day = cell.person, cell.day
    pieces.copy_cell(copy, cell)
    status.edits += 1
    return status.edits - 1


@inner
def _fit(cell: Any, bounds: Any, wish: tuple[int, int], need: tuple[int, int]) -> bool:
    first_end = max(bounds.first_end, need[1])
    earliest = max(bounds.first_start, first_end - bounds.longest)
    latest = min(bounds.last_start, need[0], bounds.last_end - bounds.shortest)
    if earliest > latest or first_end > bounds.last_end or bounds.shortest > bounds.longest:
        return False
    cell.start = min(max(wish[0], earliest), latest)
    end = max(wish[1], first_end, cell.start + bounds.shortest)
    cell.end = min(end, bounds.last_end, cell.start + bounds.longest)
    return True


@inner
def refit(board: Board, cell: Any, start: int, end: int) -> bool:
    """Gives the cell the nearest legal times that hold its tasks, in its type if it can."""
    bounds, allowed = board.bounds[cell.day], board.allowed[cell.person, cell.day]
    slot = board.status[0].slot
    need = pieces.task_span(cell)
    wish = min(start, need[0] // slot * slot), max(end, (need[1] + slot - 1) // slot * slot)
    if cell.choice and allowed[cell.choice] and _fit(cell, bounds[cell.choice], wish, need):
        return True
    choices = len(bounds) - 1
    first = below(board.random, choices)
    for offset in range(choices):
        choice = 1 + (first + offset) % choices
        if allowed[choice] and _fit(cell, bounds[choice], wish, need):
            cell.choice = choice
            return True
    return False


@inner
def wrap_tasks(board: Board, cell: Any, trim: int) -> bool:
    """After a change to its tasks: stretches the shift around them, and may cut it down to them."""
    first, last = pieces.task_span(cell)
    slot, start, end = board.status[0].slot, cell.start, cell.end
    cut = cell.choice == 0 or (cell.first_pin == cell.stop_pin and chance(board.random, trim))
    if first > last:
        if cut and chance(board.random, 70):
            pieces.clear(cell)
        return True
    if cut:
        start, end = first // slot * slot, (last + slot - 1) // slot * slot
        spare = board.bounds[cell.day, cell.choice].shortest - (end - start)
        start -= between(board.random, 0, spare, slot)
    return refit(board, cell, start, end)


@inner
def any_activity(board: Board, person: int) -> int:
    return board.activities[person, below(board.random, board.people[person].activities)]


@inner
def _has_room(rule: Any, cell: Any, start: int) -> bool:
    for index in range(cell.count):
        piece = cell.pieces[index]
        gap = rule.apart if pieces.is_break(piece.what) else 0
        near = piece.start < start + rule.minutes + gap and start - gap < piece.end
        if near and not pieces.is_filler(piece.what):
            return False
    return True


@inner
def _add_break(rule: Any, cell: Any, random: Array, slot: int) -> None:
    """Anywhere at first, then hard against each piece, as tasks may leave just room enough."""
    earliest, latest = break_window(rule, cell)
    latest -= rule.minutes
    step = slot if rule.minutes % slot == 0 else min(slot, BREAK_STEP)
    for attempt in range(BREAK_TRIES + cell.count + 1):
        if attempt < BREAK_TRIES:
            start = between(random, earliest, latest, step)
        else:
            start = (
                earliest if attempt == BREAK_TRIES else cell.pieces[attempt - BREAK_TRIES - 1].end
            )
        if earliest <= start <= latest and _has_room(rule, cell, start):
            pieces.put(cell, start, start + rule.minutes, rule.what)
            return


@inner
def _is_pinned(board: Board, cell: Any, piece: Any) -> bool:
    pinned = False
    for index in range(cell.first_pin, cell.stop_pin):
        pinned |= board.pins[index].start == piece.start and board.pins[index].what == piece.what
    return pinned


@inner
def _taken(rule: Any, cell: Any, stop: int) -> int:
    taken = 0
    for index in range(stop):
        if cell.pieces[index].what == rule.what:
            taken += counts_as_break(rule, cell, index)
    return taken


@inner
def _asks_for_breaks(board: Board, cell: Any, index: int) -> bool:
    rule = board.rules[cell.day, index]
    judged = board.judged[cell.person, cell.choice, index]
    return rule.kind == layout.BREAKS and judged and needs_breaks(rule, cell)


@inner
def _mend_breaks(board: Board, cell: Any, add: bool) -> None:
    """Removes the breaks that no rule asks for, and finds room for those that are missing."""
    for at in range(cell.count - 1, -1, -1):
        if pieces.is_break(cell.pieces[at].what):
            wanted = _is_pinned(board, cell, cell.pieces[at])
            for index in range(board.rules.shape[1]):
                rule = board.rules[cell.day, index]
                if _asks_for_breaks(board, cell, index) and counts_as_break(rule, cell, at):
                    wanted |= _taken(rule, cell, at) < rule.count
            if not wanted:
                pieces.remove(cell, at)
    for index in range(board.rules.shape[1] * add):
        if _asks_for_breaks(board, cell, index):
            rule = board.rules[cell.day, index]
            for _ in range(rule.count - _taken(rule, cell, cell.count)):
                _add_break(rule, cell, board.random, board.status[0].slot)


@inner
def settle(board: Board, cell: Any, add_breaks: bool) -> None:
    """Makes the pieces of an edited cell agree with its times and its person."""
    if cell.choice == 0:
        pieces.clear(cell)
        return
    pieces.clip(cell)
    _mend_breaks(board, cell, add_breaks)
    if not board.status[0].has_activities:
        return
    skill = board.bounds[cell.day, cell.choice].skill
    spare, busy = skill if skill >= 0 else any_activity(board, cell.person), False
    for index in range(cell.count):
        piece = cell.pieces[index]
        if pieces.is_filler(piece.what) and suits(board, cell.person, piece.what) == layout.LACKING:
            piece.what = spare
        busy |= piece.what != IDLE
    if skill >= 0 and not busy:  # A shift without segments is spent on its skill.
        pieces.remove_between(cell, -FAR, FAR)
    pieces.fill(cell, spare)
