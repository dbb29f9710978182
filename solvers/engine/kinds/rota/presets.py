from solvers.engine.kinds.rota.row_rules import (
    DaysOffAfterNights,
    IsolatedDay,
    LateThenEarly,
    LongRun,
)
from solvers.engine.kinds.rota.rules import TraineeSupervision
from solvers.engine.rules.cover import UnderCover
from solvers.engine.rules.preset import Preset

PORT_PILOTS = Preset(
    "port-pilots",
    "Port pilots",
    "The seven penalties of Collins et al.: steady blocks, rest after nights, cover and trainees.",
    (
        IsolatedDay(weight=50),
        LateThenEarly(weight=50),
        LongRun(maximum=6, weight=25),
        LongRun(name="Long runs of nights", nights_only=True, maximum=3, weight=10),
        DaysOffAfterNights(minimum=3, weight=100),
        UnderCover(weight=100, priority_factor=1),
        TraineeSupervision(weight=80),
    ),
    kinds=("rota", "shifts"),
)

PRESETS = (PORT_PILOTS,)
