"""Moves among the cells before the leave weeks. None changes the number of cells in a group."""

from solvers.engine.kernels.chance import below
from solvers.engine.kernels.jit import inline
from solvers.engine.kinds.rota.kernels.layout import WEEK, Model, State
from solvers.engine.kinds.rota.kernels.scoring import discard, put


@inline
def any_open_cell(model: Model, state: State) -> int:
    return model.open[below(state.random, len(model.open))]


@inline
def _next(model: Model, cell: int) -> int:
    return cell + 1 if cell + 1 < model.working else 0


@inline
def swap(model: Model, state: State, one: int, other: int, length: int) -> None:
    """Swaps two blocks, cut short where they would overlap. Skips the cells that may not."""
    apart = abs(one - other)
    for _ in range(min(length, apart, model.working - apart)):
        mine, theirs = state.grid[one], state.grid[other]
        if model.allowed[one, theirs] and model.allowed[other, mine]:
            put(state, one, theirs)
            put(state, other, mine)
        one, other = _next(model, one), _next(model, other)


@inline
def _roll(model: Model, state: State, first: int, moved: int, passed: int) -> None:
    """Moves a block past the days that follow it."""
    if moved + passed > model.working:
        return
    cell, source = first, (first + moved) % model.working
    for place in range(moved + passed):
        if place == passed:
            source = first
        if not model.allowed[cell, state.grid[source]]:
            discard(state)
            return
        put(state, cell, state.grid[source])
        cell, source = _next(model, cell), _next(model, source)


@inline
def swap_days(model: Model, state: State) -> None:
    """Collins et al.'s only move."""
    swap(model, state, any_open_cell(model, state), any_open_cell(model, state), 1)


@inline
def swap_blocks(model: Model, state: State) -> None:
    length = 2 + below(state.random, 5)
    swap(model, state, any_open_cell(model, state), any_open_cell(model, state), length)


@inline
def swap_between_weeks(model: Model, state: State) -> None:
    """The same weekdays, so the cover stays."""
    one = any_open_cell(model, state)
    other = any_open_cell(model, state) // WEEK * WEEK + one % WEEK
    swap(model, state, one, other, 1 + below(state.random, 1 + below(state.random, 2 * WEEK)))


@inline
def roll_weeks(model: Model, state: State) -> None:
    """By whole weeks from any weekday, so the cover stays."""
    moved, passed = 1 + below(state.random, 3), 1 + below(state.random, 4)
    _roll(model, state, any_open_cell(model, state), moved * WEEK, passed * WEEK)


@inline
def roll_days(model: Model, state: State) -> None:
    """Takes a few days from one run and gives them to another; those between shift."""
    few, many = 1 + below(state.random, 2), 1 + below(state.random, 2 * WEEK)
    if below(state.random, 2):
        few, many = many, few
    _roll(model, state, any_open_cell(model, state), few, many)


@inline
def fill_block(model: Model, state: State) -> None:
    """For shifts whose count is free, and for skills."""
    cell, choice = any_open_cell(model, state), below(state.random, len(model.group))
    for _ in range(1 + below(state.random, 3)):
        if model.group[state.grid[cell]] == model.group[choice] and model.allowed[cell, choice]:
            put(state, cell, choice)
        cell = _next(model, cell)
