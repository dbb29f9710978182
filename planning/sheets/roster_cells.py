"""A sheet's roster in the unit's own people and shift types."""

from dataclasses import dataclass, field
from datetime import date, time
from functools import cache
from typing import NamedTuple

from planning.keys import NO_WORK, Keys, Stored
from planning.models import Employee, Unit
from planning.sheets.absences import Away
from planning.sheets.catalogues import checked_name
from planning.sheets.codes import ABSENCES, DAY_OFF, LEAVE, split_code, usual_meaning
from planning.sheets.job import ImportJob
from solvers.engine import Cell, InputError
from solvers.engine.formats.source import folded, shown
from solvers.engine.records import minute_of_day, minutes_between
from solvers.engine.sheets.layouts.marks import split_times
from solvers.engine.sheets.layouts.roster import read_sheet_roster
from solvers.engine.sheets.layouts.sheet_roster import OFF, SheetRoster
from solvers.engine.timeline import Timeline
from solvers.engine.wording import WEEKDAYS, dated_text, day_text, span_text

MEANINGS = [(DAY_OFF, "A day off"), *ABSENCES]
DAYS_SHOWN = 62
Place = tuple[Employee, date]


class Value(NamedTuple):
    stored: Stored
    text: str  # for the preview
    away: Away | None = None
    is_exact: bool = False  # says all about the cell, also that it has no skill


EMPTY, FREE = Value(NO_WORK, ""), Value(NO_WORK, "\N{EN DASH}")


@dataclass
class Cells:
    """What a sheet says, by person and day. An empty cell is `EMPTY`."""

    days: list[date]
    values: dict[Place, Value] = field(default_factory=dict)
    is_weekly: bool = False  # a rota's days have no dates

    def absences(self) -> dict[Place, Away]:
        return {place: value.away for place, value in self.values.items() if value.away}

    def show(self, job: ImportJob) -> None:
        days = self.days[:DAYS_SHOWN]
        people = dict.fromkeys(person for person, _ in self.values)
        rows = ([one, *(self.values.get((one, day), EMPTY).text for day in days)] for one in people)
        if self.is_weekly:
            job.show(["Week", *(WEEKDAYS[day.weekday()] for day in days)], rows)
            return
        job.show(["Name", *map(day_text, days)], rows)
        first, last = dated_text(self.days[0]), dated_text(self.days[-1])
        job.book.notes.insert(0, f"The days read are {first} to {last}.")


def read_cells(job: ImportJob, timeline: Timeline | None = None) -> Cells:
    """With a roster's `timeline`, only its days are read, and cells can hold its duties."""
    has_own_times = timeline is not None and timeline.scenario.kind == Unit.Kind.WITHIN_DAY
    people, shifts = job.match.known_words
    duties = {duty.id for duty in timeline.scenario.duties} if timeline else set()
    sheet = read_sheet_roster(job.book, people, {*shifts, *duties}, keeps_times=has_own_times)
    cells = Cells(_days_within(job, sheet.days, timeline) if timeline else sheet.days)
    reader = _Reader(job, sheet, timeline)
    for who, person in job.match.everyone(sheet.rows).items():
        if person is not None and person.archived:
            job.book.skip(who.name, [], "this person is archived")
        if person is None or person.archived:
            continue
        row, day = sheet.rows[who], cells.days[0]
        try:
            for day in cells.days:
                text = row.get(day, "" if sheet.is_list else None)
                if text is not None and (value := reader.value(text, day)):
                    _put(cells, (person, day), value)
        except InputError:
            with job.at(sheet.place(who, day)):
                raise
    return cells


def _put(cells: Cells, place: Place, value: Value) -> None:
    """Two spellings of a name may have been matched to one person."""
    earlier = cells.values.setdefault(place, value)
    if earlier is EMPTY:
        cells.values[place] = value
    elif earlier.stored != value.stored and value is not EMPTY:
        raise InputError(f"another row gives {place[0]} something else on {dated_text(place[1])}")


def _days_within(job: ImportJob, days: list[date], timeline: Timeline) -> list[date]:
    first, last = timeline.scenario.start, timeline.scenario.end
    within = [day for day in days if first <= day <= last]
    if not within:
        sheet, roster = (
            " to ".join(map(dated_text, ends)) for ends in ((days[0], days[-1]), (first, last))
        )
        raise InputError(f"the sheet runs from {sheet}, but this roster from {roster}")
    for outside in ([day for day in days if day < first], [day for day in days if day > last]):
        if outside:
            job.book.skip(span_text(outside[0], outside[-1]), [], "outside this roster's period")
    return within


class _Reader:
    def __init__(self, job: ImportJob, sheet: SheetRoster, timeline: Timeline | None) -> None:
        self.job, self.sheet, self.timeline = job, sheet, timeline
        self.plain = cache(self._plain)
        self.keys = Keys.of(job.unit)
        self.kind = timeline.scenario.kind if timeline else None
        duties = timeline.duties.items() if timeline else ()
        self.duties = {(day, folded(id_)): duty for (day, id_), duty in duties}
        self.duty_ids = {id_ for _, id_ in self.duties}

    def value(self, text: str, day: date) -> Value | None:
        """None if it is left out, or yet to be matched."""
        if self.timeline and self.duties and folded(text) in self.duty_ids:
            offset = self.timeline.day(day)
            duty = self.timeline.duties.get((offset, text)) or self.duties.get(
                (offset, folded(text))
            )
            if duty:
                stored = self.keys.store_cell(Cell(shift=duty.shift, duty=duty.id))
                return Value(stored, duty.id)
            if not self.job.match.shift_types.find(text):
                raise InputError(f"there is no duty {shown(text)} on {dated_text(day)}")
        if self.timeline and self.kind == Unit.Kind.WITHIN_DAY:
            code, times = split_times(text)
            if times and (value := self.plain(code or self._only_shift() or text)):
                return _with_times(value, self.timeline, day, times)
        return self.plain(text)

    def _only_shift(self) -> str:
        codes = [
            one.code for one in self.job.match.shift_types.records.values() if not one.archived
        ]
        return codes[0] if len(codes) == 1 else ""

    def _plain(self, text: str) -> Value | None:
        if text in ("", OFF):
            return FREE if text else EMPTY
        match, legend = self.job.match, self.sheet.legend
        code, named = (text, "") if match.shift_types.find(text) else split_code(text)
        explained = legend.meanings.get(folded(code), "")
        times = legend.times.get(folded(code))
        proposed = "" if times else usual_meaning(explained or code)
        found = match.shift_or_meaning(code, MEANINGS, proposed, times)
        if found is None or found == DAY_OFF:
            return FREE if found else None
        if isinstance(found, str):
            away = Away(None if found == LEAVE else 0, checked_name(explained or code))
            return Value(NO_WORK, found, away)
        if times and times != (found.start, found.end):
            self.job.book.note(f"The sheet has other times for {found.code}; the unit's are used.")
        skill = match.skill(named) if named else None
        text = f"{found.code}:{skill}" if skill else found.code
        return Value((found.pk, skill.pk if skill else None, None), text)


def _with_times(value: Value, timeline: Timeline, day: date, times: tuple[time, time]) -> Value:
    shift, skill, _ = value.stored
    if shift is None:
        return value
    offset, first = timeline.day(day), minute_of_day(times[0])
    start, end = (
        timeline.instant(offset, minute) - timeline.instant(offset)
        for minute in (first, first + minutes_between(*times))
    )
    detail = {"start": start, "end": max(end, start + 1)}
    return Value((shift, skill, detail), f"{value.text} {times[0]:%H:%M}-{times[1]:%H:%M}")
