"""A rota on named people and dates, as an ordinary roster of shifts."""

from collections.abc import Mapping, Sequence
from datetime import date, timedelta
from typing import NamedTuple

from planning import changes
from planning.journal import cell_values, holding
from planning.kinds.rota.plans import plan_of
from planning.models import Absence, Employee, Roster, Unit
from planning.models.rota import RollOut
from planning.refusal import Refused
from planning.run_results import CellValue
from solvers.engine.kinds.rota.records import WEEK

Weeks = list[list[CellValue | None]]


class Outcome(NamedTuple):
    shifts: int
    left_open: int  # as the person is away, or has a fixed day


def weeks_of(rota: Roster) -> Weeks:
    """The saved shifts by week and day. Raises `Refused` if there are none to pass on."""
    changes.check_at_rest(rota)
    worked = {cell[:2]: cell for cell in cell_values(rota.cells.exclude(shift_type=None))}
    rows = rota.employees().filter(archived=False).values_list("pk", flat=True)
    weeks = [[worked.get((pk, rota.start + timedelta(n))) for n in range(WEEK)] for pk in rows]
    if not any(map(any, weeks)):
        raise Refused("The rota has no shifts yet. Fill it in or press Optimise first.")
    return weeks


def _weeks_between(rota: Roster, first: date, later: date) -> int:
    """How often the rota has moved on a row."""
    return (later - rota.start).days // WEEK - (first - rota.start).days // WEEK


def _latest(rota: Roster) -> RollOut | None:
    return rota.roll_outs.select_related("roster").order_by("roster__start", "pk").last()


def proposed_start(rota: Roster) -> date:
    if latest := _latest(rota):
        return latest.roster.end + timedelta(1)
    today = rota.unit.today()
    return today + timedelta(WEEK - (today - rota.start).days % WEEK)


def proposed_weeks(rota: Roster, people: Sequence[Employee], start: date) -> dict[int, int]:
    """Where each person has got to since the last roll-out, or else one person to each week."""
    weeks, latest = plan_of(rota).weeks, _latest(rota)
    if latest is None:
        return {person.pk: week for week, person in enumerate(people[:weeks], 1)}
    passed = _weeks_between(rota, latest.roster.start, start)
    return {int(pk): (week - 1 + passed) % weeks + 1 for pk, week in latest.start_weeks.items()}


def roll_out(
    rota: Roster, roster: Roster, start_weeks: Mapping[Employee, int], user_id: int | None
) -> Outcome:
    """Saves the new `roster`. Each person works their start week in the week of its first day.

    The weeks of leave are locked. Raises `Refused` or InputError, having saved nothing.
    """
    with holding(rota):
        weeks = weeks_of(rota)
        first_leave_week = len(weeks) - plan_of(rota).leave_weeks
        roster.kind = Unit.Kind.SHIFTS
        changes.create(roster)
        dates = [roster.start + timedelta(offset) for offset in range(roster.days)]
        absences = Absence.objects.filter(
            employee__unit=rota.unit, day__range=(dates[0], dates[-1])
        )
        taken = {
            *absences.values_list("employee", "day"),
            *roster.cells.values_list("employee", "day"),
        }
        cells, left_open = [], 0
        for person, start_week in start_weeks.items():
            for day in dates:
                week = (start_week - 1 + _weeks_between(rota, roster.start, day)) % len(weeks)
                cell = weeks[week][(day - rota.start).days % WEEK]
                employed = (person.joins or day) <= day <= (person.leaves or day)
                if not employed or (person.pk, day) in taken:
                    left_open += cell is not None
                elif cell:
                    cells.append(CellValue(person.pk, day, cell.shift, cell.skill))
                elif week >= first_leave_week:
                    cells.append(CellValue(person.pk, day, locked=True))
        changes.edit_cells(roster, cells, None, user_id, f"Rolled out from “{rota}”")
        stored = {str(person.pk): week for person, week in start_weeks.items()}
        RollOut.objects.create(rota=rota, roster=roster, start_weeks=stored)
        return Outcome(sum(cell.shift is not None for cell in cells), left_open)
