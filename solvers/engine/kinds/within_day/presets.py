from datetime import time

from solvers.engine import rules
from solvers.engine.kinds.within_day.rules import (
    ActivityTime,
    Breaks,
    Equity,
    PoolSize,
    SubstituteTime,
    TaskCover,
)
from solvers.engine.rules.preset import Preset

BASIC_DAY = Preset(
    "basic-day",
    "Basic day planning",
    "Cover by the hour, tasks, breaks, rest, contract hours, requests, and a small pool.",
    (
        rules.UnderTimeCover(name="Minimum cover", level="minimum", hard=True),
        rules.OverTimeCover(name="Maximum cover", level="maximum", hard=True),
        rules.UnderCover(name="Minimum on a shift", level="minimum", hard=True),
        TaskCover(hard=True),
        Breaks(
            name="Meal break",
            minutes=30,
            over_hours=6,
            after_start=150,
            before_end=120,
            hard=True,
        ),
        ActivityTime(minutes=60, hard=True),
        rules.RequiredSkills(hard=True),
        rules.DailyRest(hours=11, hard=True),
        rules.WeeklyRest(hours=35, hard=True),
        rules.WorkRun(maximum=6, hard=True),
        rules.WholeDaysOff(hard=True),
        rules.UnderTimeCover(weight=30),
        rules.OverTimeCover(weight=10),
        rules.UnderCover(weight=100),
        rules.ContractHours(under=2, over=2, weight=30),
        rules.Requests(weight=30),
        SubstituteTime(weight=1),
        PoolSize(weight=100),
    ),
    kinds=("within_day",),
)

# Section 5.5 of Kletzander and Musliu. Its longest day of 11 hours is in the shifts' windows.
TASK_EQUITY = Preset(
    "task-equity",
    "Tasks with equity",
    "Every task done within French limits on hours and rest, with a lunch break, shared evenly.",
    (
        TaskCover(hard=True),
        rules.ShiftLength(maximum=10, hard=True),
        rules.WorkingHours(maximum=48, per="week", hard=True),
        rules.DailyRest(hours=11, hard=True),
        rules.WeeklyRest(hours=35, hard=True),
        rules.WorkRun(maximum=6, hard=True),
        Breaks(
            name="Lunch break",
            minutes=60,
            over_hours=5,
            starts_before=time(12),
            still_on_at=time(14, 30),
            hard=True,
        ),
        Equity(weight=60),
    ),
    kinds=("within_day",),
)

PRESETS: tuple[Preset, ...] = (BASIC_DAY, TASK_EQUITY)
