"""Moves on whole shifts. Each returns whether it could be made."""

from typing import Any

from solvers.engine.kernels.chance import below
from solvers.engine.kinds.within_day.kernels import pieces
from solvers.engine.kinds.within_day.kernels.calls import inner
from solvers.engine.kinds.within_day.kernels.editing import between, chance, nudge, refit, save
from solvers.engine.kinds.within_day.kernels.layout import FAR, FIRST_TASK, Board

LONGEST_PERIOD = 7  # days
MOST_BALANCED = 300  # minutes


@inner
def period_length(board: Board) -> int:
    return 1 + below(board.random, min(LONGEST_PERIOD, board.cells.shape[1]))


@inner
def _new_shift(board: Board, cell: Any) -> bool:
    """Of any type and shape, around the cell's tasks."""
    choices, slot = board.bounds.shape[1] - 1, board.status[0].slot
    if choices == 0:
        return False
    cell.choice = 1 + below(board.random, choices)
    bounds = board.bounds[cell.day, cell.choice]
    start = between(board.random, bounds.first_start, bounds.last_start, slot)
    end = between(board.random, start + bounds.shortest, start + bounds.longest, slot)
    return refit(board, cell, start, end)


@inner
def add_or_remove_shift(board: Board, cell: Any) -> bool:
    if save(board, cell) < 0:
        return False
    if cell.choice:
        pieces.clear(cell)
        return True
    return _new_shift(board, cell)


@inner
def resize(board: Board, cell: Any, start_by: int, end_by: int) -> bool:
    """False also if the shift's window or its tasks leave its times as they were."""
    if cell.choice == 0 or save(board, cell) < 0:
        return False
    start, end = cell.start, cell.end
    moved = refit(board, cell, start + start_by, end + end_by)
    return moved and (cell.start != start or cell.end != end)


@inner
def change_shift(board: Board, cell: Any) -> bool:
    """Its start, its end or both."""
    minutes, which = nudge(board.random, board.status[0].slot), below(board.random, 3)
    return resize(board, cell, minutes * (which != 0), minutes * (which != 1))


@inner
def reduce_shift_length(board: Board, cell: Any, at_start: bool, minutes: int) -> bool:
    start, end = cell.start, cell.end
    shorter = resize(board, cell, minutes * at_start, -minutes * (not at_start))
    return shorter and start <= cell.start and cell.end <= end


@inner
def change_shift_type(board: Board, cell: Any) -> bool:
    """Keeps the length where the new type allows it."""
    length = cell.end - cell.start
    if cell.choice == 0 or save(board, cell) < 0 or not _new_shift(board, cell):
        return False
    return refit(board, cell, cell.start, cell.start + length)


@inner
def _take_shift(board: Board, cell: Any, source: Any, own: Any) -> bool:
    """Copies a saved shift, from any day, but keeps those of the cell's `own` tasks that fit."""
    later = board.days[cell.day].midnight - board.days[source.day].midnight
    pieces.copy_shift(cell, source, later)
    if cell.choice == 0:
        return True
    pieces.remove_between(cell, FIRST_TASK, FAR)
    for index in range(own.count):
        piece = own.pieces[index]
        if pieces.is_task(piece.what) and cell.start <= piece.start and piece.end <= cell.end:
            pieces.put(cell, piece.start, piece.end, piece.what)
    return refit(board, cell, cell.start, cell.end)


@inner
def create_sequence(board: Board, person: int, first: int) -> bool:
    """Days off, equal shifts, or shifts of any type."""
    style = below(board.random, 3)
    for day in range(first, min(first + period_length(board), board.cells.shape[1])):
        cell = board.cells[person, day]
        edit = save(board, cell)
        if edit < 0:
            return False
        if style == 0:
            pieces.clear(cell)
        elif style == 1 and day > first:
            if not _take_shift(board, cell, board.cells[person, first], board.saved[edit]):
                return False
        elif not _new_shift(board, cell):
            return False
    return True


@inner
def swap_periods(
    board: Board, person: int, day: int, other: int, other_day: int, length: int, with_tasks: bool
) -> bool:
    """Between two people or within one's row. Tasks can go along only if the days are the same."""
    if person == other:
        length = min(length, abs(day - other_day))
    for offset in range(min(length, board.cells.shape[1] - max(day, other_day))):
        one, two = board.cells[person, day + offset], board.cells[other, other_day + offset]
        if one.choice == 0 and two.choice == 0:
            continue
        first, second = save(board, one), save(board, two)
        if first < 0 or second < 0:
            return False
        old_one, old_two = board.saved[first], board.saved[second]
        if with_tasks:
            pieces.copy_shift(one, old_two, 0)
            pieces.copy_shift(two, old_one, 0)
        elif not (
            _take_shift(board, one, old_two, old_one) and _take_shift(board, two, old_one, old_two)
        ):
            return False
    return board.status[0].edits > 0


@inner
def restore_earlier(board: Board, person: int, day: int) -> bool:
    """One cell, or the day of two people, as they may have swapped."""
    for who in (
        person,
        below(board.random, len(board.people)) if chance(board.random, 60) else person,
    ):
        cell, earlier = board.cells[who, day], board.earlier[who, day]
        if earlier.locked or save(board, cell) < 0:  # Locked stands for unknown.
            return False
        pieces.copy_shift(cell, earlier, 0)
    return True


@inner
def balance(board: Board) -> None:
    """Gives back on another day the minutes that the move has cost or gained its first people."""
    edits, days = board.status[0].edits, board.cells.shape[1]
    for first in range(min(edits, 2)):
        person, gained = board.saved[first].person, 0
        if first and person == board.saved[0].person:
            return
        for edit in range(edits):
            old = board.saved[edit]
            if old.person == person:
                cell = board.cells[person, old.day]
                gained += (cell.end - cell.start) - (old.end - old.start)
        for _ in range(4 if 0 < abs(gained) <= MOST_BALANCED else 0):
            cell = board.cells[person, below(board.random, days)]
            bounds, length = board.bounds[cell.day, cell.choice], cell.end - cell.start - gained
            if cell.choice and bounds.shortest <= length <= bounds.longest:
                at_start = below(board.random, 2)
                resize(board, cell, gained * at_start, -gained * (1 - at_start))
                break
