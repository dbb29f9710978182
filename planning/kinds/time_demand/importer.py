from collections import defaultdict
from datetime import date, time
from itertools import pairwise

from planning.kinds.time_demand.curves import (
    Curve,
    Key,
    Level,
    curves_of,
    day_after,
    save_curve,
    split_at_midnight,
)
from planning.models import Roster, Skill, TimeDemand, Unit
from planning.sheets.importer import Importer, Rows
from planning.sheets.job import ImportJob
from solvers.engine import InputError
from solvers.engine.limits import MAX_EMPLOYEES
from solvers.engine.records import MINUTES_PER_DAY, minute_of_day, minutes_between
from solvers.engine.sheets import Column, Line, Table, find_table, vocabulary
from solvers.engine.sheets.dates import is_whole_date, parse_weekday, split_clock
from solvers.engine.sheets.values import clock_minutes, time_span
from solvers.engine.wording import WEEKDAYS, dated_text

WANTED = "people,staff,needed,required,wanted,demand,target,headcount,agents,bedarf,soll,aantal"
COLUMNS = (
    Column("skill", vocabulary.SKILL),
    Column("date", vocabulary.DATE),
    Column("day", vocabulary.DAY),
    Column("start", {*vocabulary.START, *vocabulary.TIMES, "hour", "interval"}, required=True),
    Column("end", vocabulary.END),
    Column("preferred", WANTED.split(","), required=True),
    Column("minimum", ("min", "at least")),
    Column("maximum", ("max", "at most")),
)
HEADER = ("skill", "day", "start", "end", "preferred", "minimum", "maximum")


class TimeDemandImporter(Importer):
    title = "Import demand by time of day"
    hints = (
        "A line for each skill or activity, day and stretch of time, with the people preferred. "
        "The minimum and the maximum are optional, and so is the skill in a file for only one.",
        "The day is a weekday, for every week, or a date. "
        "Without an end, a line lasts as long as the shortest step between the starts.",
        "Each day that the file names for a skill is replaced as a whole. Other days stay.",
    )
    back = "time_demand"

    def template(self, unit: Unit, roster: Roster | None) -> Rows:
        lines = TimeDemand.objects.filter(skill__unit=unit).select_related("skill")
        rows = [_as_row(line) for line in lines.order_by("skill", "day", "weekday", "start")]
        skill = unit.skills.filter(archived=False).first() or "Sample skill"
        return [HEADER, *(rows or [(str(skill), "Monday", "09:00", "17:00", 2, 1, "")])]

    def load(self, job: ImportJob) -> None:
        table = find_table(job.book, COLUMNS)
        if not table.lines:
            raise job.book.error("", "there are no lines under the header")
        step, days = _step(table, job.unit), table.distinct("day")[:20]
        only = "" if "skill" in table.keys else _only_skill(job)
        given: dict[Skill, dict[Key, Curve]] = defaultdict(lambda: curves_of(()))
        named: set[tuple[Skill, Key]] = set()
        shown = []
        for line in table.lines:
            with job.at(line):
                if not (name := line["skill"] or only):
                    raise InputError("the skill is missing")
                key, (first, stop), level = _key(line, days), _minutes(line, step), _level(line)
                if skill := job.match.skill(name):
                    _paint(given[skill], key, first, stop, level)
                    named.add((skill, key))
                    limits = level.minimum, "" if level.maximum is None else level.maximum
                    times = (f"{at // 60 % 24:02}:{at % 60:02}" for at in (first, stop))
                    shown.append((skill, _day_text(key), *times, level.preferred, *limits))
        job.show(HEADER, shown)
        for skill, curves in given.items():
            split_at_midnight(skill)
            stored = curves_of(skill.time_demand.all())
            for key, curve in curves.items():
                before = stored[key]
                if (skill, key) not in named:  # A night only runs into this day.
                    curve = [new or old for new, old in zip(curve, before, strict=True)]
                if curve == before:
                    job.tally("unchanged", 1, "day of demand", "days of demand")
                    continue
                job.tally(
                    "changed" if any(before) else "added", 1, "day of demand", "days of demand"
                )
                save_curve(skill, key, curve)


def _only_skill(job: ImportJob) -> str:
    names = job.unit.skills.filter(archived=False).values_list("name", flat=True)
    if not names:
        raise job.book.error("", "add a column headed “skill”, as this unit has no skill yet")
    return job.option("skill", "This is the demand for", tuple((name, name) for name in names))


def _day_text(key: Key) -> str:
    return dated_text(key) if isinstance(key, date) else WEEKDAYS[key]


def _as_row(line: TimeDemand) -> tuple[str | int, ...]:
    day = line.day.isoformat() if line.day else WEEKDAYS[line.weekday or 0]
    limits = line.minimum, "" if line.maximum is None else line.maximum
    return line.skill.name, day, f"{line.start:%H:%M}", f"{line.end:%H:%M}", line.preferred, *limits


def _step(table: Table, unit: Unit) -> int:
    def minute(text: str) -> int | None:
        clock = split_clock(text)[1]
        return clock_minutes(text) if clock is None else minute_of_day(clock)

    starts = sorted({at for at in map(minute, table.distinct("start")) if at is not None})
    return min((later - at for at, later in pairwise(starts)), default=unit.slot_minutes)


def _key(line: Line, days: list[str]) -> Key:
    column = "date" if line["date"] else "day"
    if not line[column] and is_whole_date(line["start"]):
        return line.day("start")
    if not line[column]:
        raise InputError("give a weekday or a date, in a column headed “day”")
    weekday = parse_weekday(line[column], days)
    if weekday is None and not any(map(str.isdigit, line[column])):
        raise InputError(f"“{line[column][:40]}” is neither a weekday nor a date")
    return line.day(column) if weekday is None else weekday


def _minutes(line: Line, step: int) -> tuple[int, int]:
    span: tuple[time, time] | None
    span = (line.clock("start"), line.clock("end")) if line["end"] else time_span(line["start"])
    first = minute_of_day(span[0] if span else line.clock("start"))
    return first, first + (minutes_between(*span) if span else step)


def _level(line: Line) -> Level:
    preferred = line.count("preferred", high=MAX_EMPLOYEES)
    minimum = line.count("minimum", high=preferred) if line["minimum"] else 0
    maximum = line.count("maximum", preferred, MAX_EMPLOYEES) if line["maximum"] else None
    return Level(preferred, minimum, maximum)


def _paint(curves: dict[Key, Curve], key: Key, first: int, stop: int, level: Level) -> None:
    if any(curves[key][first:stop]):
        raise InputError(f"its times overlap those of an earlier line for {_day_text(key)}")
    curves[key][first:stop] = [level] * (min(stop, MINUTES_PER_DAY) - first)
    if stop > MINUTES_PER_DAY:
        _paint(curves, day_after(key), 0, stop - MINUTES_PER_DAY, level)
