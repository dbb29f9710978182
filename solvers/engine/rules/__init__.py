"""The catalogue of rules."""

from typing import TYPE_CHECKING, get_args

from solvers.engine.kinds import planning_kind
from solvers.engine.kinds.duties import rules as duties
from solvers.engine.kinds.duties.rules import DutyOrder, EvenShortage, NightBeforeDayOff
from solvers.engine.kinds.patterns import rules as patterns
from solvers.engine.kinds.patterns.rules import (
    AcceptedPatterns,
    EvenCover,
    PatternChanges,
    PatternExceptions,
    PreferredSkills,
    SkillOrder,
    StartWeekChanges,
)
from solvers.engine.kinds.rota import rules as rota
from solvers.engine.kinds.rota.rules import (
    DaysOffAfterNights,
    IsolatedDay,
    LateThenEarly,
    LongRun,
    TraineeSupervision,
)
from solvers.engine.kinds.within_day import rules as within_day
from solvers.engine.kinds.within_day.rules import (
    ActivityTime,
    Breaks,
    Equity,
    IdleTime,
    PoolSize,
    SubstituteTime,
    TaskCover,
)
from solvers.engine.rules.base import Rule
from solvers.engine.rules.budget import Budget
from solvers.engine.rules.calendar_days import DaysWorked
from solvers.engine.rules.cells import (
    Availability,
    Locks,
    RequiredSkills,
    ShiftLength,
    SubstituteSkills,
    UnaskedShifts,
    WholeDaysOff,
)
from solvers.engine.rules.changes import Changes
from solvers.engine.rules.company import Apart, Supervision, Together
from solvers.engine.rules.cover import OverCover, ShortageSpread, UnderCover
from solvers.engine.rules.fairness import FairShare
from solvers.engine.rules.night_work import NightWorkerHours
from solvers.engine.rules.preferences import PreferredDaysOff, PreferredRun, Requests
from solvers.engine.rules.rest import DailyRest, RestAfterNights, RunWithNights
from solvers.engine.rules.runs import DaysOffRun, WorkRun
from solvers.engine.rules.sequences import Sequence
from solvers.engine.rules.time_cover import OverTimeCover, UnderTimeCover
from solvers.engine.rules.weekends import (
    CompleteWeekends,
    NightBeforeFreeWeekend,
    SameWeekendShift,
    WeekendCount,
    WeekendRun,
)
from solvers.engine.rules.weekly_rest import WeeklyRest
from solvers.engine.rules.workload import ContractHours, ShiftCount, WorkingHours

if TYPE_CHECKING:
    from solvers.engine.scenario import Scenario

AnyRule = (
    UnderCover
    | OverCover
    | UnderTimeCover
    | OverTimeCover
    | ShortageSpread
    | UnaskedShifts
    | RequiredSkills
    | SubstituteSkills
    | ContractHours
    | WorkingHours
    | ShiftCount
    | ShiftLength
    | NightWorkerHours
    | WorkRun
    | DaysOffRun
    | Sequence
    | DailyRest
    | WeeklyRest
    | RestAfterNights
    | RunWithNights
    | WholeDaysOff
    | WeekendCount
    | WeekendRun
    | CompleteWeekends
    | SameWeekendShift
    | NightBeforeFreeWeekend
    | DaysWorked
    | Requests
    | PreferredRun
    | PreferredDaysOff
    | Together
    | Apart
    | Supervision
    | FairShare
    | Budget
    | Changes
    | rota.AnyRule
    | patterns.AnyRule
    | duties.AnyRule
    | within_day.AnyRule
)

KINDS: dict[str, type[Rule]] = {kind.__struct_config__.tag: kind for kind in get_args(AnyRule)}


def rules_of(scenario: "Scenario") -> tuple[Rule, ...]:
    """The scenario's rules, after those that always hold."""
    built_in = planning_kind(scenario.kind).built_in_rules
    return Availability(hard=True), Locks(hard=True), *built_in, *scenario.rules


def catalogue(kind: str) -> dict[str, type[Rule]]:
    """The kinds of rule that a kind of planning takes."""
    return {name: rule for name, rule in KINDS.items() if planning_kind(kind).takes(rule)}


__all__ = [
    "KINDS",
    "AcceptedPatterns",
    "ActivityTime",
    "AnyRule",
    "Apart",
    "Breaks",
    "Budget",
    "Changes",
    "CompleteWeekends",
    "ContractHours",
    "DailyRest",
    "DaysOffAfterNights",
    "DaysOffRun",
    "DaysWorked",
    "DutyOrder",
    "Equity",
    "EvenCover",
    "EvenShortage",
    "FairShare",
    "IdleTime",
    "IsolatedDay",
    "LateThenEarly",
    "LongRun",
    "NightBeforeDayOff",
    "NightBeforeFreeWeekend",
    "NightWorkerHours",
    "OverCover",
    "OverTimeCover",
    "PatternChanges",
    "PatternExceptions",
    "PoolSize",
    "PreferredDaysOff",
    "PreferredRun",
    "PreferredSkills",
    "Requests",
    "RequiredSkills",
    "RestAfterNights",
    "Rule",
    "RunWithNights",
    "SameWeekendShift",
    "Sequence",
    "ShiftCount",
    "ShiftLength",
    "ShortageSpread",
    "SkillOrder",
    "StartWeekChanges",
    "SubstituteSkills",
    "SubstituteTime",
    "Supervision",
    "TaskCover",
    "Together",
    "TraineeSupervision",
    "UnaskedShifts",
    "UnderCover",
    "UnderTimeCover",
    "WeekendCount",
    "WeekendRun",
    "WeeklyRest",
    "WholeDaysOff",
    "WorkRun",
    "WorkingHours",
    "catalogue",
    "rules_of",
]
