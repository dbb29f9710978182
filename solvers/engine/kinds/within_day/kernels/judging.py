"""Scores the edited cells against the saved ones, and keeps the move or takes it back."""

from typing import Any

import numpy as np

from solvers.engine.kernels.costs import is_better, priced
from solvers.engine.kernels.jit import kernel
from solvers.engine.kernels.layout import Array
from solvers.engine.kernels.timed.layout import TimedModel
from solvers.engine.kernels.timed.scoring import exchange, row_cost
from solvers.engine.kinds.within_day.kernels import pieces, totals
from solvers.engine.kinds.within_day.kernels.calls import by_reference, inner
from solvers.engine.kinds.within_day.kernels.layout import FIRST_TASK, Board, Ledger
from solvers.engine.kinds.within_day.kernels.shift_cost import score


@inner
def take_back(board: Board) -> None:
    """For a move that has not reached the totals."""
    status = board.status[0]
    for edit in range(status.edits):
        old = board.saved[edit]
        pieces.copy_cell(board.cells[old.person, old.day], old)
    status.edits = 0


@inner
def _count_tasks(board: Board, ledger: Ledger, cell: Any, other: Any, step: int) -> bool:
    """Counts in or out the cell's pieces of tasks that `other` lacks."""
    status, person, has_room = board.status[0], board.people[cell.person], True
    for index in range(cell.count):
        piece = cell.pieces[index]
        if pieces.is_task(piece.what) and not pieces.has(other, piece.start, piece.end, piece.what):
            task = board.tasks[piece.what - FIRST_TASK]
            if step > 0:
                has_room &= totals.hold(task, board.holdings, cell, piece)
            else:
                totals.release(task, board.holdings, cell, piece)
            person.excess += step * (piece.end - piece.start) * task.in_workload
            if not task.dirty:
                task.dirty, ledger.dirty[status.dirty] = True, piece.what - FIRST_TASK
                status.dirty += 1
    return has_room


@inner
def _count(board: Board, ledger: Ledger, cell: Any, other: Any, step: int) -> tuple[complex, float]:
    """Counts a cell in or out, where it differs from `other`. The rise is infinite without room."""
    status, person = board.status[0], board.people[cell.person]
    change, rise = 0j, 0.0
    if cell.choice:
        status.hired -= person.pooled and person.shifts > 0
        person.shifts += step
        status.hired += person.pooled and person.shifts > 0
        if len(ledger.cover.people):
            change, rise = totals.add_cover(ledger.cover, status.slot, cell, other, step)
        if len(board.tasks) and not _count_tasks(board, ledger, cell, other, step):
            rise = np.inf
    return change, rise


@inner
def _enter(timed: TimedModel, board: Board, ledger: Ledger, forward: bool) -> tuple[complex, float]:
    """Enters the move in the totals, or takes it out again."""
    status, change, rise = board.status[0], 0j, 0.0
    for step in range(-1, 2, 2):  # All that leaves goes first, to make room.
        for edit in range(status.edits):
            other = board.saved[edit]
            cell = board.cells[other.person, other.day]
            if (step > 0) != forward:
                cell, other = other, cell
            more, dearer = _count(board, ledger, cell, other, step)
            if step > 0:
                shared = exchange(timed, ledger, cell.person, cell.day, other, cell)  # type: ignore[arg-type]
                more, dearer = more + shared, dearer + priced(shared, status.weight)
            change, rise = change + more, rise + dearer
    return change, rise


@inner
def _weigh_cells(board: Board) -> tuple[complex, float]:
    """The rise is infinite for what the search never does, such as losing a pin."""
    change, rise = 0j, 0.0
    for edit in range(board.status[0].edits):
        old = board.saved[edit]
        cell = board.cells[old.person, old.day]
        score(board, cell)
        allowed = board.allowed[cell.person, cell.day, cell.choice]
        if not allowed or cell.lost > old.lost or cell.faults > old.faults:
            return change, np.inf
        change += cell.cost - old.cost
        rise += priced(cell.cost - old.cost, board.people[cell.person].weight)
    return change, rise


@inner
def _weigh_tasks_and_groups(board: Board, ledger: Ledger) -> tuple[complex, float]:
    status, change, rise = board.status[0], 0j, 0.0
    for at in range(status.dirty):
        task = board.tasks[ledger.dirty[at]]
        task.trial = totals.task_cost(task, board.holdings, board.assigned, ledger.signatures)
        change += task.trial - task.cost
        rise += priced(task.trial - task.cost, task.weight)
    for index in range(len(ledger.groups)):
        group = ledger.groups[index]
        totals.weigh_group(group, ledger.members[index], board.people)
        change += group.trial - group.cost
        rise += priced(group.trial - group.cost, status.weight) + group.trial_pull - group.pull
    return change, rise


@inner
def _row_cost(
    timed: TimedModel, board: Board, ledger: Ledger, index: int, budget: float
) -> complex:
    person = board.people[index]
    if person.pooled and person.shifts == 0:
        return person.unused_cost
    return row_cost(timed, index, board.cells[index], ledger.work, person.weight, budget)


@inner
def _weigh_rows(
    timed: TimedModel, board: Board, ledger: Ledger, budget: float
) -> tuple[complex, float]:
    """Gives up, with a rise above it, once over the budget."""
    edits, change, rise = board.status[0].edits, 0j, 0.0
    for edit in range(edits):
        old = board.saved[edit]
        cell, person = board.cells[old.person, old.day], board.people[old.person]
        same = cell.choice == old.choice and cell.start == old.start and cell.end == old.end
        same &= cell.minutes == old.minutes and (cell.mark == old.mark or not len(board.earlier))
        if not same and not person.dirty:
            person.dirty = True
            change, rise = change - person.cost, rise - priced(person.cost, person.weight)
        person.trial = person.cost
    for edit in range(edits):
        person = board.people[board.saved[edit].person]
        if person.dirty and rise <= budget:
            person.trial = _row_cost(timed, board, ledger, board.saved[edit].person, budget - rise)
            change, rise = change + person.trial, rise + priced(person.trial, person.weight)
        person.dirty = False
    return change, rise


@inner
def _keep_tasks_and_groups(board: Board, ledger: Ledger) -> None:
    for at in range(board.status[0].dirty):
        task = board.tasks[ledger.dirty[at]]
        task.cost = task.trial
    for index in range(len(ledger.groups)):
        group = ledger.groups[index]
        group.cost, group.pull = group.trial, group.trial_pull


@inner
def _forget_dirty(board: Board, ledger: Ledger) -> None:
    for at in range(board.status[0].dirty):
        board.tasks[ledger.dirty[at]].dirty = False
    board.status[0].dirty = 0


@inner
def _keep(board: Board, ledger: Ledger, change: complex) -> None:
    status, days = board.status[0], board.cells.shape[1]
    _keep_tasks_and_groups(board, ledger)
    for edit in range(status.edits):
        cell = board.cells[board.saved[edit].person, board.saved[edit].day]
        board.people[cell.person].cost = board.people[cell.person].trial
        if not cell.stale:
            cell.stale, ledger.stale[status.stale] = True, cell.person * days + cell.day
            status.stale += 1
    status.edits = 0
    status.cost += change
    if is_better(status.cost, status.best):
        for at in range(status.stale):
            person, day = divmod(ledger.stale[at], days)
            pieces.copy_cell(ledger.best[person, day], board.cells[person, day])
            board.cells[person, day].stale = False
        status.best, status.stale = status.cost, 0


@inner
def judge(timed: TimedModel, board: Board, ledger: Ledger, limit: float) -> None:
    """Keeps the move if the priced cost rises by no more than `limit`."""
    status, hired = board.status[0], board.status[0].hired
    sampling = status.rises < len(ledger.rises)
    change, rise = _weigh_cells(board)
    for attempt in range(2 if rise < np.inf else 0):  # The second takes the first back.
        more, dearer = _enter(timed, board, ledger, attempt == 0)
        change, rise = change + more, rise + dearer
        if attempt or rise == np.inf or status.hired > max(hired, status.most_hired):
            continue
        more, dearer = _weigh_tasks_and_groups(board, ledger)
        change, rise = change + more, rise + dearer
        more, dearer = _weigh_rows(timed, board, ledger, np.inf if sampling else limit - rise)
        change, rise = change + more, rise + dearer
        if sampling and abs(change.real) > 1e-6:
            ledger.rises[status.rises] = abs(change.real)
            status.rises += 1
        if rise <= limit:
            status.gained -= min(rise, 0)
            _keep(board, ledger, change)
            break
    _forget_dirty(board, ledger)
    take_back(board)


@kernel
def load(model: TimedModel, state: Board, sums: Ledger, off: Array) -> complex:
    """Enters all cells in totals that were empty, and returns what that adds to the cost.

    `off` holds a day off.
    """
    timed, board, ledger = by_reference(model), by_reference(state), by_reference(sums)
    status, cost = board.status[0], 0j
    for index in range(len(board.people)):
        for day in range(board.cells.shape[1]):
            cell = board.cells[index, day]
            score(board, cell)
            cost += cell.cost + _count(board, ledger, cell, off[0], 1)[0]
            cost += exchange(timed, ledger, index, day, off[0], cell)
        board.people[index].cost = _row_cost(timed, board, ledger, index, np.inf)
        cost += board.people[index].cost
    for number in range(len(board.tasks)):
        ledger.dirty[number] = number
    status.dirty = len(board.tasks)
    cost += _weigh_tasks_and_groups(board, ledger)[0]
    _keep_tasks_and_groups(board, ledger)
    _forget_dirty(board, ledger)
    return cost
