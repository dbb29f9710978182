"""The list of pieces in one cell. A piece that finds the cell full is left out."""

from typing import Any

from solvers.engine.kinds.within_day.kernels.calls import inner
from solvers.engine.kinds.within_day.kernels.layout import FAR, FIRST_TASK, IDLE, MOST_PIECES


@inner
def is_filler(what: int) -> bool:
    return IDLE <= what < FIRST_TASK


@inner
def is_break(what: int) -> bool:
    return what < IDLE


@inner
def is_task(what: int) -> bool:
    return what >= FIRST_TASK


@inner
def clear(cell: Any) -> None:
    cell.choice = cell.start = cell.end = cell.count = 0


@inner
def copy_shift(cell: Any, source: Any, later: int) -> None:
    cell.choice, cell.count = source.choice, source.count
    later *= source.choice != 0
    cell.start, cell.end = source.start + later, source.end + later
    for index in range(source.count):
        piece, original = cell.pieces[index], source.pieces[index]
        piece.start, piece.end = original.start + later, original.end + later
        piece.what = original.what


@inner
def copy_cell(cell: Any, source: Any) -> None:
    copy_shift(cell, source, 0)
    cell.minutes, cell.mark, cell.cost = source.minutes, source.mark, source.cost
    cell.lost, cell.faults = source.lost, source.faults


@inner
def remove(cell: Any, index: int) -> None:
    cell.count -= 1
    for at in range(index, cell.count):
        cell.pieces[at] = cell.pieces[at + 1]


@inner
def insert(cell: Any, start: int, end: int, what: int) -> None:
    if cell.count == MOST_PIECES:
        return
    at = cell.count
    while at and cell.pieces[at - 1].start > start:
        cell.pieces[at] = cell.pieces[at - 1]
        at -= 1
    piece = cell.pieces[at]
    piece.start, piece.end, piece.what = start, end, what
    cell.count += 1


@inner
def has(cell: Any, start: int, end: int, what: int) -> bool:
    for index in range(cell.count):
        piece = cell.pieces[index]
        if piece.start == start and piece.end == end and piece.what == what:
            return True
    return False


@inner
def split(cell: Any, at: int) -> None:
    """Cuts the filler that runs across a time in two."""
    for index in range(cell.count):
        piece = cell.pieces[index]
        if piece.start < at < piece.end and is_filler(piece.what):
            end, piece.end = piece.end, at
            insert(cell, at, end, piece.what)
            return


@inner
def vacate(cell: Any, start: int, end: int) -> None:
    """Cuts fillers back, and removes whole any task or break that is in the way."""
    split(cell, start)
    split(cell, end)
    for index in range(cell.count - 1, -1, -1):
        if cell.pieces[index].start < end and start < cell.pieces[index].end:
            remove(cell, index)


@inner
def put(cell: Any, start: int, end: int, what: int) -> None:
    vacate(cell, start, end)
    insert(cell, start, end, what)


@inner
def paint(cell: Any, start: int, end: int, what: int) -> None:
    """Changes the fillers between two times."""
    split(cell, start)
    split(cell, end)
    for index in range(cell.count):
        piece = cell.pieces[index]
        if start <= piece.start < end and is_filler(piece.what):
            piece.what = what


@inner
def remove_between(cell: Any, low: int, high: int) -> None:
    """Every piece whose `what` is from `low` to `high`."""
    for index in range(cell.count - 1, -1, -1):
        if low <= cell.pieces[index].what <= high:
            remove(cell, index)


@inner
def task_span(cell: Any) -> tuple[int, int]:
    """From the first task's start to the last one's end; the wrong way round without any."""
    start, end = FAR, -FAR
    for index in range(cell.count):
        piece = cell.pieces[index]
        if is_task(piece.what):
            start, end = min(start, piece.start), max(end, piece.end)
    return start, end


@inner
def is_free(cell: Any, start: int, end: int) -> bool:
    """Of tasks."""
    for index in range(cell.count):
        piece = cell.pieces[index]
        if is_task(piece.what) and piece.start < end and start < piece.end:
            return False
    return True


@inner
def clip(cell: Any) -> None:
    """Cuts fillers to the shift's times, and removes other pieces that stick out."""
    for index in range(cell.count - 1, -1, -1):
        piece = cell.pieces[index]
        if is_filler(piece.what):
            piece.start, piece.end = max(piece.start, cell.start), min(piece.end, cell.end)
        if not cell.start <= piece.start < piece.end <= cell.end:
            remove(cell, index)


@inner
def fill(cell: Any, spare: int) -> None:
    """Gives each gap the filler before it, or else the first one, or else `spare`."""
    what = spare
    for index in range(cell.count - 1, -1, -1):
        if is_filler(cell.pieces[index].what):
            what = cell.pieces[index].what
    index, reached = 0, cell.start
    while index < MOST_PIECES:
        following = cell.pieces[index].start if index < cell.count else cell.end
        if reached < following:
            insert(cell, reached, following, what)
        if index == cell.count:
            return
        piece = cell.pieces[index]
        reached = piece.end
        if is_filler(piece.what):
            what = piece.what
            if index and cell.pieces[index - 1].what == what:
                cell.pieces[index - 1].end = reached
                remove(cell, index)
                continue
        index += 1
