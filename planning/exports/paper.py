"""What all printed pages share: the paper, the heading and the footer. Lengths are points."""

import io
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from threading import Lock
from typing import Self

from reportlab.lib import pagesizes
from reportlab.lib.colors import HexColor, black, white
from reportlab.pdfgen.canvas import Canvas

from planning.exports.handout import DRAFT, Handout
from planning.exports.lettering import text_width, write
from solvers.engine.wording import count_text

PAPERS = {"a4": pagesizes.A4, "a3": pagesizes.A3, "letter": pagesizes.LETTER}
MARGIN = 28
WEEKEND, HOLIDAY = HexColor("#e2e5e8"), HexColor("#c8cdd2")
FINE_LINE, MUTED = HexColor("#a9b0b6"), HexColor("#4a545c")

one_at_a_time = Lock()  # ReportLab's fonts are shared, and not safe for threads


@dataclass(frozen=True)
class Frame:
    """The room on a page, measured upwards."""

    width: float
    height: float
    left = MARGIN
    bottom = MARGIN + 10  # above the footer

    @classmethod
    def of(cls, paper: str, *, landscape: bool) -> Self:
        return cls(*sorted(PAPERS[paper], reverse=landscape))

    @property
    def right(self) -> float:
        return self.width - MARGIN

    @property
    def top(self) -> float:
        """Under the heading."""
        return self.height - MARGIN - 38


@dataclass(frozen=True)
class Page:
    title: str
    subtitle: str
    draw: Callable[[Canvas], None]
    footer: str = ""
    number: str = ""  # instead of its place in the whole document


def print_pages(handout: Handout, frame: Frame, pages: Sequence[Page], remark: str = "") -> bytes:
    canvas = Canvas(io.BytesIO(), pagesize=(frame.width, frame.height), lang="en")
    canvas.setTitle(f"{handout.title}, {handout.period} ({handout.status})")
    canvas.setAuthor("")
    canvas.setSubject("Roster")
    canvas.setCreator("Shiftloom")
    for number, page in enumerate(pages, 1):
        _heading(canvas, frame, handout, page, remark)
        page.draw(canvas)
        canvas.setFillColor(MUTED)
        write(canvas, page.footer, frame.left, MARGIN - 2, 7, room=frame.width - 150)
        place = page.number or f"Page {number} of {len(pages)}"
        write(canvas, place, frame.right, MARGIN - 2, 7, room=90, align="right")
        if handout.is_draft:
            canvas.setFillColor(black, alpha=0.08)
            canvas.translate(frame.width / 2, frame.top - 170)
            canvas.rotate(15)
            write(canvas, DRAFT, 0, -50, 140, room=frame.width, bold=True, align="centre")
        canvas.showPage()
    return bytes(canvas.getpdfdata())


def breaches_remark(handout: Handout) -> str:
    hard = handout.evaluation.hard
    return f"With {count_text(hard, 'breach', 'breaches')} of hard rules" if hard else ""


def _heading(canvas: Canvas, frame: Frame, handout: Handout, page: Page, remark: str) -> None:
    top, right = frame.height - MARGIN, frame.right
    status = min(text_width(handout.status, 10, bold=True) + 16, frame.width * 0.45)
    room = right - frame.left - status - 10
    write(canvas, page.title, frame.left, top - 13, 15, room=room, bold=True)
    write(canvas, page.subtitle, frame.left, top - 28, 10, room=room if remark else right - MARGIN)
    if handout.is_draft:
        canvas.rect(right - status, top - 18, status, 18, stroke=0, fill=1)
        canvas.setFillColor(white)
    edge = right - 8 * handout.is_draft
    write(canvas, handout.status, edge, top - 13, 10, room=status, bold=True, align="right")
    canvas.setFillColor(black)
    write(canvas, remark, right, top - 28, 8, room=status, align="right")
