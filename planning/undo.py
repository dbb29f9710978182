"""Undo and redo. Each planner walks back through their own changes, as far as the last approval."""

from datetime import date
from typing import Any

from django.db.models import QuerySet, Subquery
from django.db.models.functions import Coalesce

from planning.journal import (
    RECORDS,
    Edit,
    Place,
    as_of_today,
    cells_at,
    draft,
    from_json,
    records_at,
    staff_of,
    write,
)
from planning.models import Roster, RosterChange
from planning.refusal import Refused
from solvers.engine.wording import count_text

UNDOABLE = ("edit", "optimise", "note", "rename", "restore", "sick")
BEFORE, AFTER = 0, 1


def next_steps(roster: Roster, user_id: int | None) -> dict[str, str | None]:
    """The labels of what Undo and Redo would act on."""
    return {
        "undo": _to_undo(roster, user_id).values_list("label", flat=True).first(),
        "redo": _to_redo(roster, user_id).values_list("label", flat=True).first(),
    }


def undo(roster: Roster, user_id: int | None) -> tuple[str, list[Place]]:
    """Returns what to tell the planner, and the cells concerned."""
    with draft(roster):
        change = _to_undo(roster, user_id).first()
        if change is None:
            raise Refused("There is nothing of yours to undo.")
        # The repair was for the absence that is being taken back.
        if change.what == "sick":
            roster.runs.filter(revision=change.revision, applied=False).update(discarded=True)
        outcome = _go_to(roster, change, BEFORE, user_id)
        roster.changes.filter(pk=change.pk).update(undone_in=roster.revision)
        return outcome


def redo(roster: Roster, user_id: int | None) -> tuple[str, list[Place]]:
    with draft(roster):
        change = _to_redo(roster, user_id).first()
        if change is None:
            raise Refused("There is nothing of yours to redo.")
        roster.changes.filter(pk=change.pk).update(undone_in=None)
        return _go_to(roster, change, AFTER, user_id)


def _own(roster: Roster, user_id: int | None) -> QuerySet[RosterChange]:
    reopened = _newest_revision(roster.changes.filter(what="reopen"))
    return roster.changes.filter(user=user_id, what__in=UNDOABLE, revision__gt=reopened)


def _newest_revision(changes: QuerySet[RosterChange]) -> Coalesce:
    return Coalesce(Subquery(changes.order_by("-revision").values("revision")[:1]), 0)


def _to_undo(roster: Roster, user_id: int | None) -> QuerySet[RosterChange]:
    return _own(roster, user_id).filter(undone_in=None).order_by("-revision")


def _to_redo(roster: Roster, user_id: int | None) -> QuerySet[RosterChange]:
    """A new change ends the chance to redo what was undone before it."""
    own = _own(roster, user_id)
    return own.filter(undone_in__gt=_newest_revision(own)).order_by("-undone_in")


def _go_to(
    roster: Roster, change: RosterChange, side: int, user_id: int | None
) -> tuple[str, list[Place]]:
    """Puts back one side of a change, wherever the other side still stands."""
    sides = [as_of_today(roster, from_json(cells)) for cells in (change.before, change.after)]
    standing = as_of_today(roster, cells_at(roster, [cell[:2] for cell in sides[side]]).values())
    cells, left = [], 0
    for wanted, expected, now in zip(sides[side], sides[1 - side], standing, strict=True):
        if now in (expected, wanted):
            cells.append(wanted)
        else:
            left += 1
    records = {}
    for name in RECORDS.keys() & change.besides.keys():
        records[name], changed = _records(roster, name, change.besides[name], side)
        left += changed
    names = change.besides.get("name")
    old_name = names[side] if names and roster.name == names[1 - side] else None
    left += bool(names) and old_name is None

    # A duty or task that these cells would take back may have gone to someone else meanwhile.
    places, days = {cell[:2] for cell in cells}, {cell.day for cell in cells if cell.detail}
    newer = roster.cells.filter(revision__gt=change.revision, day__in=days, detail__isnull=False)
    others = [place for place in newer.values_list("employee", "day") if place not in places]
    kept = as_of_today(roster, cells_at(roster, others).values()) if others else []

    what, done = ("undo", "Undone") if side == BEFORE else ("redo", "Redone")
    label = f"{done}: {change.label}"
    write(roster, what, label, user_id, Edit(cells, kept, records, old_name))
    rest = f" Left alone: {count_text(left, 'later change')} by someone else." if left else ""
    noted = [place for values in records.values() for place in values]
    return f"{label}.{rest}", [cell[:2] for cell in cells] or noted


def _records(
    roster: Roster, name: str, logged: list[list[Any]], side: int
) -> tuple[dict[Place, list[Any] | None], int]:
    """The notes or absences to put back, and how many someone has changed since."""
    staff = staff_of(roster)
    sides = {(pk, date.fromisoformat(day)): values for pk, day, *values in logged if pk in staff}
    now = records_at(roster, name, sides)
    wanted = {place: values[side] for place, values in sides.items() if now.get(place) in values}
    return wanted, len(sides) - len(wanted)
