from solvers.engine.kernels.chance import acceptable_rise, below
from solvers.engine.kernels.jit import kernel
from solvers.engine.kernels.layout import TOLERANCE, Array
from solvers.engine.kinds.rota.kernels import moves
from solvers.engine.kinds.rota.kernels.layout import Model, State
from solvers.engine.kinds.rota.kernels.scoring import attempt

SWAP_DAYS, SWAP_BLOCKS, ROLL_DAYS, FILL_BLOCK, SWAP_BETWEEN_WEEKS, ROLL_WEEKS = range(6)
MOST_EFFORT = 30_000_000  # in one call, so that a stop is answered soon


@kernel
def anneal(model: Model, state: State, proposals: int, temperature: float, mix: Array) -> int:
    """Proposes moves drawn from `mix` at one temperature. Returns how many it got round to."""
    state.effort[0] = 0
    for done in range(proposals):
        if state.effort[0] > MOST_EFFORT:
            return done
        kind = mix[below(state.random, len(mix))]
        if kind == SWAP_DAYS:
            moves.swap_days(model, state)
        elif kind == SWAP_BLOCKS:
            moves.swap_blocks(model, state)
        elif kind == ROLL_DAYS:
            moves.roll_days(model, state)
        elif kind == FILL_BLOCK:
            moves.fill_block(model, state)
        elif kind == SWAP_BETWEEN_WEEKS:
            moves.swap_between_weeks(model, state)
        else:
            moves.roll_weeks(model, state)
        acceptable = acceptable_rise(state.random, temperature)
        attempt(model, state, acceptable, True, kind >= SWAP_BETWEEN_WEEKS)
    return proposals


@kernel
def breed(model: Model, state: State, offspring: int) -> None:
    """One generation: the best of so many single swaps replaces the parent, if it is better."""
    best_rise, best_one, best_other = -3 * TOLERANCE, 0, 0
    for child in range(offspring + 1):
        one, other, is_choice = best_one, best_other, child == offspring
        if not is_choice:
            one, other = moves.any_open_cell(model, state), moves.any_open_cell(model, state)
        moves.swap(model, state, one, other, 1)
        rise = attempt(model, state, 0.0 if is_choice else best_rise, is_choice, False)
        if rise < best_rise:
            best_rise, best_one, best_other = rise, one, other
