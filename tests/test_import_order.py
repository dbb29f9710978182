"""Any module can be the first that a program imports."""

import re
from graphlib import TopologicalSorter

from tests.data_folders import CHECKOUT

IMPORT = re.compile(r"^from (\S+) import (\([^)]*|.*)", re.M)
SOURCES = {
    ".".join(path.relative_to(CHECKOUT).with_suffix("").parts).removesuffix(".__init__"): path
    for package in ("roster_site", "planning", "solvers")
    for path in (CHECKOUT / package).rglob("*.py")
}


def with_packages(module):
    parts = module.split(".")
    return {".".join(parts[: count + 1]) for count in range(len(parts))}


def loaded_by(module):
    """An import also runs the packages around its module, unless those are running already."""
    found = set()
    for source, names in IMPORT.findall(SOURCES[module].read_text(encoding="utf-8")):
        for name in re.findall(r"(?<!as )\b\w+", names):
            imported = f"{source}.{name}" if f"{source}.{name}" in SOURCES else source
            found |= {imported} | with_packages(imported) - with_packages(module)
    return found & SOURCES.keys()


def test_no_imports_go_round():
    graph = {module: loaded_by(module) for module in SOURCES}
    # The engine's package runs before any of its modules, so what it loads has only one order.
    waiting = ["solvers.engine"]
    while waiting:
        waiting += graph.pop(waiting.pop(), ())
    order = list(TopologicalSorter(graph).static_order())  # raises an error that names a cycle
    assert order.index("solvers.engine.example") < order.index("solvers.engine.examples")
