"""Named lists of rules. Those here name no shift code, so each fits any unit.

A preset is a starting point, not legal advice.
"""

from datetime import time

from msgspec.structs import replace

from solvers.engine import rules
from solvers.engine.errors import InputError
from solvers.engine.kinds import planning_kind
from solvers.engine.kinds.duties import presets as duties
from solvers.engine.kinds.patterns import presets as patterns
from solvers.engine.kinds.rota import presets as rota
from solvers.engine.kinds.within_day import presets as within_day
from solvers.engine.rules.preset import Preset
from solvers.engine.scenario import Scenario

WEEK = 7
SUNDAY = 6
TWO_AM = time(2)


BASIC_WARD = Preset(
    "basic-ward",
    "Basic ward",
    "Cover, skills, rest, contract hours, requests, and fair nights and weekends.",
    (
        rules.UnderCover(name="Minimum cover", level="minimum", hard=True),
        rules.OverCover(name="Maximum cover", level="maximum", hard=True),
        rules.UnaskedShifts(hard=True),
        rules.RequiredSkills(hard=True),
        rules.DailyRest(hours=11, hard=True),
        rules.WeeklyRest(hours=35, hard=True),
        rules.WorkRun(maximum=6, hard=True),
        rules.WorkRun(name="Nights in a row", nights_only=True, maximum=4, hard=True),
        rules.WholeDaysOff(hard=True),
        rules.UnderCover(weight=100),
        rules.ShortageSpread(weight=30),
        rules.OverCover(weight=30),
        rules.SubstituteSkills(weight=10),
        rules.ContractHours(under=4, over=4, penalty="quadratic", weight=1),
        rules.Requests(weight=30),
        rules.RestAfterNights(nights=2, hours=46, penalty="constant", weight=30),
        rules.WorkRun(name="Single working days", minimum=2, weight=10),
        rules.DaysOffRun(name="Single days off", minimum=2, weight=10),
        rules.CompleteWeekends(weight=30),
        rules.FairShare(name="Fair nights", of="nights", tolerance=1, weight=10),
        rules.FairShare(name="Fair weekends", of="weekends", weight=10),
    ),
    kinds=("shifts", "rota"),
)

EU_WORKING_TIME = Preset(
    "eu-working-time",
    "EU working time",
    "11 hours' daily rest, 35 hours' weekly rest, and a 48-hour week on average over 17 weeks.",
    (
        rules.DailyRest(hours=11, hard=True),
        rules.WeeklyRest(hours=35, hard=True),
        rules.WorkingHours(
            name="48-hour average week",
            maximum=48 * 17,
            per="rolling",
            window_days=17 * WEEK,
            hard=True,
        ),
    ),
)


def _long_nights(name: str, maximum: int, weeks: int) -> rules.ShiftCount:
    return rules.ShiftCount(
        name=name,
        nights_only=True,
        longer_than=10,
        maximum=maximum,
        per="rolling",
        window_days=weeks * WEEK,
        pro_rata=False,
        hard=True,
    )


# The section numbers are those of Faasse (2024).
DUTCH_HOURS_ACT = Preset(
    "dutch-hours-act",
    "Dutch Working Hours Act",
    "The Act's rules on rest, Sundays and nights, with Faasse's weights for cover and wishes.",
    (
        # Section 4.2
        rules.DailyRest(hours=11, reduced_hours=8, reduced_every=WEEK, hard=True),
        rules.WeeklyRest(hours=36, double_hours=72, part_hours=32, hard=True),
        rules.DaysWorked(
            name="Free Sundays",
            weekdays=(SUNDAY,),
            maximum=52 - 13,
            per="rolling",
            window_days=52 * WEEK,
            pro_rata=False,
            hard=True,
        ),
        rules.RestAfterNights(nights=3, hours=46, hard=True),
        rules.RunWithNights(maximum=7, hard=True),
        rules.ShiftCount(
            name="Nights in 16 weeks",
            ends_after=TWO_AM,
            maximum=36,
            per="rolling",
            window_days=16 * WEEK,
            pro_rata=False,
            hard=True,
        ),
        rules.ContractHours(name="Maximum workload", over=10, hard=True),
        rules.RequiredSkills(hard=True),
        rules.WholeDaysOff(locked_days=True, hard=True),
        # Section 5.2, where the search never makes such a shift
        rules.UnaskedShifts(hard=True),
        # Appendix B, night rules 1 to 4 and 7
        rules.ShiftLength(name="Length of a night", nights_only=True, maximum=12, hard=True),
        rules.NightWorkerHours(
            nights=16, nights_days=16 * WEEK, maximum=40 * 16, window_days=16 * WEEK, hard=True
        ),
        rules.DailyRest(
            name="Rest after a night",
            ends_after=TWO_AM,
            no_longer_than=10,
            hours=14,
            reduced_hours=8,
            reduced_every=WEEK,
            hard=True,
        ),
        rules.DailyRest(
            name="Rest after a long night", nights_only=True, longer_than=10, hours=12, hard=True
        ),
        _long_nights("Long nights in 2 weeks", 5, weeks=2),
        _long_nights("Long nights in 52 weeks", 22, weeks=52),
        rules.NightWorkerHours(
            name="Nights in 52 weeks",
            ends_after=TWO_AM,
            nights=141,
            nights_days=52 * WEEK,
            maximum=38,
            window_days=2 * WEEK,
            small_hours_only=True,
            hard=True,
        ),
        # Section 4.3
        rules.UnderCover(weight=100, priority_factor=5),
        rules.ShortageSpread(weight=100),
        rules.ContractHours(name="Overtime", over=0, penalty="quadratic", weight=1),
        rules.Requests(weight=100, shared_weight=True),
        rules.PreferredRun(weight=100, shared_weight=True),
        rules.PreferredDaysOff(weight=100, shared_weight=True),
    ),
)

PRESETS = {
    preset.name: preset
    for preset in (
        *(BASIC_WARD, EU_WORKING_TIME, DUTCH_HOURS_ACT),
        *rota.PRESETS,
        *patterns.PRESETS,
        *duties.PRESETS,
        *within_day.PRESETS,
    )
}


def preset_rules(name: str, kind: str) -> tuple[rules.AnyRule, ...]:
    """A preset's rules, without those that mean nothing for this kind of planning."""
    if name not in PRESETS or kind not in PRESETS[name].kinds:
        offered = ", ".join(other for other, preset in PRESETS.items() if kind in preset.kinds)
        title = f" for “{planning_kind(kind).title}”" if name in PRESETS else ""
        raise InputError(f"There is no preset {name!r}{title}; choose from {offered}")
    return tuple(rule for rule in PRESETS[name].rules if planning_kind(kind).takes(type(rule)))


def apply_preset(scenario: Scenario, name: str) -> Scenario:
    """The scenario with the preset's rules, which replace any that have the same label."""
    added = preset_rules(name, scenario.kind)
    labels = {rule.label for rule in added}
    kept = (rule for rule in scenario.rules if rule.label not in labels)
    return replace(scenario, rules=(*kept, *added))
