"""What is settled about days outside a roster: approved rosters, and else typed-in days."""

from datetime import date, timedelta

from planning.models import FixedDay, RosterCell, RosterSnapshot, Unit

# By employee and day, the shift type and the skill, all as primary keys. No shift is a day off.
Days = dict[tuple[int, date], tuple[int | None, int | None]]


def typed_days(unit: Unit, first: date, last: date) -> Days:
    rows = FixedDay.objects.filter(employee__unit=unit, day__range=(first, last))
    return {
        (employee, day): (shift, skill)
        for employee, day, shift, skill in rows.values_list(
            "employee", "day", "shift_type", "skill"
        )
    }


def approved_days(unit: Unit, first: date, last: date) -> Days:
    """Where approved rosters overlap, the one approved last counts."""
    approved = RosterSnapshot.objects.filter(
        roster__unit=unit, roster__approved_at__isnull=False, roster__start__lte=last
    ).order_by("roster__approved_at", "roster")
    source: dict[tuple[int, date], int] = {}
    for roster, start, length, employees in approved.values_list(
        "roster", "roster__start", "roster__days", "employee_ids"
    ):
        offsets = range(max(0, (first - start).days), min(length, (last - start).days + 1))
        dates = [start + timedelta(offset) for offset in offsets]
        source.update({(employee, day): roster for employee in employees for day in dates})
    days: Days = dict.fromkeys(source, (None, None))
    worked = RosterCell.objects.filter(
        roster__in=approved.values("roster"), day__range=(first, last), shift_type__isnull=False
    )
    for roster, employee, day, shift, skill in worked.values_list(
        "roster", "employee", "day", "shift_type", "skill"
    ):
        if source.get((employee, day)) == roster:
            days[employee, day] = shift, skill
    return days
