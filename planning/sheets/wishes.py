"""Reads requests and absences from a list, or from a grid of people by days."""

import re
from collections.abc import Iterator
from datetime import date, timedelta
from typing import NamedTuple

from planning import importance
from planning.forms.requests import MOST_DAYS
from planning.models import ShiftType
from planning.sheets.catalogues import checked_name
from planning.sheets.codes import ABSENCES, AWAY, DAY_OFF, LEAVE, usual_meaning
from planning.sheets.job import ImportJob
from planning.sheets.matching import LEAVE_OUT
from solvers.engine import InputError
from solvers.engine.formats.source import folded, shown
from solvers.engine.sheets import Column, Line, Table, dates
from solvers.engine.sheets import vocabulary as words
from solvers.engine.sheets.layouts import read_sheet_roster
from solvers.engine.sheets.layouts.axis import has_day
from solvers.engine.sheets.layouts.list_columns import WHO_COLUMNS
from solvers.engine.sheets.layouts.lists import who_in
from solvers.engine.sheets.layouts.marks import one_text
from solvers.engine.sheets.layouts.strip import Who
from solvers.engine.sheets.table import add_lines, find_header
from solvers.engine.sheets.values import parse_hours, plain
from solvers.engine.sheets.vocabulary import heading

WORK = "on"
MEANINGS = [(DAY_OFF, "Wants to be off"), (WORK, "Wants to work"), *ABSENCES]
WORDS = {
    **dict.fromkeys(words.words("on,work,working,available,arbeiten,werken,travail"), WORK),
    **dict.fromkeys(words.words("off,wants the day off,wunschfrei,not work"), DAY_OFF),
    **{heading(label): meaning for meaning, label in MEANINGS},
    **{LEAVE: LEAVE, AWAY: AWAY},
}
LEVELS = {
    **{heading(label): key for key, label in importance.REQUESTS.choices},
    **{"hard": importance.MUST, "high": "very_important", "medium": "important", "low": "normal"},
}
COLUMNS = (
    *WHO_COLUMNS,
    Column("from", words.START | words.words("first day,start date,date from,from date")),
    Column("until", words.END | words.words("last day,end date,date to,to date")),
    Column("date", words.DATE | words.words("period,zeitraum,période,periode")),
    Column("day", words.DAY),
    Column(
        "what",
        words.words(
            "type,kind,request,wish,absence,absence type,leave type,art,typ,wunsch,abwesenheit,"
            "soort,wens,souhait,tipo"
        ),
    ),
    Column("shift", words.SHIFT),
    Column("importance", words.words("priority,level,wichtigkeit,priorität,prioriteit,priorité")),
    Column("hours", words.words("paid hours,hours a day,hours per day,stunden,uren,heures")),
    Column("reason", words.REMARK | words.words("grund,reden,motif,motivo,description")),
)
REFUSAL = re.compile(r"(?:(?:no|not|kein|keine|geen|pas) +|[-!])(\w.*)", re.IGNORECASE)
DAY_RANGE = re.compile(r" (?:-|to|bis|until|t/m|au) |(?<=\.\d{4})-|(?<=/\d{4})-")


class Wish(NamedTuple):
    meaning: str  # one of MEANINGS
    shift: ShiftType | None = None
    level: str = ""
    minutes: int | None = None
    reason: str = ""


class Entry(NamedTuple):
    place: str
    who: Who
    days: list[date]
    wish: Wish | None  # None if it is left out, or yet to be matched


def read_entries(job: ImportJob) -> Iterator[Entry]:
    book, table = job.book, Table(job.book)
    headers = [(sheet, find_header(sheet, COLUMNS)) for sheet in book.sheets]
    lists = [
        (sheet, header)
        for sheet, header in headers
        if header
        and any(column.key in header[1] for column in WHO_COLUMNS)
        and {"from", "date", "day"} & header[1].keys()
        and sum(map(has_day, sheet.rows[header[0]].cells)) < 2
    ]
    if not lists:
        yield from _in_grid(job)
        return
    for sheet, header in headers:
        if header and (sheet, header) in lists:
            add_lines(table, sheet, *header, COLUMNS)
        else:
            book.skip(f"sheet “{sheet.name}”", [], "the sheet has no such list")
    texts = (text for line in table.lines for text in _date_texts(line))
    order = dates.choose_order(book, filter(dates.is_whole_date, dict.fromkeys(texts)))
    for line in table.lines:
        with job.at(line):
            who = who_in(line)
            if not any(_date_texts(line)) and not line["what"]:
                book.skip(line.place, line.row.cells, "no date")
            elif not who.name:
                raise InputError("the name is missing")
            else:
                yield Entry(line.place, who, _days(line, order), _listed_wish(job, line))


def _date_texts(line: Line) -> list[str]:
    first = line.text("from") if has_day(line.text("from")) else ""
    first = line.text("date") or first or line.text("from") or line.text("day")
    if until := line.text("until"):
        return [first, until]
    return DAY_RANGE.split(plain(first), maxsplit=1) if len(first) > 16 else [first]


def _days(line: Line, order: str) -> list[date]:
    texts = _date_texts(line)
    first, last = (dates.parse_date(texts[end], order) for end in (0, -1))
    if last < first:
        raise InputError("the last day is before the first")
    if (last - first).days >= MOST_DAYS:
        raise InputError(f"a line can cover at most {MOST_DAYS} days")
    return [first + timedelta(offset) for offset in range((last - first).days + 1)]


def _listed_wish(job: ImportJob, line: Line) -> Wish | None:
    what, shift, reason = line["what"], line["shift"], checked_name(line["reason"])
    if not what and not shift and usual_meaning(reason):
        what = reason
    if what or shift:
        wish = read_wish(job, what or shift)
    else:
        text = "What are the lines that do not say what they are?"
        wish = Wish(job.book.ask("what", text, MEANINGS))
    if wish and what and shift and wish.meaning in (WORK, DAY_OFF):
        named = job.match.shift(shift)
        wish = wish._replace(shift=named) if named else None
    if wish is None:
        return None
    if (level := line["importance"]) and heading(level) not in LEVELS:
        known = ", ".join(label.lower() for _, label in importance.REQUESTS.choices)
        raise InputError(f"the importance must be one of {known}, not {shown(level)}")
    minutes = round(60 * line.hours("hours", 24)) if line["hours"] else wish.minutes
    level = LEVELS.get(heading(level), wish.level)
    return Wish(wish.meaning, wish.shift, level, minutes, reason or wish.reason)


def _in_grid(job: ImportJob) -> Iterator[Entry]:
    sheet = read_sheet_roster(job.book, *job.match.known_words, marks_are_off=False)
    wishes: dict[str, Wish | None] = {}
    for strip in sheet.strips:
        for index, (day, text) in enumerate(zip(strip.days, strip.texts, strict=True)):
            if text:
                place = strip.place(index)
                with job.at(place):
                    if text not in wishes:
                        explained = sheet.legend.meanings.get(folded(text), "")
                        wishes[text] = read_wish(job, one_text(text), explained)
                    yield Entry(place, strip.who, [day], wishes[text])


def read_wish(job: ImportJob, text: str, explained: str = "") -> Wish | None:
    """As the page of requests marks them: `E`, `no N`, `off!` for a must, `7.2h` for paid leave."""
    level = ""
    if len(text) > 1 and text.endswith("!") and not text.startswith("#"):
        text, level = text.rstrip("! "), importance.MUST
    if not job.match.shift_types.find(text):
        if meaning := WORDS.get(heading(text)):
            return Wish(meaning, level=level)
        if re.fullmatch(r"[\d.,]+ ?h", text):
            return Wish(LEAVE, minutes=round(60 * parse_hours(text, "paid leave", 24)))
        if (refusal := REFUSAL.fullmatch(text)) and job.match.shift_types.find(refusal[1]):
            shift = job.match.shift(refusal[1])
            return Wish(DAY_OFF, shift, level) if shift else None
    proposed = usual_meaning(explained or text) or (DAY_OFF if plain(text) in words.CROSSES else "")
    if words.OFF_MARKS.issuperset(plain(text)):
        proposed = LEAVE_OUT
    found = job.match.shift_or_meaning(text, MEANINGS, proposed, topic="request")
    if isinstance(found, str):
        return Wish(found, level=level, reason=checked_name(explained or text))
    return Wish(WORK, found, level) if found else None
