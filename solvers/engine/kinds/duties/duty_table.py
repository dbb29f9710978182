"""A table of duties, as a planner or a spreadsheet writes it."""

import re
from datetime import datetime, time, timedelta
from functools import cache

from solvers.engine.errors import InputError
from solvers.engine.formats.source import shown
from solvers.engine.kinds.duties.day_parts import part_at
from solvers.engine.kinds.duties.records import Duty
from solvers.engine.records import MINUTES_PER_DAY, minute_of_day
from solvers.engine.sheets import Column, Line, Table, dates, values, vocabulary

COLUMNS = (
    Column("duty", ("duty id", "duty no", "duty number", "id", "job", "dienst"), required=True),
    Column("date", vocabulary.DATE | vocabulary.DAY),
    Column("start", vocabulary.START, required=True),
    Column("end", vocabulary.END, required=True),
    Column("kind", ("type", "category", *vocabulary.SHIFT)),
    Column("skills", ("required skills", *vocabulary.SKILL)),
    Column("unpaid_minutes", ("unpaid", "unpaid break")),
    Column("employee", ("pre-assigned", "pre-assigned to", "preassigned", *vocabulary.PERSON)),
)
SHORTEST_RUN = 3  # so many days that follow each other settle whether the day or month is first


def listed(text: str) -> tuple[str, ...]:
    return tuple(dict.fromkeys(filter(None, map(str.strip, re.split(r"[;,|\n]", text)))))


class DutyReader:
    """A start or an end has its date with it or under “date”. Hours may run on past 24:00."""

    def __init__(self, table: Table) -> None:
        self._split = cache(_split)
        self._midnight = cache(self._parse_date)
        self._places: dict[tuple[object, str], Line] = {}
        texts = (text for key in ("date", "start", "end") for text in table.distinct(key))
        days = dict.fromkeys(self._split(text)[0] for text in texts)
        whole = filter(dates.is_whole_date, days)
        self._order = dates.choose_order(table.book, whole, SHORTEST_RUN)

    def read(self, line: Line) -> Duty:
        """Its kind, skills and person are still as the table spells them."""
        start, end = self._times(line)
        skills = line["skills"]
        duty = Duty(
            id=line["duty"],
            start=start,
            end=end,
            shift=line["kind"].rstrip(". ") or part_at(start.time()),
            unpaid_minutes=line.count("unpaid_minutes") if line["unpaid_minutes"] else 0,
            skills=listed(skills) if skills else (),
            employee=line["employee"] or None,
        )
        if (earlier := self._places.setdefault((start.date(), duty.id), line)) is not line:
            raise InputError(
                f"the duty {shown(duty.id)} of {start.date()} is given twice; see {earlier.place}"
            )
        return duty

    def _times(self, line: Line) -> tuple[datetime, datetime]:
        (first_day, first), (last_day, last) = (
            self._moment(line, "start"),
            self._moment(line, "end"),
        )
        if not (first_day := first_day or line["date"]):
            raise InputError("the start has no date; write it like 2027-01-25 05:00")
        start = self._midnight(first_day) + timedelta(minutes=first)
        if last_day:
            return start, self._midnight(last_day) + timedelta(minutes=last)
        length = last - first if last > first else (last - first) % MINUTES_PER_DAY
        return start, start + timedelta(minutes=length or MINUTES_PER_DAY)

    def _moment(self, line: Line, key: str) -> tuple[str, int]:
        day, minute = self._split(line[key])
        if minute is None:
            raise InputError(f"the {key}, {shown(line[key])}, is not a time like 2027-01-25 05:00")
        return day, minute

    def _parse_date(self, text: str) -> datetime:
        return datetime.combine(dates.parse_date(text, self._order), time())


def _split(text: str) -> tuple[str, int | None]:
    """The date as text, empty if there is none, and the minutes since its midnight."""
    if (minute := values.clock_minutes(text)) is not None:
        return "", minute
    if serial := re.fullmatch(r"(\d{5})[.,](\d+)", text):  # as a spreadsheet counts days
        return serial[1], round(float(f"0.{serial[2]}") * MINUTES_PER_DAY)
    day, clock = dates.split_clock(text)
    if clock is None:
        return day, None
    hours = re.search(r"[ T](\d\d):", text)
    return day, minute_of_day(clock) + MINUTES_PER_DAY * bool(hours and int(hours[1]) >= 24)
