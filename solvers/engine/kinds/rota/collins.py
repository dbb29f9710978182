"""The two solvers of Collins et al., section 3.3. An iteration is one swap of two days."""

from solvers.engine.kinds.rota.kernels.methods import SWAP_DAYS
from solvers.engine.kinds.rota.walker import Walker, move_mix
from solvers.engine.kinds.rota.weights import weights_of
from solvers.engine.search.monitor import Monitor, Steps

HARD_PRICE = 2  # times the largest weight
SLICE = 2000


def annealing(walker: Walker, monitor: Monitor, hot_share: float = 0.5) -> Steps:
    """The temperature falls evenly to 0 over the hot share of the run; descent has the rest.

    The paper gives no first temperature. Ours is the median of the rules' weights.
    """
    weights, mix = weights_of(walker.compiled.scenario), move_mix({SWAP_DAYS: 1})
    walker.state.hard_weight[0] = HARD_PRICE * weights.largest
    while True:
        temperature = weights.usual * max(0, 1 - monitor.fraction / hot_share)
        swaps = walker.anneal(monitor.slice_size(SLICE), temperature, mix)
        walker.offer(monitor)
        yield swaps


def evolution(walker: Walker, monitor: Monitor, offspring: int = 25) -> Steps:
    walker.state.hard_weight[0] = HARD_PRICE * weights_of(walker.compiled.scenario).largest
    while True:
        walker.breed(offspring)
        walker.offer(monitor)
        yield offspring
