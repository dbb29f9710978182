"""Printed lists of shifts: a person's days, or a day's people."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import partial

from reportlab.lib.colors import Color, HexColor, black
from reportlab.pdfgen.canvas import Canvas

from planning.cell_text import segment_texts, shift_text, times_text
from planning.colours import shift_tints
from planning.exports.handout import Handout
from planning.exports.hours import hours
from planning.exports.lettering import wrapped, write
from planning.exports.paper import (
    FINE_LINE,
    HOLIDAY,
    WEEKEND,
    Frame,
    Page,
    one_at_a_time,
    print_pages,
)
from planning.exports.printout import printed_name
from solvers.engine.timeline import Person
from solvers.engine.wording import count_text, dated_text, day_text, number_text

SIZE, LINE_HEIGHT, PADDING = 9, 11.5, 3.5
SHIFT_WIDTH, TIMES_WIDTH, HOURS_WIDTH = 130, 72, 38


@dataclass(frozen=True)
class Entry:
    first: str  # the date or the name
    shift: str
    times: str
    hours: str
    details: list[str]
    colour: str = ""
    tint: Color | None = None

    @property
    def height(self) -> float:
        return LINE_HEIGHT * max(1, len(self.details)) + 2 * PADDING


def employees_pdf(handout: Handout, paper: str, employees: Sequence[str]) -> bytes:
    """Each person begins a new page, so that the pages can be handed out."""
    frame, chosen = Frame.of(paper, landscape=False), set(employees)
    with one_at_a_time:
        listing = Listing(handout, frame, "Day", 70)
        people = [p for p in handout.scenario.timeline.people if p.employee.id in chosen]
        pages = [page for person in people for page in listing.person_pages(person)]
        return print_pages(
            handout, frame, pages or [Page(handout.title, handout.period, lambda _: None)]
        )


class Listing:
    def __init__(
        self, handout: Handout, frame: Frame, first_heading: str, first_width: float
    ) -> None:
        self.handout, self.frame, self.timeline = handout, frame, handout.scenario.timeline
        self.headings = first_heading, "Shift", "Times", "Hours", "Details"
        self.widths = [first_width, SHIFT_WIDTH, TIMES_WIDTH, HOURS_WIDTH]
        self.widths.append(frame.right - frame.left - sum(self.widths))
        self.tints = shift_tints(handout.scenario.shift_types)

    def person_pages(self, person: Person) -> Iterator[Page]:
        handout, timeline = self.handout, self.timeline
        entries = [
            self._entry(person, day, day_text(timeline.date(day)), True) for day in timeline.period
        ]
        load = handout.evaluation.workload[person.employee.id]
        footer = (
            f"{count_text(load.shifts, 'shift')}, {number_text(hours(load.worked_minutes))} hours"
        )
        if load.leave_minutes:
            footer += f" and {number_text(hours(load.leave_minutes))} of paid leave"
        if load.contract_minutes is not None:
            footer += f"; the contract has {number_text(hours(load.contract_minutes))}"
        parts = self._parts(entries)
        title, subtitle = printed_name(handout, person), f"{handout.title}, {handout.period}"
        for number, part in enumerate(parts, 1):
            place = f"Page {number} of {len(parts)}"
            yield Page(title, subtitle, partial(self._draw, part), f"{footer}.", place)

    def day_pages(self, day: int) -> Iterator[Page]:
        """Those who work, in the order in which they start."""
        handout, timeline = self.handout, self.timeline
        cells = {
            person: handout.schedule.rows[person.employee.id][day] for person in timeline.people
        }
        working = [person for person, cell in cells.items() if cell.shift]
        working.sort(key=lambda person: timeline.work(day, cells[person]).start)
        entries = [self._entry(p, day, printed_name(handout, p), False) for p in working]
        when = f"{day_text(timeline.date(day))[:3]} {dated_text(timeline.date(day))}"
        for part in self._parts(entries) if entries else ():
            yield Page(handout.title, when, partial(self._draw, part))

    def _entry(self, person: Person, day: int, first: str, by_day: bool) -> Entry:
        timeline, cell = self.timeline, self.handout.schedule.rows[person.employee.id][day]
        holiday = timeline.holiday(day) if by_day else None
        note = self.handout.notes_by_cell.get((person.employee.id, day))
        texts = [" · ".join(segment_texts(timeline, day, cell)), holiday, note]
        details = [line for text in texts if text for line in self._wrapped(text)]
        tint = HOLIDAY if holiday else WEEKEND if by_day and timeline.weekday(day) >= 5 else None
        if not cell.shift:
            free = "Off" if day in person.employed else "Not employed"
            word = "Absent" if day in person.absences else free
            return Entry(first, word, "", "", details, tint=tint)
        worked = number_text(hours(timeline.work(day, cell).minutes))
        shift, times = shift_text(timeline, cell), times_text(timeline, day, cell)
        return Entry(first, shift, times, worked, details, self.tints[cell.shift], tint)

    def _wrapped(self, text: str) -> list[str]:
        """Each segment stays on one line with its times, if it can."""
        room, lines = self.widths[-1] - 2 * PADDING, [""]
        for part in text.split(" · "):
            if lines[-1] and len(wrapped(f"{lines[-1]} · {part}", SIZE - 1, room)) == 1:
                lines[-1] += f" · {part}"
            else:
                lines += wrapped(part, SIZE - 1, room)
        return lines[1:]

    def _parts(self, entries: list[Entry]) -> list[list[Entry]]:
        """The entries on each page. One that is longer than a page goes on under no date."""
        room = self.frame.top - self.frame.bottom - LINE_HEIGHT - 2 * PADDING
        most = int((room - 2 * PADDING) // LINE_HEIGHT)
        parts: list[list[Entry]] = [[]]
        for entry in entries:
            pieces = [replace(entry, details=entry.details[:most])]
            for first in range(most, len(entry.details), most):
                pieces.append(Entry("", "", "", "", entry.details[first : first + most]))
            for piece in pieces:
                if sum(other.height for other in parts[-1]) + piece.height > room:
                    parts.append([])
                parts[-1].append(piece)
        return parts

    def _draw(self, entries: list[Entry], canvas: Canvas) -> None:
        left, right, y = self.frame.left, self.frame.right, self.frame.top
        self._line(canvas, self.headings, y, bold=range(5))
        y -= LINE_HEIGHT + 2 * PADDING
        canvas.line(left, y, right, y)
        canvas.setStrokeColor(FINE_LINE)
        canvas.setLineWidth(0.3)
        for entry in entries:
            if entry.tint:
                canvas.setFillColor(entry.tint)
                canvas.rect(left, y - entry.height, right - left, entry.height - 0.5, 0, 1)
            if entry.colour:
                canvas.setFillColor(HexColor(entry.colour))
                canvas.rect(
                    left + self.widths[0],
                    y - entry.height + 1.5,
                    SHIFT_WIDTH - 2,
                    entry.height - 3,
                    0,
                    1,
                )
            canvas.setFillColor(black)
            texts = entry.first, entry.shift, entry.times, entry.hours
            self._line(canvas, texts, y, bold=[1] if entry.colour else [])
            for number, line in enumerate(entry.details):
                x, baseline = (
                    right - self.widths[-1] + PADDING,
                    y - PADDING - SIZE - number * LINE_HEIGHT,
                )
                write(canvas, line, x, baseline, SIZE - 1, room=self.widths[-1] - PADDING)
            y -= entry.height
            canvas.line(left, y, right, y)

    def _line(self, canvas: Canvas, texts: Sequence[str], top: float, bold: Sequence[int]) -> None:
        x: float = self.frame.left + PADDING
        for column, (text, width) in enumerate(zip(texts, self.widths, strict=False)):
            if text:
                write(
                    canvas,
                    text,
                    x,
                    top - PADDING - SIZE,
                    SIZE,
                    room=width - 2 * PADDING,
                    bold=column in bold,
                )
            x += width
