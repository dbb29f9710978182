from solvers.engine.kernels import moves
from solvers.engine.kernels.chance import acceptable_rise, below
from solvers.engine.kernels.jit import kernel
from solvers.engine.kernels.layout import Array, Model, State
from solvers.engine.kernels.scoring import attempt, discard

TRADE_BLOCK, TRADE_TWO_BLOCKS, FILL_BLOCK, SWAP_OWN_BLOCKS = range(4)


@kernel
def anneal(model: Model, state: State, proposals: int, temperature: float, mix: Array) -> int:
    """Proposes moves drawn from `mix` at one temperature. Returns how many it kept."""
    profile, person = model.shared.profile, state.move.person
    kept = 0
    for _ in range(proposals):
        kind = mix[below(state.random, len(mix))]
        if kind == TRADE_BLOCK:
            allowed = moves.trade_block(model, state)
        elif kind == TRADE_TWO_BLOCKS:
            allowed = moves.trade_two_blocks(model, state)
        elif kind == FILL_BLOCK:
            allowed = moves.fill_block(model, state)
        else:
            allowed = moves.swap_own_blocks(model, state)
        if allowed:
            same_totals = kind <= TRADE_TWO_BLOCKS and profile[person[0]] == profile[person[1]]
            kept += attempt(model, state, acceptable_rise(state.random, temperature), same_totals)
        else:
            discard(state)
    return kept
