"""How often each move is drawn. A move that a scenario has no use for is left out."""

from collections.abc import Mapping

import numpy as np

from solvers.engine.kernels.layout import Array
from solvers.engine.kinds.within_day.kernels.layout import BREAKS, Board, Move

ON_TASKS = (
    Move.ADD_OR_REMOVE_TASK_ASSIGNMENT,
    Move.CHANGE_TASK_ASSIGNMENT,
    Move.SWAP_TASK_ASSIGNMENTS,
    Move.RETIME_TASK,
)
DEFAULT = {
    Move.ADD_OR_REMOVE_SHIFT: 6,
    Move.CHANGE_SHIFT: 30,
    Move.CHANGE_SHIFT_TYPE: 4,
    Move.CREATE_SEQUENCE: 1,
    Move.SWAP_SHIFTS_WITHIN_EMPLOYEE: 3,
    Move.SWAP_PERIOD_WITHIN_EMPLOYEE: 1,
    Move.ADD_OR_REMOVE_TASK_ASSIGNMENT: 25,
    Move.CHANGE_TASK_ASSIGNMENT: 15,
    Move.SWAP_TASK_ASSIGNMENTS: 25,
    Move.SWAP_SHIFT_AND_TASKS_BETWEEN_EMPLOYEES: 10,
    Move.SCHEDULE_BREAKS: 15,
    Move.RETIME_TASK: 15,
    Move.CHANGE_ACTIVITY: 8,
    Move.MOVE_CHANGEOVER: 6,
    Move.SWAP_PERIOD_AND_TASKS: 10,
    Move.EXCHANGE_STRETCH: 20,
    Move.HAND_OVER: 10,
    Move.RESTORE_EARLIER: 10,
    Move.REPAINT: 10,
}
# Section 5.1: a move on a single shift or task is drawn 100 times as often as another. The paper
# has no activities and no tasks that can move, which the last three are for.
KLETZANDER_MUSLIU = {
    Move.ADD_OR_REMOVE_SHIFT: 100,
    Move.CHANGE_SHIFT: 100,
    Move.CHANGE_SHIFT_TYPE: 100,
    Move.CREATE_SEQUENCE: 1,
    Move.SWAP_SHIFTS_BETWEEN_EMPLOYEES: 1,
    Move.SWAP_SHIFTS_WITHIN_EMPLOYEE: 1,
    Move.SWAP_PERIOD_BETWEEN_EMPLOYEES: 1,
    Move.SWAP_PERIOD_WITHIN_EMPLOYEE: 1,
    Move.REDUCE_SHIFT_LENGTH: 100,
    Move.ADD_OR_REMOVE_TASK_ASSIGNMENT: 100,
    Move.CHANGE_TASK_ASSIGNMENT: 100,
    Move.SWAP_TASK_ASSIGNMENTS: 1,
    Move.SWAP_SHIFT_AND_TASKS_BETWEEN_EMPLOYEES: 1,
    Move.SCHEDULE_BREAKS: 100,
    Move.RETIME_TASK: 100,
    Move.CHANGE_ACTIVITY: 100,
    Move.MOVE_CHANGEOVER: 100,
}


def mix(board: Board, shares: Mapping[Move, int]) -> Array:
    tasks, bounds = board.tasks, board.bounds
    is_free = (bounds["first_start"] < bounds["last_start"]) | (
        bounds["shortest"] < bounds["longest"]
    )
    has_activities, has_choice = (
        board.status["has_activities"][0],
        board.people["activities"].max() > 1,
    )
    useful = dict.fromkeys(ON_TASKS, len(tasks) > 0) | {
        Move.RETIME_TASK: (tasks["minutes"] < tasks["end"] - tasks["start"]).any(),
        Move.CHANGE_SHIFT: is_free.any(),
        Move.REDUCE_SHIFT_LENGTH: is_free.any(),
        Move.SCHEDULE_BREAKS: (board.rules["kind"] == BREAKS).any(),
        Move.CHANGE_ACTIVITY: has_choice,
        Move.MOVE_CHANGEOVER: has_choice,
        Move.REPAINT: has_choice,
        Move.EXCHANGE_STRETCH: has_activities or len(tasks) > 0,
        Move.HAND_OVER: has_activities and is_free.any(),
        Move.RESTORE_EARLIER: board.earlier.size > 0,
    }
    moves = [move for move in shares if useful.get(move, True)]
    return np.repeat(np.array(moves, np.int64), [shares[move] for move in moves])
