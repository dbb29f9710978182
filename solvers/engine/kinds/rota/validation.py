from solvers.engine.errors import InputError
from solvers.engine.kinds.rota.counts import planned_counts, rota_of
from solvers.engine.kinds.rota.records import MAX_WEEKS, WEEK
from solvers.engine.records import check_range
from solvers.engine.rules import Rule
from solvers.engine.scenario import Scenario
from solvers.engine.wording import count_text

ALIKE = ("contract", "weekly_hours", "hourly_pay", "preferred_run", "preferred_days_off")


def fits_a_rota(rule: Rule) -> bool:
    """Everyone works every week, year in and year out."""
    return not (rule.employees or rule.since or rule.until)


def validate_rota(scenario: Scenario) -> None:
    if scenario.days != WEEK:
        raise InputError(
            f"A rota has {WEEK} days and a row for each week, not {scenario.days} days"
        )
    _check_weeks(scenario)
    for field in ("absences", "requests", "history", "future"):
        if getattr(scenario, field):
            raise InputError(f"A rota has no dates, so it cannot have {field!r}; roll it out first")
    if any(line.day for line in scenario.demand):
        raise InputError("A rota's demand is per weekday, not per date")
    for number, rule in enumerate(scenario.rules, 1):
        if not fits_a_rota(rule):
            raise InputError(f"Rule {number} ({rule.label}) names people or dates; a rota has none")
    _check_plan(scenario)


def _check_weeks(scenario: Scenario) -> None:
    weeks = scenario.staff
    check_range("The number of weeks", len(weeks), 1, MAX_WEEKS)
    for number, week in enumerate(weeks, 1):
        if week.id != str(number):
            raise InputError(
                f"Week {number} of a rota must have the id '{number}', not {week.id!r}"
            )
        if week.joins or week.leaves:
            raise InputError(f"Week {number} of a rota cannot join or leave")
        for field in ALIKE:
            if getattr(week, field) != getattr(weeks[0], field):
                raise InputError(f"Week {number} must have the same {field!r} as week 1")


def _check_plan(scenario: Scenario) -> None:
    rota, weeks = rota_of(scenario), len(scenario.staff)
    size = f"A rota of {count_text(weeks, 'week')}"
    if rota.leave_weeks >= weeks:
        raise InputError(f"{size} can have at most {count_text(weeks - 1, 'week')} of leave")
    if rota.trainees >= weeks:
        raise InputError(f"{size} can have at most {count_text(weeks - 1, 'trainee')}")
    archived = {shift.code: shift.archived for shift in scenario.shift_types}
    for code in (rota.flexible_shift, *(total.shift for total in rota.shift_counts)):
        if code is not None and code not in archived:
            raise InputError(f"The rota names the unknown shift {code!r}")
        if code is not None and archived[code]:
            raise InputError(f"The rota counts the shift {code!r}, which is archived")
    planned_counts(scenario)
