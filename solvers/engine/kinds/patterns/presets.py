from solvers.engine.kinds.patterns.rules import (
    AcceptedPatterns,
    EvenCover,
    PatternExceptions,
    PreferredSkills,
    SkillOrder,
)
from solvers.engine.rules.cells import RequiredSkills
from solvers.engine.rules.preset import Preset
from solvers.engine.rules.time_cover import OverTimeCover, UnderTimeCover

AGREEMENTS = (
    AcceptedPatterns(hard=True),
    UnderTimeCover(name="Minimum cover", level="minimum", hard=True),
    OverTimeCover(name="Maximum cover", level="maximum", hard=True),
    RequiredSkills(hard=True),
    PatternExceptions(weight=10_000),
)
BALANCED = Preset(
    "patterns-balanced",
    "Demand and preferences",
    "Accepted patterns only; meets the demand evenly, in the skills that people prefer.",
    (
        *AGREEMENTS,
        UnderTimeCover(weight=10),
        PreferredSkills(weight=30),
        SkillOrder(weight=10),
        EvenCover(weight=10),
    ),
    kinds=("patterns",),
)
DEMAND_ONLY = Preset(
    "patterns-demand",
    "All weight on demand",
    "Accepted patterns only; meets as many hours as it can, whatever skills people prefer.",
    (
        *AGREEMENTS,
        UnderTimeCover(weight=1),
        PreferredSkills(weight=0),
        SkillOrder(weight=0),
        EvenCover(weight=0),
    ),
    kinds=("patterns",),
)

PRESETS: tuple[Preset, ...] = (BALANCED, DEMAND_ONLY)
