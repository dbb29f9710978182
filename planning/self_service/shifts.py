"""One employee's approved shifts."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date, timedelta

from django.db.models import Max
from icalendar import Event

from planning.cell_text import clock_span, segment_texts
from planning.exports.calendar import calendar_bytes, events_of
from planning.exports.handout import Handout
from planning.models import ApprovedRevision, Employee, Unit
from planning.revisions import (
    ApprovedShift,
    approved_revision,
    contents,
    latest_revisions,
    shifts_of,
)
from solvers.engine.wording import day_text

FEED_LOOKS_BACK = timedelta(days=92)


@dataclass(frozen=True)
class Change:
    day: date
    was: str
    now: str

    @property
    def remark(self) -> str:
        return "other activities or breaks" if self.was == self.now else f"was {self.was}"

    def __str__(self) -> str:
        return f"{day_text(self.day)}: {self.now} ({self.remark})"


@dataclass(frozen=True)
class OwnDay:
    day: date
    revision: ApprovedRevision
    shift: ApprovedShift | None
    change: Change | None
    parts: list[str]  # activities, tasks and breaks
    absence: str  # "Leave" or "Absent", as recorded now; the reason is the planner's note

    @property
    def title(self) -> str:
        return _title(self.shift) if self.shift else ""

    @property
    def times(self) -> str:
        return clock_span(self.shift.start, self.shift.end) if self.shift else ""


def revision_by_day(employee: Employee, since: date) -> dict[date, ApprovedRevision]:
    """Where approved rosters overlap, the one approved last counts."""
    revisions = latest_revisions(employee.unit).exclude(roster__kind=Unit.Kind.ROTA)
    found: dict[date, ApprovedRevision] = {}
    for revision in revisions.select_related("roster__unit").order_by("approved_at", "pk"):
        roster = revision.roster
        if roster.end >= since and employee.pk in revision.employee_ids.values():
            days = (roster.start + timedelta(offset) for offset in range(roster.days))
            found |= {day: revision for day in days if day >= since}
    return dict(sorted(found.items()))


def earlier_start(employee: Employee, since: date) -> date | None:
    """The first day of the last roster that begins before `since`, if there is one."""
    rows = employee.approved_rows.filter(revision__roster__start__lt=since)
    start: date | None = rows.aggregate(start=Max("revision__roster__start"))["start"]
    return start


def _title(shift: ApprovedShift) -> str:
    """As `shift_text` words it, without reading the whole revision."""
    if shift.cell.duty:
        return f"Duty {shift.cell.duty}, {shift.name}"
    return f"{shift.name} ({shift.cell.skill})" if shift.cell.skill else shift.name


def shift_words(shift: ApprovedShift | None) -> str:
    return f"{_title(shift)} {clock_span(shift.start, shift.end)}" if shift else "Off"


def changes_in(revision: ApprovedRevision, employee: int) -> list[Change]:
    """Against the revision before it; the first has none."""
    earlier = (
        approved_revision(revision.roster, revision.number - 1) if revision.number > 1 else None
    )
    if earlier is None:
        return []
    was, now = (
        {shift.day: shift for shift in shifts_of(one, employee)} for one in (earlier, revision)
    )
    return [
        Change(day, shift_words(was.get(day)), shift_words(now.get(day)))
        for day in sorted(was.keys() | now.keys())
        if _essence(was.get(day)) != _essence(now.get(day))
    ]


def _essence(shift: ApprovedShift | None) -> object:
    """A shift type that was merely renamed is no change."""
    return shift and (
        shift.start,
        shift.end,
        shift.cell.skill,
        shift.cell.duty,
        shift.cell.segments,
    )


def own_days(employee: Employee, since: date) -> Iterator[OwnDay]:
    by_day = revision_by_day(employee, since)
    revisions = set(by_day.values())
    shifts = {(r, shift.day): shift for r in revisions for shift in shifts_of(r, employee.pk)}
    changes = {(r, change.day): change for r in revisions for change in changes_in(r, employee.pk)}
    away = employee.absences.filter(day__gte=since).values_list("day", "paid_minutes")
    absences = {day: "Leave" if paid else "Absent" for day, paid in away}
    for day, revision in by_day.items():
        shift, parts = shifts.get((revision, day)), []
        if shift and shift.cell.segments:
            timeline = contents(revision)[0].timeline
            parts = segment_texts(timeline, timeline.day(day), shift.cell)
        change = changes.get((revision, day))
        yield OwnDay(day, revision, shift, change, parts, absences.get(day, ""))


def feed(employee: Employee) -> bytes:
    by_day = revision_by_day(employee, employee.unit.today() - FEED_LOOKS_BACK)
    events: list[Event] = []
    for revision in dict.fromkeys(by_day.values()):
        id_ = next(id_ for id_, pk in revision.employee_ids.items() if pk == employee.pk)
        days = {day for day, counted in by_day.items() if counted == revision}
        events += events_of(Handout.of_revision(revision), id_, days)
    return calendar_bytes(f"{employee} · {employee.unit}", events)
