"""Locks on less than a cell. They are stored as the engine's Pin, with the shift's primary key."""

from collections.abc import Collection, Iterable
from contextlib import suppress
from typing import Any

import msgspec

from planning.keys import Keys
from planning.models import Roster
from planning.run_results import CellValue
from solvers.engine.kinds.within_day.records import Pin


def load_pins(roster: Roster, keys: Keys, tasks: Collection[str]) -> tuple[Pin, ...]:
    """What names a shift type or a task that is gone is left out."""
    pins = []
    pinned: Any = roster.cells.filter(pins__isnull=False).order_by("employee", "day")
    for employee, day, stored in pinned.values_list("employee__code", "day", "pins"):
        code = keys.names["shift"].get(stored.get("shift"))
        fields = {"shift": code, "start": stored["start"], "end": stored["end"]} if code else {}
        segments = [s for s in stored.get("segments", ()) if "task" not in s or s["task"] in tasks]
        if fields or segments:
            fields |= {"employee": employee, "day": day, "segments": segments}
            pins.append(msgspec.convert(fields, Pin))
    return tuple(pins)


def store_pins(roster: Roster, keys: Keys, pins: Iterable[Pin]) -> None:
    for pin in pins:
        stored = msgspec.json.decode(msgspec.json.encode(pin))
        place = {
            "employee_id": keys.pk("employee", stored.pop("employee")),
            "day": stored.pop("day"),
        }
        if pin.shift:
            stored["shift"] = keys.pk("shift", pin.shift)
        if stored:
            roster.cells.update_or_create(defaults={"pins": stored}, **place)


def fitting_pins(cell: CellValue) -> dict[str, Any] | None:
    """A planner's edit wins: locked times follow the shift, and a lock on what is gone goes too."""
    detail, pins = cell.detail or {}, dict[str, Any]()
    if not isinstance(cell.pins, dict) or cell.shift is None:
        return None
    if cell.pins.get("shift") and detail.get("start") is not None:
        pins |= {"shift": cell.shift, "start": detail["start"], "end": detail["end"]}
    with suppress(TypeError, AttributeError):  # It comes from a browser.
        locked = [_identity(segment) for segment in cell.pins.get("segments", ())]
        own = (segment for segment in detail.get("segments", ()) if "activity" not in segment)
        if segments := [segment for segment in own if _identity(segment) in locked]:
            pins["segments"] = segments
    return pins or None


def _identity(segment: dict[str, Any]) -> tuple[Any, ...]:
    return segment.get("start"), segment.get("end"), segment.get("task")
