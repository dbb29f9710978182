from solvers.engine.kernels.chance import acceptable_rise
from solvers.engine.kernels.jit import kernel
from solvers.engine.kernels.layout import TOLERANCE
from solvers.engine.kinds.duties.kernels.layout import (
    BALANCE,
    OTHER,
    Prices,
    Problem,
    Scratch,
    State,
)
from solvers.engine.kinds.duties.kernels.moves import propose
from solvers.engine.kinds.duties.kernels.scoring import attempt


@kernel
def anneal(
    problem: Problem,
    state: State,
    move: Scratch,
    proposals: int,
    temperature: float,
    prices: Prices,
    bound: float,
) -> int:
    """Returns the number of proposals, which is lower if a legal roster meets the bound."""
    for done in range(proposals):
        move.people[0], move.people[1], move.edits[0] = propose(problem, state, move)
        if not move.edits[0]:
            continue
        acceptable = acceptable_rise(move.random, temperature)
        if attempt(problem, state, move, prices, acceptable, acceptable) < acceptable:
            cost = state.cost[OTHER] + state.cost[BALANCE]
            if cost.imag < TOLERANCE and cost.real < bound + TOLERANCE:
                return done + 1
    return proposals
