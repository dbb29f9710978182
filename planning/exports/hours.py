"""Hours per person, for payroll."""

from collections.abc import Sequence

from planning.exports.handout import Handout
from solvers.engine import Cell
from solvers.engine.primitives import NIGHT_ENDS
from solvers.engine.timeline import DAYS_TOUCHED, Timeline, Work

HEADER = [
    *("employee", "name", "contract", "shifts", "worked_hours", "leave_hours", "contract_hours"),
    *("balance_hours", "night_hours", "saturday_hours", "sunday_hours", "holiday_hours", "pay"),
]
WITHIN_DAY = ["task_hours", "paid_break_hours", "unpaid_break_hours"]
SATURDAY, SUNDAY = 5, 6


def hours(minutes: float) -> float:
    return round(minutes / 60, 2) or 0  # not -0.0


def hours_rows(handout: Handout) -> list[list[str | float]]:
    timeline, has_segments = handout.scenario.timeline, handout.scenario.kind == "within_day"
    rows: list[list[str | float]] = [[*HEADER, *WITHIN_DAY * has_segments]]
    for employee in handout.scenario.staff:
        load, cells = handout.evaluation.workload[employee.id], handout.schedule.rows[employee.id]
        special = [
            _special(timeline, timeline.work(day, c)) for day, c in enumerate(cells) if c.shift
        ]
        contract: list[str | float] = ["", ""]
        if load.contract_minutes is not None:
            balance = load.worked_minutes + load.leave_minutes - load.contract_minutes
            contract = [hours(load.contract_minutes), hours(balance)]
        rows.append(
            [
                *(employee.id, employee.label, employee.contract or "", load.shifts),
                *(hours(load.worked_minutes), hours(load.leave_minutes), *contract),
                *(hours(sum(minutes[part] for minutes in special)) for part in range(4)),
                load.pay,
                *map(hours, _tasks_and_breaks(timeline, cells) if has_segments else ()),
            ]
        )
    return rows


def _tasks_and_breaks(timeline: Timeline, cells: Sequence[Cell]) -> tuple[int, int, int]:
    """The minutes of tasks, of paid breaks and of unpaid breaks."""
    parts = [segment for cell in cells for segment in cell.segments]
    works = [timeline.work(day, cell) for day, cell in enumerate(cells) if cell.shift]
    return (
        sum(part.end - part.start for part in parts if part.task is not None),
        sum(part.end - part.start for part in parts if part.is_break and part.paid),
        sum(work.end - work.start - work.minutes for work in works),
    )


def _special(timeline: Timeline, work: Work) -> list[float]:
    """The worked minutes at night, on a Saturday, on a Sunday and on a holiday.

    As for pay, each minute is judged on its own day and unpaid breaks are spread over the shift.
    """
    totals = [0, 0, 0, 0]
    for day in range(work.day, work.day + DAYS_TOUCHED):
        midnight = timeline.instant(day)
        if minutes := work.minutes_within(midnight, timeline.instant(day + 1)):
            totals[0] += work.minutes_within(midnight, timeline.instant(day, NIGHT_ENDS))
            totals[1] += minutes * (timeline.weekday(day) == SATURDAY)
            totals[2] += minutes * (timeline.weekday(day) == SUNDAY)
            totals[3] += minutes * (timeline.holiday(day) is not None)
    return [total and total * work.minutes / (work.end - work.start) for total in totals]
