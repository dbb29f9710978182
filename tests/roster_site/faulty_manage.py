"""`manage.py` with one more algorithm, `faulty`, which finds a roster and then raises."""

from roster_site.cli import main
from solvers.engine.params import ALGORITHMS
from solvers.engine.search.methods import METHODS
from solvers.engine.search.walker import Walker, seeds


def faulty(compiled, grid, monitor, seed, threads):
    monitor.offer(Walker(compiled, grid, seeds(seed, 1)[0]))
    monitor.report()
    raise ZeroDivisionError("a fault in the search")


if __name__ == "__main__":
    ALGORITHMS["faulty"], METHODS["faulty"] = "Raises an exception", faulty
    main()
