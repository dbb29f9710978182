"""Every change to a roster: checked against its revision, written and recorded, or not at all."""

from collections.abc import Collection, Sequence
from datetime import date
from functools import partial
from typing import Any

import msgspec
from django.db import transaction
from django.db.models import QuerySet
from django.dispatch import receiver
from django.utils import timezone

from planning.board import Board, latest_run
from planning.board_cache import cells_since
from planning.history import lock_typed_days
from planning.journal import (
    Edit,
    as_of_today,
    cell_values,
    cells_at,
    draft,
    holding,
    records_at,
    staff_of,
    write,
)
from planning.keys import Keys
from planning.kinds import site_kind
from planning.locking import lock_unit
from planning.log import cell_text, who_text
from planning.models import ApprovedRevision, Roster, RosterRun, ShiftType, Skill, Unit
from planning.prepared import Prepared
from planning.refusal import Refused
from planning.revisions import roster_approved
from planning.run_results import CellValue, Scope, proposed_cells
from planning.scenarios import build_scenario, freeze
from solvers.engine import Assignment, Cell, Scenario
from solvers.engine.kinds import planning_kind
from solvers.engine.reoptimising import hold, stay_close
from solvers.engine.wording import count_text, dated_text, day_text
from solvers.models import Run, lock_run
from solvers.runs import run_finished, start_run

NOT_STAFF = "That person is no longer in this unit, so nothing was changed."


class Conflict(Refused):
    """Someone else changed the same cell first."""


@transaction.atomic
def create(roster: Roster) -> None:
    """Raises InputError, having saved nothing, if the unit cannot be planned for this period."""
    roster.save()
    site_kind(roster.kind).prepare(roster)
    lock_typed_days(roster)
    build_scenario(roster)


def edit_cells(
    roster: Roster,
    cells: Sequence[CellValue],
    revision: int | None,
    user_id: int | None,
    label: str = "",
    *,
    own: Collection[int] = (),
) -> None:
    """Sets cells and their locks, as one step to undo.

    `revision` is the one that the planner was looking at, and `own` are those that they have made
    since. Without a revision, the edit overwrites whatever is there.
    """
    cells = list({(cell.employee, cell.day): cell for cell in cells}.values())
    with draft(roster):
        if not cells:
            return
        _check_references(roster, cells)
        cells = list(site_kind(roster.kind).fit(roster, cells))
        if revision is not None:
            _check_unchanged(roster, cells, revision, own)
        label = label or f"Changed {count_text(len(cells), 'cell')}"
        write(roster, "edit", label, user_id, Edit(cells))


def set_note(
    roster: Roster, employee: int, day: date, text: str, seen: str, user_id: int | None
) -> None:
    """`seen` is the note that the planner began from. An empty text removes it."""
    with draft(roster):
        _check_references(roster, [CellValue(employee, day)])
        (now,) = records_at(roster, "notes", [(employee, day)]).get((employee, day), [""])
        if now == text:
            return
        if now != seen:
            done = f"changed this note to “{now}”" if now else "removed this note"
            raise Conflict(f"Someone {done} a moment ago. Save again to replace it with yours.")
        edit = Edit(records={"notes": {(employee, day): [text] if text else None}})
        write(roster, "note", "Wrote a note" if text else "Removed a note", user_id, edit)


def rename(roster: Roster, name: str, user_id: int | None) -> None:
    with draft(roster):
        write(roster, "rename", "Renamed the roster", user_id, Edit(name=name))


@transaction.atomic
def delete(roster: Roster) -> None:
    _lock_runs(roster)
    with holding(roster):
        if roster.approvals.exists():
            raise Refused("A roster that has been approved is a record, and cannot be deleted.")
        runs = list(Run.objects.filter(roster_run__roster=roster).only("state"))
        roster.delete()
        for run in runs:
            if run.is_active:
                run.request_stop()
            else:
                run.delete()


@transaction.atomic
def delete_unit(unit: Unit) -> None:
    for roster in unit.rosters.all():
        _lock_runs(roster)
    lock_unit(unit.pk)
    if unit.rosters.filter(approvals__isnull=False).exists():
        raise Refused(f"{unit} has an approved roster, so it cannot be deleted.")
    for roster in unit.rosters.all():
        delete(roster)
    unit.delete()


def _lock_runs(roster: Roster) -> None:
    """A run that ends locks itself and then its unit. The other order could deadlock with that."""
    for run in _active_runs(roster):
        lock_run(run.pk)


def approve(
    roster: Roster, revision: int, accepted_breaches: int, user_id: int | None
) -> ApprovedRevision:
    """Freezes the roster, if it is as the planner saw it and they accepted all its breaches."""
    with draft(roster):
        check_at_rest(roster)
        if revision != roster.revision:
            raise Refused("The roster has changed since you looked. Check it and approve again.")
        hard = Board.of(roster).evaluation.hard
        if hard > accepted_breaches:
            breaches = count_text(hard, "breach", "breaches")
            raise Refused(f"Not approved: the roster has {breaches}, which you have to confirm.")
        roster.approved_at, roster.approved_by_id = timezone.now(), user_id
        approved = freeze(roster)
        write(roster, "approve", f"Approved revision {approved.number}", user_id)
        transaction.on_commit(partial(roster_approved.send_robust, Roster, revision=approved))
        return approved


def reopen(roster: Roster, user_id: int | None) -> None:
    """Starts the draft of the next revision, unless there is one."""
    with holding(roster):
        if roster.is_approved:
            roster.approved_at = roster.approved_by_id = None
            write(roster, "reopen", f"Started revision {roster.approvals.count() + 1}", user_id)


def check_at_rest(roster: Roster) -> None:
    """Refuses while the page shows more than what is saved."""
    link = latest_run(roster)
    if link and link.run.is_active:
        raise Refused("The roster is being optimised. Stop that or wait, then try again.")
    if link and link.is_open and link.is_proposal:
        raise Refused("There is a proposal. Accept or discard it first.")


def optimise(
    roster: Roster,
    seconds: float,
    seed: int,
    algorithm: str,
    user_id: int | None,
    closeness: str = "best",
    scope: Scope | None = None,
) -> RosterRun:
    """The result is a proposal, unless the roster has nothing but locked cells yet."""
    with draft(roster):
        make_way_for_run(roster)
        board = Board.of(roster)
        begun = roster.cells.filter(shift_type__isnull=False, locked=False).exists()
        scenario = _confined(board, scope) if scope else board.scenario
        if begun:
            scenario = stay_close(scenario, board.saved, closeness)
        return RosterRun.objects.create(
            roster=roster,
            run=start_run(scenario, board.saved if begun else None, seconds, seed, algorithm),
            user_id=user_id,
            revision=roster.revision,
            keys=board.keys.ids,
            label="Optimised a part" if scope else "Optimised",
            scope=scope,
            fingerprint=board.fingerprint if scenario is board.scenario else "",
            is_proposal=begun,
        )


def make_way_for_run(roster: Roster) -> None:
    """A new run takes the place of an open proposal."""
    if _active_runs(roster):
        raise Refused("This roster is being optimised already.")
    roster.runs.filter(applied=False, discarded=False).update(discarded=True)


def stop_optimising(roster: Roster) -> None:
    for run in _active_runs(roster):
        run.request_stop()


@receiver(run_finished)
def apply_run(sender: Any, run: Run, **details: Any) -> None:
    """Writes a run's best schedule once, or leaves it as a proposal. A failed run has one too."""
    with transaction.atomic():
        rosters = Roster.objects.filter(runs__run=run)
        for unit in rosters.values_list("unit", flat=True):
            lock_unit(unit)
        roster = rosters.first()
        if roster is None or roster.is_approved:
            return
        link = roster.runs.select_related("run").get(run=run)
        if not link.is_open:
            return
        cells = proposed_cells(link)
        if not (link.is_proposal and cells):
            _apply(roster, link, cells, link.user_id)


def accept_proposal(roster: Roster, run_id: int, user_id: int | None) -> None:
    with draft(roster):
        link = _proposal(roster, run_id)
        _apply(roster, link, proposed_cells(link), user_id)


def discard_proposal(roster: Roster, run_id: int, user_id: int | None) -> None:
    with draft(roster):
        roster.runs.filter(pk=_proposal(roster, run_id).pk).update(discarded=True)
        write(roster, "discard", "Discarded a proposal", user_id)


def _proposal(roster: Roster, run_id: int) -> RosterRun:
    link = latest_run(roster)
    if link is None or link.run_id != run_id or link.run.is_active or not link.is_open:
        raise Refused("That proposal has been accepted, discarded or replaced already.")
    return link


def _apply(roster: Roster, link: RosterRun, cells: list[CellValue], user_id: int | None) -> None:
    roster.runs.filter(pk=link.pk).update(applied=True)
    if cells := as_of_today(roster, cells):
        newer = cell_values(roster.cells.filter(revision__gt=link.revision))
        kept = as_of_today(roster, newer) if newer else []
        write(roster, "optimise", link.label, user_id, Edit(cells, kept))


def _confined(board: Board, scope: Scope) -> Scenario:
    """The scenario with every cell outside the scope locked as it is."""
    scenario, pks = board.scenario, board.keys.ids["employee"]
    chosen = set(pks.values() if scope.employees is None else scope.employees)
    dates, held, free = scenario.dates, [], 0
    for employee, row in board.state.rows.items():
        for offset, (day, cell) in enumerate(zip(dates, row.cells, strict=True)):
            if pks[employee] in chosen and scope.first <= offset <= scope.last:
                free += offset not in row.locks
            else:
                held.append(Assignment.of(employee, day, cell))
    if not free:
        raise Refused("All of those cells are locked, so there is nothing to optimise.")
    return hold(scenario, held)


def _active_runs(roster: Roster) -> list[Run]:
    return list(Run.objects.filter(roster_run__roster=roster, state__in=Run.ACTIVE_STATES))


@Prepared
def _shift_types(unit: int) -> QuerySet[ShiftType, int]:
    return ShiftType.objects.filter(unit=unit).values_list("pk", flat=True)


@Prepared
def _skills(unit: int) -> QuerySet[Skill, int]:
    return Skill.objects.filter(unit=unit).values_list("pk", flat=True)


def _check_references(roster: Roster, cells: Sequence[CellValue]) -> None:
    staff = staff_of(roster)
    shifts, skills = {None, *_shift_types(roster.unit_id)}, {None, *_skills(roster.unit_id)}
    first, last = roster.start, roster.end
    for cell in cells:
        if not first <= cell.day <= last:
            raise Refused(f"{dated_text(cell.day)} is not a day of this roster.")
        if cell.employee not in staff:
            raise Refused(NOT_STAFF)
        if cell.shift not in shifts or cell.skill not in skills:
            raise Refused("That shift or skill is no longer in this unit, so nothing was changed.")
        if cell.skill is not None and cell.shift is None:
            raise Refused("A day off cannot have a skill.")
        if cell.detail:
            _check_detail(roster, cell.detail, skills)


def _check_detail(roster: Roster, detail: dict[str, Any], skills: set[int | None]) -> None:
    if not planning_kind(roster.kind).has_own_times:
        raise Refused("In this kind of roster, a shift has the times of its shift type.")
    try:
        segments = msgspec.convert(detail.get("segments", []), list[dict[str, int | str | bool]])
        if any(segment.get("activity") not in skills for segment in segments):
            raise Refused("That activity is no longer in this unit, so nothing was changed.")
        named = [it | {"activity": "any"} if "activity" in it else it for it in segments]
        msgspec.convert(detail | {"shift": "any", "segments": named}, Cell)
    except ValueError as error:
        raise Refused(f"Those times cannot be used: {error}") from None


def _check_unchanged(
    roster: Roster, cells: Sequence[CellValue], revision: int, own: Collection[int]
) -> None:
    places = {cell[:2] for cell in cells}
    for employee, day, *_, changed_in in cells_since(roster.pk, revision):
        if (employee, day) in places and changed_in not in own:
            change = roster.changes.select_related("user").filter(revision=changed_in).first()
            now = cell_text(Keys.of(roster), cells_at(roster, [(employee, day)])[employee, day])
            raise Conflict(
                f"The cell of {roster.employees().get(pk=employee)} on {day_text(day)} was changed "
                f"to {now} by {who_text(change and change.user)} a moment ago, so your change was "
                "not saved."
            )
