"""What there is to say about a rota besides its score: its shift counts and its trainees."""

from collections import Counter
from typing import Any

from solvers.engine import wording
from solvers.engine.kinds.base import Summary
from solvers.engine.kinds.rota.counts import planned_counts
from solvers.engine.kinds.rota.loop import frame_of
from solvers.engine.kinds.rota.trainees import Placement, Unsupervised, place_trainees
from solvers.engine.kinds.rota.undating import weekday_text
from solvers.engine.roster_view import RosterView
from solvers.engine.scenario import Scenario
from solvers.engine.schedule import Schedule


def summarise(scenario: Scenario, schedule: Schedule) -> Summary:
    frame = frame_of(scenario)
    placement = place_trainees(RosterView(frame.timeline, schedule))
    found = Counter(cell.shift for week in frame.staff for cell in schedule.rows[week.id])
    planned = planned_counts(scenario)
    counts = {s.code: found[s.code] for s in frame.shift_types if found[s.code] or not s.archived}
    texts = [
        f"{count} {code}" + (f" ({planned[code]} planned)" * (planned.get(code, count) != count))
        if code in planned
        else f"{count} {code}"
        for code, count in counts.items()
    ]
    fields: dict[str, Any] = {
        "shift_counts": counts,
        "trainee_start_weeks": [week + 1 for week in placement.start_weeks],
        "unsupervised": [
            {
                "weekday": weekday_text(frame.dates[shift.day]),
                "shift": shift.shift,
                "weeks": [week + 1 for week in shift.weeks],
                "in_worst_week": shift in placement.in_worst_week,
            }
            for shift in placement.unsupervised
        ],
    }
    counted = [f"Shifts in the cycle: {wording.list_text(texts)}."] if texts else []
    return Summary(fields, (*counted, *_trainee_lines(frame, placement)))


def _weeks_text(weeks: tuple[int, ...]) -> str:
    return f"week{'s' * (len(weeks) > 1)} {wording.list_text(str(week + 1) for week in weeks)}"


def _trainee_lines(frame: Scenario, placement: Placement) -> list[str]:
    if not placement.start_weeks:
        return []
    who = "The trainees start" if placement.start_weeks[1:] else "The trainee starts"
    caveat = "" if placement.complete else " (the best found; there are too many ways to try all)"
    lines = [f"{who} in {_weeks_text(placement.start_weeks)}{caveat}."]
    if not placement.unsupervised:
        return [*lines, "Every shift has an experienced colleague, in every week."]

    def text(shift: Unsupervised) -> str:
        label = frame.timeline.shift_types[shift.shift].label
        where = _weeks_text(shift.weeks) if shift.weeks else "nobody is on it"
        return f"{label} on {weekday_text(frame.dates[shift.day])} ({where})"

    worst = wording.count_text(len(placement.in_worst_week), "shift")
    shifts = wording.list_text(map(text, placement.unsupervised))
    return [*lines, f"Unsupervised, at most {worst} in one week: {shifts}."]
