"""Gives one shift the activities that are best for the cover, at the slots' prices."""

from typing import Any

from solvers.engine.kernels.chance import below
from solvers.engine.kinds.within_day.kernels import pieces
from solvers.engine.kinds.within_day.kernels.calls import inner
from solvers.engine.kinds.within_day.kernels.layout import ACTIVITY_TIME, IDLE, Board, Ledger

LEAST_NOISE = 1e-6  # so that of equal choices, one with few changeovers wins


@inner
def _list_slots(board: Board, ledger: Ledger, cell: Any, old: Any) -> int:
    """Those that the cell has for activities, with what `old` did in each. 0 if too many."""
    minutes, count, at = board.status[0].slot, 0, 0
    for index in range(cell.count):
        piece = cell.pieces[index]
        stop = piece.end // minutes if pieces.is_filler(piece.what) else 0
        for slot in range((piece.start + minutes - 1) // minutes, stop):
            if count + 1 == len(ledger.steps):
                return 0
            while at < old.count and old.pieces[at].end < (slot + 1) * minutes:
                at += 1
            covered = at < old.count and old.pieces[at].start <= slot * minutes
            step = ledger.steps[count]
            step.slot, step.had = slot, old.pieces[at].what if covered else IDLE
            count += 1
    return count


@inner
def _sum_costs(ledger: Ledger, option: int, what: int, count: int, bias: float) -> None:
    """What one more person on an activity costs, from the first slot up to each."""
    cover, sums, total = ledger.cover, ledger.option_sums[option], 0.0
    for index in range(count):
        step = ledger.steps[index]
        total += bias
        if what != IDLE and 0 <= step.slot < cover.people.shape[1]:
            at = cover.table[what, step.slot] + cover.people[what, step.slot] - (step.had == what)
            more = cover.costs[at + 1] - cover.costs[at]
            total += more.real + cover.weight[what, step.slot] * more.imag
        sums[index + 1] = total


@inner
def _shortest_stint(board: Board, cell: Any) -> int:
    """In slots."""
    minutes = 1
    for index in range(board.rules.shape[1]):
        rule = board.rules[cell.day, index]
        if rule.kind == ACTIVITY_TIME and board.judged[cell.person, cell.choice, index]:
            minutes = max(minutes, rule.minutes)
    return (minutes + board.status[0].slot - 1) // board.status[0].slot


@inner
def _find_stints(ledger: Ledger, options: int, count: int, shortest: int, fee: float) -> None:
    """A shortest path: each step gets the cheapest stints that end before it, by the last one."""
    steps, sums = ledger.steps, ledger.option_sums
    steps[0].cost = 0.0
    for end in range(shortest, count + 1):
        since, step = end - shortest, steps[end]
        for option in range(options):
            opening = ledger.openings[option]
            if since == 0 or since >= shortest:
                cost = steps[since].cost + fee - sums[option, since]
                if since == 0 or cost < opening.cost:
                    opening.cost, opening.since = cost, since
            if option == 0 or opening.cost + sums[option, end] < step.cost:
                step.cost = opening.cost + sums[option, end]
                step.since, step.option = opening.since, option


@inner
def repaint(board: Board, ledger: Ledger, cell: Any, old: Any, temperature: float) -> None:
    """The cover still counts `old`. Random biases, small beside the temperature, break ties."""
    count, options = _list_slots(board, ledger, cell, old), board.people[cell.person].activities
    if count == 0:
        return
    noise = max(temperature, LEAST_NOISE) / 1000
    for option in range(options):
        bias = noise * below(board.random, 1000) / count
        _sum_costs(ledger, option, board.activities[cell.person, option], count, bias)
    shortest = min(_shortest_stint(board, cell), count)
    _find_stints(ledger, options, count, shortest, noise * (1 + below(board.random, 500)))
    end = cell.end
    while count:
        step = ledger.steps[count]
        count = step.since
        start = ledger.steps[count].slot * board.status[0].slot if count else cell.start
        pieces.paint(cell, start, end, board.activities[cell.person, step.option])
        end = start
