"""Proposes moves and judges them."""

from typing import Any

from solvers.engine.kernels.chance import acceptable_rise, below
from solvers.engine.kernels.jit import kernel
from solvers.engine.kernels.timed.layout import TimedModel
from solvers.engine.kinds.within_day.kernels import inside_moves, pieces, shift_moves, task_moves
from solvers.engine.kinds.within_day.kernels.calls import by_reference, inner
from solvers.engine.kinds.within_day.kernels.editing import chance, save, settle
from solvers.engine.kinds.within_day.kernels.judging import judge, take_back
from solvers.engine.kinds.within_day.kernels.layout import Board, Course, Ledger, Move
from solvers.engine.kinds.within_day.kernels.repainting import repaint

HALVINGS = 12  # 2 ** 11 slots are longer than any shift
TRIM_STEPS = 1 + 2 * HALVINGS  # for each cell
AIMED = 70  # percent of the moves at a slot; the others take anyone on its day
NEAR = 60  # minutes
NO_NEW_BREAKS = 3  # percent of the moves, as a break that is not a must may be better left out


@inner
def _nearby(board: Board, spot: Any, first: int, day: int) -> tuple[int, int]:
    """Someone at work around the time of a breach in the cover; half the time on its activity."""
    people, at = len(board.people), spot.slot * board.status[0].slot
    any_activity = chance(board.random, 50)
    for offset in range(people):
        for own_day in range(max(spot.day - 1, 0), spot.day + 1):
            cell = board.cells[(first + offset) % people, own_day]
            if cell.choice and cell.start - NEAR <= at < cell.end + NEAR:
                for index in range(cell.count):
                    piece = cell.pieces[index]
                    is_near = piece.start - NEAR <= at < piece.end + NEAR
                    if any_activity or (is_near and piece.what == spot.skill):
                        return cell.person, own_day
    return first, day


@inner
def _spot(board: Board, ledger: Ledger, course: Course) -> tuple[int, int, int]:
    """A person, a day and a task."""
    (people, days), random = board.cells.shape, board.random
    person, day, task = below(random, people), below(random, days), below(random, len(board.tasks))
    if board.status[0].spots and chance(random, course.focus):
        spot = ledger.spots[below(random, board.status[0].spots)]
        person = spot.person if spot.person >= 0 else person
        day = max(spot.day - chance(random, 25), 0) if spot.day >= 0 else day
        task = spot.task if spot.task >= 0 else task
        if spot.slot >= 0 and chance(random, AIMED):
            person, day = _nearby(board, spot, person, day)
    return person, day, task


@inner
def _swap(board: Board, move: int, person: int, day: int) -> bool:
    (people, days), length = board.cells.shape, shift_moves.period_length(board)
    other, other_day = below(board.random, people), day
    if move == Move.SWAP_SHIFTS_WITHIN_EMPLOYEE or move == Move.SWAP_PERIOD_WITHIN_EMPLOYEE:
        other, other_day = person, below(board.random, days)
    with_tasks = move >= Move.SWAP_SHIFT_AND_TASKS_BETWEEN_EMPLOYEES
    if (
        move <= Move.SWAP_SHIFTS_WITHIN_EMPLOYEE
        or move == Move.SWAP_SHIFT_AND_TASKS_BETWEEN_EMPLOYEES
    ):
        length = 1
    return shift_moves.swap_periods(board, person, day, other, other_day, length, with_tasks)


@inner
def _task_move(board: Board, move: int, task: int, trim: int) -> bool:
    if move == Move.ADD_OR_REMOVE_TASK_ASSIGNMENT:
        made = task_moves.add_or_remove_task_assignment(board, task)
    elif move == Move.RETIME_TASK:
        made = task_moves.retime_task(board, task)
    else:
        made = task_moves.change_task_assignment(board, task, move == Move.SWAP_TASK_ASSIGNMENTS)
    return made and task_moves.wrap_edited(board, trim)


@inner
def _propose(board: Board, ledger: Ledger, course: Course, move: int) -> bool:
    person, day, task = _spot(board, ledger, course)
    cell = board.cells[person, day]
    if move == Move.ADD_OR_REMOVE_SHIFT:
        return shift_moves.add_or_remove_shift(board, cell)
    if move == Move.CHANGE_SHIFT:
        return shift_moves.change_shift(board, cell)
    if move == Move.CHANGE_SHIFT_TYPE:
        return shift_moves.change_shift_type(board, cell)
    if move == Move.CREATE_SEQUENCE:
        return shift_moves.create_sequence(board, person, day)
    if move == Move.REDUCE_SHIFT_LENGTH:
        minutes = board.status[0].slot << below(board.random, 4)
        return shift_moves.reduce_shift_length(board, cell, chance(board.random, 50), minutes)
    if move == Move.SCHEDULE_BREAKS:
        return inside_moves.schedule_breaks(board, cell)
    if move == Move.CHANGE_ACTIVITY:
        return inside_moves.change_activity(board, cell)
    if move == Move.MOVE_CHANGEOVER:
        return inside_moves.move_changeover(board, cell)
    if move == Move.EXCHANGE_STRETCH:
        return inside_moves.exchange_stretch(board, cell, course.trim)
    if move == Move.HAND_OVER:
        return inside_moves.hand_over(board, cell)
    if move == Move.REPAINT:
        return cell.choice != 0 and save(board, cell) >= 0
    if move == Move.RESTORE_EARLIER:
        return shift_moves.restore_earlier(board, person, day)
    on_tasks = Move.ADD_OR_REMOVE_TASK_ASSIGNMENT <= move <= Move.SWAP_TASK_ASSIGNMENTS
    if on_tasks or move == Move.RETIME_TASK:
        return _task_move(board, move, task, course.trim)
    return _swap(board, move, person, day)


@inner
def _propose_trim(board: Board) -> bool:
    """The paper's helpers step by step: removes a shift, then cuts each end by halving amounts."""
    status = board.status[0]
    index, step = divmod(status.cursor, TRIM_STEPS)
    person, day = divmod(index, board.cells.shape[1])
    status.cursor = (status.cursor + 1) % (board.cells.size * TRIM_STEPS)
    cell = board.cells[person, day]
    if cell.choice == 0:
        return False
    if step == 0:
        first, last = pieces.task_span(cell)
        return first > last and shift_moves.add_or_remove_shift(board, cell)
    minutes = status.slot << (TRIM_STEPS - 1 - step) % HALVINGS
    if minutes >= cell.end - cell.start:
        return False
    return shift_moves.reduce_shift_length(board, cell, step <= HALVINGS, minutes)


@kernel
def walk(model: TimedModel, state: Board, sums: Ledger, course: Course, steps: int) -> None:
    timed, board, ledger = by_reference(model), by_reference(state), by_reference(sums)
    for _ in range(steps):
        move = Move.REDUCE_SHIFT_LENGTH.value
        if len(course.moves):
            move = course.moves[below(board.random, len(course.moves))]
            made = _propose(board, ledger, course, move)
        else:
            made = _propose_trim(board)
        if not made:
            take_back(board)
            continue
        if move != Move.RESTORE_EARLIER:
            if chance(board.random, course.balance):
                shift_moves.balance(board)
            add_breaks = not chance(board.random, NO_NEW_BREAKS)
            repaints = move == Move.REPAINT or chance(board.random, course.repaint)
            for edit in range(board.status[0].edits):
                old = board.saved[edit]
                cell = board.cells[old.person, old.day]
                settle(board, cell, add_breaks)
                if repaints:
                    repaint(board, ledger, cell, old, course.temperature)
                    settle(board, cell, False)
        judge(timed, board, ledger, acceptable_rise(board.random, course.temperature))
