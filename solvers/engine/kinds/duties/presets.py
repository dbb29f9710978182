"""The rules of Kyngäs, Kyngäs and Nurmi, “Optimizing Large-Scale Staff Rostering Instances”."""

from solvers.engine import rules
from solvers.engine.kinds.duties.rules import DutyOrder, EvenShortage, NightBeforeDayOff
from solvers.engine.rules.preset import Preset

ONE_A_MINUTE = 60  # weights on hours are per hour

BALANCE = Preset(
    "duty-balance",
    "Balanced duties",
    "Everyone works their contract hours to the minute, with no morning after an evening.",
    (
        rules.RequiredSkills(hard=True),
        rules.ContractHours(name="Target minutes", under=0, over=0, weight=ONE_A_MINUTE),
        DutyOrder(name="Morning after an evening", after="evening", up_to="morning"),
    ),
    kinds=("duties",),
)

TRANSIT = Preset(
    "duty-transit",
    "Bus depot",
    "9 hours' rest, no night before a day off, an even shortage of hours, and preferred kinds.",
    (
        rules.RequiredSkills(hard=True),
        rules.DailyRest(hours=9, hard=True),
        NightBeforeDayOff(hard=True),
        EvenShortage(weight=ONE_A_MINUTE),
        DutyOrder(name="Morning or noon after a night", after="night", up_to="noon"),
        rules.Requests(),
    ),
    kinds=("duties",),
)

PRESETS: tuple[Preset, ...] = (BALANCE, TRANSIT)
