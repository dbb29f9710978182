"""Undo and redo. Each planner walks back through their own changes, as far as the last approval."""

from collections.abc import Iterator
from datetime import date
from typing import Any, NamedTuple

from django.db.models import Q, QuerySet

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
from planning.prepared import LARGEST, Prepared
from planning.refusal import Refused
from solvers.engine.wording import count_text

UNDOABLE = ("edit", "optimise", "note", "rename", "restore", "sick")
READ_AT_ONCE = 20
BEFORE, AFTER = 0, 1


class Step(NamedTuple):
    pk: int
    what: str
    label: str
    revision: int
    undone_in: int | None


def next_steps(roster: Roster, user_id: int | None) -> dict[str, str | None]:
    """The labels of what Undo and Redo would act on."""
    to_undo, to_redo = _next_steps(roster, user_id)
    return {"undo": to_undo.label if to_undo else None, "redo": to_redo.label if to_redo else None}


def undo(roster: Roster, user_id: int | None) -> tuple[str, list[Place]]:
    """Returns what to tell the planner, and the cells concerned."""
    with draft(roster):
        step, _ = _next_steps(roster, user_id)
        if step is None:
            raise Refused("There is nothing of yours to undo.")
        change = roster.changes.get(pk=step.pk)
        # The repair was for the absence that is being taken back.
        if change.what == "sick":
            roster.runs.filter(revision=change.revision, applied=False).update(discarded=True)
        outcome = _go_to(roster, change, BEFORE, user_id)
        roster.changes.filter(pk=change.pk).update(undone_in=roster.revision)
        return outcome


def redo(roster: Roster, user_id: int | None) -> tuple[str, list[Place]]:
    with draft(roster):
        _, step = _next_steps(roster, user_id)
        if step is None:
            raise Refused("There is nothing of yours to redo.")
        change = roster.changes.get(pk=step.pk)
        roster.changes.filter(pk=change.pk).update(undone_in=None)
        return _go_to(roster, change, AFTER, user_id)


@Prepared
def _steps_before(roster: int, user: int, revision: int) -> QuerySet[RosterChange, tuple[Any, ...]]:
    own = Q(user=user, what__in=UNDOABLE) | Q(what="reopen")
    steps = RosterChange.objects.filter(own, roster=roster, revision__lt=revision)
    return steps.order_by("-revision").values_list(*Step._fields)[:READ_AT_ONCE]


def _own_steps(roster: Roster, user_id: int | None) -> Iterator[Step]:
    """Newest first, read a few at a time."""
    before = LARGEST
    while True:
        steps = [Step(*row) for row in _steps_before(roster.pk, user_id or 0, before)]
        for step in steps:
            if step.what == "reopen":
                return
            yield step
        if len(steps) < READ_AT_ONCE:
            return
        before = steps[-1].revision


def _next_steps(roster: Roster, user_id: int | None) -> tuple[Step | None, Step | None]:
    """To undo and to redo. A new change ends the chance to redo what was undone before it."""
    to_redo, latest = None, 0
    for step in _own_steps(roster, user_id):
        if step.undone_in is None:
            return step, to_redo
        if step.undone_in > (latest := latest or step.revision):
            to_redo, latest = step, step.undone_in
    return None, to_redo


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
    newer = roster.cells.filter(revision__gt=change.revision, detail__isnull=False)
    rivals = newer.values_list("employee", "day") if any(cell.detail for cell in cells) else ()
    places = {cell[:2] for cell in cells}
    others = [place for place in rivals if place not in places]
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
