"""The rules that only planning within the day has."""

from solvers.engine.kinds.within_day.rules.inside import (
    ActivityTime,
    Breaks,
    IdleTime,
    SubstituteTime,
)
from solvers.engine.kinds.within_day.rules.tasks import Equity, PoolSize, TaskCover

AnyRule = TaskCover | Breaks | ActivityTime | IdleTime | SubstituteTime | Equity | PoolSize

__all__ = [
    "ActivityTime",
    "AnyRule",
    "Breaks",
    "Equity",
    "IdleTime",
    "PoolSize",
    "SubstituteTime",
    "TaskCover",
]
