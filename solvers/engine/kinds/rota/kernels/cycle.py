"""What is worked out afresh over the whole cycle: counts, rules on clock times, and trainees."""

from solvers.engine.kernels.costs import limits_cost
from solvers.engine.kernels.jit import inline, inner
from solvers.engine.kernels.layout import Array, RowFunctions
from solvers.engine.kernels.row_functions import (
    PREFERRED_RUN,
    WEEKLY_REST,
    append_work,
    function_cost,
)
from solvers.engine.kinds.rota.kernels import placing
from solvers.engine.kinds.rota.kernels.layout import NONE, WEEK, Counts
from solvers.engine.primitives import MARGIN
from solvers.engine.records import MINUTES_PER_DAY

LOOK_AHEAD = MARGIN + 2  # shifts

place = inner(placing.place)


@inline
def _between(sums: Array, count: int, first: int, last: int) -> int:
    cells = sums.shape[1] - 1
    stop = last + 1
    if first >= 0 and stop <= cells:
        return sums[count, stop] - sums[count, first]
    laps = stop // cells - first // cells
    return laps * sums[count, cells] + sums[count, stop % cells] - sums[count, first % cells]


@inner
def counts_cost(counts: Counts, grid: Array, sums: Array) -> complex:
    cells = len(grid)
    for count in range(len(counts.span)):
        for cell in range(cells):
            amount = 0
            for later in range(counts.span[count]):
                other = cell + counts.offset[count] + later  # A negative one counts from the end.
                choice = grid[other if other < cells else other - cells]
                amount = max(amount, counts.values[count, cell % WEEK, later, choice])
            sums[count, cell + 1] = sums[count, cell] + amount
    cost = 0j
    for window in counts.windows:
        if (
            window.gate == NONE
            or _between(sums, window.gate, window.gate_first, window.last) > window.gate_high
        ):
            cost += limits_cost(window, _between(sums, window.count, window.first, window.last))
    return cost


@inline
def _list_shifts(table: RowFunctions, grid: Array, work: Array) -> int:
    """Lists two laps of shifts and a few more, each under its weekday. Returns those in a lap."""
    shifts = 0
    for cell in range(len(grid)):
        if grid[cell]:
            append_work(work, shifts, table.work[cell % WEEK, grid[cell]])
            work[shifts].start += cell // WEEK * WEEK * MINUTES_PER_DAY
            work[shifts].end += cell // WEEK * WEEK * MINUTES_PER_DAY
            shifts += 1
    for index in range(shifts, 2 * shifts + LOOK_AHEAD if shifts else 0):
        append_work(work, index, work[index - shifts])
        work[index].start += len(grid) * MINUTES_PER_DAY
        work[index].end += len(grid) * MINUTES_PER_DAY
    return shifts


@inner
def functions_cost(table: RowFunctions, grid: Array, work: Array) -> complex:
    """Hands each row function a lap of shifts, cut so that nothing is judged twice or in part."""
    shifts = _list_shifts(table, grid, work)
    cost = 0j
    for function in table.functions[: len(table.functions) if shifts else 0]:
        first, count = 0, shifts + 1
        if function.kind == WEEKLY_REST:
            count = shifts + LOOK_AHEAD
            work[shifts].day += WEEK  # past the period, so only looked at
        elif function.kind == PREFERRED_RUN:
            first, count = 1, shifts
            while (
                first <= shifts
                and table.covers_shift[function.filter, work[first - 1].shift]
                and work[first].start - work[first - 1].end <= function.arguments[1]
            ):
                first += 1
        if first <= shifts:
            cost += function_cost(table, function, work[first:], count, 0)
        work[shifts].day = work[0].day
    return cost


@inner
def unsupervised_shifts(
    crew_of: Array,
    grid: Array,
    sizes: Array,
    crews: placing.Crews,
    scratch: placing.Scratch,
    too_many: int,
) -> tuple[int, int]:
    """In the worst week of the best placement, or else `too_many`; and the effort that took."""
    weeks, trainees = len(scratch.alone), len(scratch.chosen)
    sizes[:] = 0
    for cell in range(len(grid)):
        if crew_of[cell % WEEK, grid[cell]] != NONE:
            sizes[crew_of[cell % WEEK, grid[cell]]] += 1
    empty, single = 0, 0
    for size in sizes:
        empty += size == 0
        single += size == 1
    floor = (single * trainees + weeks - 1) // weeks
    if empty + floor >= too_many:
        return too_many, len(grid)
    members = 0
    for cell in range(len(grid)):
        crew = crew_of[cell % WEEK, grid[cell]]
        if crew != NONE and sizes[crew] <= trainees:
            crews.week[members], crews.crew[members] = cell // WEEK, crew
            crews.size[members] = sizes[crew]
            members += 1
    scratch.hits[:] = 0
    scratch.alone[:] = 0
    worst, steps = place(crews, members, scratch, floor, too_many - empty)
    return empty + worst, len(scratch.hits) + 4 * steps * members
