from solvers.engine.example import Example
from solvers.engine.kinds.duties import bus_depot

EXAMPLES = {
    "bus-depot": Example(
        bus_depot.TITLE,
        "4,522 generated duties for 560 drivers over two weeks, with fixed days off and wishes.",
        bus_depot.build,
    )
}
