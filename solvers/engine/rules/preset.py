from dataclasses import dataclass

from solvers.engine.kinds import KIND_NAMES, KindName
from solvers.engine.rules import AnyRule


@dataclass(frozen=True)
class Preset:
    name: str
    title: str
    description: str
    rules: tuple[AnyRule, ...]
    kinds: tuple[KindName, ...] = KIND_NAMES  # of planning, for which it is offered
