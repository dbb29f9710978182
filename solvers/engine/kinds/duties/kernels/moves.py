"""The annealer's moves. Each fills in the scratch's edits and says who is concerned."""

from solvers.engine.kernels.chance import below
from solvers.engine.kernels.jit import inline
from solvers.engine.kernels.layout import Array
from solvers.engine.kinds.duties.kernels import sets
from solvers.engine.kinds.duties.kernels.jit import spliced, whole
from solvers.engine.kinds.duties.kernels.layout import NOBODY, Problem, Scratch, State
from solvers.engine.kinds.duties.kernels.scoring import free_items, may_hold

Proposal = tuple[int, int, int]  # two people, and the number of edits
NO_MOVE = (NOBODY, NOBODY, 0)
LONGEST_BLOCK = 28  # days
NEARBY = 3  # duties either side of the ideal length
COUNTERPARTS = 40  # people who are looked at for a swap at a seam
SECOND_DAYS = 14  # that are looked at to make up for a first


@inline
def anyone_on(problem: Problem, day: int, random: Array) -> int:
    first, stop = problem.first_open[day], problem.first_open[day + 1]
    return problem.open_people[first + below(random, stop - first)] if stop > first else NOBODY


@inline
def _anyone(problem: Problem, state: State, random: Array) -> int:
    """Often one who costs something, so that the last few get their turn."""
    among = below(random, 4)
    if among == 0 and sets.size(state.faulty):
        return sets.draw(state.faulty, random)
    if among < 2 and sets.size(state.troubled):
        return sets.draw(state.troubled, random)
    person: int = problem.open_people[below(random, len(problem.open_people))]
    return person


@inline
def _add_day(
    problem: Problem, state: State, move: Scratch, one: int, other: int, day: int, edits: int
) -> int:
    """Adds the day to a swap if both can take what the other has. Returns the number of edits."""
    given, taken = state.rows[one, day].mark, state.rows[other, day].mark
    if (
        given != taken
        and may_hold(problem, one, day, taken)
        and may_hold(problem, other, day, given)
    ):
        move.days[edits], move.items[0, edits] = day, taken
        return edits + 1
    return edits


@inline
def _take(problem: Problem, state: State, move: Scratch, one: int, item: int) -> Proposal:
    """From whoever has it, in exchange for what the person has that day."""
    day, other = problem.day_of[item], state.holder[item]
    if other != NOBODY:
        return one, other, _add_day(problem, state, move, one, other, day, whole(0))
    move.days[0], move.items[0, 0] = day, item
    return one, NOBODY, int(may_hold(problem, one, day, item))


@inline
def _excess(problem: Problem, state: State, person: int) -> int:
    minutes: int = state.minutes[person]
    return minutes - min(max(minutes, problem.aim[person, 0]), problem.aim[person, 1])


@inline
def swap_day(problem: Problem, state: State, move: Scratch) -> Proposal:
    one, day = _anyone(problem, state, move.random), below(move.random, state.rows.shape[1])
    other = anyone_on(problem, day, move.random)
    return (
        one,
        other,
        0 if other == NOBODY else _add_day(problem, state, move, one, other, day, whole(0)),
    )


@inline
def _nearest(problem: Problem, first: int, stop: int, minutes: int, random: Array) -> int:
    """Among the items from `first`, one of those with these minutes, or else one nearby."""
    low, high = first, stop
    # Equal lengths are many on a large day; the coin lands the search on any of them.
    while low < high:
        middle = (low + high) // 2
        found = problem.cells[middle].minutes
        if found < minutes or (found == minutes and below(random, 2)):
            low = middle + 1
        else:
            high = middle
    return min(max(low + below(random, 2 * NEARBY) - NEARBY, first), stop - 1)


@inline
def swap_for_length(problem: Problem, state: State, move: Scratch) -> Proposal:
    """Takes the duty that brings a person's minutes nearer to their aim.

    The excess passes to whoever had it, at no cost, until it meets an equal shortage.
    """
    random = move.random
    one, day = _anyone(problem, state, random), below(random, state.rows.shape[1])
    held, choices = state.rows[one, day], problem.timed.model.allowed.shape[2]
    choice = held.choice if held.choice and below(random, 4) else below(random, choices)
    first, stop = (
        problem.first_of[day * choices + choice],
        problem.first_of[day * choices + choice + 1],
    )
    if first == stop:
        return NO_MOVE
    excess = _excess(problem, state, one)
    if below(random, 3) == 0:
        excess = excess * below(random, 16) // 16
    item = _nearest(problem, first, stop, held.minutes - excess, random)
    return _take(problem, state, move, one, item)


@inline
def take_back(problem: Problem, state: State, move: Scratch) -> Proposal:
    """Someone gets the duty that they had in the earlier roster."""
    one, day = sets.draw(state.faulty, move.random), below(move.random, state.rows.shape[1])
    item = problem.timed.earlier[one, day].mark
    return _take(problem, state, move, one, item) if 0 < item <= free_items(problem) else NO_MOVE


@inline
def swap_block(problem: Problem, state: State, move: Scratch) -> Proposal:
    """Half the time the block reaches an end of the period, and so has only one seam."""
    random, days = move.random, state.rows.shape[1]
    one, other = _anyone(problem, state, random), _anyone(problem, state, random)
    length = 1 + below(random, min(days, LONGEST_BLOCK))
    if below(random, 2):
        first = below(random, 2) * (days - length)
    else:
        length = 1 + below(random, length)
        first = below(random, days - length + 1)
    edits = whole(0)
    for day in range(first, first + length):
        edits = _add_day(problem, state, move, one, other, day, edits)
    return one, other, edits


@inline
def _counterpart(problem: Problem, state: State, person: int, day: int, random: Array) -> int:
    """Someone who changes kind on that day too, the other way round if one is found."""
    before, after = state.rows[person, day - 1].choice, state.rows[person, day].choice
    slot = day * problem.timed.model.allowed.shape[2] + before
    first, stop, found = problem.first_of[slot], problem.first_of[slot + 1], NOBODY
    for _ in range(min(stop - first, COUNTERPARTS)):
        other = state.holder[first + below(random, stop - first)]
        if other != NOBODY:
            if state.rows[other, day - 1].choice == after:
                return other
            if found == NOBODY or state.rows[other, day - 1].choice != before:
                found = other
    return found


@inline
def swap_at_seam(problem: Problem, state: State, move: Scratch) -> Proposal:
    """Cuts a row where the kind changes, and trades one side for one that fits the other."""
    random, days = move.random, state.rows.shape[1]
    one = sets.draw(state.faulty, random)
    day = below(random, days)
    for _ in range(min(days, LONGEST_BLOCK)):
        day = (day + 1) % days
        if day and state.rows[one, day].choice != state.rows[one, day - 1].choice:
            break
    other = _counterpart(problem, state, one, day, random) if day else NOBODY
    length = LONGEST_BLOCK if below(random, 2) else 1 + below(random, 4)
    first, stop = (day, day + length) if below(random, 2) else (day - length, day)
    edits = whole(0)
    for each in range(max(first, 0), min(stop, days) if other != NOBODY else 0):
        edits = _add_day(problem, state, move, one, other, each, edits)
    return one, other, edits


@inline
def swap_two_days(problem: Problem, state: State, move: Scratch) -> Proposal:
    """A day's swap, with the second day that best makes up for the minutes that it shifts."""
    one, other, edits = swap_day(problem, state, move)
    if not edits:
        return NO_MOVE
    rows, days, day = state.rows, state.rows.shape[1], move.days[0]
    excess = _excess(problem, state, one) + rows[other, day].minutes - rows[one, day].minutes
    best, least = day, abs(excess)
    first = below(move.random, max(1, days - SECOND_DAYS + 1))
    for second in range(first, min(days, first + SECOND_DAYS)):
        left = abs(excess + rows[other, second].minutes - rows[one, second].minutes)
        both_open = problem.is_open[one, second] and problem.is_open[other, second]
        if left < least and second != day and both_open:
            best, least = second, left
    return one, other, 1 if best == day else _add_day(problem, state, move, one, other, best, edits)


@inline
def give_out(problem: Problem, state: State, move: Scratch) -> Proposal:
    """An unassigned duty goes to anyone; if they had one, that is unassigned in its turn."""
    item = sets.draw(state.waiting, move.random)
    one = anyone_on(problem, problem.day_of[item], move.random)
    return NO_MOVE if one == NOBODY else _take(problem, state, move, one, item)


@inline
def take_away(problem: Problem, state: State, move: Scratch) -> Proposal:
    one, day = _anyone(problem, state, move.random), below(move.random, state.rows.shape[1])
    move.days[0], move.items[0, 0] = day, 0
    return one, NOBODY, int(problem.is_open[one, day] and state.rows[one, day].mark != 0)


@spliced
def propose(problem: Problem, state: State, move: Scratch) -> Proposal:
    if problem.timed.earlier.size and sets.size(state.faulty) and below(move.random, 8) == 0:
        return take_back(problem, state, move)
    percent = below(move.random, 100)
    if percent < 20 and sets.size(state.waiting):
        return give_out(problem, state, move)
    if percent < 45:
        return swap_for_length(problem, state, move)
    if percent < 60:
        return swap_day(problem, state, move)
    if percent < 75:
        return swap_two_days(problem, state, move)
    if percent < 87 and sets.size(state.faulty):
        return swap_at_seam(problem, state, move)
    if percent < 99:
        return swap_block(problem, state, move)
    return take_away(problem, state, move)
