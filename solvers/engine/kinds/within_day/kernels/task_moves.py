"""Moves on tasks. A shift is stretched around the tasks that it gets, or made for them."""

from typing import Any

from solvers.engine.kernels.chance import below
from solvers.engine.kinds.within_day.kernels import pieces
from solvers.engine.kinds.within_day.kernels.calls import inner
from solvers.engine.kinds.within_day.kernels.editing import (
    BREAK_STEP,
    between,
    chance,
    nudge,
    save,
    wrap_tasks,
)
from solvers.engine.kinds.within_day.kernels.layout import FIRST_TASK, LACKING, Board
from solvers.engine.kinds.within_day.kernels.shift_cost import suits

NOBODY = -1


@inner
def _holds(board: Board, task: Any, person: int) -> bool:
    found = False
    for index in range(task.first, task.first + task.held):
        found |= board.holdings[index].person == person
    return found


@inner
def _any_holder(board: Board, task: Any) -> int:
    return board.holdings[task.first + below(board.random, task.held)].person


@inner
def _newcomer(board: Board, number: int) -> int:
    """Someone who may do the task and does not have it; often one who is there and free."""
    task, people = board.tasks[number], len(board.people)
    for at in range(task.first_assigned, task.stop_assigned):
        if not _holds(board, task, board.assigned[at]) and chance(board.random, 80):
            return board.assigned[at]
    first, choosy, found = below(board.random, people), below(board.random, 3), NOBODY
    for offset in range(people):
        person = (first + offset) % people
        if suits(board, person, FIRST_TASK + number) == LACKING or _holds(board, task, person):
            continue
        cell, found = board.cells[person, task.day], person
        there = cell.start < task.end + 60 and task.start - 60 < cell.end
        if not choosy or (there and (choosy == 1 or pieces.is_free(cell, task.start, task.end))):
            break
    return found


@inner
def _day_for(board: Board, person: int, day: int, start: int, end: int) -> int:
    """The day whose shift is to hold a piece: its own, or the day before's if that can reach."""
    days = board.days
    while day + 1 < len(days) and start >= max(days[day + 1].midnight, days[day + 1].tasks_from):
        day += 1
    while day and start < days[day].midnight:
        day -= 1
    if day == 0 or end > days[day - 1].reach or start >= days[day - 1].tasks_until:
        return day
    return day - (start < board.cells[person, day - 1].end or chance(board.random, 50))


@inner
def _put(board: Board, number: int, person: int, start: int, end: int, heir: int) -> bool:
    """The tasks that start in the way go to `heir`; any others in the way lose this person."""
    day = _day_for(board, person, board.tasks[number].day, start, end)
    cell = board.cells[person, day]
    if save(board, cell) < 0:
        return False
    for index in range(cell.count if heir != NOBODY else 0):
        piece = cell.pieces[index]
        if pieces.is_task(piece.what) and piece.start < end and start < piece.end:
            other = board.cells[heir, _day_for(board, heir, day, piece.start, piece.end)]
            if suits(board, heir, piece.what) != LACKING and save(board, other) >= 0:
                pieces.put(other, piece.start, piece.end, piece.what)
    pieces.put(cell, start, end, FIRST_TASK + number)
    return True


@inner
def _take_from(board: Board, number: int, person: int) -> bool:
    task = board.tasks[number]
    for index in range(task.first, task.first + task.held):
        if board.holdings[index].person == person:
            cell = board.cells[person, board.holdings[index].day]
            if save(board, cell) < 0:
                return False
            pieces.remove_between(cell, FIRST_TASK + number, FIRST_TASK + number)
    return True


@inner
def _give_like(board: Board, number: int, person: int, model: int, heir: int) -> bool:
    """At the times at which `model` had it."""
    task = board.tasks[number]
    for index in range(task.first, task.first + task.held):
        part = board.holdings[index]
        if part.person == model and not _put(board, number, person, part.start, part.end, heir):
            return False
    return True


@inner
def _give_anew(board: Board, number: int, person: int, near: int) -> bool:
    """At new times, to `person` or else to its whole crew. `near` is a wish for the start."""
    task, random = board.tasks[number], board.random
    slot = board.status[0].slot
    step = slot if task.minutes % slot == 0 else min(slot, BREAK_STEP)
    parts = 1 + below(random, min(task.parts, task.minutes // task.shortest_part))
    left, reached = task.minutes, task.start
    for later in range(parts - 1, -1, -1):
        longest = left - later * task.shortest_part
        length = between(random, task.shortest_part, longest, step) if later else left
        start = between(random, reached, task.end - left, step)
        if near >= 0 and left == task.minutes:
            start = min(max(near, reached), task.end - left)
        left, reached = left - length, start + length
        if person != NOBODY and not _put(board, number, person, start, reached, NOBODY):
            return False
        for index in range(task.first, task.first + task.held * (person == NOBODY)):
            if not _put(board, number, board.holdings[index].person, start, reached, NOBODY):
                return False
    return True


@inner
def _free_moment(board: Board, task: Any, person: int) -> int:
    """The start of one of the person's shifts or the end of a piece in it; -1 for no wish."""
    day = task.day + below(board.random, 1 + (task.end - task.start) // 1440)
    cell = board.cells[person, min(day, len(board.days) - 1)]
    index = below(board.random, cell.count + 2)
    if cell.choice == 0 or index > cell.count:
        return -1
    return cell.pieces[index].end if index < cell.count else cell.start


@inner
def add_or_remove_task_assignment(board: Board, number: int) -> bool:
    task = board.tasks[number]
    if task.held and (task.cost == 0 or task.held == task.room or chance(board.random, 25)):
        return _take_from(board, number, _any_holder(board, task))
    person = _newcomer(board, number)
    if person == NOBODY:
        return False
    if task.held:
        return _give_like(board, number, person, _any_holder(board, task), NOBODY)
    return _give_anew(board, number, person, _free_moment(board, task, person))


@inner
def change_task_assignment(board: Board, number: int, swap: bool) -> bool:
    """To someone else. With `swap`, the tasks that are in the way go to the one who had it."""
    task, person = board.tasks[number], _newcomer(board, number)
    if task.held == 0 or person == NOBODY:
        return False
    holder = _any_holder(board, task)
    if not _take_from(board, number, holder):
        return False
    return _give_like(board, number, person, holder, holder if swap else NOBODY)


@inner
def retime_task(board: Board, number: int) -> bool:
    """Within its window. A task for one may go to someone else at once."""
    task = board.tasks[number]
    if task.held == 0 or task.minutes == task.end - task.start:
        return False
    for index in range(task.first, task.first + task.held):
        if not _take_from(board, number, board.holdings[index].person):
            return False
    person = _newcomer(board, number) if task.people == 1 and chance(board.random, 50) else NOBODY
    near = board.holdings[task.first].start + nudge(board.random, board.status[0].slot)
    if chance(board.random, 60):
        near = _free_moment(board, task, _any_holder(board, task) if person == NOBODY else person)
    return _give_anew(board, number, person, near)


@inner
def wrap_edited(board: Board, trim: int) -> bool:
    for edit in range(board.status[0].edits):
        if not wrap_tasks(
            board, board.cells[board.saved[edit].person, board.saved[edit].day], trim
        ):
            return False
    return True
