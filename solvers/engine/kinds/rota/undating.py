"""The catalogue words its findings with dates. A rota has only weeks and weekdays."""

import re
from dataclasses import replace
from datetime import date

from solvers.engine import wording
from solvers.engine.finding import Finding
from solvers.engine.kinds.rota.loop import Loop

_WEEKDAY = "|".join(name[:3] for name in wording.WEEKDAYS)
_MONTH = "|".join(wording.MONTHS)
_DAY = re.compile(rf"\b({_WEEKDAY}) \d\d? (?:{_MONTH})\b|\b\d\d? (?:{_MONTH}) \d{{4}}\b")
_ONE_WEEK = re.compile(rf"({_WEEKDAY}) (of week \d+) to ({_WEEKDAY}) \2\b")


def weekday_text(day: date) -> str:
    return wording.WEEKDAYS[day.weekday()][:3]


def in_frame(found: Finding) -> Finding:
    return replace(found, message=_DAY.sub(lambda match: match[1] or match[0], found.message))


def in_loop(loop: Loop, found: Finding) -> Finding:
    """The finding on the cells of the frame."""
    days = [loop.day(day) for day in found.days]
    named = loop.remember("named days", lambda: _named_days(loop))

    def undated(match: re.Match[str]) -> str:
        if match[0] not in named:
            return match[0]
        week, day = loop.place_of(min(named[match[0]], key=lambda day: abs(day - days[0])))
        return f"{weekday_text(day)} of week {week}"

    message = _DAY.sub(undated, found.message)
    cells = tuple(dict.fromkeys(map(loop.place_of, days)))
    if days[-1] - days[0] < loop.cycle - 7:
        message = _ONE_WEEK.sub(r"\1 to \3 \2", message)
    return replace(
        found,
        message=message,
        employees=tuple(dict.fromkeys(week for week, _ in cells)),
        days=tuple(sorted({day for _, day in cells})),
        cells=cells,
    )


def _named_days(loop: Loop) -> dict[str, list[int]]:
    named: dict[str, list[int]] = {}
    for day in loop.period:
        for text in (wording.day_text, wording.dated_text):
            named.setdefault(text(loop.date(day)), []).append(day)
    return named
