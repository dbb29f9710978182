"""The multi-activity shift scheduling benchmark of Qu and Curtois."""

import re
from collections.abc import Iterator
from datetime import datetime, time, timedelta
from itertools import groupby
from pathlib import PurePath

from solvers.engine import limits, rules
from solvers.engine.errors import InputError
from solvers.engine.formats.source import Source, fresh, known, shown, whole_number
from solvers.engine.formats.tidy import UNDATED_START
from solvers.engine.kinds.within_day.records import DayPlan, ShiftWindow
from solvers.engine.kinds.within_day.rules import ActivityTime, IdleTime
from solvers.engine.records import MINUTES_PER_DAY, Contract, Employee, ShiftType, TimeDemand
from solvers.engine.scenario import Scenario

FIELDS = {
    "SECTION_HORIZON": "days",
    "SECTION_TASKS": "number of activities",
    "SECTION_STAFF": "employee, fewest minutes, most minutes",
    "SECTION_COVER": "day, times, activity, minimum, maximum",
}
SLOT = 15
SLOTS_PER_DAY = MINUTES_PER_DAY // SLOT
OPENS = time(6)
MOST_ACTIVITIES = 100
MOST_MINUTES = 1_000_000
STARTS = (  # A start at midnight is one of the day that begins, so it needs a type of its own.
    ("M", "Morning", time(6), time(10)),
    ("A", "Afternoon", time(14), time(18)),
    ("N", "Night", time(20), time(23, 45)),
    ("Z", "Midnight", time(0), time(0)),
)
RULES = (
    rules.UnderTimeCover(name="Minimum cover", level="minimum", hard=True),
    rules.OverTimeCover(
        name="Cover above the maximum", level="maximum", penalty="quadratic", weight=60 / SLOT
    ),
    rules.DailyRest(hours=14, hard=True),
    rules.WorkRun(maximum=5, hard=True),
    ActivityTime(minutes=60, hard=True),
    IdleTime(hard=True),
)
Lines = list[tuple[int, list[str]]]
Cover = dict[tuple[int, int], tuple[int, int]]  # by activity and slot: minimum and maximum


def recognises(source: Source) -> bool:
    return bool(re.search(r'^[ \t"]*SECTION_TASKS\b', source.text, re.M | re.I))


def read(source: Source) -> Scenario:
    sections = _sections(source)
    days = _number(source, sections, "SECTION_HORIZON", limits.MAX_DAYS - 1)
    activities = _number(source, sections, "SECTION_TASKS", MOST_ACTIVITIES)
    skills = tuple(str(number) for number in range(1, activities + 1))
    staff = _staff(source, sections["SECTION_STAFF"])
    contracts = {terms: f"{terms[0]} to {terms[1]} minutes" for terms in sorted(staff.values())}
    cover = _cover(source, sections["SECTION_COVER"], days, activities)
    opens = datetime.combine(UNDATED_START, OPENS)
    return Scenario(
        name=PurePath(source.name).stem,
        kind="within_day",
        start=UNDATED_START,
        days=days + 1,  # A last shift may start at the last midnight.
        slot_minutes=SLOT,
        skills=skills,
        shift_types=tuple(
            ShiftType(code=code, name=name, start=first, end=time((first.hour + 8) % 24))
            for code, name, first, _ in STARTS
        ),
        contracts=tuple(Contract(name=name) for name in contracts.values()),
        employees=tuple(
            Employee(id=id_, contract=contracts[terms], skills=skills)
            for id_, terms in staff.items()
        ),
        time_demand=tuple(_demand(cover)),
        rules=(
            *RULES,
            *(
                rules.WorkingHours(
                    minimum=low / 60, maximum=high / 60, per="period", contracts=(name,), hard=True
                )
                for (low, high), name in contracts.items()
            ),
        ),
        within_day=DayPlan(
            windows=tuple(
                ShiftWindow(
                    shift=code, earliest_start=first, latest_start=last, shortest=360, longest=600
                )
                for code, _, first, last in STARTS
            ),
            opens=opens,
            closes=opens + timedelta(days),
        ),
    )


def _sections(source: Source) -> dict[str, Lines]:
    sections: dict[str, Lines] = {}
    name = None
    for line, text in source.lines():
        # A spreadsheet that has saved the file may have changed the commas, and quoted fields.
        fields = [field.strip().strip('"') for field in re.split(r"[,;\t]", text)]
        while fields and not fields[-1]:
            fields.pop()
        if not fields or fields[0].startswith("#"):
            continue
        if len(fields) == 1 and fields[0].upper().startswith("SECTION_"):
            with source.at(line):
                name = fresh(known(fields[0].upper(), FIELDS, "section"), sections, "section")
            sections[name] = []
        elif name is not None:
            if len(fields) != FIELDS[name].count(",") + 1:
                raise source.error(line, f"expected {FIELDS[name]}, not {shown(text)}")
            sections[name].append((line, fields))
    for name in FIELDS:
        if not sections.get(name):
            raise source.error(source.last_line, f"the file ends without any line of {name}")
    return sections


def _number(source: Source, sections: dict[str, Lines], name: str, most: int) -> int:
    (line, (text,)), *others = sections[name]
    if others:
        raise source.error(others[0][0], f"{name} must have one line only")
    with source.at(line):
        return whole_number(text, f"the {FIELDS[name]}", 1, most)


def _staff(source: Source, lines: Lines) -> dict[str, tuple[int, int]]:
    staff: dict[str, tuple[int, int]] = {}
    for line, (id_, fewest, most) in lines:
        with source.at(line):
            low = whole_number(fewest, "the fewest minutes", 0, MOST_MINUTES)
            high = whole_number(most, "the most minutes", low, MOST_MINUTES)
            staff[fresh(id_, staff, "employee")] = low, high
    return staff


def _cover(source: Source, lines: Lines, days: int, activities: int) -> Cover:
    first = OPENS.hour * 60 // SLOT
    horizon, cover = range(first, first + days * SLOTS_PER_DAY), Cover()
    for line, (day, times, activity, fewest, most) in lines:
        with source.at(line):
            midnight = (whole_number(day, "the day", 1, days + 1) - 1) * SLOTS_PER_DAY
            number = whole_number(activity, "the activity", 1, activities)
            low = whole_number(fewest, "the minimum", 0, limits.MAX_EMPLOYEES)
            high = whole_number(most, "the maximum", low, limits.MAX_EMPLOYEES)
            for slot in _slots(times):
                if midnight + slot not in horizon:
                    raise InputError(f"{times} on day {day} is outside the horizon")
                if (number, midnight + slot) in cover:
                    raise InputError(f"activity {number} has {times} on day {day} twice")
                cover[number, midnight + slot] = low, high
    if lacking := activities * len(horizon) - len(cover):
        slots = ((n, slot) for slot in horizon for n in range(1, activities + 1))
        number, slot = next(key for key in slots if key not in cover)
        at = f"day {slot // SLOTS_PER_DAY + 1} at {_clock(slot):%H:%M}"
        cause = f"the cover lacks {lacking:,} of its lines, first for activity {number} on {at}"
        raise source.error(source.last_line, cause)
    return cover


def _slots(text: str) -> range:
    clock = r"([01]?\d|2[0-4]):(00|15|30|45)"
    if not (match := re.fullmatch(rf"{clock}\s*-\s*{clock}", text)):
        raise InputError(f"the times must be quarter-hours like 06:00-06:15, not {shown(text)}")
    first, stop = ((int(match[n]) * 60 + int(match[n + 1])) // SLOT for n in (1, 3))
    return range(first, stop if stop > first else stop + SLOTS_PER_DAY)


def _clock(slot: int) -> time:
    return time(*divmod(slot % SLOTS_PER_DAY * SLOT, 60))


def _demand(cover: Cover) -> Iterator[TimeDemand]:
    """Neighbouring slots of one day with the same limits share a line."""
    for (activity, day, (low, high)), keys in groupby(
        sorted(cover), lambda key: (key[0], key[1] // SLOTS_PER_DAY, cover[key])
    ):
        slots = [slot for _, slot in keys]
        yield TimeDemand(
            skill=str(activity),
            day=UNDATED_START + timedelta(day),
            start=_clock(slots[0]),
            end=_clock(slots[-1] + 1),
            minimum=low,
            preferred=low,
            maximum=high,
        )
