"""Random moves. Each writes itself into the trial grid, and is False if it is not allowed."""

from solvers.engine.kernels.chance import below
from solvers.engine.kernels.jit import inline
from solvers.engine.kernels.layout import Model, State
from solvers.engine.kernels.scoring import put

LONGEST_BLOCK = 8
NEARBY = 21  # days between two blocks of one move, at most


@inline
def days_of(model: Model) -> int:
    return model.allowed.shape[1]


@inline
def pick_person(state: State) -> int:
    state.move.person[0] = below(state.random, state.grid.shape[0])
    return state.move.person[0]


@inline
def pick_pair(state: State) -> bool:
    people = state.grid.shape[0]
    other = pick_person(state) + 1 + below(state.random, people - 1)
    state.move.person[1] = other - people if other >= people else other
    return people > 1


@inline
def pick_option(model: Model, state: State, person: int) -> int:
    return model.options[person, below(state.random, model.option_count[person])]


@inline
def _pick_block(model: Model, state: State, longest: int) -> tuple[int, int]:
    """Blocks are cut at the period's ends, so that those days are not picked less often."""
    length = 1 + below(state.random, longest)
    first = below(state.random, days_of(model) + length - 1) - length + 1
    return max(first, 0), min(first + length, days_of(model))


@inline
def _pick_two_blocks(model: Model, state: State, length: int, other_length: int) -> tuple[int, int]:
    """The first days of two blocks that do not overlap, or -1 twice if they do not fit."""
    spare = days_of(model) - length - other_length
    if spare < 0:
        return -1, -1
    between = below(state.random, min(spare, NEARBY) + 1)
    first = below(state.random, spare - between + 1)
    return first, first + length + between


@inline
def trade(model: Model, state: State, first: int, stop: int) -> bool:
    """The two picked people swap these days."""
    one, other = state.move.person[0], state.move.person[1]
    for day in range(first, stop):
        given, taken = state.grid[one, day], state.grid[other, day]
        if not (put(model, state, 0, day, taken) and put(model, state, 1, day, given)):
            return False
    return True


@inline
def fill(model: Model, state: State, first: int, stop: int, choice: int) -> bool:
    for day in range(first, stop):  # noqa: SIM110 (numba has no all() over a generator)
        if not put(model, state, 0, day, choice):
            return False
    return True


@inline
def copy_block(
    model: Model, state: State, source: int, target: int, length: int, shift: int
) -> bool:
    """Copies days within the picked row. If `shift` is not 0, it replaces those copied."""
    person = state.move.person[0]
    for offset in range(length):
        choice = state.grid[person, source + offset]
        if not put(model, state, 0, target + offset, shift if shift and choice else choice):
            return False
    return True


@inline
def trade_block(model: Model, state: State) -> bool:
    first, stop = _pick_block(model, state, LONGEST_BLOCK)
    return pick_pair(state) and trade(model, state, first, stop)


@inline
def trade_two_blocks(model: Model, state: State) -> bool:
    """The second block can give back the hours that the first one takes."""
    length, other_length = 1 + below(state.random, 4), 1 + below(state.random, 4)
    first, second = _pick_two_blocks(model, state, length, other_length)
    return (
        first >= 0
        and pick_pair(state)
        and trade(model, state, first, first + length)
        and trade(model, state, second, second + other_length)
    )


@inline
def fill_block(model: Model, state: State) -> bool:
    first, stop = _pick_block(model, state, 4)
    return fill(model, state, first, stop, pick_option(model, state, pick_person(state)))


@inline
def swap_own_blocks(model: Model, state: State) -> bool:
    """Half the time the shifts that move take a new type."""
    person = pick_person(state)
    length = 1 + below(state.random, 1 + below(state.random, 5))
    first, second = _pick_two_blocks(model, state, length, length)
    shift = pick_option(model, state, person) if below(state.random, 2) else 0
    return (
        first >= 0
        and copy_block(model, state, second, first, length, shift)
        and copy_block(model, state, first, second, length, shift)
    )
