"""A roster with times and segments as CSV. Only the list layout holds the segments."""

import re
from collections import defaultdict
from collections.abc import Iterator
from datetime import date, time, timedelta
from typing import NamedTuple

from msgspec.structs import replace

from solvers.engine.cell import BREAK, LATEST_END, Assignment, Cell, Segment
from solvers.engine.errors import InputError
from solvers.engine.formats.dates import choose_spelling, split_clock
from solvers.engine.formats.roster_csv import (
    LIST_HEADER,
    TIME_FORMAT,
    Lookup,
    grid_entries,
    is_header,
    list_records,
    moment,
)
from solvers.engine.formats.source import Source, decode, folded, shown
from solvers.engine.formats.table import TableRow, read_table
from solvers.engine.kinds.within_day.agenda import agenda_of
from solvers.engine.kinds.within_day.rules import Breaks
from solvers.engine.limits import MAX_DAYS
from solvers.engine.records import minute_of_day, minutes_between
from solvers.engine.scenario import Scenario
from solvers.engine.schedule import Schedule
from solvers.engine.timeline import DAYS_TOUCHED, Timeline

PAID_BREAK, UNPAID_BREAK = f"paid {BREAK}", f"unpaid {BREAK}"
BREAK_WORDS = (BREAK, PAID_BREAK, UNPAID_BREAK)
AGAIN = " (2)"  # follows a time in the hour that the clock shows twice, the second time round
GRID_TIMES = re.compile(r"(.+?)\s+(\d{1,2}):(\d\d)\s*[-\u2013]\s*(\d{1,2}):(\d\d)")


class Line(NamedTuple):
    start: int  # on the timeline
    end: int
    shift: str  # as in the grid layout; may be empty
    activity: str  # empty for idle time
    number: int = 0


def grid_rows(scenario: Scenario, schedule: Schedule) -> list[list[str]]:
    def text(day: int, cell: Cell) -> str:
        if cell.start is None:
            return str(cell)
        start, end = scenario.timeline.datetimes(day, cell)
        return f"{cell} {start:%H:%M}-{end:%H:%M}"

    rows = [["employee", *(day.isoformat() for day in scenario.dates)]]
    for employee in scenario.staff:
        rows.append([employee.id, *(text(*at) for at in enumerate(schedule.rows[employee.id]))])
    return rows


def list_rows(scenario: Scenario, schedule: Schedule) -> list[list[str]]:
    timeline = scenario.timeline

    def written(instant: int) -> str:
        local = timeline.moment(instant)
        return local.strftime(TIME_FORMAT) + AGAIN * local.fold

    rows = [list(LIST_HEADER)]
    for employee in scenario.staff:
        for day, cell in enumerate(schedule.rows[employee.id]):
            for line in _lines(timeline, day, cell) if cell.shift else ():
                rows.append([employee.id, *map(written, line[:2]), line.shift, line.activity])
    return rows


def _lines(timeline: Timeline, day: int, cell: Cell) -> Iterator[Line]:
    """Idle time has a line too, unless it lies between two tasks of one date."""
    _, _, reached, last, _ = timeline.work(day, cell)
    after_task = False
    for start, end, segment in agenda_of(timeline).pieces(day, cell):
        implied = after_task and segment.task is not None and start < timeline.instant(day + 1)
        if reached < start and not implied:
            yield Line(reached, start, str(cell), "")
        word = _word(timeline, segment.activity, segment.task)
        if segment.is_break and segment.paid != _usually_paid(timeline, end - start):
            word = PAID_BREAK if segment.paid else UNPAID_BREAK
        yield Line(start, end, str(cell), word)
        reached, after_task = max(reached, end), segment.task is not None
    if reached < last:
        yield Line(reached, last, str(cell), "")


def _word(timeline: Timeline, activity: str | None, task: str | None) -> str:
    """A name that could mean something else says what it is."""
    if activity is not None:
        return f"activity {activity}" if activity in BREAK_WORDS else activity
    if task is not None:
        return f"task {task}" if task in BREAK_WORDS or task in timeline.scenario.skills else task
    return BREAK


def _usually_paid(timeline: Timeline, minutes: int) -> bool:
    """What plain "break" means: as the first rule on breaks of that length has it, or unpaid."""
    rules = (rule for rule in timeline.scenario.rules if isinstance(rule, Breaks))
    return next((rule.paid for rule in rules if rule.minutes == minutes), False)


def read_roster(name: str, data: bytes, scenario: Scenario) -> Schedule:
    """Reads either layout; the header tells which it is."""
    reader = _Reader(name, data, scenario)
    table = read_table(reader.source, is_header)
    if not table:
        headers = f"“{','.join(LIST_HEADER)}” or “employee,{scenario.start},...”"
        raise reader.source.error(1, f"no header found; expected {headers}")
    header, *rows = table
    rows = [row for row in rows if not reader.is_comment(row)]
    read = reader.read_list if "shift" in map(folded, header.cells) else reader.read_grid
    return Schedule.of(scenario, list(read(header, rows)))


class _Reader:
    def __init__(self, name: str, data: bytes, scenario: Scenario) -> None:
        self.scenario, self.timeline = scenario, scenario.timeline
        self.agenda = agenda_of(scenario.timeline)
        self.employee = Lookup("employee", self.agenda.people)
        self.shift = Lookup("shift", self.timeline.shift_types)
        self.skill = Lookup("skill", scenario.skills)
        names = {*self.employee.names, *self.shift.names, *self.skill.names, *self.agenda.tasks}
        self.source: Source = decode(name, data, names)
        self.skills = {_word(self.timeline, skill, None): skill for skill in scenario.skills}
        self.tasks = {_word(self.timeline, None, task): task for task in self.agenda.tasks}
        self.activity = Lookup("activity or task", (*self.skills, *self.tasks, *BREAK_WORDS))

    def is_comment(self, row: TableRow) -> bool:
        """Unlike a line whose employee has become a spreadsheet's #N/A."""
        first = row.cells[0]
        is_remark = first.startswith("# ") or (first.startswith("#") and not any(row.cells[1:]))
        return is_remark and first not in self.employee.names

    def read_grid(self, header: TableRow, rows: list[TableRow]) -> list[Assignment]:
        def read_cell(employee: str, day: date, text: str) -> Assignment:
            return Assignment.of(employee, day, self._grid_cell(self.timeline.day(day), text))

        return grid_entries(self.source, header, rows, self.scenario, self.employee, read_cell)

    def _grid_cell(self, day: int, text: str) -> Cell:
        if not (match := GRID_TIMES.fullmatch(text)):
            return self._plain(text)
        try:
            opens, closes = (time(int(match[n]), int(match[n + 1])) for n in (2, 4))
        except ValueError:
            raise InputError(f"{shown(text)} has no valid time") from None
        first = minute_of_day(opens)
        start, end = (
            self.timeline.instant(day, minute) - self.timeline.instant(day)
            for minute in (first, first + minutes_between(opens, closes))
        )
        return replace(self._plain(match[1]), start=start, end=max(end, start + 1))

    def _plain(self, text: str) -> Cell:
        shift, _, skill = map(str.strip, text.partition(":"))
        return Cell(shift=self.shift(shift), skill=self.skill(skill) if skill else None)

    def read_list(self, header: TableRow, rows: list[TableRow]) -> Iterator[Assignment]:
        records = list(list_records(self.source, header, rows))
        starts = []
        for number, record in records:
            with self.source.at(number):
                starts.append((number, split_clock(record["start"].removesuffix(AGAIN))[0]))
        # A segment of the last day's shift may start after the period.
        days = min(self.scenario.days + 2, MAX_DAYS)
        reach = Scenario(start=self.scenario.start, days=days, shift_types=(), employees=())
        spelling = choose_spelling(self.source, starts, reach)
        lines = defaultdict(list)
        for number, record in records:
            with self.source.at(number):
                start, end = (self._instant(record[key], spelling) for key in ("start", "end"))
                if end <= start:
                    raise InputError("the end must be after the start")
                shift = record["shift"] and str(self._plain(record["shift"]))
                activity = record["activity"] and self.activity(record["activity"])
                lines[self.employee(record["employee"])].append(
                    Line(start, end, shift, activity, number)
                )
        for employee, own in lines.items():
            for day, shift_lines in self._shifts(sorted(own, key=lambda line: line.start)).items():
                with self.source.at(shift_lines[0].number):
                    cell = self._cell(employee, day, shift_lines)
                yield Assignment.of(employee, self.timeline.date(day), cell)

    def _instant(self, text: str, spelling: str) -> int:
        local = moment(text.removesuffix(AGAIN), spelling)
        if abs(local.year - self.scenario.start.year) > 3:
            raise InputError(f"{text} is far outside the period")
        first, second = (local.replace(tzinfo=self.timeline.zone, fold=n) for n in (0, 1))
        repeated = (first.utcoffset() or timedelta()) - (second.utcoffset() or timedelta())
        later = max(0, repeated // timedelta(minutes=1)) if text.endswith(AGAIN) else 0
        return self.timeline.instant_of(local) + later

    def _shifts(self, lines: list[Line]) -> dict[int, list[Line]]:
        """A line belongs to the shift of an earlier date that it continues, or to its own date."""
        shifts: dict[int, list[Line]] = {}
        reached: dict[int, int] = {}
        for line in lines:
            own = self.timeline.day(self.timeline.moment(line.start).date())
            continued = (
                day
                for day in range(own - DAYS_TOUCHED, own)
                if day in shifts
                and (own not in shifts or self._resumes(line, reached[day], shifts[own][-1]))
                and self._continues(day, shifts[day][0], reached[day], line)
            )
            day = max(continued, default=own)
            if day not in self.timeline.period:
                period = f"{self.scenario.start} to {self.scenario.end}"
                raise self.source.error(
                    line.number, f"the shift starts outside the period, {period}"
                )
            shifts.setdefault(day, []).append(line)
            reached[day] = max(reached.get(day, line.end), line.end)
        return shifts

    @staticmethod
    def _resumes(line: Line, reached: int, rival: Line) -> bool:
        """Where two shifts overlap, the earlier takes only what follows on from it alone."""
        return line.start == reached and (line.shift, line.start) != (rival.shift, rival.end)

    def _continues(self, day: int, first: Line, reached: int, line: Line) -> bool:
        if line.start > reached or line.shift != first.shift:
            return False
        longest = LATEST_END - (first.start - self.timeline.instant(day))
        if first.shift and line.start < self.timeline.instant(self.timeline.days):
            longest = self.agenda.bounds(day, first.shift.partition(":")[0]).longest
            if not self._may_start(line):
                return True
        return line.end - first.start <= longest

    def _may_start(self, line: Line) -> bool:
        day = self.timeline.day(self.timeline.moment(line.start).date())
        bounds = self.agenda.bounds(day, line.shift.partition(":")[0])
        return bounds.first_start <= line.start <= bounds.last_start

    def _cell(self, employee: str, day: int, lines: list[Line]) -> Cell:
        """Two shifts on one date become one, with an unpaid break between them."""
        midnight = self.timeline.instant(day)
        segments, reached, after_task = [], lines[0].start, False
        for line in lines:
            is_task = line.activity in self.tasks
            if reached < line.start and not (after_task or is_task):
                segments.append(
                    Segment(start=reached - midnight, end=line.start - midnight, paid=False)
                )
            if line.activity:
                segments.append(self._segment(line, midnight))
            reached, after_task = max(reached, line.end), is_task
        start = lines[0].start
        plain = (
            self._plain(lines[0].shift) if lines[0].shift else self._best_type(day, start, reached)
        )
        cell = replace(
            plain, start=start - midnight, end=reached - midnight, segments=tuple(segments)
        )
        # A fixed cell that leaves its times unsaid is written with them.
        person = self.agenda.people[employee]
        for fixed in (person.locks.get(day), person.earlier.get(day)):
            if (
                fixed
                and fixed.shift
                and list(_lines(self.timeline, day, fixed))
                == list(_lines(self.timeline, day, cell))
            ):
                return fixed
        return cell

    def _segment(self, line: Line, midnight: int) -> Segment:
        start, end, word = line.start - midnight, line.end - midnight, line.activity
        if word in self.tasks:
            return Segment(start=start, end=end, task=self.tasks[word])
        if word in self.skills:
            return Segment(start=start, end=end, activity=self.skills[word])
        paid = _usually_paid(self.timeline, end - start) if word == BREAK else word == PAID_BREAK
        return Segment(start=start, end=end, paid=paid)

    def _best_type(self, day: int, start: int, end: int) -> Cell:
        if (code := self.agenda.nearest_type(day, start, end)) is None:
            raise InputError("the scenario has no shift type")
        return Cell(shift=code)
