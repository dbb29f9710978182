"""One person's shifts as iCalendar."""

import io
import re
import unicodedata
from collections.abc import Container, Iterable, Iterator
from datetime import UTC, date
from uuid import NAMESPACE_OID, uuid5
from zipfile import ZIP_DEFLATED, ZipFile

from django.utils import timezone
from icalendar import Calendar, Event

from planning.cell_text import segment_texts, shift_text
from planning.exports.handout import DRAFT, Handout


def events_of(
    handout: Handout, employee: str, only: Container[date] | None = None
) -> Iterator[Event]:
    """An event's id follows from the unit, the person and the day, so a revision updates it.

    Times are in UTC, which no program can misread when the clocks change.
    """
    timeline, owner = handout.scenario.timeline, handout.employee_ids.get(employee, employee)
    for day, cell in enumerate(handout.schedule.rows[employee]):
        if not cell.shift or (only is not None and timeline.date(day) not in only):
            continue
        start, end = timeline.datetimes(day, cell)
        # A draft has ids of its own, so that it never replaces an approved shift.
        name = f"{handout.origin} {owner} {timeline.date(day)} {handout.is_draft}"
        note = handout.notes_by_cell.get((employee, day))
        lines = [*segment_texts(timeline, day, cell), *filter(None, [note]), handout.status]
        event = Event()
        event.add("uid", str(uuid5(NAMESPACE_OID, name)))
        event.add("dtstamp", (handout.approved_at or timezone.now()).astimezone(UTC))
        event.add("sequence", max(handout.revision - 1, 0))
        event.add("dtstart", start.astimezone(UTC))
        event.add("dtend", end.astimezone(UTC))
        event.add("summary", _text(f"{DRAFT}: " * handout.is_draft + shift_text(timeline, cell)))
        event.add("location", _text(handout.scenario.name))
        event.add("description", "\n".join(map(_text, lines)))
        event.add("status", "TENTATIVE" if handout.is_draft else "CONFIRMED")
        yield event


def calendar_bytes(name: str, events: Iterable[Event]) -> bytes:
    calendar = Calendar()
    calendar.add("prodid", "-//Shiftloom//Roster//EN")
    calendar.add("version", "2.0")
    calendar.add("x-wr-calname", _text(name))
    for event in events:
        calendar.add_component(event)
    return bytes(calendar.to_ical())


def employee_calendar(handout: Handout, employee: str) -> bytes:
    name = f"{DRAFT}: " * handout.is_draft + f"{handout.names[employee]} · {handout.title}"
    return calendar_bytes(name, events_of(handout, employee))


def all_calendars(handout: Handout) -> bytes:
    """A ZIP archive. Numbers keep names apart that differ only in what a file name cannot hold."""
    buffer, digits = io.BytesIO(), len(str(len(handout.names)))
    with ZipFile(buffer, "w", ZIP_DEFLATED) as archive:
        for number, (employee, name) in enumerate(handout.names.items(), 1):
            file_name = f"{number:0{digits}}-{handout.file_name('.ics', name)}"
            archive.writestr(file_name, employee_calendar(handout, employee))
    return buffer.getvalue()


def _text(text: str) -> str:
    """On one line, and without the control characters that the format forbids."""
    return "".join(c for c in re.sub(r"\s+", " ", text) if unicodedata.category(c) != "Cc")
