"""The search methods. Each improves a grid until its monitor says that the time is up."""

from collections.abc import Callable

from solvers.engine.compiler import Compiled
from solvers.engine.kernels.layout import Array
from solvers.engine.search import portfolio
from solvers.engine.search.annealing import anneal
from solvers.engine.search.faasse import methods as faasse
from solvers.engine.search.monitor import Monitor

Method = Callable[[Compiled, Array, Monitor, int, int], None]  # the last two: seed and threads

METHODS: dict[str, Method] = {
    "auto": portfolio.search,
    "annealing": anneal,
    "construct-per-shift": faasse.construct_per_shift,
    "construct-per-employee": faasse.construct_per_employee,
    "faasse-annealing": faasse.anneal,
    "faasse-vns": faasse.search_neighbourhoods,
}
