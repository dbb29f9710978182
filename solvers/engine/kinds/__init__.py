"""The kinds of planning. They share the scenario, the rules and the scoring, and differ in what
the optimiser may choose. Each has a package here, whose `kind` module holds its `KIND`.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Literal, get_args

from solvers.engine.errors import InputError

if TYPE_CHECKING:
    from solvers.engine.kinds.base import PlanningKind

KindName = Literal["shifts", "rota", "patterns", "duties", "within_day"]
KIND_NAMES: tuple[KindName, ...] = get_args(KindName)


def planning_kind(name: str) -> "PlanningKind":
    """Imported late, as a kind builds on the scenario, whose checks in turn ask for the kind."""
    if name not in KIND_NAMES:
        known = ", ".join(KIND_NAMES)
        raise InputError(f"There is no kind of planning {name!r}; choose from {known}")
    kind: PlanningKind = import_module(f"{__name__}.{name}.kind").KIND
    return kind
