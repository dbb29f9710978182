"""Dates and times in a roster file, which a spreadsheet may have respelled when saving it."""

import re
from collections.abc import Sequence
from contextlib import suppress
from datetime import date, datetime, time, timedelta

from solvers.engine.errors import InputError
from solvers.engine.formats.source import Source, shown
from solvers.engine.scenario import Scenario

SERIAL = "serial"  # the number that a spreadsheet shows once a date has lost its format
SPELLINGS = (
    *("%Y %m %d", "%d %m %Y", "%m %d %Y", "%d %m %y", "%m %d %y", "%Y%m%d"),
    *("%d %b %Y", "%d %b %y", "%d %B %Y", "%b %d %Y", "%B %d %Y", SERIAL),
)
CLOCK = re.compile(r"(.*?)[\sT]+(\d{1,2}):(\d\d)(?::00(?:\.0+)?)?\s*([AP]M)?", re.IGNORECASE)


def split_clock(text: str) -> tuple[str, time | None]:
    """The date of `2024-01-01 05:00` as text, and its time."""
    match = CLOCK.fullmatch(text) if len(text) < 50 else None
    if not match:
        return text, None
    hour = int(match[2])
    if match[4]:
        hour = hour % 12 + 12 * (match[4].upper() == "PM")
    try:
        return match[1], time(hour, int(match[3]))
    except ValueError:
        raise InputError(f"{shown(text)} has no valid time") from None


def parse_date(text: str, spelling: str) -> date | None:
    if spelling == SERIAL:
        is_serial = text.isdecimal() and len(text) == 5
        return date(1899, 12, 30) + timedelta(int(text)) if is_serial else None
    with suppress(ValueError):
        return datetime.strptime(" ".join(re.split(r"[-/.,\s]+", text)), spelling).date()
    return None


def choose_spelling(source: Source, dates: Sequence[tuple[int, str]], scenario: Scenario) -> str:
    """The one spelling that puts all the dates, each given with its line, in the period."""
    first_lines = {text: line for line, text in reversed(dates)}
    readings = {way: {text: parse_date(text, way) for text in first_lines} for way in SPELLINGS}
    period = set(scenario.dates)
    best = max(SPELLINGS, key=lambda way: _fit(readings[way], period))
    for line, text in dates:
        day = readings[best][text]
        if day is None:
            raise source.error(line, f"{shown(text)} is not a date like {scenario.start}")
        if day not in period:
            cause = f"{text} is outside the period, {scenario.start} to {scenario.end}"
            raise source.error(line, cause)
    for reading in readings.values():
        if reading != readings[best] and period.issuperset(reading.values()):
            text = next(text for text in reading if reading[text] != readings[best][text])
            cause = f"{text} can be {readings[best][text]} or {reading[text]}; write it like that"
            raise source.error(first_lines[text], cause)
    return best


def _fit(reading: dict[str, date | None], period: set[date]) -> tuple[int, int]:
    days = reading.values()
    return sum(day in period for day in days), sum(day is not None for day in days)
