"""What is settled about days outside a roster: approved rosters, and else typed-in days."""

from collections.abc import Iterable
from datetime import date, timedelta
from functools import cache

from django.db.models import CharField
from django.db.models.functions import Cast

from planning.keys import Stored
from planning.models import ApprovedRow, FixedDay, Roster, RosterCell, Unit
from planning.revisions import latest_revisions
from solvers.engine.rules import AnyRule, DaysOffRun, WeekendRun, WeeklyRest, WorkRun

MOST_DAYS_SEEN = 366
FEWEST_DAYS_SEEN = 56  # the longest sequence; more than a calendar month
EDGE_DAYS = 7  # for the weekend or the run of shifts that lies across a window's edge
LENGTHS = ("window_days", "nights_days", "history_days", "reduced_every")

Days = dict[tuple[int, date], Stored]  # by employee and day


def days_seen(rules: Iterable[AnyRule]) -> int:
    """How far the rules look on either side of a period. Loading more would only cost time."""
    longest = FEWEST_DAYS_SEEN
    for rule in rules:
        longest = max(longest, *(getattr(rule, name, None) or 0 for name in LENGTHS))
        if isinstance(rule, WeeklyRest):
            longest = max(longest, 2 * rule.window_days)
        elif isinstance(rule, WorkRun | DaysOffRun | WeekendRun):
            run = 1 + max(rule.minimum or 0, rule.maximum or 0)
            longest = max(longest, 7 * run if isinstance(rule, WeekendRun) else run)
    return min(MOST_DAYS_SEEN, longest + EDGE_DAYS)


def typed_days(unit: Unit, first: date, last: date) -> Days:
    rows = FixedDay.objects.filter(employee__unit=unit, day__range=(first, last))
    # A large unit has 100,000 of them, but few dates, and Django's conversions are slow.
    columns = "employee", Cast("day", CharField()), "shift_type", "skill"
    as_date = cache(date.fromisoformat)
    days: Days = {
        (employee, as_date(day)): (shift, skill, None)
        for employee, day, shift, skill in rows.order_by().values_list(*columns)
    }
    detailed = rows.filter(detail__isnull=False)
    for employee, day, shift, skill, detail in detailed.values_list(
        "employee", "day", "shift_type", "skill", "detail"
    ):
        days[employee, day] = shift, skill, detail
    return days


def lock_typed_days(roster: Roster) -> None:
    """Starts a new roster with the days that were fixed in its period, as locked cells."""
    typed = typed_days(roster.unit, roster.start, roster.end)
    RosterCell.objects.bulk_create(
        RosterCell(
            roster=roster,
            employee_id=employee,
            day=day,
            shift_type_id=shift,
            skill_id=skill,
            detail=detail,
            locked=True,
        )
        for (employee, day), (shift, skill, detail) in typed.items()
        if roster.kind != Unit.Kind.ROTA
    )


def approved_days(unit: Unit, first: date, last: date) -> Days:
    """From each roster's latest revision. Where they overlap, the one approved last counts."""
    revisions = latest_revisions(unit).filter(roster__start__lte=last)
    revisions = revisions.exclude(roster__kind=Unit.Kind.ROTA).order_by("approved_at", "roster")
    wanted: dict[int, list[tuple[int, date]]] = {}
    for pk, start, length in revisions.values_list("pk", "roster__start", "roster__days"):
        if offsets := range(max(0, (first - start).days), min(length, (last - start).days + 1)):
            wanted[pk] = [(offset, start + timedelta(offset)) for offset in offsets]
    rows = ApprovedRow.objects.filter(revision__in=wanted)
    rows = rows.order_by("revision__approved_at", "revision__roster_id")
    return {
        (employee, day): tuple(cells[offset])
        for revision, employee, cells in rows.values_list("revision", "employee", "cells")
        for offset, day in wanted[revision]
    }
