"""Every change to a roster: checked against its revision, written and recorded, or not at all."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from datetime import date
from typing import Any

from django.db import transaction
from django.dispatch import receiver
from django.utils import timezone

from planning.history import lock_typed_days
from planning.keys import Keys
from planning.kinds import site_kind
from planning.models import Roster, RosterCell, RosterChange, RosterRun
from planning.refusal import Refused
from planning.run_results import CellValue, proposed_cells
from planning.scenarios import build_scenario, build_schedule, freeze
from solvers.engine import evaluate
from solvers.engine.wording import count_text, dated_text, day_text
from solvers.models import Run
from solvers.runs import run_finished, start_run


@transaction.atomic
def create(roster: Roster) -> None:
    """Raises InputError, having saved nothing, if the unit cannot be planned for this period."""
    roster.save()
    site_kind(roster.kind).prepare(roster)
    lock_typed_days(roster)
    build_scenario(roster)


def edit_cells(
    roster: Roster, cells: Sequence[CellValue], revision: int, user_id: int | None
) -> None:
    """Sets cells and their locks. `revision` is the one that the planner was looking at."""
    cells = list({(cell.employee, cell.day): cell for cell in cells}.values())
    with _draft(roster):
        if not cells:
            return
        _check_references(roster, cells)
        cells = site_kind(roster.kind).fit(roster, cells)
        places = {(cell.employee, cell.day) for cell in cells}
        newer = roster.cells.filter(revision__gt=revision)
        for employee, day, name, code in newer.values_list(
            "employee", "day", "employee__name", "employee__code"
        ):
            if (employee, day) in places:
                raise Refused(
                    f"The cell of {name or code} on {day_text(day)} was changed a moment ago, so "
                    "your change was not saved. Look at it and try again."
                )
        _write(roster, cells, "edit", user_id)


def rename(roster: Roster, name: str, user_id: int | None) -> None:
    with _draft(roster):
        before, roster.name = roster.name, name
        _record(roster, "rename", user_id, [before], [name])


def delete(roster: Roster) -> None:
    with _draft(roster):
        runs = list(Run.objects.filter(roster_run__roster=roster).only("state"))
        roster.delete()
        for run in runs:
            if run.is_active:
                run.request_stop()
            else:
                run.delete()


def approve(roster: Roster, revision: int, accepted_breaches: int, user_id: int | None) -> None:
    """Freezes the roster, if it is as the planner saw it and they accepted all its breaches."""
    with _draft(roster):
        if _active_runs(roster):
            raise Refused("The roster is being optimised. Stop that or wait, then approve it.")
        if revision != roster.revision:
            raise Refused("The roster has changed since you looked. Check it and approve again.")
        scenario = build_scenario(roster)
        hard = evaluate(scenario, build_schedule(roster, scenario)).hard
        if hard > accepted_breaches:
            breaches = count_text(hard, "breach", "breaches")
            raise Refused(f"Not approved: the roster has {breaches}, which you have to confirm.")
        roster.approved_at, roster.approved_by_id = timezone.now(), user_id
        _record(roster, "approve", user_id, [], [])
        freeze(roster)


def optimise(
    roster: Roster, seconds: float, seed: int, algorithm: str, user_id: int | None
) -> RosterRun:
    with _draft(roster):
        if _active_runs(roster):
            raise Refused("This roster is being optimised already.")
        scenario = build_scenario(roster)
        begun = roster.cells.filter(shift_type__isnull=False, locked=False).exists()
        initial = build_schedule(roster, scenario) if begun else None
        return RosterRun.objects.create(
            roster=roster,
            run=start_run(scenario, initial, seconds, seed, algorithm),
            user_id=user_id,
            revision=roster.revision,
            keys=Keys.of(roster).ids,
        )


def stop_optimising(roster: Roster) -> None:
    for run in _active_runs(roster):
        run.request_stop()


@receiver(run_finished)
def apply_run(sender: Any, run: Run, **details: Any) -> None:
    """Writes a run's best schedule, once. A run that failed keeps what it had found."""
    with transaction.atomic():
        roster = Roster.objects.select_for_update(of=["self"]).filter(runs__run=run).first()
        pending = RosterRun.objects.filter(run=run, applied=False)
        if roster is None or roster.is_approved or not pending.update(applied=True):
            return
        link = roster.runs.select_related("run").get(run=run)
        if cells := proposed_cells(link):
            _write(roster, cells, "optimise", link.user_id)


@contextmanager
def _draft(roster: Roster) -> Iterator[None]:
    """A transaction in which `roster` is up to date, a draft, and changed by nobody else."""
    with transaction.atomic():
        current = Roster.objects.select_for_update().filter(pk=roster.pk).first()
        if current is None:
            raise Refused("This roster has been deleted.")
        if current.is_approved:
            raise Refused("This roster is approved, so it can no longer be changed.")
        roster.name, roster.revision = current.name, current.revision
        yield


def _active_runs(roster: Roster) -> list[Run]:
    return list(Run.objects.filter(roster_run__roster=roster, state__in=Run.ACTIVE_STATES))


def _check_references(roster: Roster, cells: Sequence[CellValue]) -> None:
    unit = roster.unit
    staff = set(roster.employees().filter(archived=False).values_list("pk", flat=True))
    shifts = {None, *unit.shift_types.values_list("pk", flat=True)}
    skills = {None, *unit.skills.values_list("pk", flat=True)}
    for cell in cells:
        if not roster.start <= cell.day <= roster.end:
            raise Refused(f"{dated_text(cell.day)} is not a day of this roster.")
        if cell.employee not in staff:
            raise Refused("That person is no longer in this unit, so nothing was changed.")
        if cell.shift not in shifts or cell.skill not in skills:
            raise Refused("That shift or skill is no longer in this unit, so nothing was changed.")
        if cell.skill is not None and cell.shift is None:
            raise Refused("A day off cannot have a skill.")


def _write(roster: Roster, cells: Sequence[CellValue], what: str, user_id: int | None) -> None:
    """A day off keeps its row too, as its revision is what protects it from a run."""
    days = [cell.day for cell in cells]
    rows = roster.cells.filter(day__range=(min(days), max(days)))
    stored: dict[tuple[int, date], CellValue] = {
        row[:2]: CellValue(*row)
        for row in rows.values_list(
            "employee", "day", "shift_type", "skill", "locked", "detail", "pins"
        )
    }
    before = [stored.get(cell[:2]) or CellValue(*cell[:2]) for cell in cells]
    _record(roster, what, user_id, _as_json(before), _as_json(cells))
    RosterCell.objects.bulk_create(
        (
            RosterCell(
                roster_id=roster.pk,
                employee_id=cell.employee,
                day=cell.day,
                shift_type_id=cell.shift,
                skill_id=cell.skill,
                locked=cell.locked,
                detail=cell.detail,
                pins=cell.pins,
                revision=roster.revision,
            )
            for cell in cells
        ),
        update_conflicts=True,
        unique_fields=["roster", "employee", "day"],
        update_fields=["shift_type", "skill", "locked", "detail", "pins", "revision"],
    )


def _as_json(cells: Sequence[CellValue]) -> list[list[Any]]:
    return [[cell.employee, cell.day.isoformat(), *cell[2:]] for cell in cells]


def _record(
    roster: Roster, what: str, user_id: int | None, before: list[Any], after: list[Any]
) -> None:
    roster.revision += 1
    roster.save()
    RosterChange.objects.create(
        roster=roster,
        revision=roster.revision,
        user_id=user_id,
        what=what,
        before=before,
        after=after,
    )
