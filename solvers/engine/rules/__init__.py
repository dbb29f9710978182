"""The catalogue of rules."""

from typing import TYPE_CHECKING, get_args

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
from solvers.engine.rules.company import Apart, Supervision, Together
from solvers.engine.rules.cover import OverCover, ShortageSpread, UnderCover
from solvers.engine.rules.fairness import FairShare
from solvers.engine.rules.night_work import NightWorkerHours
from solvers.engine.rules.preferences import PreferredDaysOff, PreferredRun, Requests
from solvers.engine.rules.rest import DailyRest, RestAfterNights, RunWithNights
from solvers.engine.rules.runs import DaysOffRun, WorkRun
from solvers.engine.rules.sequences import Sequence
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
)

KINDS: dict[str, type[Rule]] = {kind.__struct_config__.tag: kind for kind in get_args(AnyRule)}


def rules_of(scenario: "Scenario") -> tuple[Rule, ...]:
    """The scenario's rules, after the two that always hold."""
    return Availability(hard=True), Locks(hard=True), *scenario.rules


__all__ = [
    "KINDS",
    "AnyRule",
    "Apart",
    "Budget",
    "CompleteWeekends",
    "ContractHours",
    "DailyRest",
    "DaysOffRun",
    "DaysWorked",
    "FairShare",
    "NightBeforeFreeWeekend",
    "NightWorkerHours",
    "OverCover",
    "PreferredDaysOff",
    "PreferredRun",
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
    "SubstituteSkills",
    "Supervision",
    "Together",
    "UnaskedShifts",
    "UnderCover",
    "WeekendCount",
    "WeekendRun",
    "WeeklyRest",
    "WholeDaysOff",
    "WorkRun",
    "WorkingHours",
    "rules_of",
]
