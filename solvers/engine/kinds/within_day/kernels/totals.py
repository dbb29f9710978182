"""What adds up over several cells: people in each slot, the crews of tasks, and groups."""

from typing import Any

from solvers.engine.kernels.costs import curve_cost
from solvers.engine.kernels.layout import Array
from solvers.engine.kinds.within_day.kernels import layout
from solvers.engine.kinds.within_day.kernels.calls import inner
from solvers.engine.kinds.within_day.kernels.layout import FAR, FIRST_TASK, Cover

# Equity looks at two people only. A pull on everyone towards the centre leads the search there.
PULL = 0.5


@inner
def _add_slots(cover: Cover, skill: int, first: int, stop: int, step: int) -> tuple[complex, float]:
    change, rise = 0j, 0.0
    for slot in range(max(first, 0), min(stop, cover.people.shape[1])):
        at = cover.table[skill, slot] + cover.people[skill, slot]
        cover.people[skill, slot] += step
        difference = cover.costs[at + step] - cover.costs[at]
        change += difference
        rise += difference.real + cover.weight[skill, slot] * difference.imag
    return change, rise


@inner
def add_cover(cover: Cover, slot: int, cell: Any, other: Any, step: int) -> tuple[complex, float]:
    """Counts the cell's activities in or out, except for the slots that `other` covers too.

    Returns the change in cost, and that change at the slots' prices.
    """
    change, rise = 0j, 0.0
    for index in range(cell.count):
        piece = cell.pieces[index]
        if not 0 <= piece.what < FIRST_TASK:
            continue
        first, stop = (piece.start + slot - 1) // slot, piece.end // slot
        for at in range(other.count + 1):
            skip_from = skip_to = stop
            if at < other.count:
                same = other.pieces[at]
                if same.what != piece.what or same.start >= piece.end or same.end <= piece.start:
                    continue
                skip_from, skip_to = (same.start + slot - 1) // slot, same.end // slot
            if skip_from <= skip_to:
                more, dearer = _add_slots(cover, piece.what, first, min(stop, skip_from), step)
                change, rise, first = change + more, rise + dearer, max(first, skip_to)
    return change, rise


@inner
def hold(task: Any, holdings: Array, cell: Any, piece: Any) -> bool:
    """False if the task has no room for another piece."""
    if task.held == task.room:
        return False
    holding = holdings[task.first + task.held]
    holding.person, holding.day = cell.person, cell.day
    holding.start, holding.end = piece.start, piece.end
    task.held += 1
    return True


@inner
def release(task: Any, holdings: Array, cell: Any, piece: Any) -> None:
    for index in range(task.first, task.first + task.held):
        holding = holdings[index]
        if (
            holding.person == cell.person
            and holding.day == cell.day
            and holding.start == piece.start
        ):
            task.held -= 1
            holdings[index] = holdings[task.first + task.held]
            return


@inner
def _signature(task: Any, holdings: Array, index: int) -> int:
    """Of the times at which a holding's person does the task.

    0 if they do not do it properly, and -1 if this is not their first holding.
    """
    person, minutes, parts, signature, proper = holdings[index].person, 0, 0, 0, True
    for at in range(task.first, task.first + task.held):
        part = holdings[at]
        if part.person == person:
            if at < index:
                return -1
            minutes, parts = minutes + part.end - part.start, parts + 1
            proper &= task.start <= part.start <= part.end - task.shortest_part
            proper &= part.end <= task.end
            mixed = (part.start * layout.MARK_FACTOR + part.end) * 0x2545F4914F6CDD1D
            signature += (mixed ^ (mixed >> 29)) * 0x2545F4914F6CDD1D
    if proper and minutes == task.minutes and parts <= task.parts:
        return (signature & (2**62 - 1)) + 1
    return 0


@inner
def task_cost(task: Any, holdings: Array, assigned: Array, signatures: Array) -> complex:
    crew = together = 0
    for index in range(task.first, task.first + task.held):
        signature = _signature(task, holdings, index)
        if signature >= 0:
            signatures[crew] = signature
            crew += 1
            alike = 0
            for at in range(crew if signature else 0):
                alike += signatures[at] == signature
            together = max(together, min(alike, task.people))
    breaches = crew - together
    for at in range(task.first_assigned, task.stop_assigned):
        absent = True
        for index in range(task.first, task.first + task.held):
            absent &= holdings[index].person != assigned[at]
        breaches += absent
    missing = task.people - together
    return complex(0, breaches) + (curve_cost(task, missing) if missing else 0j)


@inner
def weigh_group(group: Any, members: Array, people: Array) -> None:
    """Sets the group's trial cost and pull."""
    used, lowest, highest, away = 0, FAR, -FAR, 0
    for index in range(len(people)):
        if members[index]:
            person = people[index]
            used += person.shifts > 0
            lowest, highest = min(lowest, person.excess), max(highest, person.excess)
            away += abs(person.excess - group.centre)
    size = (highest - lowest) / 60 if group.kind == layout.EQUITY else used - group.free
    group.trial = curve_cost(group, size) if size > 0 else 0j
    if group.kind == layout.EQUITY:
        group.trial_pull = PULL * (group.linear.real + group.quadratic.real) * away / 60
