"""The rules that need a whole row with its clock times. Their checks are in the rules' homes."""

from typing import Any

from solvers.engine.kernels.costs import curve_cost
from solvers.engine.kernels.jit import inline, inner
from solvers.engine.kernels.layout import Array, RowFunctions
from solvers.engine.primitives import MARGIN, RowKind
from solvers.engine.records import MINUTES_PER_DAY

WEEKLY_REST = int(RowKind.WEEKLY_REST)
PREFERRED_RUN = int(RowKind.PREFERRED_RUN)


@inline
def append_work(work: Array, count: int, item: Any) -> None:
    work[count].day = item.day
    work[count].shift = item.shift
    work[count].start = item.start
    work[count].end = item.end


@inline
def _longest_rests(
    work: Array, count: int, first: int, length: int, enough: int
) -> tuple[int, int]:
    """The two longest rests within `length` of a shift's start; stops at one that is enough."""
    limit = work[first].start + length
    longest, second = 0, 0
    for index in range(first, count):
        until = min(work[index + 1].start, limit) if index + 1 < count else limit
        rest = until - work[index].end
        second = max(second, min(longest, rest))
        longest = max(longest, rest)
        if until == limit or longest >= enough:
            break
    return longest, second


@inline
def _weekly_rest(
    table: RowFunctions, function: Any, work: Array, count: int, own: int, days: int
) -> complex:
    """`own` is the index of the first shift that is not history."""
    need, length = function.arguments[0], function.arguments[1]
    double, part = function.arguments[2], function.arguments[3]
    cost = 0j
    if own == count or work[own].day >= days:
        return cost
    reach = 2 * length if double else length
    for index in range(count):
        item = work[index]
        if item.day >= days:
            break
        if item.start + reach <= work[own].start:
            continue
        lacking = need - _longest_rests(work, count, index, length, need)[0]
        if lacking > 0 and double:
            longest, second = _longest_rests(work, count, index, reach, double)
            if longest >= double or (second >= part and longest + second >= double):
                continue
        if (
            lacking > 0
            and table.covers_day[function.filter, item.day + MARGIN]
            and table.covers_shift[function.filter, item.shift]
        ):
            cost += curve_cost(function, lacking / 60)
    return cost


@inline
def _preferred_run(
    table: RowFunctions, function: Any, work: Array, count: int, days: int
) -> complex:
    preferred, gap = function.arguments[0], function.arguments[1]
    runs, others, length = 0, 0, 0
    for index in range(count):
        if not table.covers_shift[function.filter, work[index].shift]:
            continue
        length += 1
        if (
            index + 1 < count
            and table.covers_shift[function.filter, work[index + 1].shift]
            and work[index + 1].start - work[index].end <= gap
        ):
            continue
        first = work[index + 1 - length].day
        if (
            work[index].day >= 0
            and first < days
            and table.covers_day[function.filter, first + MARGIN]
        ):
            runs += 1
            others += length != preferred
        length = 0
    return curve_cost(function, others / runs) if others else 0j


@inline
def _preferred_days_off(
    table: RowFunctions, function: Any, work: Array, count: int, own: int, days: int
) -> complex:
    preferred, gap = function.arguments[0], function.arguments[1]
    shortest = preferred * MINUTES_PER_DAY - MINUTES_PER_DAY // 2
    runs, others = 0, 0
    for index in range(max(own, 1), count):
        before = work[index - 1]
        if before.day >= days:
            break
        rest = work[index].start - before.end
        if rest > gap and table.covers_day[function.filter, before.day + 1 + MARGIN]:
            runs += 1
            others += not shortest <= rest < shortest + MINUTES_PER_DAY
    return curve_cost(function, others / runs) if others else 0j


@inline
def function_cost(table: RowFunctions, function: Any, work: Array, count: int, own: int) -> complex:
    days = table.work.shape[0]
    if function.kind == WEEKLY_REST:
        return _weekly_rest(table, function, work, count, own, days)
    if function.kind == PREFERRED_RUN:
        return _preferred_run(table, function, work, count, days)
    return _preferred_days_off(table, function, work, count, own, days)


@inline
def append_outside(table: RowFunctions, stretch: int, work: Array, count: int) -> int:
    """Appends the shifts of a stretch in `outside_from`, and returns the new count."""
    for index in range(table.outside_from[stretch], table.outside_from[stretch + 1]):
        append_work(work, count, table.outside[index])
        count += 1
    return count


@inner
def row_functions_cost(table: RowFunctions, grid: Array, person: int, work: Array) -> complex:
    days = table.work.shape[0]
    count = own = append_outside(table, 2 * person, work, 0)
    for day in range(days):
        # A day off is written too and then overwritten, which is quicker than a branch.
        append_work(work, count, table.work[day, grid[person, day]])
        count += grid[person, day] != 0
    count = append_outside(table, 2 * person + 1, work, count)

    cost = 0j
    for index in range(table.first_function[person], table.first_function[person + 1]):
        cost += function_cost(table, table.functions[index], work, count, own)
    return cost
