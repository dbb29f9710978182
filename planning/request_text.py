"""A day's requests and absence as one line of text, to type, copy and paste. Nothing is lost.

For example "no N +, work !" or "7.5h: Course".
"""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any

from planning import importance
from planning.models import Absence, Request, ShiftType
from planning.models.unit import NAME_LENGTH
from solvers.engine import InputError
from solvers.engine.limits import MAX_WEIGHT

WORDS = ("off", "work", "leave", "away")
NUMBER = r"\d{1,7}(?:\.\d+)?"
ABSENCE = re.compile(r"(?:^|, )(leave|away|(\d{1,2}(?:[.,]\d+)?) ?h) ?(?::(.*))?$", re.IGNORECASE)
IMPORTANCE = re.compile(rf"(.+?) ?(!|\+\+|\+|\*{NUMBER})")
WEIGHTS = {
    "+": importance.REQUESTS.weights["important"],
    "++": importance.REQUESTS.weights["very_important"],
}


@dataclass
class Typed:
    requests: list[dict[str, Any]] = field(default_factory=list)  # the fields of each
    is_absent: bool = False
    paid_minutes: int | None = None  # None for the usual hours
    reason: str = ""


def write_day(records: Sequence[Request | Absence]) -> str:
    """The absence comes last, as its reason may hold anything."""
    requests = [_request_text(record) for record in records if isinstance(record, Request)]
    absences = [_absence_text(record) for record in records if isinstance(record, Absence)]
    return ", ".join(requests + absences)


def _request_text(request: Request) -> str:
    if request.shift_type is None:
        wish = "work" if request.on else "off"
    elif request.on:
        code = request.shift_type.code
        wish = f"work {code}" if code.lower() in WORDS or ABSENCE.match(code) else code
    else:
        wish = f"no {request.shift_type.code}"
    marks = {1: "", **{weight: mark for mark, weight in WEIGHTS.items()}}
    own = f"*{request.weight:f}".rstrip("0").rstrip(".")
    return f"{wish} {'!' if request.hard else marks.get(request.weight, own)}".rstrip()


def _absence_text(absence: Absence) -> str:
    what = f"{round(absence.paid_minutes / 60, 2):g}h" if absence.paid_minutes else "away"
    return f"{what}: {absence.reason}" if absence.reason else what


def read_day(text: str, shifts: Sequence[ShiftType]) -> Typed:
    text, typed = " ".join(text.split()), Typed()
    if found := ABSENCE.search(text):
        word, hours, reason = found.groups()
        text, typed.is_absent, typed.reason = text[: found.start()], True, (reason or "").strip()
        if word.lower() != "leave":
            typed.paid_minutes = round(60 * float((hours or "0").replace(",", ".")))
        if (typed.paid_minutes or 0) > 24 * 60:
            raise InputError(f"a day cannot have {hours} paid hours")
        if len(typed.reason) > NAME_LENGTH or not typed.reason.isprintable():
            raise InputError(f"a reason is plain text of at most {NAME_LENGTH} characters")
    typed.requests = [
        _read_request(part.strip(), shifts) for part in text.split(",") if part.strip()
    ]
    return typed


def _read_request(text: str, shifts: Sequence[ShiftType]) -> dict[str, Any]:
    if wish := _read_wish(text, shifts):
        return wish
    found = IMPORTANCE.fullmatch(text)
    if not found or not (wish := _read_wish(found[1], shifts)):
        raise InputError(
            f"“{text[:40]}” is not understood. Type off, work, leave, away or a shift code"
        )
    if found[2] == "!":
        return wish | {"hard": True}
    weight = WEIGHTS.get(found[2]) or float(found[2][1:])
    if weight > MAX_WEIGHT:
        raise InputError(f"a weight can be at most {MAX_WEIGHT:,}")
    return wish | {"weight": weight}


def _read_wish(text: str, shifts: Sequence[ShiftType]) -> dict[str, Any] | None:
    if text.lower() in ("off", "work"):
        return {"on": text.lower() == "work"}
    word, _, code = text.rpartition(" ")
    exact = [shift for shift in shifts if shift.code == code]
    matches = exact or [shift for shift in shifts if shift.code.lower() == code.lower()]
    if len(matches) != 1 or word.lower() not in ("", "work", "no"):
        return None
    return {"on": word.lower() != "no", "shift_type": matches[0]}
