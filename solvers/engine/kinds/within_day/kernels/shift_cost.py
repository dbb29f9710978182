"""What judges a cell by itself. The checks are in rules/inside.py and rules/built_in.py."""

from typing import Any

from solvers.engine.kernels.costs import curve_cost
from solvers.engine.kinds.within_day.kernels import layout, pieces
from solvers.engine.kinds.within_day.kernels.calls import inner
from solvers.engine.kinds.within_day.kernels.layout import FAR, FIRST_TASK, IDLE, Board


@inner
def suits(board: Board, person: int, what: int) -> int:
    if what < 0:
        return 0
    return board.suits[person, what - (what >= FIRST_TASK) * (FIRST_TASK - board.status[0].skills)]


@inner
def needs_breaks(rule: Any, cell: Any) -> bool:
    return (
        rule.shortest <= cell.end - cell.start <= rule.longest
        and cell.start < rule.starts_before
        and cell.end > rule.still_on_at
    )


@inner
def break_window(rule: Any, cell: Any) -> tuple[int, int]:
    earliest = max(rule.earliest, cell.start + rule.after_start)
    return earliest, min(rule.latest, cell.end - rule.before_end)


@inner
def counts_as_break(rule: Any, cell: Any, index: int) -> bool:
    piece = cell.pieces[index]
    if piece.what != rule.what or piece.end - piece.start != rule.minutes:
        return False
    earliest, latest = break_window(rule, cell)
    before, after = -FAR, FAR
    for at in range(cell.count):
        if pieces.is_break(cell.pieces[at].what):
            if at < index:
                before = cell.pieces[at].end
            elif at > index:
                after = min(after, cell.pieces[at].start)
    earliest, latest = max(earliest, before + rule.apart), min(latest, after - rule.apart)
    return earliest <= piece.start and piece.end <= latest


@inner
def _breaks_cost(rule: Any, cell: Any) -> complex:
    missing, stretches, since = rule.count, 0, cell.start
    for index in range(cell.count):
        piece = cell.pieces[index]
        if pieces.is_break(piece.what):
            missing -= counts_as_break(rule, cell, index)
            stretches += piece.start - since > rule.longest_stretch
            since = piece.end
    stretches += cell.end - since > rule.longest_stretch
    return stretches * curve_cost(rule, 1) + (curve_cost(rule, missing) if missing > 0 else 0j)


@inner
def _short_stints(rule: Any, cell: Any) -> int:
    short, activity, spent = 0, IDLE, FAR
    for index in range(cell.count):
        piece = cell.pieces[index]
        if 0 <= piece.what < FIRST_TASK:
            if piece.what != activity:
                short += spent < rule.minutes
                activity, spent = piece.what, 0
            spent += piece.end - piece.start
    return short + (spent < rule.minutes)


@inner
def _lost_pins(board: Board, cell: Any) -> int:
    lost = 0
    for index in range(cell.first_pin, cell.stop_pin):
        pin = board.pins[index]
        if pin.what == layout.TIMES:
            shift = board.bounds[cell.day, cell.choice].shift
            lost += shift != pin.shift or cell.start != pin.start or cell.end != pin.end
        else:
            lost += not pieces.has(cell, pin.start, pin.end, pin.what)
    return lost


@inner
def fits(bounds: Any, start: int, end: int) -> bool:
    return (
        bounds.first_start <= start <= bounds.last_start
        and bounds.first_end <= end <= bounds.last_end
        and bounds.shortest <= end - start <= bounds.longest
    )


@inner
def score(board: Board, cell: Any) -> None:
    """Sets the cell's minutes, mark, lost pins, faults and cost."""
    bounds, day = board.bounds[cell.day, cell.choice], board.days[cell.day]
    faults = int(cell.choice != 0 and not fits(bounds, cell.start, cell.end))
    mark, unpaid, idle, borrowed, reached = 0, bounds.unpaid, 0, 0, cell.start
    for index in range(cell.count):
        piece = cell.pieces[index]
        if piece.what == IDLE:
            continue
        suited = suits(board, cell.person, piece.what)
        faults += (piece.start < reached) + (suited == layout.LACKING)
        faults += pieces.is_task(piece.what) and not day.tasks_from <= piece.start < day.tasks_until
        unpaid += (piece.end - piece.start) * (piece.what == layout.UNPAID_BREAK)
        borrowed += (piece.end - piece.start) * (suited == layout.SUBSTITUTE)
        idle += max(0, piece.start - reached)
        reached = max(reached, piece.end)
        for part in (piece.start, piece.end, piece.what):
            mark = (mark * layout.MARK_FACTOR + part) & layout.MARK_MASK
    idle += cell.end - reached
    cell.minutes, cell.mark = max(0, cell.end - cell.start - unpaid), mark
    cell.lost, cell.faults = _lost_pins(board, cell), faults
    cost = complex(0, cell.lost + faults)
    for index in range(board.rules.shape[1]):
        rule = board.rules[cell.day, index]
        if not board.judged[cell.person, cell.choice, index]:
            continue
        if rule.kind == layout.BREAKS:
            if needs_breaks(rule, cell):
                cost += _breaks_cost(rule, cell)
        elif rule.kind == layout.ACTIVITY_TIME:
            cost += _short_stints(rule, cell) * curve_cost(rule, 1)
        else:
            minutes = idle if rule.kind == layout.IDLE_TIME else borrowed
            if minutes:
                cost += curve_cost(rule, minutes / 60)
    cell.cost = cost
